"""A sheet under a layout: its columns, what is written over them, and their cells as text."""

from collections.abc import Sequence
from functools import cached_property

from gateplan.files.columns import Column
from gateplan.files.formats.sheet import Sheet, cell_at
from gateplan.files.headers.matching import headed, headers, title
from gateplan.files.parsing.layout import Layout
from gateplan.files.parsing.reader import Reader


class Frame:
    def __init__(self, sheet: Sheet, layout: Layout, columns: Sequence[Column], reader: Reader):
        self.sheet, self.layout, self.reader = sheet, layout, reader
        self.columns = dict(layout.columns)
        self.headers = headers(sheet, layout.header)
        self.title = title(sheet, layout.header)
        self.mapped = {column.name: column for column in columns if column.name in self.columns}
        # The header is as we write it, so the table is likely one of our own.
        self.is_ours = all(
            (column.stored or name in ("keep", "boarding", "belt")) and self.header(name) == name
            for name, column in self.mapped.items()
        )
        self.units: list[str] = []  # the row under the header, if that is what it holds
        self.records: list[list[str]] = []

    def header(self, name: str) -> str:
        """A column as the planner sees it."""
        place = self.columns.get(name)
        if place is None:
            return name
        return cell_at(self.headers, place) or f"#{place + 1}"

    def caption(self, name: str) -> str:
        """All that is written over a column: a heading, its header and its unit."""
        place = self.columns[name]
        heading = "".join(heading for heading, _ in self._headed[place : place + 1])
        return " ".join([heading, self.header(name), *self.units[place : place + 1]])

    @cached_property
    def _headed(self) -> list[tuple[str, str]]:
        return headed(self.sheet, self.layout.header)

    def distinct(self, *names: str) -> set[str]:
        places = [self.columns[name] for name in names if name in self.columns]
        return {cells[n] for n in places for cells in self.records if n < len(cells)} - {""}
