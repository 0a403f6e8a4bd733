"""The published constraint programmes. `docs/methods.md` has their formulations."""

from collections.abc import Iterable
from itertools import chain
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from solvers.backends.cpsat import solve_in_stages
from solvers.gates.problem import GateProblem
from solvers.gates.published import clashes
from solvers.gates.published.placements import Placements
from solvers.runtime.search import Search


def two_stage(problem: GateProblem, search: Search) -> None:
    """Ghazouani et al., sections 3 and 4: the fewest unassigned, and then the most bridges."""
    model, placed = _start(problem)
    pairs = chain(clashes.on_one_stand(problem), clashes.on_linked_stands(problem))
    _forbid(model, placed, pairs, search)
    solve_in_stages(model, [_sum(placed.priced(c)) for c in problem.costs], search, placed.decode)


def scheduling(problem: GateProblem, search: Search) -> None:
    """Ornek et al. (2020), section 2.3: optional intervals, with the paper's search order."""
    model, placed = _start(problem)
    lo, hi = (side.tolist() for side in problem.instants)
    for stand in range(problem.stand_count):
        search.check()
        model.add_no_overlap(
            model.new_optional_fixed_size_interval_var(lo[t], hi[t] - lo[t], placed[t, stand], "")
            for t in np.flatnonzero(problem.fits[:, stand]).tolist()
        )
    _forbid(model, placed, clashes.on_linked_stands(problem), search)
    choices = []
    for turn, options in enumerate(placed.of_turn):
        best_first = sorted(options, key=lambda s: [c.placement[turn, s] for c in problem.costs])
        choices.append(model.new_int_var(0, len(options) - 1, ""))
        model.add_map_domain(choices[-1], [options[stand] for stand in best_first])
    model.add_decision_strategy(choices, cp_model.CHOOSE_MIN_DOMAIN_SIZE, cp_model.SELECT_MIN_VALUE)
    solve_in_stages(model, [_sum(placed.priced(c)) for c in problem.costs], search, placed.decode)


def idle_quadratic(problem: GateProblem, search: Search) -> None:
    """Çapraz (2011), section 3.2: each turn has a slack on each stand, zero unless it is there."""
    model, placed = _start(problem)
    _forbid(model, placed, clashes.on_linked_stands(problem), search)
    first, last = problem.horizon
    squares = []
    for stand in range(problem.stand_count):
        search.check()
        always = model.new_constant(1)
        stays = [
            (int(problem.start[turn]), int(problem.end[turn]), placed[turn, stand])
            for turn in np.flatnonzero(problem.fits[:, stand]).tolist()
        ]
        stays += [(a, b, always) for a, b in [*problem.closed[stand].tolist(), (last, last)]]
        left = model.new_constant(first)
        for start, end, present in sorted(stays, key=lambda stay: stay[:2]):
            slack = model.new_int_var(0, start - first, "")
            leaves = model.new_int_var(first, last, "")
            model.add(slack == start - left).only_enforce_if(present)
            model.add(slack == 0).only_enforce_if(~present)
            model.add(leaves == left + slack + (end - start) * present)
            square = model.new_int_var(0, (start - first) ** 2, "")
            model.add_multiplication_equality(square, slack, slack)
            squares.append((square, 1))
            left = leaves
    costs = [_sum(squares if cost.gaps else placed.priced(cost)) for cost in problem.costs]
    solve_in_stages(model, costs, search, placed.decode)


def _start(problem: GateProblem) -> tuple[cp_model.CpModel, Placements]:
    model = cp_model.CpModel()
    placed = Placements(problem, lambda: model.new_bool_var(""))
    for options in placed.of_turn:
        model.add_exactly_one(options.values())
    return model, placed


def _forbid(
    model: cp_model.CpModel, placed: Placements, pairs: Iterable[clashes.Clash], search: Search
) -> None:
    for a, b in pairs:
        search.check()
        model.add_implication(placed[a], ~placed[b])


def _sum(terms: list[tuple[Any, int]]) -> cp_model.LinearExpr:
    return cp_model.LinearExpr.weighted_sum([v for v, _ in terms], [f for _, f in terms])
