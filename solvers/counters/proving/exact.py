"""One level of the whole hall, by CP-SAT. It proves how many fit, and the rest on small halls."""

from solvers.arrays import Ints
from solvers.backends import cpsat
from solvers.counters.problem import CounterProblem
from solvers.counters.proving.hall_model import HallModel
from solvers.runtime.search import Search


def prove(problem: CounterProblem, search: Search, level: int, seconds: float) -> None:
    """Among the plans that are no worse than the best so far, at this level or any before it."""
    plan, values = search.best, search.result.values
    hall = HallModel(problem, everyone=level > 0 and values[0] == 0)
    costs = [hall.cost(name) for name in problem.levels[: level + 1]]
    for cost, value in zip(costs, values, strict=False):
        hall.model.add(cost <= value)
    hall.hint(plan)
    proto = hall.model.proto
    search.measure(variables=len(proto.variables), constraints=len(proto.constraints))

    def found(solution: Ints) -> None:
        search.offer(hall.decode(solution))

    cpsat.minimise(hall.model, costs[-1], search, values[:level], found, seconds)
