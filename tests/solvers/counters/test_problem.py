"""The compiled problem must agree with the checker, with which it shares no arithmetic."""

from random import Random

import numpy as np
import pytest

from gateplan.checking.checker import find_violations
from gateplan.model.delays import Delays
from gateplan.resources.counters.compiling import compile_counters
from gateplan.resources.registry import OBJECTIVES
from solvers.arrays import UNASSIGNED
from tests.solvers.counters.halls import pooled_hall, valid_plans

AIMS = ("balanced", "compact", "moves")


def assignment(places):
    return np.array([int(first) - 1 if first else UNASSIGNED for first in places.values()])


@pytest.mark.parametrize("seed", range(8))
def test_the_arrays_allow_just_what_the_checker_allows(seed):
    scenario, rng = pooled_hall(seed), Random(seed)
    problem, _ = compile_counters(scenario, AIMS)
    for _ in range(200):
        places = {c.id: rng.choice(["", "", "", *"12345"]) for c in scenario.checkins}
        first = assignment(places)
        fits = np.where(first == UNASSIGNED, ~problem.pinned, problem.fits[range(6), first])
        allowed = fits.all() and not len(problem.clashes(first)[0])
        assert allowed == (not find_violations(scenario, "counters", places)), places


@pytest.mark.parametrize("seed", range(8))
def test_costs_are_the_objectives_values(seed):
    scenario = pooled_hall(seed)
    problem, _ = compile_counters(scenario, AIMS)
    for places in valid_plans(seed)[::20]:
        values = [OBJECTIVES[name].value(scenario, places, Delays()) for name in AIMS]
        assert list(problem.score(assignment(places))[1:]) == values
