import numpy as np
import pytest

from gateplan.checking import checker
from gateplan.model.delays import Delays
from gateplan.model.scenario import CheckIn
from gateplan.planning.compiled import Compiled
from solvers.counters.improving import repacking
from solvers.counters.improving.repacking_kernel import repack
from solvers.runtime.compiled import new_dice
from tests.helpers import small_hall
from tests.solvers.counters.halls import hall, pooled_hall


def repacked(problem, start, temperature, rounds):
    state = repacking._state(problem, start, new_dice(0))
    repack(repacking._rules(problem), state, repacking._scratch(problem), rounds, 3, temperature)
    return state.first


def test_two_lanes_of_a_full_hall_change_sides():
    # Each flight overlaps two of the other lane, so only all 31 together can move.
    narrow = [CheckIn(f"N{n}", 60 * n + 30, 60 * n + 90, 2, "X") for n in range(15)]
    wide = [CheckIn(f"W{n}", 60 * n, 60 * n + 60, 3, "Y") for n in range(16)]
    scenario = hall(*narrow, *wide, counters=5)
    problem = Compiled(scenario, "counters", ["balanced"], Delays()).problem
    # The counters cost 1 to 5: 15 x 3 + 16 x 12 = 237 at the start, and 15 x 9 + 16 x 6 = 231.
    first = repacked(problem, np.repeat([0, 2], [15, 16]), 0.01, 100)
    assert first.tolist() == [3] * 15 + [0] * 16


@pytest.mark.parametrize("make", [small_hall, pooled_hall])
def test_hot_rounds_keep_to_the_rules(make):
    for scenario in map(make, range(30)):
        compiled = Compiled(scenario, "counters", ["balanced"], Delays())
        first = compiled.problem.pins_only()
        for rounds in range(1, 20):
            first = repacked(compiled.problem, first, 50.0, rounds)
            assert checker.find_violations(scenario, "counters", compiled.places(first)) == []
