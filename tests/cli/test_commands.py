import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

from gateplan.cli import main
from tests.conftest import CASES, SAMPLES


@pytest.fixture
def example(tmp_path, monkeypatch):
    """The manual's block in a language, to be run beside a copy of the samples."""
    manual = (SAMPLES.parent / "docs" / "command-line.md").read_text("utf-8")
    shutil.copytree(SAMPLES, tmp_path / "sample_data")
    monkeypatch.chdir(tmp_path)
    return lambda language: re.search(rf"```{language}\n(.*?)```", manual, re.S)[1]


def test_the_python_in_the_manual_runs(example, capsys):
    exec(example("python"))
    assert capsys.readouterr().out == "optimal {'bridges': 108}\n[]\n"


def test_the_commands_in_the_manual_run(example):
    for line in example("sh").replace("\\\n", "").replace("-limit 5", "-limit 1").splitlines():
        program, *arguments = shlex.split(line)
        if program == "printf":
            text, _, file = arguments
            Path(file).write_text(text.replace(r"\n", "\n"))
        else:
            assert main(arguments) == 0, line
    assert main(["check", "new-day", "new.csv"]) == 0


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
        ("--objective walking", "'passengers' column"),
        ("--time-limit nan", "above 0"),
        ("--out plan.pdf", ".csv, .xlsx, .html"),
        ("--out no/plan.csv", "cannot be written"),
    ],
)
def test_bad_arguments_exit_2_with_a_remedy(capsys, options, words):
    assert main(["solve", str(CASES / "idle-4"), *options.split()]) == 2
    assert words in capsys.readouterr().err
