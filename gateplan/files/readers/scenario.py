"""From sheets to a scenario, with all the problems and all the assumptions."""

import gc
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from itertools import islice
from pathlib import Path

from gateplan.files.columns import TABLES
from gateplan.files.formats.sheet import Sheet
from gateplan.files.formats.sources import from_paths, open_sheets
from gateplan.files.ledger import Aside, account, omissions
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import Layout, guess_layouts
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Row, Table
from gateplan.files.problems import InputError, Problem, counted, listing
from gateplan.files.readers import doubts, records, settings
from gateplan.files.readers.emptiness import emptiness
from gateplan.files.readers.maps import mapped_stands
from gateplan.files.readers.resources import (
    know_resources,
    read_kinds,
    read_resources,
    with_resource_columns,
)
from gateplan.files.readers.rules import read_rules, read_showup
from gateplan.files.readers.sheets import name_unused_columns, open_tables
from gateplan.files.schedule.towed import with_tow_times, with_towing_of, with_tows_allowed
from gateplan.files.schedule.turns import read_turns
from gateplan.model.calendar import Calendar, Span
from gateplan.model.editing.dates import shifted
from gateplan.model.legs import timed
from gateplan.model.scenario import Answer, CheckIn, Scenario, Turn

_CURRENT_PLAN = ("stand", "park_stand", "departure_stand")


@dataclass(frozen=True)
class Reading:
    """`scenario` leaves out the rows that have problems."""

    scenario: Scenario
    problems: list[Problem]
    notes: list[str]  # what was assumed
    warnings: list[str] = field(default_factory=list)  # what may well be wrong
    rows: int = 0  # in the flight lists
    asides: Sequence[Aside] = ()  # the rows of all tables that were merged or left out
    in_utc: bool = False  # the files give their times in UTC

    @property
    def skippable(self) -> bool:
        return all(problem.skippable for problem in self.problems)

    @property
    def is_an_airport(self) -> bool:
        """It has stands or counters, and its schedule is still to come."""
        scenario = self.scenario
        has_places = bool(scenario.stands or scenario.counters or scenario.resources)
        return has_places and not (scenario.turns or scenario.checkins or self.rows)

    @property
    def omissions(self) -> str:
        return omissions(self.asides)

    @property
    def assumptions(self) -> list[str]:
        return [*self.notes, *account(self.asides)]

    @property
    def remarks(self) -> list[str]:
        """All that was assumed or left out."""
        turns = len(self.scenario.turns)
        outcome = f"{counted(self.rows, 'row')} became {counted(turns, 'turn')}. {self.omissions}"
        return [
            *([outcome.strip()] if self.rows != turns or self.omissions else []),
            *("Check this: " + warning for warning in self.warnings),
            *self.assumptions,
            *("Left out: " + problem.message for problem in self.problems),
        ]

    def accepted(self, skip_bad_rows: bool = False) -> Scenario:
        if self.problems and not (skip_bad_rows and self.skippable):
            raise InputError(*self.problems)
        return self.scenario


def read_paths(*paths: Path) -> Reading:
    """With every option and column left to be guessed."""
    sheets = open_sheets(from_paths(paths), ImportOptions())
    return read_scenario(sheets, guess_layouts(sheets), ImportOptions())


@contextmanager
def _without_collecting() -> Iterator[None]:
    """A season is millions of objects and no garbage. Searching them takes a third of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_collecting()
def read_scenario(
    sheets: Sequence[Sheet],
    layouts: Mapping[str, Layout],
    options: ImportOptions,
    *,
    edited: bool = False,
    airport: Scenario | None = None,
) -> Reading:
    """The sheets may name the stands and counters of `airport`, whose tables are not copied."""
    reader = Reader(options, edited)
    if airport:
        _know_airport(reader, airport)
    tables, scenario = open_tables(sheets, layouts, reader), Scenario()
    try:
        if all(problem.skippable for problem in reader.problems):
            scenario = _read(tables, reader, airport)
    except InputError as error:
        reader.problems += error.problems
    for table in (table for own in tables.values() for table in own):
        table.note_unread()
        name_unused_columns(table)
    rows = _count_rows(tables.get("flights", []))
    source = listing(dict.fromkeys(sheet.file for sheet in sheets), 3)
    faults = doubts.beyond_limits(scenario, options.is_long)
    reader.problems += [Problem(source, fault) for fault in faults]
    if all(problem.skippable for problem in reader.problems):
        reader.problems += list(islice(emptiness(scenario, tables, source, reader, airport), 1))
    order = {sheet.label: place for place, sheet in enumerate(sheets)}
    problems = sorted(
        dict.fromkeys(reader.problems),
        key=lambda problem: (order.get(problem.file, -1), problem.row or 0),
    )
    strays = doubts.stray_labels(scenario, airport or scenario)
    warnings = [*doubts.implausible(scenario), *reader.warnings, *strays]
    in_utc = reader.local_time.offset is not None
    return Reading(scenario, problems, reader.notes, warnings, rows, reader.asides, in_utc)


def _count_rows(lists: Sequence[Table]) -> int:
    """Two lists side by side share their rows."""
    numbers: dict[str, set[int]] = defaultdict(set)
    for table in lists:
        numbers[table.sheet.label].update(row.number for row in table.rows)
    return sum(map(len, numbers.values()))


def _know_airport(reader: Reader, airport: Scenario) -> None:
    reader.local_time.zone = airport.settings.time_zone
    if airport.stands:
        reader.learn("stand", list(airport.stand))
    if airport.counters:
        reader.learn("counter", list(airport.counter_index))
    know_resources(reader, airport.kinds, airport.resources)
    for resource in airport.resources:
        reader.terminal(resource.terminal)
        for label in resource.types:
            reader.label(label)
    for stand in airport.stands:
        reader.terminal(stand.terminal)
        for label in (*stand.arrival_types, *stand.departure_types, stand.zone, *stand.priority):
            reader.label(label)


def _read(tables: dict[str, list[Table]], reader: Reader, airport: Scenario | None) -> Scenario:
    rows = {name: [row for table in tables.get(name, []) for row in table.rows] for name in TABLES}
    settings.settle_time_zone(rows["settings"], reader)
    stands = records.read_stands(rows["stands"], reader) if rows["stands"] else []
    if rows["map"]:
        stands = mapped_stands(rows["map"], stands or (airport.stands if airport else ()), reader)
    counters = records.read_counters(rows["counters"], reader) if rows["counters"] else []
    kinds = read_kinds(rows["kinds"], reader)
    resources = read_resources(rows["resources"], reader, stands)
    lists = tables.get("flights", [])
    for table in lists:
        with_resource_columns(table)
        # A wrong stand in the current plan is for the checker to name; it spoils no row.
        table.plain_columns = [
            replace(c, kind="current stand") if c.name in _CURRENT_PLAN else c
            for c in table.plain_columns
        ]
    turns, parkings = read_turns(lists, reader)
    if not turns and not reader.main_day:
        reader.main_day = _main_day(rows["checkin"], "open", reader)
    if not rows["flights"] and not rows["checkin"]:  # an airport alone
        reader.main_day = _main_day(rows["closures"], "from", reader)
    kept = {turn.id for turn in turns}
    walks = tables.get("distances")
    checkins = tuple(records.read_checkins(rows["checkin"]))
    scenario = Scenario(
        turns=tuple(turns),
        stands=tuple(stands),
        closures=tuple(records.read_closures(rows["closures"], _extent(turns, checkins))),
        preferences=tuple(records.read_preferences(rows["preferences"], kept)),
        transfers=tuple(records.read_transfers(rows["transfers"], kept)),
        distances=records.read_distances(walks[0], stands) if walks and walks[0].rows else {},
        checkins=checkins,
        counters=tuple(counters),
        settings=settings.read_settings(rows["settings"], reader),
        rules=tuple(read_rules(rows["rules"])),
        showup=tuple(read_showup(rows["showup"])),
        resources=tuple(resources),
        kinds=tuple(kinds),
        habits=tuple(records.read_habits(rows["habits"])),
        lateness=tuple(records.read_lateness(rows["lateness"])),
        learnt=tuple(Answer(row.text("suggestion"), row.text("answer")) for row in rows["learnt"]),
        opened=tuple(records.read_checkins(rows["opened"])),
        mapping=tuple(Answer(row.text("question"), row.text("answer")) for row in rows["mapping"]),
    )
    for row in rows["map"][:1]:
        scenario = replace(
            scenario, settings=replace(scenario.settings, map_credit=row.text("credit"))
        )
    if airport and (parkings or any(turn.departure_stand for turn in turns)):
        scenario = with_towing_of(airport, scenario)
    scenario = with_tow_times(scenario, parkings, reader)
    if not all(table.is_ours for table in lists):
        scenario = with_tows_allowed(scenario, reader)
    if reader.main_day:
        scenario = _from_first_day(scenario, reader.main_day)
        _note_clock_changes(scenario, reader)
    return timed(scenario)


def _main_day(rows: list[Row], column: str, reader: Reader) -> date | None:
    """Of a scenario with no flight list, by the times in another table."""
    stamps = [stamp for row in rows if (stamp := row.peek(column, "time"))]
    days = Counter(stamp.day for stamp in stamps if stamp.day)
    days.update(
        day for row in rows if (day := row.peek("date", "date") or row.peek(column, "date"))
    )
    if not days or 2 * days.total() < len(stamps):
        return None
    busiest: date = days.most_common(1)[0][0]
    return min(reader.options.chosen_days, default=busiest)


def _extent(turns: Sequence[Turn], checkins: Sequence[CheckIn]) -> Span:
    spans = [(turn.arrival, turn.departure) for turn in turns] + [c.span for c in checkins]
    return min((s[0] for s in spans), default=0), max((s[1] for s in spans), default=0)


def _from_first_day(scenario: Scenario, main_day: date) -> Scenario:
    """Count minutes from the first day with a flight, not from the start of the calendar."""
    calendar = Calendar(main_day, scenario.settings.time_zone)
    first = _extent(scenario.turns, scenario.checkins)[0] or calendar.origin
    day = main_day + timedelta(calendar.day_of(first - calendar.origin))
    return replace(shifted(scenario, -replace(calendar, day=day).origin), day=day)


def _note_clock_changes(scenario: Scenario, reader: Reader) -> None:
    for time, jump in scenario.calendar.changes(scenario.horizon):
        reader.note(
            f"The clocks go {'forward' if jump > 0 else 'back'} {abs(jump)} minutes, to "
            f"{scenario.clock(time)}. Stays and gaps are measured in time that really passes."
        )
