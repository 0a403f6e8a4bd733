"""What the planner says about their files, and how it is kept in a scenario for the next ones."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from gateplan.files.formats.sheet import Sheet, Upload, cell_at
from gateplan.files.formats.sources import open_sheets
from gateplan.files.headers.matching import headers
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import Layout, guess_layouts, layout_as
from gateplan.files.parsing.overrides import HEADER_ROW, chosen_layouts, sheets_named
from gateplan.files.problems import InputError, listing
from gateplan.files.readers.scenario import Reading, read_scenario
from gateplan.model.scenario import Answer, Scenario

# The options that hold from day to day. The time zone is kept as a setting.
_LASTING = {
    "encoding": str,
    "airport": str,
    "day_first": bool,
    "utc": bool,
    "minimum_ground": int,
    "assumed_stay": int,
}
_SHEET, _COLUMN = "sheet ", "column "


@dataclass(frozen=True)
class Answers:
    options: ImportOptions = field(default_factory=ImportOptions)
    tables: Mapping[str, str] = field(default_factory=dict)  # what each sheet holds, by its name
    columns: Mapping[str, str] = field(default_factory=dict)  # [table.]column: header or #number

    @classmethod
    def kept_in(cls, scenario: Scenario | None) -> "Answers":
        said = {answer.name: answer.value for answer in scenario.mapping} if scenario else {}
        options: dict[str, Any] = {
            name: said[name] == "yes" if kind is bool else kind(said[name])
            for name, kind in _LASTING.items()
            if name in said and (kind is not int or said[name].isdecimal())
        }
        return cls(ImportOptions(**options), _lasting(_after(_SHEET, said)), _after(_COLUMN, said))

    def as_mapping(self) -> tuple[Answer, ...]:
        said = {
            name: ("yes" if value else "no") if isinstance(value, bool) else str(value)
            for name, value in _stated(self.options).items()
            if name in _LASTING
        }
        said |= {_SHEET + name: table for name, table in _lasting(self.tables).items()}
        said |= {_COLUMN + name: header for name, header in self.columns.items()}
        return tuple(Answer(name, value) for name, value in said.items())

    def over(self, earlier: "Answers") -> "Answers":
        """These answers, and the earlier ones where these say nothing."""
        options = replace(earlier.options, **_stated(self.options))
        return Answers(
            options, {**earlier.tables, **self.tables}, {**earlier.columns, **self.columns}
        )

    def fitted_to(self, sheets: Sequence[Sheet]) -> "Answers":
        """Those of an earlier day's answers that make sense for these sheets."""
        if any(_is_our_own(sheet) for sheet in sheets):
            return Answers()
        if not self.tables and not self.columns:
            return self
        # A name may hold the day's date.
        by_stem = {_stem(name): table for name, table in self.tables.items()}
        tables = {
            sheet.label: by_stem[stem]
            for sheet in sheets
            for stem in {_stem(sheet.name), _stem(sheet.file), _stem(sheet.label)} & by_stem.keys()
        }
        for columns in (self.columns, {}):
            try:
                chosen_layouts(sheets, tables, columns)
            except InputError:
                continue
            return Answers(self.options, tables, columns)
        return Answers(self.options)


def read_files(
    uploads: Sequence[Upload], answers: Answers, airport: Scenario | None = None
) -> Reading:
    """With `airport`, the files are a further schedule, read with what that scenario knows."""
    earlier = Answers.kept_in(airport)
    sheets = open_sheets(uploads, answers.over(earlier).options)
    carried = earlier.fitted_to(sheets)
    given = answers.over(carried)
    layouts = chosen_layouts(sheets, given.tables, given.columns)
    reading = read_scenario(sheets, layouts, given.options, airport=airport)
    if said := [f"{answer.name} = {answer.value}" for answer in carried.as_mapping()]:
        reading.notes.insert(
            0, f"Your answers for the earlier file were used again: {listing(said)}."
        )
    return with_answers(reading, answers.over(earlier))


def with_answers(reading: Reading, answers: Answers) -> Reading:
    """Kept in the scenario, beside any that its own files came with."""
    mapping = answers.over(Answers.kept_in(reading.scenario)).as_mapping()
    return replace(reading, scenario=replace(reading.scenario, mapping=mapping))


def answers_behind(
    sheets: Sequence[Sheet], layouts: Mapping[str, Layout], options: ImportOptions
) -> Answers:
    """What the planner must have said to turn the guesses into these layouts."""
    tables, columns, guesses = {}, {}, guess_layouts(sheets)
    for sheet in sheets:
        own, guess = layouts[sheet.label], guesses[sheet.label]
        if own.table != guess.table or own.leg:
            name = sheet.name if len(sheets_named(sheets, sheet.name)) == 1 else sheet.label
            tables[name] = f"{own.leg}s" if own.leg else own.table
            guess = layout_as(sheet, own.table)
        prefix = "" if own.table == "flights" else f"{own.table}."
        if own.table and own.header != guess.header:
            columns[prefix + HEADER_ROW] = str(own.header + 1)
            guess = layout_as(sheet, own.table, own.header)
        names = headers(sheet, own.header)
        for column in guess.columns | own.columns:
            if (place := own.columns.get(column)) != guess.columns.get(column):
                columns[prefix + column] = "" if place is None else _called(names, place)
    return Answers(options, tables, columns)


def _called(names: list[str], place: int) -> str:
    name = cell_at(names, place)
    return name if name and names.count(name) == 1 else f"#{place + 1}"


def _is_our_own(sheet: Sheet) -> bool:
    """Clean tables that come with their mapping have been through it already."""
    return sheet.name == "mapping" and headers(sheet, 0) == ["question", "answer"]


def _stated(options: ImportOptions) -> dict[str, Any]:
    usual = vars(ImportOptions())
    return {name: value for name, value in vars(options).items() if value != usual[name]}


def _lasting(tables: Mapping[str, str]) -> dict[str, str]:
    """That a sheet holds nothing to use is said of one file, and never of the next."""
    return {name: table for name, table in tables.items() if table}


def _after(prefix: str, said: Mapping[str, str]) -> dict[str, str]:
    return {name.removeprefix(prefix): said[name] for name in said if name.startswith(prefix)}


def _stem(name: str) -> str:
    return re.sub(r"\d+", "0", name.casefold()) if re.search(r"\d{2}", name) else name.casefold()
