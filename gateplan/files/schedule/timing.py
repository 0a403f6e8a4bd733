"""When each row's aircraft is here: its dates, its clock times, and the days between them."""

from collections import Counter
from datetime import date
from functools import cached_property
from itertools import product

from gateplan.files.cells import dates, values
from gateplan.files.cells.statuses import says_no_leg
from gateplan.files.cells.times import Stamp, Style
from gateplan.files.headers.times import LEGS
from gateplan.files.parsing.table import Row, Table
from gateplan.files.schedule.nights import NightDoubts, nights, stays_overnight
from gateplan.files.schedule.shape import Shape
from gateplan.files.schedule.visits import BOUND, OTHER, Visit
from gateplan.model.calendar import DAY, offset_at, utc_of

_WESTWARD = 60  # minutes by which a short leg into another time zone may land before it left
_FIRMNESS = ("estimated", "actual")
_SAMPLE = 500  # rows that tell how a sheet is kept


class Timing:
    """Reads the times of one table's rows."""

    def __init__(self, table: Table, shape: Shape, day: date | None) -> None:
        """`day` is that of the rows that give none."""
        self._table, self._shape, self._day = table, shape, day
        self._clocks = [name for name in ("time", *LEGS) if name in table.columns]
        self._reported = [f for f in _FIRMNESS if any(name.startswith(f) for name in table.columns)]
        self._only_arrives = self._clocks == ["arrival"] and "direction" not in table.columns
        sample = table.rows[:_SAMPLE]
        whole = sum(bool(row.filled("arrival") and row.filled("departure")) for row in sample)
        self._mostly_whole = 2 * whole >= len(sample)
        # A date may be written once, on the first row of its day.
        self._dates_carry = 0 < 2 * sum(bool(row.text("date")) for row in sample) <= len(sample)
        self._carried: Row | None = None
        self._headed_days = _headed_days(table)
        if self._headed_days:
            self._day = date_in(table.title, table.clocks.style) or day
        self.doubts = NightDoubts(table)
        self.days: Counter[date] = Counter()  # as written
        self.first_offset: tuple[int, int] | None = None  # the earliest time in UTC, and its offset

    def see(self, row: Row) -> None:
        """Every row passes by, even one that is left out."""
        if self._dates_carry and row.text("date"):
            self._carried = row

    def visit(self, row: Row, legs: tuple[str, ...]) -> Visit | None:
        if len(legs) == 2:
            legs = self._timed_legs(row)
        stamps = {leg: stamp for leg in legs if (stamp := self._stamp(row, leg, len(legs) == 1))}
        if row.bad:
            return None
        first = stamps[legs[0]]
        if any(stamp.day for stamp in stamps.values()) and not first.day:
            row.fail(self._column(legs[0]), "This time has no date, though the other has. Add it.")
            return None
        stamps = self._with_local_offsets(stamps, first)
        first = stamps[legs[0]]
        # A time that gives no offset from UTC has the other's.
        offset = next((s.offset for s in stamps.values() if s.offset is not None), None)
        first = first if offset is None else first._replace(offset=offset)
        minutes = {leg: _minutes(stamp, first) for leg, stamp in stamps.items()}
        if len(legs) == 2 and minutes["departure"] < minutes["arrival"]:
            minutes["departure"] = self._next_day(row, stamps["departure"], *minutes.values())
        elif len(legs) == 2 and offset is None:  # in UTC, midnight is not the airport's
            self.doubts.check(row, *minutes.values())
        if legs == ("arrival",) and (stay := self._stay(row)):
            minutes["departure"] = minutes["arrival"] + stay
        if offset is not None:
            own = minutes[legs[0]], offset
            self.first_offset = min(self.first_offset or own, own)
        for stamp in stamps.values():
            if stamp.day:
                self.days[stamp.day] += 1
        visit = Visit(row, minutes.get("arrival"), minutes.get("departure"), offset is not None)
        if visit.leg:
            visit.overnight = stays_overnight(row, OTHER[visit.leg], self._shape.kind == "turns")
        for (leg, stamp), firmness in product(stamps.items(), self._reported):
            name = f"{firmness}_{leg}"
            column = name if name in row.table.columns else firmness
            if (
                delay := self._delay(row.value(column, "time"), stamp, first, minutes[leg])
            ) is not None:
                visit.delays[name] = delay
        return None if row.bad else visit

    def _with_local_offsets(self, stamps: dict[str, Stamp], first: Stamp) -> dict[str, Stamp]:
        """Beside a local time that states its offset, the other is local too, with its own."""
        zone, stated = (
            self._table.reader.local_time.zone,
            [s for s in stamps.values() if s.offset is not None],
        )
        if not (zone and first.day and len(stated) == 1 < len(stamps)):
            return stamps
        if offset_at(zone, _minutes(stated[0], first)) != stated[0].offset:
            return stamps
        return {leg: s if s in stated else self._local(s, first) for leg, s in stamps.items()}

    def _local(self, stamp: Stamp, first: Stamp) -> Stamp:
        wall = _minutes(stamp._replace(offset=0), first)
        return stamp._replace(offset=wall - utc_of(self._table.reader.local_time.zone, wall))

    def _column(self, leg: str) -> str:
        """A list's only column of times serves both legs, whatever its header."""
        return leg if leg in self._clocks and "time" not in self._clocks else self._clocks[0]

    def _stay(self, row: Row) -> int | None:
        """A list may give each turn's arrival and its time on the ground, and no departure."""
        return row.value("stay", "duration") if self._only_arrives else None

    def _timed_legs(self, row: Row) -> tuple[str, ...]:
        """A day's first departure has no arrival, and its last arrival no departure."""
        missing = [leg for leg in LEGS if not row.filled(leg) or says_no_leg(row.text(leg))]
        if len(missing) == 1 and self._is_open_end(row, missing[0]):
            return (OTHER[missing[0]],)
        for leg in missing:
            row.fail(leg, f"The {leg} time is missing. Fill it in, as 06:25.")
        return () if missing else LEGS

    def _is_open_end(self, row: Row, leg: str) -> bool:
        """And not a time that was forgotten."""
        columns = row.table.columns
        if row.table.reader.edited:
            return False
        if not self._mostly_whole or row.text(leg):
            return True
        if BOUND[leg] in columns:
            return not row.filled(BOUND[leg]) or says_no_leg(row.text(BOUND[leg]))
        return "registration" in columns and not row.table.is_ours

    def _stamp(self, row: Row, leg: str, alone: bool) -> Stamp | None:
        """The time, with the date that the row gives it elsewhere."""
        stamp: Stamp | None = row.value(self._column(leg), "time", required=True)
        if stamp is None or stamp.day:
            return stamp
        if own := row.value(f"{leg}_date", "date"):
            return Stamp(stamp.minutes, own, stamp.offset)
        day = (self._carried or row).value("date", "date")
        if not day and "year" in row.table.columns:
            day = _date_in_parts(row)
        if alone and not day:
            day = row.value(f"{OTHER[leg]}_date", "date")
        if not day:
            day = self._headed_days.get(row.headings) or self._day
        later = 0 if day else self._days_after_the_first(row)
        stamp = Stamp(stamp.minutes + later * DAY, day, stamp.offset, stamp.bare)
        is_second = leg == {"turns": "departure", "legs": "arrival"}.get(self._shape.kind)
        if is_second and stamp.bare and (later := self._days_later(row, alone)):
            stamp = Stamp(stamp.minutes + later * DAY, day, stamp.offset)
        return _landed(stamp, row) if self._shape.kind == "legs" and leg == "arrival" else stamp

    def _days_later(self, row: Row, alone: bool) -> int:
        """From a row's first time to its second. A departure alone is on the row's own date."""
        if self._shape.kind == "turns" and alone and not values.has_digit(row.text("arrival")):
            return 0
        stated = row.value("days_later", "whole")
        return int(stated or (nights(row) if self._shape.kind == "turns" else 0))

    def _days_after_the_first(self, row: Row) -> int:
        if "day_number" not in row.table.columns:
            return 0
        number = row.value("day_number", "whole", required=True)
        return 0 if number is None else int(number) - self._first_day_number

    @cached_property
    def _first_day_number(self) -> int:
        numbers = (row.peek("day_number", "whole") for row in self._table.rows)
        return min((int(number) for number in numbers if number is not None), default=0)

    def _next_day(self, row: Row, stamp: Stamp, arrival: int, departure: int) -> int:
        if stamp.bare:
            row.table.reader.note(
                "A departure clock earlier than its arrival was read as the next day."
            )
            stay = (departure - arrival) % DAY
            self.doubts.wrapped(row, stay)
            return arrival + stay
        by_date = row.text("departure_date") and departure // DAY < arrival // DAY
        remedy = "The departure is before the arrival. Correct one of them."
        row.fail("departure_date" if by_date else "departure", remedy)
        return departure

    def _delay(
        self, actual: Stamp | None, stamp: Stamp, first: Stamp, scheduled: int
    ) -> int | None:
        """The real minutes from the scheduled time to an estimated or an actual one."""
        if actual is None or (actual.day and not first.day):
            return None
        offset = first.offset if stamp.offset is None else stamp.offset
        zone = self._table.reader.local_time.zone if first.day else ""
        if offset is None and actual.offset == 0 and not zone:
            return None  # in UTC beside a local time, so the two cannot be compared
        is_local = offset is None or (zone and offset == offset_at(zone, scheduled))
        if zone and is_local:
            actual = self._local(actual, first) if actual.offset is None else actual
            scheduled = utc_of(zone, scheduled) if offset is None else scheduled
        elif offset is None or actual.offset is None:
            actual = actual._replace(offset=offset)
        delay = _minutes(actual, first) - scheduled
        return (delay + DAY // 2) % DAY - DAY // 2 if actual.bare else delay


def date_in(text: str, style: Style) -> date | None:
    try:
        return dates.split_date(text.replace("_", " "), style.day_first, style.near)[0]
    except ValueError:
        return None


def _headed_days(table: Table) -> dict[tuple[str, ...], date]:
    """The date of the rows under each set of headings, where one of those gives it."""
    sections = {row.headings for row in table.rows} - {()}
    texts = {heading for headings in sections for heading in headings if dates.holds_date(heading)}
    style = table.clocks.style if texts else Style()
    days = {text: date_in(text, style) for text in texts}
    if len(texts) > 1 and not any(days.values()):
        # The days must be told apart, for which any year will do.
        guess = Style(style.day_first, near=date.today())
        days = {text: date_in(text, guess) for text in texts}
        what = (
            "were taken to be the nearest such dates" if all(days.values()) else "could not be read"
        )
        table.reader.warn(
            f"{table.sheet.label}: the dates in the headings {what}. Write them as 2026-03-14."
        )
    found = {own: next(filter(None, map(days.get, own)), None) for own in sections}
    return {headings: day for headings, day in found.items() if day}


def _date_in_parts(row: Row) -> date | None:
    year, month, day = (
        row.value(n, "whole", required=True) for n in ("year", "month", "day_of_month")
    )
    try:
        return None if row.bad else dates.parse_date(f"{year}-{month}-{day}")
    except ValueError as error:
        row.fail("day_of_month", str(error))
        return None


def _landed(arrival: Stamp, row: Row) -> Stamp:
    """A leg's date is the day it leaves, and it may land on the next."""
    left: Stamp | None = row.peek("departure", "time")
    if left is None:
        return arrival
    overnight = arrival.bare and arrival.minutes % DAY < left.minutes - _WESTWARD
    return Stamp(
        arrival.minutes + (DAY if overnight else 0), left.day or arrival.day, arrival.offset
    )


def _minutes(stamp: Stamp, first: Stamp) -> int:
    """From the start of the calendar, and in UTC if an offset is known. `first` fills the gaps."""
    day = stamp.day or first.day
    offset = first.offset if stamp.offset is None else stamp.offset
    return (day.toordinal() * DAY if day else 0) + stamp.minutes - (offset or 0)
