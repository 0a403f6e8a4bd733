"""The cells of one table as values, in the light of what their whole columns reveal."""

import re
from functools import cached_property

from gateplan.files.cells import dates, values
from gateplan.files.columns import ValueKind
from gateplan.files.parsing.clock_style import ClockStyle
from gateplan.files.parsing.frame import Frame
from gateplan.model.names import unpadded

# The kinds in which NA is a word like any other.
_WORDS = (
    "text", "label", "type", "labels", "types", "turn", "stand", "current stand", "counter",
    "resource", "current resource",
)  # fmt: skip
_NUMBERS = ("signed", "amount", "whole", "text")  # a setting's value is text
_NO_STAND = {*values.NOTHING, "?", "unassigned"}


class Parser:
    """Each distinct cell of a column is parsed once."""

    def __init__(self, frame: Frame) -> None:
        self._frame, self._reader = frame, frame.reader
        self.clocks = ClockStyle(frame)
        self.parsed: dict[tuple[str, str, str], object] = {}
        self._exported_numbers: dict[str, bool] = {}

    def parse(self, name: str, text: str, kind: ValueKind) -> object:
        """The value of a filled cell. None if it says that there is none."""
        key = name, text, kind
        if key not in self.parsed:
            if values.is_error(text) and not self._reader.edited:
                raise ValueError(
                    "This is a spreadsheet's error. Mend the formula, or type the value."
                )
            is_nothing = kind not in _WORDS and text.casefold() in values.NOTHING
            self.parsed[key] = None if is_nothing else self._parse(name, text, kind)
        return self.parsed[key]

    def _parse(self, name: str, text: str, kind: ValueKind) -> object:
        reader, unit = (
            self._reader,
            self._frame.mapped[name].unit if name in self._frame.mapped else "",
        )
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
            case "resource":
                return reader.resolve(self._frame.mapped[name].label, str(text))
            case "current resource":  # a wrong one is for the checker to name
                known = reader.known(self._frame.mapped[name].label, str(text))
                return known or (None if text.casefold() in _NO_STAND else str(text))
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
                in_feet = bool(
                    re.search(r"\b(ft|feet)\b", self._frame.caption(name), re.IGNORECASE)
                )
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
        if known := self._reader.known("stand", text):
            return known
        if text.casefold() in _NO_STAND:
            self._reader.note(f"As a current stand, '{text}' was read as none.")
            return None
        if self._reader.edited:
            return text
        return self._reader.unlisted_stands.setdefault(unpadded(text), text)

    def _size(self, name: str, text: str) -> str:
        """Of the letters that a word may mean, the one that puts nothing on too small a stand."""
        least, most = values.sizes(text)
        letter = most if self._frame.layout.table == "flights" else least
        where = f"{self._frame.sheet.label}, column {self._frame.header(name)}"
        if least != most:
            self._reader.warn(
                f"{where}: '{text}' could be size {least} or {most}, and was read as {letter}. "
                "Write the code letter if that is wrong."
            )
        elif text.upper() != letter:
            self._reader.note(f"{where}: '{text}' was read as size {letter}.")
        return letter

    @cached_property
    def _decimal_commas(self) -> bool:
        """With semicolons between the cells, unless a number such as 35.8 shows otherwise."""
        if self._frame.sheet.separator != ";":
            return False
        cells = self._frame.distinct(
            *(c.name for c in self._frame.mapped.values() if c.kind in _NUMBERS)
        )
        commas = any(re.fullmatch(r"-?\d+,\d+", cell) for cell in cells)
        return commas or not any(re.fullmatch(r"-?\d+\.(\d\d?|\d{4,})|0\.\d+", c) for c in cells)

    def _has_exported_numbers(self, name: str) -> bool:
        """A program that takes names for numbers writes them all as 12.0."""
        if name not in self._exported_numbers:
            cells = self._frame.distinct(name)
            self._exported_numbers[name] = all(re.fullmatch(r"\d+\.0", cell) for cell in cells)
        return self._exported_numbers[name] and not self._reader.edited
