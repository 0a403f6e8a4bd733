"""Formatted workbooks, in which text stays text and times are real time cells."""

import io
from collections.abc import Mapping, Sequence

import xlsxwriter

from gateplan.exports.listings import Cell, Time
from gateplan.model.scenario import DAY, Scenario

_WIDEST = 70  # characters


def write_workbook(sheets: Mapping[str, Sequence[Sequence[Cell]]], scenario: Scenario) -> bytes:
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bg_color": "#0b5c8a", "font_color": "white"})
        timed = book.add_format({"num_format": "yyyy-mm-dd hh:mm" if scenario.day else "[hh]:mm"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    if isinstance(cell, Time) and scenario.day:
                        sheet.write_datetime(r, c, scenario.moment(cell.minutes), timed)
                    elif isinstance(cell, Time) and cell.minutes >= 0:
                        sheet.write_number(r, c, cell.minutes / DAY, timed)
                    elif isinstance(cell, Time):  # a spreadsheet cannot show a negative time
                        sheet.write_string(r, c, scenario.clock(cell.minutes))
                    elif isinstance(cell, int | float):
                        sheet.write_number(r, c, cell)
                    elif cell and cell.startswith("<r>"):  # XlsxWriter takes it for its own XML
                        sheet.write_rich_string(r, c, cell[:1], cell[1:2], cell[2:])
                    elif cell:
                        sheet.write_string(r, c, cell, None if r else heading)
            for c, column in enumerate(zip(*rows[:200], strict=False)):
                longest = max(len(cell) if isinstance(cell, str) else 14 for cell in column)
                sheet.set_column(c, c, min(longest + 4, _WIDEST))
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, len(rows) - 1, len(rows[0]) - 1)
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
            sheet.repeat_rows(0)
    return out.getvalue()
