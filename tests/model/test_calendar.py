"""In Paris the clocks skip 02:00 to 03:00 on 2027-03-28, and repeat that hour on 2027-10-31."""

import io
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gateplan
from gateplan.charts.gantt import gantt
from gateplan.charts.view import View
from gateplan.exports.formats import plan_file
from gateplan.model.calendar import Calendar
from gateplan.ui.board.picture import picture
from tests.helpers import plan, read

ZONES = ["Europe/Paris", "America/Santiago", "Australia/Lord_Howe", "Asia/Kolkata"]
NIGHTS = [
    date(2027, 3, 27),
    date(2027, 4, 3),
    date(2027, 9, 4),
    date(2027, 10, 2),
    date(2027, 10, 30),
]


@given(st.sampled_from(ZONES), st.sampled_from(NIGHTS), st.integers(-1440, 3 * 1440))
def test_a_time_is_shown_as_the_standard_library_has_it_and_reads_back(zone, day, minutes):
    calendar = Calendar(day, zone)
    start = datetime(day.year, day.month, day.day, tzinfo=ZoneInfo(zone)).astimezone(UTC)
    shown = (start + timedelta(minutes=minutes)).astimezone(ZoneInfo(zone))
    assert calendar.moment(minutes) == shown.replace(tzinfo=None)
    assert calendar.read(calendar.clock(minutes)) == minutes


def night(day, leaves, comes):
    rows = f"A,{day} 00:30,{day} {leaves}\nB,{day} {comes},{day} 05:00\n"
    files = {"flights.csv": f"id,arrival,departure\n{rows}", "stands.csv": "stand\n1\n"}
    return read(files, time_zone="Europe/Paris").accepted()


@pytest.mark.parametrize(
    ("day", "leaves", "comes", "fits"),
    [
        ("2027-03-28", "01:55", "03:00", False),  # five minutes apart
        ("2027-03-27", "01:55", "03:00", True),
        ("2027-10-31", "02:10+01:00", "02:40+02:00", False),  # B comes half an hour before A leaves
        ("2027-10-31", "02:50+02:00", "02:10+01:00", True),  # twenty minutes apart
    ],
)
def test_the_gap_between_two_aircraft_is_the_time_that_really_passes(day, leaves, comes, fits):
    scenario = night(day, leaves, comes)
    assert (gateplan.check(scenario, {"A": "1", "B": "1"}) == []) == fits
    assert (plan(scenario, "utility").unassigned == []) == fits


def test_the_board_the_charts_and_the_exports_show_the_repeated_hour(tmp_path):
    made = plan(night("2027-10-31", "02:50+02:00", "02:10+01:00"), "utility")
    drawn = picture(made)
    assert [(bar["start"], bar["end"]) for bar in drawn["bars"]] == [(30, 170), (190, 360)]
    assert drawn["clockChanges"] == [(180, -60)]
    assert [text[:5] for text in gantt(made, View()).layout.xaxis.ticktext].count("02:00") == 2
    assert "2027-10-31 02:10+01:00" in plan_file(made, ".csv").decode()
    assert "02:10+01:00" in plan_file(made, ".html").decode()
    cells = openpyxl.load_workbook(io.BytesIO(plan_file(made, ".xlsx")))["Plan"].values
    assert "2027-10-31 02:10+01:00" in {cell for row in cells for cell in row}
    for name in ("day.zip", "day.xlsx"):
        gateplan.export(made.scenario, tmp_path / name)
        assert gateplan.load(tmp_path / name).turns == made.scenario.turns
