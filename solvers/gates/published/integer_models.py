"""The published integer programmes. `docs/methods.md` has their formulations."""

from collections import defaultdict

import numpy as np
from pulp import lpSum

from solvers.arrays import simultaneous
from solvers.backends.pulp_model import Expression, PulpModel, total
from solvers.gates.problem import HORIZON, GateProblem
from solvers.gates.published import clashes
from solvers.gates.published.placements import Placements
from solvers.gates.separations import rivals
from solvers.runtime.search import Search


def timetabling(problem: GateProblem, search: Search) -> None:
    """Ornek et al. (2020), section 2.1. A period is an instant, so no time is rounded."""
    model, placed = _start(problem, search)
    lo, hi = (side.tolist() for side in problem.instants)
    during: dict[tuple[int, int], dict[int, Expression]] = {}
    in_period = defaultdict(list)
    for turn, stand in np.argwhere(problem.fits).tolist():
        later = {period: model.variable() for period in range(lo[turn] + 1, hi[turn])}
        during[turn, stand] = periods = {lo[turn]: placed[turn, stand], **later}
        if later:
            model.require(lpSum(periods.values()) == len(periods) * placed[turn, stand])
        for period, variable in periods.items():
            in_period[period, stand].append(variable)
    for variables in in_period.values():
        model.require(lpSum(variables) <= 1)
    for a, b in clashes.on_linked_stands(problem):
        for period in during[a].keys() & during[b].keys():
            model.require(during[a][period] + during[b][period] <= 1)
    model.solve([total(placed.priced(cost)) for cost in problem.costs], placed.decode)


def assignment(problem: GateProblem, search: Search) -> None:
    """Ornek et al. (2020), section 2.2, with constraint 19 as Süğüt (2016) states it."""
    model, placed = _start(problem, search)
    lo, hi = problem.instants
    links = [*clashes.own_links(problem), *problem.links()]
    for turn in range(problem.turn_count):
        arriving = np.flatnonzero((lo[turn] <= lo) & (lo < hi[turn]))
        for here, there, ours, theirs in links:
            if problem.fits[turn, here]:
                others = placed.on(there, arriving[rivals(ours[turn], theirs[arriving])])
                if others:
                    model.require(lpSum(others) <= problem.turn_count * (1 - placed[turn, here]))
    model.solve([total(placed.priced(cost)) for cost in problem.costs], placed.decode)


def linearised(problem: GateProblem, search: Search) -> None:
    """Alanlı (2019), section 3.2, with constraint 2 as an inequality."""
    model, placed = _start(problem, search)
    for turns in simultaneous(*problem.instants):
        for stand in range(problem.stand_count):
            if len(together := placed.on(stand, turns)) > 1:
                model.require(lpSum(together) <= 1)
    _keep_apart(problem, model, placed)
    costs = []
    for cost in problem.costs:
        terms = placed.priced(cost)
        for pair in cost.pairs:
            for i, j, passengers in zip(pair.first, pair.second, pair.weight, strict=True):
                for here, first in placed.of_turn[i].items():
                    for there, second in placed.of_turn[j].items():
                        both = model.variable(binary=False)
                        model.require(both >= first + second - 1)
                        terms.append((both, passengers * pair.table[here, there]))
        costs.append(total(terms))
    model.solve(costs, placed.decode)


def idle_successors(problem: GateProblem, search: Search) -> None:
    """Çapraz (2011), section 3.4, with flow conservation on each stand for constraint 31."""
    model, placed = _start(problem, search)
    _keep_apart(problem, model, placed)
    terms = [placed.priced(cost) for cost in problem.costs]
    lo, hi = problem.instants
    for stand in range(problem.stand_count):
        turns = np.append(np.flatnonzero(problem.fits[:, stand]), HORIZON)
        follows = hi[turns][:, np.newaxis] <= lo[turns]
        follows[-1] = follows[:, -1] = True
        before, after = (turns[side] for side in np.nonzero(follows))
        arcs = np.array([model.variable() for _ in before], object)
        for turn in turns:
            visits = 1 if turn == HORIZON else placed[turn, stand]
            model.require(lpSum(arcs[before == turn]) == visits)
            model.require(lpSum(arcs[after == turn]) == visits)
        for cost, own in zip(problem.costs, terms, strict=True):
            if cost.gaps:
                own += zip(arcs, problem.gap_cost(cost.gaps, stand, before, after), strict=True)
    model.solve([total(own) for own in terms], placed.decode)


def _start(problem: GateProblem, search: Search) -> tuple[PulpModel, Placements]:
    model = PulpModel(search)
    placed = Placements(problem, model.variable)
    for options in placed.of_turn:
        model.require(lpSum(options.values()) == 1)
    return model, placed


def _keep_apart(problem: GateProblem, model: PulpModel, placed: Placements) -> None:
    for a, b in clashes.on_linked_stands(problem):
        model.require(placed[a] + placed[b] <= 1)
