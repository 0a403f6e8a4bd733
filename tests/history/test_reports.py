"""Figures of a small history, worked by hand."""

import json
from dataclasses import replace
from datetime import date

import pytest
from python_calamine import CalamineWorkbook

from gateplan.checking.obstacles import Spot
from gateplan.cli import main
from gateplan.exports.listings import as_text
from gateplan.history import figures, possible, sources
from gateplan.history.flown import History, pier
from gateplan.model.scenario import Scenario, Stand
from gateplan.seasons.run import Run
from gateplan.service import airports
from gateplan.service.events import Archive, Move, SetClock, Undo
from gateplan.service.workspace import Workspace
from tests.helpers import read
from tests.service.days import APRON, MONDAY, after, live_day, restarted, saved, turn

STANDS = "stand,bridge,max_size\nA1,yes,C\nA2,yes,C\nR1,no,E\n"
# The wide-body is on a stand that is too small, and with another aircraft. QZ3's aircraft is towed.
MOVEMENTS = """flight,direction,scheduled,actual,registration,aircraft,stand,passengers
QZ1,arrival,2027-03-01 08:00,2027-03-01 08:10,G-AAAA,320,A1,100
QZ2,departure,2027-03-01 09:00,2027-03-01 09:40,G-AAAA,320,A1,110
XA1,arrival,2027-03-01 08:30,2027-03-01 08:30,G-BBBB,333,A1,200
XA2,departure,2027-03-01 10:00,2027-03-01 10:00,G-BBBB,333,A1,210
QZ3,arrival,2027-03-01 20:00,2027-03-01 20:00,G-CCCC,320,A2,50
QZ4,departure,2027-03-02 06:00,2027-03-02 06:20,G-CCCC,320,R1,60
"""


@pytest.fixture
def history():
    return History(read({"m.csv": MOVEMENTS, "stands.csv": STANDS}, is_history=True).accepted())


def table(history, title, by):
    (topic,) = (own for own in figures.TOPICS if own.title == title)
    header, *rows = topic.table(history, by)
    return {row[0]: dict(zip(header[1:], row[1:], strict=True)) for row in rows}


def test_history_is_counted_as_flown_whatever_rules_it_broke(history):
    assert figures.summary(history) == {
        "movements": 6,
        "passengers": 730,
        "bridge_passengers": 670,
        "airlines": {
            "QZ": {"movements": 4, "passengers": 320, "bridge_passengers": 260},
            "XA": {"movements": 2, "passengers": 410, "bridge_passengers": 410},
        },
    }
    assert figures.summary(history.during(date(2027, 3, 2), None))["passengers"] == 60


def test_each_topic(history):
    assert table(history, "Bridges", "airline")["QZ"]["Passengers by bridge (%)"] == 81.2
    assert table(history, "Buses", "pier") == {
        "pier-A": {"Flights served by bus": 0},
        "pier-R": {"Flights served by bus": 1},
    }
    assert table(history, "Tows", "day") == {"2027-03-01": {"Tows": 0}, "2027-03-02": {"Tows": 1}}
    assert table(history, "Plan against actual", "airline")["QZ"] == {
        "On time (%)": 50,
        "Mean delay (min)": 17.5,
    }
    use = table(history, "Use by hour", "day")["2027-03-01"]
    assert [use[f"{hour:02}:00"] for hour in (7, 8, 9, 10, 23)] == [0, 1.3, 1.7, 0, 1]
    assert table(history, "Late changes", "airline") == {}


def test_billing_has_each_stay(history):
    rows = as_text(figures.billing(history), history.scenario)
    assert [(row[0], row[6], *row[10:]) for row in rows[1:]] == [
        ("G-AAAA", "A1", "90", "actual"),
        ("G-BBBB", "A1", "90", "actual"),
        ("G-CCCC", "A2", "530", "tow assumed"),
        ("G-CCCC", "R1", "90", "tow assumed"),
    ]


def test_no_guess_at_pairs_invents_a_tow():
    text = "flight,direction,time,stand\nQZ1,A,2027-03-01 08:00,A1\nQZ2,D,2027-03-01 14:00,A2\n"
    guessed = History(read({"m.csv": text}, is_history=True).accepted())
    assert figures.totals(guessed)["tows"].value == 0
    assert "other leg: 2." in " ".join(figures.remarks(guessed))


@pytest.mark.parametrize(
    ("stand", "name"),
    [(Stand("B14L"), "pier-B"), (Stand("244A"), "pier-200"), (Stand("7"), "")],
)
def test_a_pier_comes_from_the_name(stand, name):
    assert pier(stand) == name


def test_days_that_were_run_have_late_changes_and_end_now(tmp_path):
    turns = {turn(1, 500, 600): "1", turn(2, 900, 990): "1", turn(3, 6000, 6060): "2"}
    space = live_day(tmp_path, turns, 480)
    for flight, stand in (("T2", "2"), ("T1", "R"), ("T3", "1")):
        space = after(space, Move(space.live("gates").id, (Spot(flight, stand),)))
    space = after(after(space, Undo()), SetClock(960, 60))
    history = sources.from_days(restarted(space))
    assert figures.summary(history)["movements"] == 3
    assert history.planned == {"T1": "1", "T2": "1"}
    assert table(history, "Late changes", "airline") == {"XA": {"A planner's choice": 1}}
    assert table(history, "Plan against actual", "day")["2027-03-01"] == {
        "On the planned stand (%)": 0
    }
    assert as_text(figures.billing(history), history.scenario)[-1][-2:] == ["60", "still there"]
    much_later = after(after(space, SetClock(7000, 60)), Archive())
    assert list(much_later.scenario.turn) == ["T3"]
    history = sources.from_days(much_later)
    assert (figures.totals(history)["buses"].value, len(history.late)) == (2, 1)


def test_a_night_stop_that_two_days_have_counts_once(tmp_path):
    first = saved(tmp_path, Scenario((turn(1, 1400, 1800),), APRON, day=MONDAY), gates={"T1": "1"})
    turns = turn(1, 1400, 1800, stand="R"), turn(2, 2000, 2060, stand="2")
    second = first.library.add_scenario("next", Scenario(turns, APRON, day=MONDAY))
    airports.link(Workspace(first.library, second), first)
    totals = figures.totals(sources.from_days(first))
    assert (totals["movements"].value, totals["buses"].value) == (4, 2)


def test_a_day_is_counted_with_the_bridges_that_it_had(tmp_path):
    first = saved(tmp_path, Scenario((turn(1, 500, 600),), APRON, day=MONDAY), gates={"T1": "1"})
    without = tuple(replace(stand, bridge=False) for stand in APRON)
    later = Scenario((turn(2, 2000, 2060, stand="1"),), without, day=MONDAY)
    airports.link(Workspace(first.library, first.library.add_scenario("next", later)), first)
    history = sources.from_days(first)
    assert [row[7] for row in figures.billing(history)[1:]] == ["yes", "no"]
    assert figures.totals(history)["bridges"].value == 50


@pytest.mark.slow
def test_what_was_possible_counts_no_departure_that_is_still_to_come(tmp_path):
    turns = {turn(1, 500, 600, passengers=100): "1", turn(2, 620, 990, passengers=200): "R"}
    history = sources.from_days(live_day(tmp_path, turns, 700))
    season = possible.begin(tmp_path / "season.sqlite", history, 5)
    Run(season).run()
    assert possible.gains(season)[1:4] == [
        ["Passengers by bridge", "50.0%", "100.0%", "+50.0 points"],
        ["Movements on bridges", "66.7%", "100.0%", "+33.3 points"],
        ["Served by bus", "1 flight", "0 flights", "-1"],
    ]


@pytest.mark.slow
def test_what_was_possible_keeps_the_rules_that_history_broke(history, tmp_path):
    season = possible.begin(tmp_path / "season.sqlite", history, 5)
    Run(season).run()
    assert possible.gains(season)[1] == ["Passengers by bridge", "91.8%", "43.8%", "-47.9 points"]
    assert "15 minutes" in possible.rules_in_force(season)[1]


def test_the_command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "m.csv").write_text(MOVEMENTS.replace("G-AAAA", "<b>=1"))
    (tmp_path / "stands.csv").write_text(STANDS)
    line = "report m.csv --like stands.csv --from 2027-03-01 --to 2027-03-01 --json --out"
    for name in ("report.html", "report.xlsx"):
        assert main([*line.split(), name]) == 0
        assert json.loads(capsys.readouterr().out)["bridge_passengers"] == 670
    assert "Bridges by airline" in (tmp_path / "report.html").read_text("utf-8")
    billing = CalamineWorkbook.from_path("report.xlsx").get_sheet_by_name("Billing").to_python()
    assert billing[1][0] == "<b>=1"
    (tmp_path / "m.csv").write_text("flight,arrival,departure\nQZ1,08:00,09:00\n")
    assert main(["report", "m.csv"]) == 2
    assert "needs dates" in capsys.readouterr().err
