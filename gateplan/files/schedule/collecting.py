"""The visits of all flight lists, row by row, on the days that matter."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta

from gateplan.files import limits
from gateplan.files.cells.dates import holds_date
from gateplan.files.cells.values import is_weekdays
from gateplan.files.headers.vocabulary import meaning
from gateplan.files.ledger import Reason
from gateplan.files.parsing.piers import join_piers
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Row, Table
from gateplan.files.problems import Advice, listing
from gateplan.files.schedule import patterns
from gateplan.files.schedule.absences import Absences
from gateplan.files.schedule.headcount import Headcount
from gateplan.files.schedule.links import LONGEST_STAY
from gateplan.files.schedule.shape import Shape, shape_of
from gateplan.files.schedule.timing import Timing, date_in
from gateplan.files.schedule.visits import Visit, fields_of
from gateplan.model.calendar import DAY

# Days around the chosen ones in which a pattern's flights may find their partners.
_PATTERN_MARGIN = 3


class Collector:
    """Reads the flight lists once, keeping what the whole schedule shows of its calendar."""

    def __init__(self, tables: Sequence[Table], reader: Reader) -> None:
        self._tables, self._reader = tables, reader
        chosen = reader.options.chosen_days
        self._pattern_days = _around(chosen, _PATTERN_MARGIN)
        # A short list is read whole, so that its ids and its problems are the same on every day.
        is_long = sum(len(table.rows) for table in tables) > limits.TURNS
        near = _around(chosen, LONGEST_STAY // DAY) if is_long else []
        self._near = {day.toordinal() for day in near}
        self._headcount = Headcount(reader.options)
        self._days: Counter[date] = Counter()
        self._offsets: list[tuple[int, int]] = []
        self.far_ids: list[str] = []  # of the rows that were passed over
        self.has_patterns = False

    def visits(self) -> list[Visit]:
        """Also settles the reader's main day, and its offset from UTC."""
        found: list[Visit] = []
        for table, day in zip(self._tables, self._sheet_days(), strict=True):
            join_piers(table.rows)
            is_pattern = patterns.holds_patterns(table)
            shape = shape_of(table)
            if is_pattern:
                self.has_patterns = True
                patterns.announce(table)
            if shape and (self._pattern_days or not is_pattern):
                found += self._of_table(table, shape, day, is_pattern)
        if self._offsets:
            self._reader.local_time.meet(min(self._offsets)[1])
        found = self._dated_alike(found)
        if not self._reader.main_day and not self.has_patterns:
            self._note_dated_titles()
        return found

    def _note_dated_titles(self) -> None:
        """A lone title's date may be the day of printing, so it dates no flight."""
        for table in self._tables:
            above = table.sheet.rows[: max(table.layout.header, 0)]
            if title := next((cell for row in above for cell in row if holds_date(cell)), ""):
                self._reader.note(
                    f"{table.sheet.label}: the date in the title '{title[:80]}' was not used, so "
                    "the scenario has clock times only. To date it, add a column of dates."
                )

    def _sheet_days(self) -> list[date | None]:
        """Where there is a sheet for each day, its name or its title says which."""
        named = [
            date_in(table.sheet.name, table.clocks.style)
            or date_in(table.title, table.clocks.style)
            for table in (self._tables if len(self._tables) > 1 else ())
        ]
        if all(named) and len(set(named)) > 1:
            self._reader.note("Rows with no date have the one in their sheet's name or title.")
            return named
        names = [table.sheet.name for table in self._tables]
        if len(names) > 1 and all(name[:1].isalpha() and is_weekdays(name) for name in names):
            advice = (
                f"The sheets {listing(names)} are read as one day, unless their rows have dates. "
                "Put a date in the name of each, or choose one sheet"
            )
            self._reader.warn(Advice(advice, "--sheet", "."))
        # UTC cannot be turned into local time without a date.
        days = _around(self._reader.options.chosen_days, 0)
        only = days[0] if len(days) == 1 and self._reader.local_time.zone else None
        return [only if table.clocks.in_utc else None for table in self._tables]

    def _of_table(
        self, table: Table, shape: Shape, day: date | None, is_pattern: bool
    ) -> Iterator[Visit]:
        timing = Timing(table, shape, None if is_pattern else day)
        absent_timing = Timing(table, shape, None if is_pattern else day)  # it has no say
        names_far_end = _names_the_far_end(table, shape)
        for row, legs, absence in _here(table, shape, timing, absent_timing):
            visit = (absent_timing if absence else timing).visit(row, legs)
            if visit is None:
                row.fields()  # to say all that is wrong with the row at once
            elif dated := self._on_its_days(visit, is_pattern):
                far_end = row.text("airport") if names_far_end else ""
                fields = fields_of(row, (visit.leg,) if visit.leg else legs, far_end)
                if row.bad:
                    continue
                for one in dated:
                    one.fields, one.absence = fields, absence
                    if not absence:
                        self._headcount.add(one)
                    yield one
        timing.doubts.report()
        self._days += timing.days
        if timing.first_offset:
            self._offsets.append(timing.first_offset)

    def _on_its_days(self, visit: Visit, is_pattern: bool) -> list[Visit]:
        if is_pattern:
            pattern = patterns.pattern_of(visit.row)
            return [_on(visit, day) for day in pattern.among(self._pattern_days)] if pattern else []
        if self._near and not {visit.start // DAY, visit.end // DAY} & self._near:
            self.far_ids.append(visit.row.text("id"))
            return []
        return [visit]

    def _dated_alike(self, visits: list[Visit]) -> list[Visit]:
        """The schedule has dates if most rows do. Its main day is then the busiest."""
        flown = [visit for visit in visits if not visit.absence]
        dated = [visit for visit in flown if visit.is_dated]
        has_dates = 2 * len(dated) >= len(flown) and bool(dated or self._days)
        if has_dates:
            busiest = [day for day, _ in self._days.most_common(1)]
            self._reader.main_day = min(self._reader.options.chosen_days or busiest)
        if len(dated) in (0, len(flown)):
            return visits
        for visit in visits:
            if visit.is_dated != has_dates:
                remedy = "Some rows have a date and some do not. Give every row its date."
                visit.row.fail(_date_column(visit.row, visit.leg or "arrival"), remedy)
        return [visit for visit in visits if not visit.row.bad]


def _here(
    table: Table, shape: Shape, *timings: Timing
) -> Iterator[tuple[Row, tuple[str, ...], Reason | None]]:
    """Each row with its legs at this airport, and the reason if they do not take place.

    A cancelled or diverted flight goes on for now, so that its copies can be found.
    """
    absences = Absences(table, shape.kind == "legs")
    for row in table.rows:
        for timing in timings:
            timing.see(row)
        if row.text("direction").casefold() in ("tow", "towing") and not row.is_kept:
            row.set_aside(Reason.TOW)
            continue
        legs = shape.legs_of(row)
        if not legs and not row.bad:
            row.set_aside(Reason.ELSEWHERE)
        absent = absences.reasons(row, legs)
        # A leg from here back to here is two movements, and no turn.
        for own in [(leg,) for leg in legs] if shape.kind == "legs" else [legs] if legs else []:
            if flown := tuple(leg for leg in own if leg not in absent):
                yield row, flown, None
            elif absent[own[0]] in (Reason.CANCELLED, Reason.DIVERTED):
                yield replace(row, quiet=True), own, absent[own[0]]
    absences.report()


def _names_the_far_end(table: Table, shape: Shape) -> bool:
    """A plain column of airports that never changes, or that holds ours, does not."""
    is_ours = shape.kind == "legs" or shape.station == "airport"
    says_so = "from" in meaning(table.header("airport")).things
    return not is_ours and (says_so or len(table.distinct("airport")) > 1)


def _date_column(row: Row, leg: str) -> str:
    names = (f"{leg}_date", "date", leg)
    return next((name for name in names if name in row.table.columns), "time")


def _around(days: Sequence[date], margin: int) -> list[date]:
    usual = [day for day in days if 1900 < day.year < 9000]
    return sorted({day + timedelta(away) for day in usual for away in range(-margin, margin + 1)})


def _on(visit: Visit, day: date) -> Visit:
    midnight = day.toordinal() * DAY
    arrival, departure = (
        None if time is None else time + midnight for time in (visit.arrival, visit.departure)
    )
    return Visit(visit.row, arrival, departure, visit.in_utc, overnight=visit.overnight)
