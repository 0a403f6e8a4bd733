"""Formatted workbooks, in which text stays text and times are real time cells."""

import io
import re
from collections.abc import Mapping, Sequence
from typing import Any

import xlsxwriter

from gateplan.model.calendar import DAY
from gateplan.model.listing import Cell, Time
from gateplan.model.scenario import Scenario

Rows = Sequence[Sequence[Cell]]

_WIDEST = 90  # characters
_LONGEST_TAB = 31
_TIME_WIDTH = 14
_ROWS_MEASURED = 200  # for the width of a column
_A4 = 9  # Excel's number for it


def write_workbook(sheets: Mapping[str, Rows], scenario: Scenario, footer: str = "") -> bytes:
    """`footer` is printed on every page."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bg_color": "#0b5c8a", "font_color": "white"})
        timed = book.add_format({"num_format": "yyyy-mm-dd hh:mm" if scenario.day else "[hh]:mm"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(_tab(name, [own.name for own in book.worksheets()]))
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    if isinstance(cell, Time):
                        _write_time(sheet, r, c, cell.minutes, scenario, timed)
                    elif isinstance(cell, int | float):
                        sheet.write_number(r, c, cell)
                    elif cell:
                        _write_text(sheet, r, c, cell, None if r else heading)
            _lay_out(sheet, rows, footer)
    return out.getvalue()


def _tab(name: str, taken: list[str]) -> str:
    """Excel limits the characters and the length of a sheet's name, and ignores its case."""
    name = re.sub(r"[\[\]:*?/\\']", " ", name)[:_LONGEST_TAB].strip()
    is_taken = name.lower() in map(str.lower, taken)
    return f"{name[: _LONGEST_TAB - 4]} {len(taken) + 1}" if is_taken else name


def _write_time(sheet: Any, r: int, c: int, minutes: int, scenario: Scenario, style: Any) -> None:
    if len(scenario.calendar.hours(minutes)) > len("00:00"):  # only text can carry an offset
        sheet.write_string(r, c, scenario.clock(minutes))
    elif scenario.day:
        sheet.write_datetime(r, c, scenario.calendar.moment(minutes), style)
    elif minutes >= 0:
        sheet.write_number(r, c, minutes / DAY, style)
    else:  # a spreadsheet cannot show a negative time
        sheet.write_string(r, c, scenario.clock(minutes))


def _write_text(sheet: Any, r: int, c: int, text: str, style: Any) -> None:
    if text.startswith("<r>"):  # XlsxWriter takes it for its own XML, unless it comes in pieces
        sheet.write_rich_string(r, c, text[:1], text[1:2], text[2:])
    else:
        sheet.write_string(r, c, text, style)


def _lay_out(sheet: Any, rows: Rows, footer: str) -> None:
    for c, column in enumerate(zip(*rows[:_ROWS_MEASURED], strict=False)):
        longest = max(len(cell) if isinstance(cell, str) else _TIME_WIDTH for cell in column)
        sheet.set_column(c, c, min(longest + 4, _WIDEST))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows) - 1, len(rows[0]) - 1)
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    if footer:
        sheet.set_footer(f"&L{footer.replace('&', '&&')}&R&A, page &P of &N")
