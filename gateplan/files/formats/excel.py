"""xlsx and xls workbooks, read by calamine.

Calamine holds the whole rectangle up to the last cell, however empty, and gives an error cell as
empty. So it is handed a copy of an xlsx in which errors are text and, if most of the rectangle is
empty, the rows and columns in use stand side by side.
"""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from python_calamine import CalamineWorkbook

from gateplan.files.formats.grid import Cells
from gateplan.files.formats.sheet import Upload, check_extent

_ADDRESS = re.compile(rb'(<(?:\w+:)?c\s(?:[^<>]*?\s)?r=")([A-Z]+)(\d+)("[^<>]*>)')
_ERROR = re.compile(rb'(<(?:\w+:)?c\s[^<>]*?t=)"e"')
# A formula that no spreadsheet has worked out yet, as some programs write them.
_UNCALCULATED = re.compile(rb'<c (r="\w+")(?: s="\d+")?><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_SMALL_RECTANGLE = 200_000  # cells; read faster than the file could be rewritten


@dataclass(frozen=True)
class _Source:
    """What calamine reads, and where its rows and columns are in the planner's workbook."""

    content: bytes
    rows: Sequence[int] = range(2**32)
    columns: Sequence[int] = range(2**32)


def read_excel(upload: Upload) -> Iterator[tuple[str, Cells]]:
    source = _prepared(upload) if upload.content.startswith(b"PK") else _Source(upload.content)
    book = CalamineWorkbook.from_filelike(io.BytesIO(source.content))
    for tab in book.sheet_names:
        sheet, cells = book.get_sheet_by_name(tab), Cells()
        left = sheet.start[1] if sheet.start else 0
        # Calamine starts at the sheet's first row, but at the first column that is in use.
        for row, values in enumerate(sheet.iter_rows() if sheet.start else ()):
            if values.count("") < len(values):
                cells.rows[source.rows[row]] = {
                    source.columns[column]: value
                    for column, value in enumerate(values, left)
                    if value != ""
                }
        ranges = sheet.merged_cell_ranges or []
        cells.merges = [(column, top, bottom) for (top, column), (bottom, _) in ranges]
        yield tab, cells


def _prepared(upload: Upload) -> _Source:
    with zipfile.ZipFile(io.BytesIO(upload.content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    sheets = {name: xml for name, xml in parts.items() if name.startswith("xl/worksheets/")}
    used = [_in_use(xml) for xml in sheets.values()]
    rewritten = {name: _with_errors_as_text(xml) for name, xml in sheets.items()}
    if not any(_is_sparse(*own) for own in used):
        for own_rows, own_columns in used:
            check_extent(upload.name, len(own_rows), len(own_rows) * len(own_columns))
        return _Source(upload.content if rewritten == sheets else _zipped(parts | rewritten))

    rows = sorted({row for own, _ in used for row in own})
    columns = sorted({column for _, own in used for column in own})
    row_places = {row: place for place, row in enumerate(rows)}
    column_places = {column: place for place, column in enumerate(columns)}
    for own_rows, own_columns in used:
        if own_rows:
            height, width = row_places[max(own_rows)] + 1, column_places[max(own_columns)] + 1
            check_extent(upload.name, len(own_rows), height * width)
    letters = {_letters(column): _letters(place) for column, place in column_places.items()}

    def moved(cell: re.Match[bytes]) -> bytes:
        if cell[4].endswith(b"/>"):
            return b""
        return b"%s%s%d%s" % (cell[1], letters[cell[2]], row_places[int(cell[3]) - 1] + 1, cell[4])

    packed = {name: _ADDRESS.sub(moved, xml) for name, xml in rewritten.items()}
    return _Source(_zipped(parts | packed), rows, columns)


def _in_use(xml: bytes) -> tuple[set[int], set[int]]:
    """The rows and the columns of a sheet that hold something."""
    numbers, letters = set(), set()
    for cell in _ADDRESS.finditer(xml):
        if not cell[4].endswith(b"/>"):
            letters.add(cell[2])
            numbers.add(cell[3])
    return {int(number) - 1 for number in numbers}, set(map(_column, letters))


def _is_sparse(rows: set[int], columns: set[int]) -> bool:
    rectangle = (max(rows, default=0) + 1) * (max(columns, default=0) + 1)
    return rectangle > max(_SMALL_RECTANGLE, 2 * len(rows) * len(columns))


def _with_errors_as_text(xml: bytes) -> bytes:
    if b't="e"' in xml:
        xml = _ERROR.sub(rb'\1"str"', xml)
    if b"<f>" in xml:
        xml = _UNCALCULATED.sub(rb'<c \1 t="str"><v>#CALC!</v></c>', xml)
    return xml


def _zipped(parts: dict[str, bytes]) -> bytes:
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return out.getvalue()


def _column(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + letter - ord("A") + 1
    return number - 1


def _letters(column: int) -> bytes:
    before, last = divmod(column, 26)
    return (_letters(before - 1) if before else b"") + bytes([ord("A") + last])
