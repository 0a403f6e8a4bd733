"""A sheet's records as rows of typed values, with every problem and assumption written down."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from gateplan.files.cells import values
from gateplan.files.cells.dates import UnclearDateError
from gateplan.files.cells.times import Stamp
from gateplan.files.columns import Column, ValueKind
from gateplan.files.formats.sheet import Sheet
from gateplan.files.ledger import Aside, Reason
from gateplan.files.parsing.body import Body
from gateplan.files.parsing.frame import Frame
from gateplan.files.parsing.layout import Layout
from gateplan.files.parsing.parser import Parser
from gateplan.files.parsing.reader import Reader
from gateplan.files.problems import Problem, Question, listing
from gateplan.model.aircraft import find_aircraft

_MOST_HEADINGS = 4  # that a row remembers: enough for a date above a leg above a terminal


class Table(Frame):
    def __init__(self, sheet: Sheet, layout: Layout, columns: Sequence[Column], reader: Reader):
        super().__init__(sheet, layout, columns, reader)
        self.plain_columns = [c for c in self.mapped.values() if c.stored and c.kind != "time"]
        self.unread: dict[str, list[Row]] = defaultdict(list)  # cells that we can do without
        self.asked: set[Question] = set()
        parser = Parser(self)
        self.parse, self.parsed, self.clocks = parser.parse, parser.parsed.get, parser.clocks
        kept = reader.options.keep_rows
        self.kept = {number for name, number in kept if not name or sheet.is_called(name)}
        self.rows = list(self._rows())
        self.records = [row.cells for row in self.rows]

    def can_do_without(self, name: str, row: "Row") -> bool:
        """Whether a cell that cannot be read may count as blank, as that lifts no restriction."""
        if self.reader.edited or name not in self.mapped:
            return False
        if self.layout.table == "flights" and name in ("size", "wingspan"):
            return find_aircraft(row.text("aircraft")) is not None
        return not self.mapped[name].binds and not re.match(r"-\d", row.text(name))

    def note_unread(self) -> None:
        for name, rows in self.unread.items():
            cells = listing((f"row {row.number} '{row.text(name)[:30]}'" for row in rows), 5)
            where = f"{self.sheet.label}, column {self.header(name)}"
            self.reader.note(f"{where}: what could not be read was left blank: {cells}.")

    def _rows(self) -> Iterator["Row"]:
        sheet, body = self.sheet, Body(self)
        all_are_records = self.reader.edited or sheet.is_made
        headings: tuple[str, ...] = ()
        first = True
        for index, cells in enumerate(sheet.rows):
            if not any(cells) or index == self.layout.header:
                continue
            row = Row(self, sheet.number(index), cells, headings)
            if index < self.layout.header:
                row.set_aside(Reason.TITLE)
            elif all_are_records or row.is_kept:
                yield row
            elif reason := body.aside(cells, first):
                row.set_aside(reason)
                self.units = cells if reason is Reason.UNITS else self.units
                if reason is Reason.HEADING:
                    headings = (next(filter(None, cells)), *headings)[:_MOST_HEADINGS]
            elif doubt := body.doubt(cells):
                row.fail(*doubt)
            elif cells is sheet.open_row and self._is_cut(row, body):
                row.set_aside(Reason.CUT)
            else:
                first = False
                yield row

    def _is_cut(self, row: "Row", body: Body) -> bool:
        """A last row that only lacks cells may be meant so. Half a cell would be misread."""
        in_a_cell = body.stops_in_a_cell(row.cells)
        if in_a_cell or body.lacks_cells(row.cells):
            self.reader.warn(
                f"{self.sheet.label} ends in the middle of row {row.number}, so it may have been "
                "cut short. Check that row and whether later ones are missing, or export it again."
            )
        return in_a_cell


@dataclass(slots=True, eq=False)
class Row:
    table: "Table"
    number: int
    cells: list[str]
    headings: tuple[str, ...] = ()  # of the sections above it, the nearest first
    bad: bool = False
    quiet: bool = False  # it is set aside, so its faults trouble nobody

    @property
    def is_kept(self) -> bool:
        """The planner, or our own export, says that it is data whatever it looks like."""
        return self.number in self.table.kept or values.is_yes(self.text("keep"))

    @property
    def name(self) -> str:
        """Its flight, or else its first words."""
        flights = map(self.text, ("flight", "flight_out", "flight_in", "id"))
        return next(filter(None, flights), "") or self.first_words

    @property
    def first_words(self) -> str:
        return f"'{next(filter(None, self.cells))[:30]}'"

    def set_aside(self, reason: Reason, what: str = "", into: "Row | None" = None) -> None:
        what = what or (self.first_words if reason.is_text else self.name)
        aside = Aside(
            self.table.sheet.label, self.number, reason, what, into.number if into else None
        )
        self.table.reader.asides.append(aside)

    def text(self, name: str) -> str:
        place = self.table.columns.get(name)
        return self.cells[place] if place is not None and place < len(self.cells) else ""

    def filled(self, name: str) -> str:
        """The text, unless it is a way to say that there is nothing."""
        text = self.text(name)
        return "" if not text or text.casefold() in values.NOTHING else text

    def problem(self, name: str, remedy: str, question: Question | None = None) -> Problem:
        label, header = self.table.sheet.label, self.table.header(name)
        return Problem(label, remedy, self.number, header, self.text(name), not question, question)

    def fail(self, name: str, remedy: str) -> None:
        self.bad = True
        if not self.quiet:
            self.table.reader.problems.append(self.problem(name, remedy))

    def ask(self, name: str, remedy: str, question: Question) -> None:
        """Fail, for a reason that one answer mends in all rows."""
        self.bad = True
        problems = self.table.reader.problems
        if self.quiet or question in self.table.asked:
            return
        if all(problem.question != question for problem in problems):
            problems.append(self.problem(name, remedy, question))
        self.table.asked.add(question)

    def value(self, name: str, kind: ValueKind, *, required: bool = False) -> Any:
        """The cell as its kind, or None when it is blank or has failed."""
        if name not in self.table.columns and not required:
            return None
        text = self.text(name)
        try:
            value = self.table.parse(name, text, kind) if text else None
        except UnclearDateError as error:
            self.ask(name, error.advice, error.question)
            return None
        except ValueError as error:
            if not self.quiet and self.table.can_do_without(name, self):
                self.table.unread[name].append(self)
            else:
                self.fail(name, str(error))
            return None
        if value is None and required:
            self.fail(name, "This cell must have a value. Fill it in.")
        return value

    def peek(self, name: str, kind: ValueKind) -> Any:
        """The value if the cell has one, with no complaint if it has not."""
        text = self.text(name)
        try:
            return self.table.parse(name, text, kind) if text else None
        except ValueError:
            return None

    def time(
        self,
        name: str,
        *,
        day: date | None = None,
        after: int | None = None,
        required: bool = False,
    ) -> int | None:
        """A time in a table beside the schedule. A bare clock is the next such one from `after`."""
        reader, stamp = self.table.reader, self.value(name, "time", required=required)
        if stamp is None:
            return None
        if reader.main_day and not (stamp.day or day) and after is None:
            reader.note(f"{self.table.sheet.label}: times with no date are on {reader.main_day}.")
        minutes = self._minutes(name, stamp._replace(day=stamp.day or day))
        if minutes is None or after is None or not stamp.bare:
            return minutes
        return reader.next_like(minutes, after)

    def midnight(self, name: str, day: date) -> int | None:
        return self._minutes(name, Stamp(0, day))

    def _minutes(self, name: str, stamp: Stamp) -> int | None:
        try:
            return self.table.reader.minutes(stamp, self.table.sheet.label, self.number)
        except ValueError as error:
            self.fail(name, str(error))
            return None

    def fields(self, but: str = "") -> dict[str, Any]:
        """The filled cells, times aside, by the name of their record's field."""
        found, cells, places = {}, self.cells, self.table.columns
        for column in self.table.plain_columns:
            if column.name == but:
                continue
            # A long list has the same few values again and again.
            place = places[column.name]
            value = self.table.parsed(
                (column.name, cells[place] if place < len(cells) else "", column.kind)
            )
            if value is None:
                value = self.value(column.name, column.kind, required=column.required)
            if value is not None:
                found[column.attribute] = value
        return found
