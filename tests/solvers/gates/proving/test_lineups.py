from dataclasses import replace

import pytest

from gateplan.model.delays import Delays
from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from gateplan.planning.compiled import Compiled
from solvers.gates.proving import lineups
from solvers.runtime.search import Limits, Search
from tests.helpers import gate_plans, small_day

PIER = tuple(
    Stand(str(n), distance=100 * n, neighbours=(str(n + 1),) if n < 5 else ()) for n in range(1, 6)
)


@pytest.mark.parametrize(
    ("handlers", "walk"),
    [
        ("GGH", 3 * 100 + 2 * 200 + 1 * 400),  # an empty stand before H
        ("GHG", 3 * 100 + 1 * 200 + 2 * 400),  # G stays together, which beats two empty stands
        ("G H", 3 * 100 + 2 * 200 + 1 * 300),  # a turn with no handler may stand between
        ("GHK", 3 * 100 + 2 * 300 + 1 * 500),
    ],
)
def test_one_instant_is_bounded_exactly(handlers, walk):
    turns = tuple(
        Turn(f"T{n}", 0, 60, handler=handler.strip(), passengers=3 - n)
        for n, handler in enumerate(handlers)
    )
    scenario = Scenario(turns, PIER, settings=Settings(separate_handlers=True))
    compiled = Compiled(scenario, "gates", ["walking"], Delays())
    search = Search(compiled.problem, Limits())
    search.offer(compiled.assignment({"T0": "5", "T1": "3", "T2": "1"}))
    lineups.prove(compiled.problem, search, 1, 1)
    assert compiled.in_units(search.result.bounds[1:] * 2)["walking"] == walk


@pytest.mark.parametrize("tallies", [1, 256])
@pytest.mark.parametrize("objective", ["utility", "walking"])
def test_it_never_cuts_off_the_best_plan_and_often_reaches_it(monkeypatch, objective, tallies):
    monkeypatch.setattr(lineups, "TUNED", replace(lineups.TUNED, most_tallies=tallies))
    reached = 0
    for seed in range(25):
        day = small_day(seed)
        settings = replace(day.settings, separate_handlers=True, overflow_first=True)
        scenario = replace(day, transfers=(), settings=settings)
        compiled = Compiled(scenario, "gates", [objective], Delays())
        problem, plans = compiled.problem, [compiled.assignment(*p) for p in gate_plans(scenario)]
        if plans:
            search, bounds = Search(problem, Limits()), [-float("inf")]
            best = search.offer(min(plans, key=problem.score))[1]
            search.prove = lambda level, bound, given, bounds=bounds: bounds.append(bound)
            lineups.prove(problem, search, 1, 0.05)
            assert max(bounds) <= best + 1e-6, seed
            reached += max(bounds) > best - 1
    assert reached >= 3
