import math
from dataclasses import replace
from random import Random

import pytest

from gateplan.resources.scaling import Scale, scale_for
from tests.helpers import brute_force, plan, rank, small_day


@pytest.mark.parametrize(
    ("values", "factor"),
    [
        ([1 / 3, 2 / 7, 5], 21),
        ([0.333333333333333, 1], 3),  # as a spreadsheet saves a third
        ([0.333333, 1], 10**6),
        ([0.1 + 0.2, 0.5], 10),
        ([50, 75, 0], 1 / 25),
        ([0], 1),
    ],
)
def test_simple_fractions_get_the_least_factor_that_makes_them_whole(values, factor):
    assert scale_for(100, values) == Scale(factor)


def test_other_numbers_are_rounded_and_the_scale_says_by_how_much():
    scale = scale_for(100, [math.pi, 1])
    assert 0 < abs(scale.whole(math.pi) / scale.factor - math.pi) <= scale.error < 1e-5


def weighted_day(seed, draw):
    day, rng = small_day(seed), Random(seed)
    weights = [draw(rng), draw(rng)]
    stands = (replace(s, utility=rng.choice(weights), distance=300 * draw(rng)) for s in day.stands)
    return replace(day, stands=tuple(stands))


@pytest.mark.parametrize("objectives", ["utility,walking", "walking,utility,idle"])
def test_plans_that_tie_on_thirds_and_sevenths_are_ranked_by_the_next_objective(objectives):
    for seed in range(20):
        day = weighted_day(seed, lambda rng: rng.randint(1, 2) / rng.choice([3, 3, 7, 9]))
        found = plan(day, objectives)
        assert rank(day, objectives, found.places) == brute_force(day, objectives), seed
        assert found.status == "optimal"


@pytest.mark.parametrize("objectives", ["utility,walking", "walking,utility"])
def test_weights_that_must_be_rounded_give_a_loosened_bound_and_no_proof(objectives):
    first, second = objectives.split(",")
    for seed in range(8):
        day = weighted_day(seed, lambda rng: math.sqrt(rng.random()))
        day = replace(day, distances={}, settings=replace(day.settings, overflow_first=True))
        found, best = plan(day, objectives), brute_force(day, objectives)[1]
        bound = found.bounds[first] * (-1 if first == "utility" else 1)
        assert best - 1e-3 * abs(best) < bound <= best + 1e-6, seed
        assert found.status == "feasible"
        assert second not in found.bounds
