from dataclasses import replace

import numpy as np
import pytest

from benchmarks.recipes import repeated
from gateplan.checking.checker import find_violations
from gateplan.samples.night_stops import night_stop_day
from solvers.gates.auto import threads, windows
from solvers.gates.improving import annealing
from solvers.runtime.search import Limits
from tests.helpers import brute_force, rank, small_day
from tests.solvers.gates.days import compiled_of, started


def rolled(scenario, objectives, solve, monkeypatch, turns):
    monkeypatch.setattr(windows, "TUNED", replace(windows.TUNED, turns=turns, quiet=1))
    compiled = compiled_of(scenario, objectives)
    search = started(problem := compiled.problem.without_ties())
    search.limits, before = Limits(600, iterations=5000), search.result.values
    windows.roll(problem, search, solve)
    return compiled.places(search.best), compiled.tows(search.best), search.result.values < before


@pytest.mark.parametrize("seed", range(4))
def test_windows_that_share_no_aircraft_are_each_solved(seed, monkeypatch):
    day = replace(small_day(seed), closures=(), preferences=(), transfers=())
    day = replace(day, turns=tuple(replace(turn, pinned="") for turn in day.turns))
    days = repeated(day, 3)
    monkeypatch.setattr(
        windows, "_windows", lambda own: np.arange(own.turn_count).reshape(-1, len(day.turns))
    )
    places, _, _ = rolled(days, "bridges", threads.solve, monkeypatch, len(day.turns))
    assert list(rank(days, "bridges", places)) == [3 * n for n in brute_force(day, "bridges")]


def test_night_stops_and_the_limit_on_tows_hold_across_windows(monkeypatch):
    day = night_stop_day()
    days = repeated(replace(day, settings=replace(day.settings, tow_after=240, max_tows=7)), 3)
    places, tows, is_better = rolled(days, "bridges", annealing.solve, monkeypatch, 40)
    assert is_better and tows
    assert find_violations(days, "gates", places, tows) == []
