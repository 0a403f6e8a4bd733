import io
import zipfile
from datetime import datetime, time

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from gateplan import GateplanError
from gateplan.files import limits
from gateplan.files.formats.sheet import Number, Upload
from gateplan.files.formats.text import read_csv
from gateplan.files.formats.workbook import read_workbook


def xlsx(cells, merges=(), epoch=None):
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.epoch = epoch or book.epoch
    for address, value in cells.items():
        book.active[address] = value
    for merge in merges:
        book.active.merge_cells(merge)
    book.save(out)
    [sheet] = read_workbook(Upload("a.xlsx", out.getvalue()))
    return sheet


def ods(rows):
    spaces = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in (("o", "office"), ("t", "table"), ("x", "text"))
    )
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("content.xml", f'<o:d {spaces}><t:table t:name="S">{rows}</t:table></o:d>')
    [sheet] = read_workbook(Upload("a.ods", out.getvalue()))
    return sheet


def row(*cells, repeats=1):
    return f'<t:table-row t:number-rows-repeated="{repeats}">{"".join(cells)}</t:table-row>'


def cell(text="", attributes=""):
    return f"<t:table-cell {attributes}><x:p>{text}</x:p></t:table-cell>"


def test_a_far_stray_cell_adds_one_cell_and_keeps_its_row_number():
    sheet = xlsx({"B2": "stand", "B3": "A1", "XFD1000000": "stray"})
    assert sheet.rows == [[], ["", "stand"], ["", "A1"], [], ["", "", "", "stray"]]
    assert [sheet.number(index) for index in (1, 2, 4)] == [2, 3, 1_000_000]


def test_repeated_empty_rows_and_columns_of_an_ods_are_not_written_out():
    blanks = cell(attributes='t:number-columns-repeated="16000"')
    sheet = ods(row(cell("a"), blanks, repeats=2) + row(blanks, repeats=10**6) + row(cell("z")))
    assert sheet.rows == [["a"], ["a"], [], ["z"]]
    assert sheet.number(3) == 1_000_003


def test_repeats_of_a_filled_cell_count_against_the_limit():
    with pytest.raises(GateplanError, match="cells"):
        ods(row(cell("a", 't:number-columns-repeated="16000"'), repeats=100_000))


def test_a_value_merged_downwards_holds_for_each_row():
    expected = [["1", "C"], ["2", "C"], ["3"]]
    assert xlsx({"A1": 1, "A2": 2, "A3": 3, "B1": "C"}, ["B1:B2"]).rows == expected
    spanning = cell("C", 't:number-rows-spanned="2"')
    assert ods(row(cell("1"), spanning) + row(cell("2")) + row(cell("3"))).rows == expected


def test_an_error_or_an_uncalculated_formula_is_not_a_blank():
    assert xlsx({"A1": "#REF!", "B1": "=A1"}).rows == [["#REF!", "#CALC!"]]
    assert ods(row(cell("#DIV/0!", 'o:value="0"'))).rows == [["#DIV/0!"]]


def test_time_cells_from_24_hours_are_the_next_day():
    mac = xlsx({"A1": time(6, 25), "B1": datetime(1904, 1, 2, 1, 10)}, epoch=CALENDAR_MAC_1904)
    assert mac.rows == [["06:25", "01:10+1"]]
    assert ods(row(cell("25:10", 'o:time-value="PT25H10M00S"'))).rows == [["01:10+1"]]


def test_a_number_cell_is_known_from_text():
    [[number, text]] = xlsx({"A1": 155.925, "B1": "155.925"}).rows
    assert (isinstance(number, Number), isinstance(text, Number)) == (True, False)


def test_the_limit_on_cells_holds_for_csv_but_not_for_its_padding(monkeypatch):
    monkeypatch.setattr(limits, "CELLS", 100)
    with pytest.raises(GateplanError, match="over 100 cells"):
        read_csv("a.csv", "a,b,c\n" * 34)
    assert read_csv("a.csv", ("a,b" + "," * 16_000 + "\n") * 3).rows[2][:2] == ["a", "b"]
