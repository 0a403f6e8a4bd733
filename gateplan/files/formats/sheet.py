"""Uploaded bytes, and the grid of text that every format is turned into."""

from dataclasses import dataclass
from pathlib import PurePath


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes


@dataclass(frozen=True, eq=False)
class Sheet:
    file: str
    rows: list[list[str]]
    tab: str = ""  # its name in a workbook
    separator: str = ""  # of a text file
    notes: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return f"{self.file}, sheet {self.tab}" if self.tab else self.file

    @property
    def name(self) -> str:
        return self.tab or PurePath(self.file).stem
