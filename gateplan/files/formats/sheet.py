"""Uploaded bytes, and the grid of text that every format is turned into."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath

from gateplan.files import limits
from gateplan.files.problems import refuse

_WIDE_DIGITS = {0xFF10 + digit: str(digit) for digit in range(10)}


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes


class Number(str):
    """The text of a spreadsheet's number cell, in which a point is always a decimal point."""

    __slots__ = ()


@dataclass(frozen=True, eq=False)
class Sheet:
    """Rows may differ in length, as the empty cells at the end of one need not be there."""

    file: str
    rows: list[list[str]]
    tab: str = ""  # its name in a workbook
    separator: str = ""  # of a text file
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    open_row: list[str] | None = None  # the last of a text file, if no line end follows it
    numbers: Sequence[int] = ()  # of the rows in the file, unless they simply count from 1
    is_made: bool = False  # from a file that is no table, so its header is not the planner's

    @property
    def label(self) -> str:
        return f"{self.file}, sheet {self.tab}" if self.tab else self.file

    @property
    def name(self) -> str:
        return self.tab or PurePath(self.file).stem

    def is_called(self, name: str) -> bool:
        """By the name of the sheet, of its file, or both."""
        return name.casefold() in map(str.casefold, (self.name, self.file, self.label))

    def number(self, index: int) -> int:
        """A row's number as the planner sees it."""
        return self.numbers[index] if 0 <= index < len(self.numbers) else max(index, 0) + 1


def with_plain_digits(text: str) -> str:
    """East Asian keyboards also type wide digits, which must name the same flights and stands."""
    return text if text.isascii() else text.translate(_WIDE_DIGITS)


def cell_at(row: Sequence[str], place: int) -> str:
    return row[place] if place < len(row) else ""


def check_extent(label: str, rows: int, cells: int) -> None:
    if rows > limits.ROWS:
        raise refuse(label, f"It has over {limits.ROWS:,} rows. Send fewer days.")
    if cells > limits.CELLS:
        raise refuse(label, f"It has over {limits.CELLS:,} cells. Send fewer days or columns.")
