"""xlsx, xls and ods workbooks as sheets of text."""

import io
import re
import zipfile
from datetime import date, datetime, time, timedelta

from python_calamine import CalamineWorkbook

from gateplan.files import limits
from gateplan.files.formats.sheet import Sheet, Upload
from gateplan.files.problems import InputError, refuse

_DAY_ZERO = datetime(1899, 12, 31)  # a time cell past 24 hours shows as a date soon after this


def read_workbook(upload: Upload) -> list[Sheet]:
    try:
        _refuse_far_cells(upload)
        book = CalamineWorkbook.from_filelike(io.BytesIO(upload.content))
        grids = {
            tab: book.get_sheet_by_name(tab).to_python(skip_empty_area=False)
            for tab in book.sheet_names
        }
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in the Rust reader is no Exception
        remedy = "The workbook is damaged or has a password. Open it and save it again as xlsx."
        raise refuse(upload.name, remedy) from error
    sheets = []
    for tab, grid in grids.items():
        # The reader gives midnight as a bare date, which among dates with times is a time too.
        timed = any(isinstance(cell, datetime) for row in grid for cell in row)
        sheets.append(Sheet(upload.name, [[_text(c, timed) for c in row] for row in grid], tab))
    return sheets


def _refuse_far_cells(upload: Upload) -> None:
    """The reader allocates the whole rectangle up to the last cell, however empty it is."""
    if not upload.content.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(upload.content)) as archive:
        for name in archive.namelist():
            if not name.startswith("xl/worksheets/"):
                continue
            cells = re.findall(rb'<c r="([A-Z]+)(\d+)"[^>/]*>', archive.read(name))
            height = max((int(row) for _, row in cells), default=0)
            letters = max((column for column, _ in cells), key=lambda c: (len(c), c), default=b"")
            width = sum((letter - 64) * 26**n for n, letter in enumerate(reversed(letters)))
            if height * width > limits.CELLS:
                remedy = (
                    f"A sheet reaches cell {letters.decode()}{height}, and the limit is "
                    f"{limits.CELLS:,} cells. Copy the table alone to a new workbook."
                )
                raise refuse(upload.name, remedy)


def _text(cell: object, timed: bool) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, time):
        cell = datetime.combine(_DAY_ZERO, cell)
    if isinstance(cell, date):
        moment = cell if isinstance(cell, datetime) else datetime.combine(cell, time())
        if moment.year > 9000 or (moment.year > 1901 and not timed):
            return moment.date().isoformat()
        if moment.year > 1901:
            return (moment + timedelta(seconds=0.999)).isoformat(" ", "minutes")
        cell = moment - _DAY_ZERO
    if isinstance(cell, timedelta):
        # Fractions of a day often fall a hair short of the minute that was typed.
        days, minutes = divmod(int(cell.total_seconds() + 0.999) // 60, 1440)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f"{days:+}" if days else "")
    return str(cell).strip()
