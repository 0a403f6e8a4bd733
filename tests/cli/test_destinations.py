import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import gateplan
from gateplan.cli import main
from tests.conftest import CASES

SOLVE = "solve day --objective idle --method fafa"
REPLAN = "replan day plan.csv --now 00:00 --changes news.csv"


@pytest.fixture(autouse=True)
def _a_day_and_its_plan(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(CASES / "idle-4", "day")
    day = gateplan.load("day")
    gateplan.export(day, "day.xlsx")
    Path("plan.csv").write_text("id,stand\n" + "".join(f"{turn},\n" for turn in day.turn))
    Path("news.csv").write_text(f"id,cancelled\n{day.turns[-1].id},yes")


def files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "line",
    [
        f"{SOLVE} --out day/flights.csv",
        f"{SOLVE} --out day/../day/stands.csv",
        f"{SOLVE} --out day/closures.csv",
        "solve day.xlsx --objective idle --out day.xlsx",
        "import day.xlsx --out day.xlsx",
        f"{REPLAN} --out news.csv",
        f"{REPLAN} --changes-out plan.csv",
        f"{REPLAN} --out new.xlsx --scenario-out new.xlsx",
    ],
)
def test_an_input_of_another_kind_is_never_replaced(line, capsys):
    before = files()
    assert main(line.split()) == 2
    assert "name" in capsys.readouterr().err
    assert files() == before


def test_an_earlier_output_beside_the_tables_is_replaced():
    assert [main(f"{SOLVE} --out day/plan.csv".split()) for _ in range(2)] == [0, 0]


@pytest.mark.parametrize("scenario", ["day", "day.xlsx"])
def test_replan_replaces_its_own_plan_and_scenario_together_or_not_at_all(scenario):
    line = f"{REPLAN.replace('day', scenario)} --out plan.csv --scenario-out {scenario}"
    before = files()
    assert main([*line.split(), "--time-limit", "0"]) == 2
    assert files() == before
    assert main(line.split()) == 0
    assert len(gateplan.load(scenario).turns) == 3
    assert gateplan.check(gateplan.load(scenario), "plan.csv") == []
    assert files().keys() == before.keys()


def test_a_read_only_table_stops_a_replan_before_anything_is_written():
    Path("day/flights.csv").chmod(0o444)
    before = files()
    assert main(f"{REPLAN} --out plan.csv --scenario-out day".split()) == 2
    assert files() == before


@pytest.mark.skipif(sys.platform == "win32", reason="a test cannot press Ctrl-C there")
def test_ctrl_c_while_the_libraries_load_ends_quietly():
    script = f"""
import os, sys
sys.addaudithook(lambda event, args: event == "import" and args[0] == "numpy" and os.kill(os.getpid(), {int(signal.SIGINT)}))
from gateplan.cli import main
sys.exit(main(["--version"]))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert (done.returncode, done.stderr) == (130, b"")
