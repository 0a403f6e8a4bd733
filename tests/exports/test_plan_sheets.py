import csv
import io
from dataclasses import replace
from datetime import datetime

import openpyxl

from gateplan.exports.formats import plan_file
from tests.exports.days import DESKS, TOWED
from tests.helpers import plan


def sheets(*given, **options):
    book = openpyxl.load_workbook(io.BytesIO(plan_file(*given, **options)))
    return {sheet.title: list(sheet.values) for sheet in book}


def test_only_a_towed_plan_gains_columns_and_they_come_last():
    def rows(made):
        return list(csv.reader(plan_file(made, ".csv").decode("utf-8-sig").splitlines()))

    first = "id stand arrival departure flight_in flight_out airline aircraft size"
    untowed = replace(TOWED, places={"N1": "R1", "S1": "A1", "L1": ""}, tows={})
    assert rows(untowed)[0] == [*first.split(), "why"]  # for L1, which has no stand
    later = [row[9:11] for row in rows(TOWED)]
    assert later == [["park_stand", "departure_stand"], ["R1", "A2"], ["", ""], ["", ""]]


def test_the_tow_list_gives_time_aircraft_from_and_to():
    assert sheets(TOWED, ".xlsx")["Tows"][1:] == [
        (datetime(2026, 3, 14, 21, 0), "N1", "TC-AAA", "320", "A1", "R1", "North"),
        (datetime(2026, 3, 15, 5, 30), "N1", "TC-AAA", "320", "R1", "A2", "North"),
    ]


def test_the_lists_have_a_row_for_each_stay():
    book = sheets(TOWED, ".xlsx")
    assert [(row[0], row[1], row[-1]) for row in book["By time"][1:]] == [
        ("A1", "N1", "to R1"),
        ("R1", "N1", "from A1, to A2"),
        ("A1", "S1", None),
        ("Unassigned", "L1", None),
        ("A2", "N1", "from R1"),
    ]
    assert [row[0] for row in book["Stand by stand"][1:]] == ["A1", "A1", "A2", "R1"]
    assert [row[1] for row in book["By handler"][1:]] == ["N1", "N1", "N1", "S1", "L1"]


def test_counter_sheets_name_the_departing_flight_beside_the_turn():
    assert [row[:2] for row in sheets(TOWED, ".xlsx", counters=DESKS)["Counters"][1:]] == [
        ("XB4", "S1"),
        ("XA2", "N1"),
    ]
    assert [row[2] for row in sheets(DESKS, ".xlsx")["Counters"][1:]] == ["XA2", "XA2", "XB4"]


def test_no_cell_holds_a_raw_column_name_or_a_square(demo):
    for made in (TOWED, DESKS, plan(demo, "idle", "fuga")):
        for rows in sheets(made, ".xlsx").values():
            assert not any(title.islower() for title in rows[0])
            text = " ".join(cell for row in rows for cell in row if isinstance(cell, str))
            assert [sign for sign in ("_", "²", "square") if sign in text] == []


def test_a_counter_plan_tells_each_handler_when_to_open_desks():
    openings = sheets(DESKS, ".xlsx")["Desk openings"][1:]
    assert [(row[0], row[2], *row[5:8]) for row in openings] == [
        ("North", "XA2", 2, "1", "2"),
        ("South", "XB4", 1, "3", "3"),
    ]
