from itertools import product
from random import Random

import numpy as np
import pytest

import gateplan
from gateplan.checking.checker import legal_plan
from gateplan.model.delays import Delays
from gateplan.planning.compiled import Compiled
from solvers.gates.improving.fusion import fuse
from tests.helpers import rank, small_day


@pytest.mark.parametrize("objective", ["bridges", "utility", "walking"])
def test_a_fusion_is_valid_and_the_best_mixture_of_two_plans(objective):
    gains = 0
    for seed in range(60):
        scenario, rng = small_day(seed), Random(seed)
        a, b = (
            legal_plan(scenario, "gates", {turn: rng.choice("123") for turn in scenario.turn})[0]
            for _ in range(2)
        )
        compiled = Compiled(scenario, "gates", [objective], Delays())
        weights = np.array(compiled.problem.lexical_weights(), float)
        fused = compiled.places(fuse(compiled.problem, weights, *map(compiled.assignment, (a, b))))
        assert gateplan.check(scenario, fused) == []
        mixtures = (dict(zip(a, c, strict=True)) for c in product(*((a[t], b[t]) for t in a)))
        best = min(
            rank(scenario, objective, m) for m in mixtures if not gateplan.check(scenario, m)
        )
        found, parent = (
            rank(scenario, objective, fused),
            min(rank(scenario, objective, p) for p in (a, b)),
        )
        assert best <= found <= (parent if objective == "walking" else best), seed
        gains += found < parent
    assert gains > 5
