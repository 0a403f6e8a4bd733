"""The rows of a sheet as typed values, with every problem and assumption written down."""

from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Any

from gateplan.files.cells import values
from gateplan.files.cells.dates import AmbiguousDateError
from gateplan.files.cells.times import Stamp
from gateplan.files.columns import ValueKind
from gateplan.files.problems import Problem, Question
from gateplan.model.scenario import DAY

if TYPE_CHECKING:
    from gateplan.files.parsing.table import Table

_AMBIGUOUS_DATE = (
    "Day and month could be either way round. Say which comes first, or write dates as 2026-03-14."
)


@dataclass(slots=True, eq=False)
class Row:
    table: "Table"
    number: int
    cells: list[str]
    headings: tuple[str, ...] = ()  # of the sections above it, the nearest first
    bad: bool = False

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
        self.table.reader.problems.append(self.problem(name, remedy))

    def ask(self, name: str, remedy: str, question: Question) -> None:
        """Fail, for a reason that one answer mends in all rows."""
        self.bad = True
        problems = self.table.reader.problems
        if question not in self.table.asked and all(p.question != question for p in problems):
            problems.append(self.problem(name, remedy, question))
        self.table.asked.add(question)

    def value(self, name: str, kind: ValueKind, *, required: bool = False) -> Any:
        """The cell as its kind, or None when it is blank or has failed."""
        text = self.text(name)
        try:
            value = self.table.parse(name, text, kind) if text else None
        except AmbiguousDateError:
            self.ask(name, _AMBIGUOUS_DATE, Question("day_first"))
            return None
        except ValueError as error:
            if self.table.can_do_without(name, self):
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
        return after + (minutes - after) % DAY

    def midnight(self, name: str, day: date) -> int | None:
        return self._minutes(name, Stamp(0, day))

    def _minutes(self, name: str, stamp: Stamp) -> int | None:
        try:
            return self.table.reader.minutes(stamp)
        except ValueError as error:
            self.fail(name, str(error))
            return None

    def fields(self, but: str = "") -> dict[str, Any]:
        """The filled cells, times aside, by the name of their record's field."""
        found = {}
        for column in self.table.plain_columns:
            if column.name == but:
                continue
            value = self.value(column.name, column.kind, required=column.required)
            if value is not None:
                found[column.attribute] = value
        return found
