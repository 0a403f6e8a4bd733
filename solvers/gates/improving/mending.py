"""Annealing for a repair, in which nearly every turn is already where it should be.

A move starts only from a turn that has no stand or has had to change it, so all the effort goes
into the few chains of evictions that matter. Each short run starts again from the best plan, at a
temperature where a chain one or two moves longer than need be is often tried.
"""

import numpy as np

from solvers.arrays import UNASSIGNED, Floats
from solvers.gates.improving import annealing_arrays as arrays
from solvers.gates.improving.annealing_kernel import anneal
from solvers.gates.problem import GateProblem
from solvers.gates.tuning import TUNING
from solvers.runtime.compiled import new_dice
from solvers.runtime.search import Search

# Prices and temperatures are in moves.
PRICES = {"unassigned": 20, "held": 4, "changes": 1}  # longer chains than these are seldom found
TUNED = TUNING.mending


def repair_level(problem: GateProblem) -> int | None:
    """The level of the changes, if they come before every other objective."""
    if "changes" not in problem.levels:
        return None
    level = problem.levels.index("changes")
    return level if set(problem.levels[:level]) <= PRICES.keys() else None


def mend(problem: GateProblem, search: Search, seconds: float, rng: np.random.Generator) -> None:
    changes = problem.costs[problem.levels.index("changes")]
    prices = arrays.prices_for(problem, _weights(problem, search))
    rules = arrays.rules_for(problem, prices.placement, rng)
    dice, spent = new_dice(int(rng.integers(2**62))), search.allowance(seconds)
    while not search.done and not spent():
        plan = search.best
        state = arrays.state_for(problem, plan, dice)
        for temperature in np.linspace(rng.uniform(*TUNED.hottest), TUNED.cold, TUNED.steps):
            disturbed = problem.stays.turn[(changes.each(plan) > 0) | (plan == UNASSIGNED)]
            movable = np.intersect1d(disturbed, rules.movable)
            moves = TUNED.least_moves + TUNED.moves_per_turn * len(movable)
            anneal(rules._replace(movable=movable), prices, state, moves, temperature)
            search.offer(arrays.assignment_of(problem, state.best))
            plan = arrays.assignment_of(problem, state.stand)


def _weights(problem: GateProblem, search: Search) -> Floats:
    weights, worth = [], 1.0
    for level, cost in enumerate(problem.costs):
        if level <= problem.levels.index("changes"):
            weights.append(float(PRICES[cost.name]))
        else:
            worth *= TUNED.later_share
            weights.append(worth / problem.typical_step(cost, search.best))
    return np.array(weights)
