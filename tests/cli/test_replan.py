import json
from pathlib import Path

import pytest

import gateplan
from gateplan.cli import main

FILES = {
    "day/flights.csv": "id,arrival,departure,counters\nA,08:00,10:00,2\nB,11:00,14:00,2\n",
    "day/stands.csv": "stand\n1\n2\n",
    "day/counters.csv": "counter\n1\n2\n3\n4\n",
    "plan.csv": "id,stand\nA,1\nB,1\n",
    "desks.csv": "id,first_counter\nA,1\nB,1\n",
}


@pytest.fixture
def replan(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("day").mkdir()
    for name, text in FILES.items():
        Path(name).write_text(text)

    def run(news, options=""):
        Path("news.csv").write_text(news)
        line = "replan day plan.csv --now 08:40 --changes news.csv --out new.csv --scenario-out new"
        assert main(f"{line} --json {options}".split()) == 0
        return json.loads(capsys.readouterr().out), gateplan.load("new")

    return run


def test_a_counter_plan_is_repaired_too_and_its_open_desks_stay(replan):
    options = "--counter-plan desks.csv --counter-plan-out desks.csv"
    report, day = replan("id,delay\nA,180\n", options)
    moves = [
        [(m["flight"], m["to"]) for m in report[key]] for key in ("changes", "counter_changes")
    ]
    assert moves == [[("B", "2")], [("B", "3")]]
    assert gateplan.check(day, "new.csv") == gateplan.check(day, "desks.csv") == []
    assert "07:30,12:30" in Path("desks.csv").read_text()
    assert "A,08:00,13:00" in Path("new/flights.csv").read_text()


def test_an_aircraft_stays_on_a_stand_that_closes_under_it_as_in_the_dashboard(replan):
    report, day = replan("stand,from,to\n1,09:00,12:00\n")
    assert [(move["flight"], move["to"]) for move in report["changes"]] == [("B", "2")]
    assert (day.turn["A"].reported, len(gateplan.check(day, "new.csv"))) == (True, 1)
