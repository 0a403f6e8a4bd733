import json
from pathlib import Path

import pytest

from gateplan.cli import main
from tests.conftest import CASES


def test_the_commands_work_together(tmp_path, monkeypatch, capsys):
    def run(line, code=0):
        assert main(line.split()) == code
        return capsys.readouterr()

    monkeypatch.chdir(tmp_path)
    (tmp_path / "day.csv").write_text(
        "Flug,An,Ab\nX1,0800,0900\nX2,0930,1030\nX3,0945,1100\nX4,?,?"
    )
    clean = "import day.csv --map id=Flug --map arrival=An --map departure=Ab --out day --bridge-stands 1 --remote-stands 2 --counters-per-row 9"
    assert "row 5, column An" in run(clean, 2).err
    assert "3 turns, 3 stands, 9 counters" in run(f"{clean} --skip-bad-rows").out
    report = json.loads(run("solve day --objective bridges,idle --out plan.xlsx --json").out)
    assert (report["status"], report["objectives"][0]) == (
        "optimal",
        {"name": "bridges", "value": 2, "bound": 2},
    )
    assert json.loads(run("check day plan.xlsx --json").out)["kpis"] == report["kpis"]
    assert "Rule of thumb" in run("counters day --method first-fit --out counters.csv").out
    assert "obeys every rule" in run("check day counters.csv").out
    assert 0 < json.loads(run("stress day plan.xlsx --json").out)["conflicts"] < 1
    (tmp_path / "news.csv").write_text("id,delay\nX1,60")
    report = json.loads(
        run(
            "replan day plan.xlsx --now 08:30 --changes news.csv --out new.csv --scenario-out new --changes-out moves.csv --json"
        ).out
    )
    assert [change["from"] for change in report["changes"]] == ["B1"]
    assert "obeys" in run("check new new.csv").out
    assert "clashes" in run("check new plan.xlsx", 1).out


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--objective speed", "Choose one or more"),
        ("--objective walking", "the flights' passengers"),
        ("--time-limit nan", "above 0"),
        ("--out plan.pdf", ".csv, .xlsx, .html"),
        ("--out no/plan.csv", "cannot be written"),
    ],
)
def test_bad_arguments_exit_2_with_a_remedy(capsys, options, words):
    assert main(["solve", str(CASES / "idle-4"), *options.split()]) == 2
    assert words in capsys.readouterr().err


@pytest.mark.parametrize("objective", ["utility", "idle", "conflicts", "tows", "stands"])
def test_the_json_holds_whatever_the_solver_reports(capsys, objective):
    assert main(["solve", str(CASES / "idle-closures"), "--objective", objective, "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert [own["name"] for own in report["objectives"]] == [objective]
    assert all(type(count) is int for count in report["model_size"].values())


@pytest.fixture
def two_stands(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("day").mkdir()
    Path("day/stands.csv").write_text("stand,bridge\n1,yes\n2,no")
    Path("day/flights.csv").write_text(
        "flight_in,arrival,departure\nX1,2026-03-16 08:00,09:00\nX3,2026-03-16 10:00,11:00\nX5,2026-03-16 15:00,16:00"
    )
    Path("plan.csv").write_text("id,stand\nX1,1\nX3,1\nX5,1")


@pytest.mark.usefixtures("two_stands")
def test_a_revised_schedule_retimes_cancels_and_adds(capsys):
    Path("new.csv").write_text(
        "flight_in,arrival,departure\nX1,2026-03-16 08:00,10:30\nX3,2026-03-16 10:00,11:00\nX7,2026-03-16 10:50,11:30"
    )
    assert (
        main(["replan", "day", "plan.csv", "--schedule", "new.csv", "--now", "08:30", "--json"])
        == 0
    )
    changes = json.loads(capsys.readouterr().out)["changes"]
    assert [(c["flight"], c["from"], c["to"]) for c in changes] == [
        ("X3", "1", "2"),
        ("X5", "1", ""),
        ("X7", "", "1"),
    ]
    assert main(["replan", "day", "plan.csv", "--now", "08:30"]) == 2


@pytest.mark.slow
@pytest.mark.usefixtures("two_stands")
def test_a_season_from_patterns_is_one_checked_plan_and_is_not_planned_twice(capsys):
    Path("summer.csv").write_text(
        "Flight in,Flight out,STA,STD,Eff Date,Disc Date,Op Days\nQ1,Q2,2100,0600,2026-06-01,2026-06-03,1234567"
    )
    line = [
        "season",
        "summer.csv",
        "--like",
        "day",
        "--from",
        "2026-06-01",
        "--to",
        "2026-06-03",
        "--out",
        "out",
        "--json",
    ]
    assert main(line) == 0
    assert json.loads(capsys.readouterr().out)["objectives"] == [
        {"name": "bridges", "value": 3, "bound": None}
    ]
    days = [row.split(",")[:2] for row in Path("out/days.csv").read_text().splitlines()]
    assert days == [["date", "turns"], *([f"2026-06-0{n}", "1"] for n in (1, 2, 3))]
    assert "Every turn has a stand on all 3 days" in Path("out/report.html").read_text("utf-8")
    assert main(line) == 0
    assert "3 of 3 days were planned already" in capsys.readouterr().err
