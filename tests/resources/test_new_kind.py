"""The example in the manual is all that a third kind of resource needs."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
DAY_WITH_TUGS = """
import sys
from pathlib import Path

import gateplan.resources

folder = Path(sys.argv[1])
gateplan.resources.__path__.append(str(folder))

from streamlit.testing.v1 import AppTest

from gateplan.checking.obstacles import Spot
from gateplan.cli import main
from gateplan.service.events import Move, Undo
from gateplan.ui.board.picture import picture
from tests.service.days import after, at, in_force, live, news, saved, settled

day = folder / "flights.csv"
day.write_text("id,arrival,departure\\nA,08:00,09:00\\nB,08:00,09:05\\nC,08:00,10:00\\n")
for suffix in ("html", "xlsx", "csv"):
    assert main(["tugs", str(day), "--out", str(folder / f"tugs.{suffix}")]) == 0
assert main(["check", str(day), str(folder / "tugs.csv")]) == 0
scenario = gateplan.load(day)
plan = gateplan.solve(scenario, "tug_changes")
assert (plan.unassigned, plan.places["A"] != plan.places["B"]) == ([], True)
assert [bar["start"] for bar in picture(plan)["bars"]] == [530, 535, 590]

space = saved(folder, scenario, tugs={"A": "T1", "B": "T2", "C": "T2"})
space = after(after(space, Move(space.live("tugs").id, (Spot("C", "T1"),))), Undo())
space = settled(at(space, 536), news("B", departure=600))
assert sorted(live(space)[0][id] for id in "BC") == ["T1", "T2"]
assert len(in_force(space, "tugs").changes) == 1

page = AppTest.from_string("from gateplan.ui.plans.planner import planner; planner('Tugs', 'tugs')")
page.run(timeout=60)
assert (list(page.exception), page.selectbox[1].options) == ([], ["tugs (in force)"])
assert not AppTest.from_file(str(Path("app.py").resolve())).run(timeout=60).exception
"""


@pytest.mark.slow
def test_the_manuals_tugs_are_planned_checked_exported_moved_and_repaired(tmp_path, monkeypatch):
    [source] = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs/architecture.md").read_text("utf-8"), re.S
    )
    (tmp_path / "tugs").mkdir()
    (tmp_path / "tugs/__init__.py").touch()
    (tmp_path / "tugs/kind.py").write_text(source)
    monkeypatch.setenv("GATEPLAN_DATA", str(tmp_path))
    command = [sys.executable, "-c", DAY_WITH_TUGS, tmp_path]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
