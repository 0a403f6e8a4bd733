"""From sheets to a scenario, with all the problems and all the assumptions."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

from gateplan.files import limits
from gateplan.files.columns import TABLES, plain
from gateplan.files.formats.sheet import Sheet
from gateplan.files.formats.sources import from_paths, open_sheets
from gateplan.files.options import ImportOptions
from gateplan.files.parsing import values
from gateplan.files.parsing.layout import Layout, guess_layouts, headers
from gateplan.files.parsing.rows import Reader, Table
from gateplan.files.problems import InputError, Problem, listing
from gateplan.files.readers import records
from gateplan.files.readers.flights import find_main_day, read_turns
from gateplan.files.readers.rules import read_rules, read_showup
from gateplan.model.scenario import DAY, Scenario, Turn

_NO_STAND = {*values.NOTHING, "tbc", "?", "unassigned"}
_CURRENT_PLAN = ("stand", "park_stand", "departure_stand")
_TIME_FIELDS = (
    *("arrival", "departure", "actual_arrival", "actual_departure"),
    *("start", "end", "open", "close", "day_start", "day_end"),
)


@dataclass(frozen=True)
class Reading:
    """`scenario` leaves out the rows that have problems."""

    scenario: Scenario
    problems: list[Problem]
    notes: list[str]

    @property
    def skippable(self) -> bool:
        return all(problem.skippable for problem in self.problems)

    @property
    def remarks(self) -> list[str]:
        """All that was assumed or left out."""
        return [*self.notes, *(f"Left out: {problem}" for problem in self.problems)]

    def accepted(self, skip_bad_rows: bool = False) -> Scenario:
        if self.problems and not (skip_bad_rows and self.skippable):
            raise InputError(*self.problems)
        return self.scenario


def read_paths(*paths: Path) -> Reading:
    """With every option and column left to be guessed."""
    sheets = open_sheets(from_paths(paths), ImportOptions())
    return read_scenario(sheets, guess_layouts(sheets), ImportOptions())


def read_scenario(
    sheets: Sequence[Sheet], layouts: Mapping[str, Layout], options: ImportOptions
) -> Reading:
    reader = Reader(options)
    tables = _tables(sheets, layouts, reader)
    readable = all(problem.skippable for problem in reader.problems)
    scenario = _read(tables, reader) if readable else Scenario()
    source = listing(dict.fromkeys(sheet.file for sheet in sheets), 3)
    reader.problems += [Problem(source, fault) for fault in _beyond_limits(scenario)]
    if options.days and not reader.problems and not (scenario.day and scenario.turns):
        remedy = f"No flight has the date {listing(options.days)}. Choose another date, or none."
        reader.problems.append(Problem(source, remedy))
    order = {sheet.label: place for place, sheet in enumerate(sheets)}
    reader.problems.sort(key=lambda problem: (order.get(problem.file, -1), problem.row or 0))
    return Reading(scenario, reader.problems, reader.notes)


def _tables(
    sheets: Sequence[Sheet], layouts: Mapping[str, Layout], reader: Reader
) -> dict[str, list[Table]]:
    tables = defaultdict(list)
    for sheet in sheets:
        layout = layouts[sheet.label]
        names = headers(sheet, layout.header)
        if not layout.table:
            reader.note(f"{sheet.label} was left out: it is not one of the tables.")
        elif not any(map(any, sheet.rows)):
            reader.problems.append(Problem(sheet.label, "It is empty. Fill it, or leave it out."))
        elif layout.table == "rules" and layout.lacks():
            reader.note(f"{sheet.label} was left out: house rules need a 'rule' column.")
        elif lacking := layout.lacks():
            remedy = (
                f"No column was recognised as {' or '.join(lacking)}. Rename it, or say which it "
                f"is (--map {lacking[0]}=HEADER). The headers are: {listing(filter(None, names))}."
            )
            reader.problems.append(Problem(sheet.label, remedy, layout.header + 1))
        else:
            reader.notes += [*sheet.notes, *_describe(sheet, layout, names)]
            own = replace(layout, columns=dict(layout.columns))
            tables[layout.table].append(Table(sheet, own, TABLES[layout.table], reader))
    if not reader.problems and not {"flights", "checkin"} & tables.keys():
        remedy = (
            "No flight list was found. Name its file or sheet 'flights', or say which sheet it is "
            f"(--sheet): {listing(sheet.name for sheet in sheets)}."
        )
        reader.problems.append(Problem(listing({sheet.file for sheet in sheets}, 3), remedy))
    return tables


def _describe(sheet: Sheet, layout: Layout, names: list[str]) -> list[str]:
    """Say how the columns were understood, unless the sheet is a clean table."""
    places = sorted(layout.columns.items(), key=lambda item: item[1])
    renamed = [
        f"'{names[n]}' as {column}" for column, n in places if plain(names[n]) != plain(column)
    ]
    used = {names[n] for n in layout.columns.values()}
    unused = [name for name in dict.fromkeys(names) if name and name not in used]
    notes = []
    if plain(sheet.name) != layout.table:
        notes.append(f"{sheet.label} was read as the {layout.table} table.")
    if layout.table != "distances":
        notes += [f"{sheet.label}: read {listing(renamed, 40)}."] * bool(renamed)
        notes += [f"{sheet.label}: columns not used: {listing(unused, 40)}."] * bool(unused)
    return notes


def _read(tables: dict[str, list[Table]], reader: Reader) -> Scenario:
    rows = {name: records.rows_of(tables.get(name, [])) for name in TABLES}
    stands = records.read_stands(rows["stands"], reader) if rows["stands"] else []
    counters = records.read_counters(rows["counters"], reader) if rows["counters"] else []
    for table in tables.get("flights", []):
        # A wrong stand in the current plan is for the checker to name; it spoils no row.
        table.plain_columns = [
            replace(c, kind="text") if c.name in _CURRENT_PLAN else c for c in table.plain_columns
        ]
    turns = read_turns(tables.get("flights", []), reader)
    turns = _with_current_stands(turns, reader)
    if not turns:
        stamps = [row.table.peek_time(row.text("open")) for row in rows["checkin"]]
        find_main_day(reader, [stamp for stamp in stamps if stamp])
    kept = {turn.id for turn in turns}
    walks = tables.get("distances")
    scenario = Scenario(
        turns=tuple(turns),
        stands=tuple(stands),
        closures=tuple(records.read_closures(rows["closures"])),
        preferences=tuple(
            p for p in records.read_preferences(rows["preferences"]) if p.turn in kept
        ),
        transfers=tuple(
            t for t in records.read_transfers(rows["transfers"]) if {t.inbound, t.outbound} <= kept
        ),
        distances=records.read_distances(walks[0], stands) if walks and walks[0].rows else {},
        checkins=tuple(records.read_checkins(rows["checkin"])),
        counters=tuple(counters),
        settings=records.read_settings(rows["settings"]),
        rules=tuple(read_rules(rows["rules"])),
        showup=tuple(read_showup(rows["showup"])),
    )
    return _from_first_day(scenario) if reader.main_day else scenario


def _with_current_stands(turns: list[Turn], reader: Reader) -> list[Turn]:
    """Spelt as in the stands table. A word for "none yet" is no stand, unless one has that name."""
    known = reader.names.get("stand", {})

    def spelt(name: str) -> str:
        folded = name.casefold()
        return known.get(name) or known.get(folded) or ("" if folded in _NO_STAND else name)

    named = {turn.stand: spelt(turn.stand) for turn in turns}
    if blanked := [f"'{name}'" for name, stand in named.items() if name and not stand]:
        reader.note(f"As a current stand, {listing(blanked)} was read as none.")
    return [replace(turn, stand=named[turn.stand]) for turn in turns]


def _from_first_day(scenario: Scenario) -> Scenario:
    """Count minutes from the first day with a flight, not from the start of the calendar."""
    starts = [turn.arrival for turn in scenario.turns] + [c.open for c in scenario.checkins]
    if not starts:
        return Scenario(stands=scenario.stands, counters=scenario.counters)
    first = min(starts) // DAY

    def shifted(record: Any) -> Any:
        times = {name: getattr(record, name, None) for name in _TIME_FIELDS}
        return replace(record, **{n: t - first * DAY for n, t in times.items() if t is not None})

    return replace(
        scenario,
        day=date.fromordinal(first),
        turns=tuple(map(shifted, scenario.turns)),
        closures=tuple(map(shifted, scenario.closures)),
        checkins=tuple(map(shifted, scenario.checkins)),
        settings=shifted(scenario.settings),
    )


def _beyond_limits(scenario: Scenario) -> list[str]:
    times = [*scenario.horizon, *(t for checkin in scenario.checkins for t in checkin.span)]
    days = (max(times) - min(times)) // DAY
    checks = (
        (max(len(scenario.turns), len(scenario.checkins)), limits.TURNS, "flights", "fewer days"),
        (len(scenario.stands), limits.PLACES, "stands", "one airport"),
        (len(scenario.counters), limits.PLACES, "counters", "one terminal"),
        (days, limits.HORIZON_DAYS, "days from first to last", "fewer days, or correct a date"),
    )
    return [
        f"It has {count:,} {things}, and the limit is {limit:,}. Choose {remedy}."
        for count, limit, things, remedy in checks
        if count > limit
    ]
