"""Both solvers on a small knapsack, whose optimum is known by brute force."""

from itertools import product

import numpy as np
import pytest
from ortools.sat.python import cp_model

from solvers.backends import cpsat, highs
from solvers.backends.linear import LinearModel
from solvers.runtime.search import Limits, Search

ITEMS, NEEDED = 8, 20


class Knapsack:
    """The cheapest items that weigh at least NEEDED."""

    levels = ("cost",)

    def __init__(self, seed, size):
        rng = np.random.default_rng(seed)
        self.weight = rng.integers(3, 10, ITEMS)
        self.cost = self.weight * size + rng.integers(0, 9, ITEMS)
        choices = np.array(list(product((0, 1), repeat=ITEMS)))
        self.optimum = int((choices @ self.cost)[choices @ self.weight >= NEEDED].min())

    def score(self, chosen):
        return (int(self.cost @ chosen),)


def bound_by_highs(problem):
    model, search = LinearModel(), Search(problem, Limits())
    model.rows(1, (0, model.columns(ITEMS), problem.weight), lower=NEEDED)
    # No plan is offered, so that nothing but the tolerance keeps the bound down.
    highs.minimise(highs.load(model, problem.cost), search, (), lambda solution: None)
    return search.result.bounds[0]


@pytest.mark.parametrize("seed", range(10))
def test_highs_proves_the_optimum_of_modest_costs(seed):
    problem = Knapsack(seed, 10**6)
    assert bound_by_highs(problem) == problem.optimum


@pytest.mark.parametrize("seed", range(10))
def test_highs_leaves_room_for_rounding_on_huge_costs(seed):
    problem = Knapsack(seed, 10**12)
    assert problem.optimum * (1 - 1e-8) < bound_by_highs(problem) < problem.optimum


def test_cp_sat_proves_huge_costs_exactly():
    problem, model = Knapsack(0, 10**12), cp_model.CpModel()
    search, total = Search(problem, Limits()), cp_model.LinearExpr.weighted_sum
    chosen = [model.new_bool_var("") for _ in range(ITEMS)]
    model.add(total(chosen, problem.weight.tolist()) >= NEEDED)
    cpsat.minimise(model, total(chosen, problem.cost.tolist()), search, (), search.offer)
    assert search.result.bounds == search.result.values == (problem.optimum,)
