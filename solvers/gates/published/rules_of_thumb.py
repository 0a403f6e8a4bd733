"""The one-pass rules of Ghazouani et al. (FUGA, MUGA) and Çapraz (FAFA, FDFA)."""

import numpy as np

from solvers.arrays import Ints
from solvers.gates.apron import Apron
from solvers.gates.problem import GateProblem
from solvers.runtime.search import Search


def fuga(problem: GateProblem, search: Search) -> None:
    search.offer(_one_pass(Apron(problem), problem.by_arrival, _bridges_first(problem)))


def muga(problem: GateProblem, search: Search) -> None:
    search.offer(_one_pass(Apron(problem), problem.by_arrival, _bridges_first(problem), wear=1))


def fafa(problem: GateProblem, search: Search) -> None:
    search.offer(_one_pass(Apron(problem), problem.by_arrival, np.zeros(problem.stand_count, int)))


def fdfa(problem: GateProblem, search: Search) -> None:
    by_departure = np.lexsort((problem.start, problem.end))
    search.offer(_one_pass(Apron(problem), by_departure, np.zeros(problem.stand_count, int)))


def first_plan(problem: GateProblem, search: Search) -> None:
    """The plan that longer searches start from: the hint if there is one, completed by FUGA."""
    apron = Apron(problem, problem.hint)
    search.offer(_one_pass(apron, problem.by_arrival, _bridges_first(problem)))


def _bridges_first(problem: GateProblem) -> Ints:
    return np.where(problem.bridge, 0, problem.turn_count + 1)


def _one_pass(apron: Apron, turns: Ints, rank: Ints, wear: int = 0) -> Ints:
    """Give each turn the free stand of lowest rank. Each use adds `wear` to a stand's rank."""
    pinned = apron.assignment[apron.assignment >= 0]
    rank = rank + wear * np.bincount(pinned, minlength=len(rank))
    for turn in turns:
        free = np.flatnonzero(apron.free[turn])
        if len(free):
            stand = free[rank[free].argmin()]
            apron.park(turn, stand)
            rank[stand] += wear
    return apron.assignment
