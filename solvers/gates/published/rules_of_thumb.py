"""The one-pass rules of Ghazouani et al. (FUGA, MUGA) and Çapraz (FAFA, FDFA)."""

import numpy as np

from solvers.gates.building.first_plan import bridges_first, one_pass, pins_only
from solvers.gates.problem import GateProblem
from solvers.runtime.search import Search


def fuga(problem: GateProblem, search: Search) -> None:
    search.offer(one_pass(pins_only(problem), problem.by_arrival, bridges_first(problem)))


def muga(problem: GateProblem, search: Search) -> None:
    search.offer(one_pass(pins_only(problem), problem.by_arrival, bridges_first(problem), wear=1))


def fafa(problem: GateProblem, search: Search) -> None:
    as_listed = np.zeros(problem.stand_count, np.int64)
    search.offer(one_pass(pins_only(problem), problem.by_arrival, as_listed))


def fdfa(problem: GateProblem, search: Search) -> None:
    as_listed = np.zeros(problem.stand_count, np.int64)
    by_departure = np.lexsort((problem.start, problem.end))
    search.offer(one_pass(pins_only(problem), by_departure, as_listed))
