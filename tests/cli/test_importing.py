import csv
from pathlib import Path

import pytest

import gateplan
from gateplan.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(line, code=0):
        assert main(line.split()) == code
        return "".join(capsys.readouterr())

    return run


def test_tomorrow_needs_only_its_schedule(run):
    Path("stands.csv").write_text("stand,bridge\nA1,yes\nA2,no")
    Path("sat.csv").write_text("nr,ein,aus\nQZ1,2026-03-14 07:00,08:00\nQZ9,2026-03-14 22:00,06:00")
    Path("sun.csv").write_text("nr,ein,aus\nQY1,2026-03-15 05:00,05:45")
    Path("plan.csv").write_text("id,stand\nQZ1,A1\nQZ9,A2")
    run("import sat.csv stands.csv --map id=nr --map arrival=ein --map departure=aus --out sat")
    assert "day before: QZ9." in run("import sun.csv --like sat --after plan.csv --out sun")
    sunday = gateplan.load("sun")
    assert {turn.id: turn.pinned for turn in sunday.turns} == {"QZ9": "A2", "QY1": ""}
    assert list(sunday.stand) == ["A1", "A2"]
    assert "Add --like" in run("import sun.csv --after plan.csv --out other", 2)


def test_a_towed_plan_in_the_schedule_can_be_checked(run):
    rows = "Arr,QZ1,08:00,1,,09:00\nPark,,09:00,R1,,13:00\nDep,,13:00,1,QZ2,14:00\nFull,QY1,10:00,1,QY2,11:00"
    Path("day.csv").write_text(f"kind,flight in,eta,bay,flight out,etd\n{rows}")
    assert "2 tows and 0 violations" in run("import day.csv --out day")
    assert "obeys every rule" in run("check day day/current-plan.csv")


def test_the_command_and_the_csv_say_why_a_flight_has_no_stand(tmp_path, capsys):
    (tmp_path / "flights.csv").write_text("id,arrival,departure,size\nBIG,07:00,08:00,F")
    (tmp_path / "stands.csv").write_text("stand,max_size\n1,C")
    out = tmp_path / "out" / "plan.csv"
    out.parent.mkdir()
    assert main(["solve", str(tmp_path), "--out", str(out)]) == 0
    [row] = csv.DictReader(out.read_text("utf-8-sig").splitlines())
    assert "size" in row["why"]
    assert f"BIG has no stand. {row['why']}" in capsys.readouterr().out


def test_a_row_is_kept_by_its_number(tmp_path, capsys):
    (tmp_path / "day.csv").write_text("Flight,STA,STD,Status\nQZ1,7:00,8:00,\nQY1,7:00,8:00,CNL")
    main(["import", str(tmp_path / "day.csv"), "--keep-row", "3", "--out", str(tmp_path / "out")])
    assert "Wrote 2 turns" in capsys.readouterr().out
