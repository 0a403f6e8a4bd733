from dataclasses import replace

import pytest
from scipy.optimize import LinearConstraint, milp

from gateplan.model.delays import Delays
from gateplan.model.scenario import Stand
from gateplan.planning.compiled import Compiled
from solvers.gates.proving.pooled_model import PooledModel
from tests.helpers import gate_plans, small_day, towing_day
from tests.solvers.gates.days import problem_of

# Two wide stands side by side, each of which blocks two narrow ones.
TWINS = (
    Stand("W1", True, neighbours=("W2",), blocks=("L1", "R1")),
    Stand("W2", True, blocks=("L2", "R2")),
    *(Stand(name, False, max_size="C") for name in ("L1", "R1", "L2", "R2")),
)


def programme_value(pooled, given):
    cost = pooled.build(given)
    return milp(
        cost, bounds=(0, pooled.model.ceiling), constraints=LinearConstraint(*pooled.model.matrix())
    ).fun


@pytest.mark.parametrize("objective", ["bridges", "idle"])
def test_folding_pools_twin_stands_and_leaves_the_programme_as_strong(objective):
    for seed in range(10):
        day = small_day(seed, identical=True)
        settings = replace(day.settings, separate_handlers=False, overflow_first=False)
        problem = problem_of(replace(day, stands=TWINS, settings=settings), objective)
        exact, folded = (
            PooledModel(problem, problem.costs[:1], relaxed) for relaxed in (False, True)
        )
        assert [pool.tolist() for pool in folded.pools] == [[0, 1], [2, 3, 4, 5]]
        assert programme_value(folded, ()) == pytest.approx(programme_value(exact, ())), seed


@pytest.mark.parametrize("zones", [1, 2, 3])
def test_a_model_of_zones_never_cuts_off_the_shortest_walks(zones):
    for day in [*map(small_day, range(8)), *map(towing_day, range(12))]:
        compiled = Compiled(day, "gates", ["walking"], Delays())
        problem, level = compiled.problem, compiled.problem.levels.index("walking")
        scores = [problem.score(compiled.assignment(*found)) for found in gate_plans(day)]
        if scores and not problem.overcautious:
            pairs = sum(len(pair.first) for pair in problem.costs[level].pairs)
            model = PooledModel(problem, problem.costs[: level + 1], True).coarser(pairs * zones**2)
            best = min(scores)
            assert programme_value(model, best[:level]) <= best[level] + 1e-6
