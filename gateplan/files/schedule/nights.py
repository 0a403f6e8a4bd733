"""What a row says of an aircraft that stays the night, and the stays that may be a day out."""

from collections import defaultdict

from gateplan.files.cells import values
from gateplan.files.cells.statuses import says_it_stays, says_overnight
from gateplan.files.parsing.table import Row, Table
from gateplan.files.problems import listing
from gateplan.files.schedule.visits import BOUND, FAR_END, is_small_hours, is_through_the_night
from gateplan.model.calendar import DAY

# A departure so little before its arrival is as likely a slip as tomorrow's.
_NEARLY_A_DAY = 20 * 60
_WRAPPED = (
    "the departure is a little before the arrival, and was read as the next day's, a stay of 20 "
    "hours or more. Correct it, or confirm it by writing it as 14:50+1"
)
_SAME_DAY = (
    "this says night stop, but the times were read as on one day. If the aircraft leaves on the "
    "next, write its departure as 10:00+1"
)
_EXTRA_NIGHT = (
    "the aircraft lands after midnight, and its nights were counted from the next one. If it "
    "leaves on the same morning, write 0"
)


def nights(row: Row) -> int:
    """The midnights that a column counts between arrival and departure. Yes is one."""
    text = row.filled("nights")
    if not text or values.is_no(text):
        return 0
    if values.is_yes(text) or says_overnight(text):
        return 1
    return int(row.value("nights", "whole") or 0)


def stays_overnight(row: Row, missing: str, is_turn: bool) -> bool:
    """Whether a night on the stand takes the place of the `missing` leg."""
    # On a movement or a leg, a remark may be about a night at the far end, and RON an airport.
    names = (missing, FAR_END[missing]) if is_turn else ("onward",)
    if any(says_it_stays(row.text(name)) for name in (*names, BOUND[missing])):
        return True
    return is_turn and bool(nights(row) or _night_column(row))


class NightDoubts:
    """Gathers the turns of one table whose departure may be on another day than was read."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._rows: dict[tuple[str, str], list[Row]] = defaultdict(list)  # by column and doubt

    def wrapped(self, row: Row, stay: int) -> None:
        """A departure clock that is earlier than its arrival."""
        if stay >= _NEARLY_A_DAY and not _night_column(row):
            self._rows["departure", _WRAPPED].append(row)

    def check(self, row: Row, arrival: int, departure: int) -> None:
        # In our own tables a night stop only keeps the aircraft off the bridges.
        by_day = not self._table.is_ours and not is_through_the_night(arrival, departure)
        if is_small_hours(arrival) and departure - arrival > DAY and nights(row):
            self._rows["nights", _EXTRA_NIGHT].append(row)
        elif by_day and (name := _night_column(row)):
            self._rows[name, _SAME_DAY].append(row)

    def report(self) -> None:
        table = self._table
        for (name, doubt), rows in self._rows.items():
            which = listing(f"row {row.number}" for row in rows)
            table.reader.warn(
                f"{table.sheet.label}, {which}, column {table.header(name)}: {doubt}."
            )


def _night_column(row: Row) -> str:
    """The column in which a turn is called a night stop, if there is one."""
    if values.is_yes(row.text("night_stop")):
        return "night_stop"
    names = (*BOUND.values(), "remark", "status")
    return next((name for name in names if says_overnight(row.text(name))), "")
