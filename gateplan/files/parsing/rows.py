"""The rows of a sheet as typed values, with every problem and assumption written down."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from gateplan.files.columns import Column, ValueKind
from gateplan.files.formats.sheet import Sheet
from gateplan.files.options import ImportOptions
from gateplan.files.parsing import times, values
from gateplan.files.parsing.layout import Layout, headers
from gateplan.files.problems import Problem, listing
from gateplan.model.scenario import DAY

_TOTAL = re.compile(r"(grand |sub ?)?(totals?|sum|summe|toplam|gesamt)\b", re.IGNORECASE)
AMBIGUOUS_DATE = (
    "Day and month could be either way round. Say which comes first (--day-first or "
    "--month-first), or write dates as 2026-03-14."
)


@dataclass
class Reader:
    """What the tables of one import share."""

    options: ImportOptions
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    names: dict[str, dict[str, str]] = field(default_factory=dict)  # of turns, stands, counters
    labels: dict[str, str] = field(default_factory=lambda: {"all": "all"})
    main_day: date | None = None  # None: the schedule has no dates
    offset: int | None = None  # from UTC, that all times are given in

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def learn(self, kind: str, names: Sequence[str]) -> None:
        """Let later cells refer to these names, in any letter case that is not ambiguous."""
        self.names[kind] = {name.casefold(): name for name in names} | {n: n for n in names}

    def resolve(self, kind: str, text: str) -> str:
        if kind not in self.names:
            return text
        known = self.names[kind]
        if name := known.get(text) or known.get(text.casefold()):
            return name
        raise ValueError(f"There is no {kind} '{text}'. Correct the name, or add that {kind}.")

    def label(self, text: str) -> str:
        """Labels that differ only in letter case are one label."""
        return self.labels.setdefault(text.casefold(), text)

    def minutes(self, stamp: times.Stamp, day: date | None = None) -> int:
        """Minutes from the start of the calendar, or from the first midnight if there is none."""
        day = stamp.day or day or self.main_day
        if day and not self.main_day:
            raise ValueError("The schedule has no dates, so write a clock time such as 06:25+1.")
        shift = 0
        if stamp.offset is not None:
            self.offset = stamp.offset if self.offset is None else self.offset
            shift = self.offset - stamp.offset
            hours, minutes = divmod(abs(self.offset), 60)
            zone = f"UTC{'-' if self.offset < 0 else '+'}{hours:02}:{minutes:02}"
            self.note(f"All times are shown in {zone}, so that every stay keeps its true length.")
        return (day.toordinal() * DAY if day else 0) + stamp.minutes + shift


@dataclass
class Row:
    table: "Table"
    number: int
    cells: list[str]
    bad: bool = False

    def text(self, name: str) -> str:
        place = self.table.layout.columns.get(name)
        return self.cells[place] if place is not None and place < len(self.cells) else ""

    def fail(self, name: str, remedy: str) -> None:
        self.bad = True
        table, place = self.table, self.table.layout.columns.get(name)
        header = name if place is None else table.headers[place] or f"#{place + 1}"
        skippable = remedy != AMBIGUOUS_DATE
        problem = Problem(
            table.sheet.label, remedy, self.number, header, self.text(name), skippable
        )
        if skippable or all(known.remedy != remedy for known in table.reader.problems):
            table.reader.problems.append(problem)

    def value(self, name: str, kind: ValueKind, *, required: bool = False) -> Any:
        """The cell as its kind, or None when it is blank or has failed."""
        text = self.text(name)
        if not text or (kind in _CAN_SAY_NOTHING and text.casefold() in values.NOTHING):
            if required:
                self.fail(name, "This cell must have a value. Fill it in.")
            return None
        try:
            return self.table.parse(text, kind)
        except times.AmbiguousDateError:
            self.fail(name, AMBIGUOUS_DATE)
        except ValueError as error:
            self.fail(name, str(error))
        return None

    def time(self, name: str, *, after: int | None = None, required: bool = False) -> int | None:
        """A time in a table beside the schedule. A bare clock is the next such one from `after`."""
        reader, stamp = self.table.reader, self.value(name, "time", required=required)
        if stamp is None:
            return None
        if reader.main_day and not stamp.day and after is None:
            reader.note(f"{self.table.sheet.label}: times with no date are on {reader.main_day}.")
        try:
            minutes = reader.minutes(stamp)
        except ValueError as error:
            self.fail(name, str(error))
            return None
        return after + (minutes - after) % DAY if stamp.bare and after is not None else minutes

    def fields(self) -> dict[str, Any]:
        """The filled cells, times aside, by the name of their record's field."""
        found = {
            column.attribute: self.value(column.name, column.kind, required=column.required)
            for column in self.table.plain_columns
        }
        return {name: value for name, value in found.items() if value is not None}


_CAN_SAY_NOTHING = ("size", "flag", "signed", "amount", "whole", "time", "date", "stands")


class Table:
    """A sheet, read by a layout."""

    def __init__(self, sheet: Sheet, layout: Layout, columns: Sequence[Column], reader: Reader):
        self.sheet, self.layout, self.reader = sheet, layout, reader
        self.headers = headers(sheet, layout.header)
        mapped = [column for column in columns if column.name in layout.columns]
        self.plain_columns = [c for c in mapped if c.stored and c.kind != "time"]
        self._timed = [column.name for column in mapped if column.kind in ("time", "date")]
        self.rows = list(self._body())
        cells = [row.text(name) for name in self._timed or layout.columns for row in self.rows]
        evidence = times.day_comes_first(cells)
        day_first = reader.options.day_first if evidence is None else evidence
        clocks = [row.text(c.name) for c in mapped if c.kind == "time" for row in self.rows]
        self._style = times.style_of(clocks, day_first)
        self._decimal_commas = sheet.separator == ";" and any(
            re.fullmatch(r"-?\d+,\d+", cell) for row in self.rows for cell in row.cells
        )

    def parse(self, text: str, kind: ValueKind) -> object:
        reader = self.reader
        match kind:
            case "text":
                return text
            case "label":
                return reader.label(text)
            case "type":
                return reader.label(values.flight_type(text))
            case "labels" | "types" | "stands":
                one: ValueKind = (
                    "label" if kind == "labels" else "type" if kind == "types" else "stand"
                )
                known = reader.names.get("stand", {}) if kind == "stands" else reader.labels
                return tuple(self.parse(item, one) for item in values.items(text, known))
            case "turn" | "stand" | "counter":
                return reader.resolve(kind, text)
            case "signed":
                return values.signed(text, self._decimal_commas)
            case "amount":
                return values.amount(text, self._decimal_commas)
            case "time":
                return times.parse_time(text, self._style)
            case "date":
                return times.parse_date(text, self._style.day_first)
        parsers = {"whole": values.whole, "flag": values.flag, "size": values.size}
        return parsers.get(kind, values.direction)(text)

    def peek_time(self, text: str) -> times.Stamp | None:
        """The time, if it is one, without reporting it if it is not."""
        try:
            return times.parse_time(text, self._style)
        except ValueError:
            return None

    def _body(self) -> Iterator[Row]:
        sheet, start = self.sheet, self.layout.header + 1
        totals = []
        for number, cells in enumerate(sheet.rows[start:], start + 1):
            row = Row(self, number, cells)
            first = next(filter(None, cells), "")
            if not first or cells == sheet.rows[self.layout.header]:
                continue
            timed = any(re.search(r"\d:\d", c) for c in [*map(row.text, self._timed)] or cells)
            if _TOTAL.match(first) and not timed:
                totals.append(number)
            elif any(cells[len(self.headers) :]):
                remedy = "It has more cells than the header. Quote any that holds the separator."
                row.fail("", remedy)
            else:
                yield row
        if totals:
            self.reader.note(f"{sheet.label}: totals were left out (row {listing(totals)}).")
