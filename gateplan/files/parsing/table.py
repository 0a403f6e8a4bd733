"""A sheet read by a layout: its records, and what whole columns reveal about their cells."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from gateplan.files.cells import dates, values
from gateplan.files.columns import Column, ValueKind
from gateplan.files.formats.sheet import Sheet
from gateplan.files.headers.matching import headed, headers, title
from gateplan.files.parsing.body import Body
from gateplan.files.parsing.clock_style import ClockStyle
from gateplan.files.parsing.layout import Layout
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.rows import Row
from gateplan.files.problems import Question, listing
from gateplan.model.aircraft import find_aircraft

# The kinds in which NA is a word like any other.
_WORDS = ("text", "label", "type", "labels", "types", "turn", "stand", "current stand", "counter")
_NUMBERS = ("signed", "amount", "whole", "text")  # a setting's value is text
_NO_STAND = {*values.NOTHING, "?", "unassigned"}
_NAMED_BY = {"stands": "stand", "counters": "counter"}
_ASIDES = {"units": "units", "total": "totals", "heading": "headings", "note": "notes"}
_MOST_HEADINGS = 4  # that a row remembers: enough for a date above a leg above a terminal


class Table:
    """Each distinct cell of a column is parsed once."""

    def __init__(self, sheet: Sheet, layout: Layout, columns: Sequence[Column], reader: Reader):
        self.sheet, self.layout, self.reader = sheet, layout, reader
        self.columns = dict(layout.columns)
        self.headers = headers(sheet, layout.header)
        self.title = title(sheet, layout.header)
        self.mapped = {column.name: column for column in columns if column.name in self.columns}
        self.plain_columns = [c for c in self.mapped.values() if c.stored and c.kind != "time"]
        # The header is as we write it, so the table is likely one of our own.
        self.is_ours = all(c.stored and self.header(n) == n for n, c in self.mapped.items())
        self.unread: dict[str, list[Row]] = defaultdict(list)  # cells that we can do without
        self.asked: set[Question] = set()
        self._units: list[str] = []
        self._parsed: dict[tuple[str, str, str], object] = {}
        self._exported_numbers: dict[str, bool] = {}
        self.clocks = ClockStyle(self)
        self.set_aside = 0  # rows that are no records
        self.rows = list(self._records())

    def header(self, name: str) -> str:
        """A column as the planner sees it."""
        place = self.columns.get(name)
        if place is None:
            return name
        return "".join(self.headers[place : place + 1]) or f"#{place + 1}"

    def caption(self, name: str) -> str:
        """All that is written over a column: a heading, its header and its unit."""
        place = self.columns[name]
        heading = "".join(heading for heading, _ in self._headed[place : place + 1])
        return " ".join([heading, self.header(name), *self._units[place : place + 1]])

    @cached_property
    def _headed(self) -> list[tuple[str, str]]:
        return headed(self.sheet, self.layout.header)

    def distinct(self, *names: str) -> set[str]:
        places = [self.columns[name] for name in names if name in self.columns]
        return {row.cells[n] for n in places for row in self.rows if n < len(row.cells)} - {""}

    def can_do_without(self, name: str, row: Row) -> bool:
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

    def parse(self, name: str, text: str, kind: ValueKind) -> object:
        """The value of a filled cell. None if it says that there is none."""
        key = name, text, kind
        if key not in self._parsed:
            if values.is_error(text) and not self.reader.edited:
                raise ValueError(
                    "This is a spreadsheet's error. Mend the formula, or type the value."
                )
            is_nothing = kind not in _WORDS and text.casefold() in values.NOTHING
            self._parsed[key] = None if is_nothing else self._parse(name, text, kind)
        return self._parsed[key]

    def _parse(self, name: str, text: str, kind: ValueKind) -> object:
        reader, unit = self.reader, self.mapped[name].unit if name in self.mapped else ""
        if kind in _WORDS and text.endswith(".0") and self._has_exported_numbers(name):
            text = text.removesuffix(".0")
        match kind:
            case "text":
                return str(text)
            case "label":
                return reader.label(str(text))
            case "terminal":
                return reader.terminal(str(text))
            case "type":
                return reader.label(values.flight_type(str(text)))
            case "labels" | "types":
                one: ValueKind = "label" if kind == "labels" else "type"
                return tuple(self._parse(name, it, one) for it in values.items(text, reader.labels))
            case "stands":
                names = values.items(text, reader.names.get("stand", {}))
                return tuple(reader.resolve("stand", str(item)) for item in names)
            case "turn" | "stand" | "counter":
                return reader.resolve(kind, str(text))
            case "current stand":
                return self._current_stand(str(text))
            case "weekdays":
                return values.weekdays(text)
            case "duration":
                return values.duration(text)
            case "period":
                return dates.parse_period(text, self.clocks.style.day_first, self.clocks.style.near)
            case "signed":
                return values.signed(text, self._decimal_commas)
            case "amount" if unit == "m":
                in_feet = bool(re.search(r"\b(ft|feet)\b", self.caption(name), re.IGNORECASE))
                return values.metres(text, self._decimal_commas, in_feet)
            case "amount":
                return values.amount(text, self._decimal_commas)
            case "whole":
                return values.people(text) if unit == "people" else values.whole(text)
            case "size":
                return self._size(name, text)
            case "time":
                return self.clocks.stamp(name, text)
            case "date":
                return dates.parse_date(text, self.clocks.style.day_first, self.clocks.style.near)
        return values.flag(text) if kind == "flag" else values.direction(text)

    def _current_stand(self, text: str) -> str | None:
        """Spelt as in the stands table. A word for "none yet" is none, unless a stand has it."""
        if known := self.reader.known("stand", text):
            return known
        if text.casefold() in _NO_STAND:
            self.reader.note(f"As a current stand, '{text}' was read as none.")
            return None
        return text

    def _size(self, name: str, text: str) -> str:
        """Of the letters that a word may mean, the one that puts nothing on too small a stand."""
        least, most = values.sizes(text)
        letter = most if self.layout.table == "flights" else least
        where = f"{self.sheet.label}, column {self.header(name)}"
        if least != most:
            self.reader.warn(
                f"{where}: '{text}' could be size {least} or {most}, and was read as {letter}. "
                "Write the code letter if that is wrong."
            )
        elif text.upper() != letter:
            self.reader.note(f"{where}: '{text}' was read as size {letter}.")
        return letter

    @cached_property
    def _decimal_commas(self) -> bool:
        """With semicolons between the cells, unless a number such as 35.8 shows otherwise."""
        if self.sheet.separator != ";":
            return False
        cells = self.distinct(*(c.name for c in self.mapped.values() if c.kind in _NUMBERS))
        commas = any(re.fullmatch(r"-?\d+,\d+", cell) for cell in cells)
        return commas or not any(re.fullmatch(r"-?\d+\.(\d\d?|\d{4,})|0\.\d+", c) for c in cells)

    def _has_exported_numbers(self, name: str) -> bool:
        """A program that takes names for numbers writes them all as 12.0."""
        if name not in self._exported_numbers:
            cells = self.distinct(name)
            self._exported_numbers[name] = all(re.fullmatch(r"\d+\.0", cell) for cell in cells)
        return self._exported_numbers[name] and not self.reader.edited

    def _records(self) -> Iterator[Row]:
        sheet, start = self.sheet, self.layout.header + 1
        clocks = [self.columns[n] for n, column in self.mapped.items() if column.kind == "time"]
        key = self.columns.get(_NAMED_BY.get(self.layout.table, ""))
        body = Body(sheet.rows[start:], clocks, key, self.is_ours)
        header = sheet.rows[start - 1] if 0 < start <= len(sheet.rows) else []
        asides: dict[str, list[Row]] = defaultdict(list)
        headings: tuple[str, ...] = ()
        first = True
        for index, cells in enumerate(sheet.rows[start:], start):
            if not any(cells) or cells == header:
                continue
            row = Row(self, sheet.number(index), cells, headings)
            aside = "" if self.reader.edited else body.aside(cells, first)
            if aside == "doubtful":
                remedy = "Is this a heading? Delete the row, or fill in another of its cells."
                row.fail(_NAMED_BY[self.layout.table], remedy)
            elif aside:
                asides[_ASIDES[aside]].append(row)
                self._units = cells if aside == "units" else self._units
                if aside == "heading":
                    headings = (next(filter(None, cells)), *headings)[:_MOST_HEADINGS]
            elif sheet.separator and any(cells[len(self.headers) :]):
                row.fail(
                    "", "It has more cells than the header. Quote any that holds the separator."
                )
            elif sheet.separator or self.reader.edited or any(map(row.text, self.columns)):
                first = False
                yield row
            else:
                asides["notes"].append(row)
        for what, rows in asides.items():
            self.set_aside += len(rows) if what != "units" else 0
            lines = (f"row {row.number} '{next(filter(None, row.cells))[:30]}'" for row in rows)
            self.reader.note(f"{sheet.label}: left out as {what}: {listing(lines)}.")
