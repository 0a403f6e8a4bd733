"""The rows that need no stand: cancelled and diverted flights, buses and trains."""

import re
from collections import defaultdict
from functools import lru_cache

from gateplan.files.cells import statuses, values
from gateplan.files.cells.statuses import CANCELLED, DIVERTED, DOUBTFUL
from gateplan.files.headers.vocabulary import words
from gateplan.files.ledger import Reason
from gateplan.files.parsing.table import Row, Table
from gateplan.files.problems import listing
from gateplan.files.schedule.visits import BOUND, OTHER

# What a cell may say of a flight, the weightiest first.
_REASONS = {
    CANCELLED: Reason.CANCELLED,
    DIVERTED: Reason.DIVERTED,
    statuses.NOT_HELD: Reason.NOT_HELD,
    statuses.COMMERCIAL_DUPLICATE: Reason.CODESHARE,
}
# IATA's codes for equipment that does not fly, and the words for it.
_SURFACE_EQUIPMENT = re.compile(
    r"BUS|TRN|TRS|HST|ICE|TGV|THL|RFS|LMO|LCH|HOV|.*\b(BUS|COACH|TRAIN|RAIL|TRUCK|FERRY BOAT)\b.*"
)
_SURFACE_SERVICES = ("U", "V")  # among IATA's service types
_STATUSES = ("status", "arrival_status", "departure_status")
_TELLING = (*_STATUSES, "remark", CANCELLED, DIVERTED)
_MIDNIGHT = re.compile(r"(.*\d[ T])?(0?0[:.h]?00(:00)?|0|12:00(:00)? AM)Z?")


class Absences:
    """Sets aside the absent flights of one table, and says which they were."""

    def __init__(self, table: Table, of_legs: bool) -> None:
        self._table, self._of_legs = table, of_legs
        self._columns = [name for name in _TELLING if name in table.columns]
        self._times = [name for name, column in table.mapped.items() if column.kind == "time"]
        self._doubtful: list[Row] = []
        self._at_midnight: list[Row] = []
        self._statuses = [n for n in _STATUSES if n in table.columns and not table.sheet.is_made]
        self._unknown: dict[str, dict[str, Row]] = defaultdict(dict)  # each status's first row

    def reasons(self, row: Row, legs: tuple[str, ...]) -> dict[str, Reason]:
        """For those of a row's legs that do not take place."""
        if row.is_kept:
            return {}
        said = legs if self._has_words(row) else ()
        found = {leg: reason for leg in said if (reason := self._reason(row, leg))}
        if not found and len(legs) == 2 and self._has_no_times(row):
            self._at_midnight.append(row)
            found = {} if row.table.is_ours else dict.fromkeys(legs, Reason.NO_TIMES)
        if len(found) < len(legs):
            self._see_statuses(row)
        for reason in dict.fromkeys(found.values()):
            for flight in _flights(row, [leg for leg in found if found[leg] is reason]):
                row.set_aside(reason, flight)
        return found

    def report(self) -> None:
        reader, label = self._table.reader, self._table.sheet.label
        for name, first_rows in self._unknown.items():
            which = listing(f"'{text[:30]}' (row {row.number})" for text, row in first_rows.items())
            reader.warn(
                f"{label}, column {self._table.header(name)}: these statuses were not recognised, "
                f"and every flight that has one was kept: {which}. Write Cancelled for any that "
                "does not fly."
            )
        if self._doubtful:
            reader.warn(
                f"{label}: these flights were kept, though a remark speaks of a cancellation "
                f"or a diversion: {_named(self._doubtful)}."
            )
        if self._at_midnight:
            fate = "kept" if self._table.is_ours else "left out"
            reader.warn(
                f"{label}: 00:00 for both times often means that they are not known. These were "
                f"{fate}: {_named(self._at_midnight)}. Fill in their times."
            )

    def _has_words(self, row: Row) -> bool:
        """Whether any cell could tell of an absence. On most rows of a long list none can."""
        if any(map(row.text, self._columns)) or row.text("service"):
            return True
        return _is_surface(row.text("aircraft")) or any(
            row.text(n)[:1].isalpha() for n in self._times
        )

    def _has_no_times(self, row: Row) -> bool:
        arrival = row.text("arrival")
        return arrival == row.text("departure") and bool(_MIDNIGHT.fullmatch(arrival))

    def _see_statuses(self, row: Row) -> None:
        for name in self._statuses:
            if (text := row.filled(name)) and not statuses.is_known_status(text):
                self._unknown[name].setdefault(text, row)

    def _reason(self, row: Row, leg: str) -> Reason | None:
        service = row.text("service")
        is_surface = (
            service in _SURFACE_SERVICES
            or _is_surface(service)
            or _is_surface(row.text("aircraft"))
        )
        if is_surface and not self._table.reader.edited:
            return Reason.SURFACE
        found = {self._said(row, name, leg) for name in self._columns}
        for name in self._times:
            # A lone column of estimates speaks for the whole row.
            is_the_others = OTHER[leg] in name and name.replace(OTHER[leg], leg) in self._times
            if not is_the_others and row.text(name)[:1].isalpha():
                found.add(statuses.absence(row.text(name)))
        if self._of_legs and leg == "departure":
            found.discard(DIVERTED)  # it did leave from here
        reason = next((_REASONS[word] for word in _REASONS if word in found), None)
        if DOUBTFUL in found and not reason and row not in self._doubtful[-1:]:
            self._doubtful.append(row)
        return reason

    def _is_marked(self, row: Row, name: str) -> bool:
        """A column of flags says yes. One of codes or reasons is filled for no other flights."""
        if {"code", "reason"} & set(words(self._table.header(name))):
            return bool(row.filled(name)) and not values.is_no(row.text(name))
        return values.is_yes(row.text(name))

    def _said(self, row: Row, name: str, leg: str) -> str:
        text = row.text(name)
        if not text or (name.endswith("_status") and not name.startswith(leg)):
            return ""
        if name in (CANCELLED, DIVERTED) and self._is_marked(row, name):
            return name
        return text if text in _REASONS else statuses.absence(text, name != "remark")


def _flights(row: Row, legs: list[str]) -> list[str]:
    """The flights of these legs. A row that has one name for both, or none, is one flight."""
    numbers = (row.filled(BOUND[leg]) for leg in legs)
    own = dict.fromkeys(name for name in numbers if name and not statuses.says_no_leg(name))
    if len(legs) == 1 and row.text("flight"):
        return [row.text("flight")]
    return list(own) or [row.name]


def says_its_status(row: Row) -> bool:
    return any(
        row.filled(name) and not statuses.is_codeshare_word(row.text(name)) for name in _STATUSES
    )


def _named(rows: list[Row]) -> str:
    return listing(f"{row.name} (row {row.number})" for row in rows)


@lru_cache(maxsize=1024)
def _is_surface(equipment: str) -> bool:
    return bool(_SURFACE_EQUIPMENT.fullmatch(equipment.upper()))
