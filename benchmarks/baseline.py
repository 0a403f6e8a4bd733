"""The baseline: the textbook model on HiGHS with default settings, for bridges and utility.

It has a variable for each feasible turn and stand, and a row for each stand and set of
simultaneous turns. Linked stands get such a row too, for each camp against the rest.
"""

import time
from typing import Any

import numpy as np

from solvers.arrays import instants, spread
from solvers.backends import highs
from solvers.backends.linear import LinearModel
from solvers.gates.problem import EXEMPT, GateProblem


def solve(problem: GateProblem, seconds: float) -> tuple[tuple[int, ...] | None, float]:
    """The final cost at each level, and the time at which it was found."""
    started = time.monotonic()
    model = LinearModel()
    turn, stand = np.nonzero(problem.allowed)
    column = model.columns(len(turn))
    model.rows(problem.turn_count, (turn, column, 1), lower=1, upper=1)
    groups = [stand == own for own in range(problem.stand_count)]
    for rule in problem.separations:
        camp = rule.camp[turn]
        for a, b in rule.links:
            if rule.exclusive:
                groups.append((camp != EXEMPT) & ((stand == a) | (stand == b)))
            else:
                rest = (camp != EXEMPT) & (stand == b)
                camps = np.unique(rule.camp[rule.camp != EXEMPT])
                groups += [((camp == c) & (stand == a)) | (rest & (camp != c)) for c in camps]
    for group in groups:
        member, instant = spread(*instants(*(side[turn[group]] for side in problem.instants)))
        model.at_most(1, instant, column[group][member])
    costs = np.array([cost.placement[turn, stand] for cost in problem.costs])
    solver = highs.load(model, np.array(problem.lexical_weights()) @ costs)
    solver.resetOptions()
    solver.silent()
    solver.setOptionValue("time_limit", seconds)
    best: tuple[int, ...] | None = None
    found = seconds

    def improved(event: Any) -> None:
        nonlocal best, found
        best = tuple((costs @ np.round(event.data_out.mip_solution).astype(np.int64)).tolist())
        found = time.monotonic() - started

    solver.cbMipImprovingSolution.subscribe(improved)
    solver.run()
    return best, found
