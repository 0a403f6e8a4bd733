"""The default: prove how many flights can be served, then improve each objective on two threads."""

from functools import partial

from solvers.counters.first_fit import first_plan
from solvers.counters.improving import compacting, repacking
from solvers.counters.problem import CounterProblem
from solvers.counters.proving import bounds
from solvers.runtime.search import Search

# The most flights for which a proof is worth a share of the time.
PROVABLE = {"balanced": 25, "compact": 60}
HEAD_START = 0.15  # seconds: most repairs are proved before CP-SAT, slow to load, is wanted
ATTAINABLE = 220  # and for which `compact` may be taken straight to its bound


def solve(problem: CounterProblem, search: Search) -> None:
    first_plan(problem, search)
    bounds.prove_unassigned(problem, search)
    if "moves" in problem.levels:
        _repair(problem, search)
    else:
        _plan(problem, search)


def _repair(problem: CounterProblem, search: Search) -> None:
    def prove() -> None:
        search.wait(HEAD_START)
        search.check()
        from solvers.counters.proving import repairs

        repairs.prove(problem, search)

    bounds.prove_moves(problem, search)
    search.check()
    search.together(partial(repacking.repair, problem, search), prove)


def _plan(problem: CounterProblem, search: Search) -> None:
    from solvers.counters.proving import exact

    search.together(
        partial(repacking.serve, problem, search, search.left / 4),
        partial(exact.prove, problem, search, 0, search.left / 4),
    )
    while not search.done:
        for level in range(1, len(problem.levels)):
            seconds = search.left / (len(problem.levels) - level)
            search.together(
                partial(_improve, problem, search, level, seconds, 0),
                partial(_prove, problem, search, level, seconds),
            )
        exact.prove(problem, search, 0, search.left)


def _improve(
    problem: CounterProblem, search: Search, level: int, seconds: float, stream: int
) -> None:
    pooled = len(problem.handovers[0])
    local = repacking if problem.levels[level] == "balanced" or pooled else compacting
    until = search.left - seconds
    while not search.settled(level) and (left := search.left - until) > 0.01:
        local.improve(problem, search, level, left, stream)


def _prove(problem: CounterProblem, search: Search, level: int, seconds: float) -> None:
    from solvers.counters.proving import exact

    name, until = problem.levels[level], search.left - seconds
    if name == "balanced":
        bounds.prove_balanced(problem, search, level, seconds / 15)
    else:
        bounds.prove_compact(problem, search, level)
        if problem.flight_count <= ATTAINABLE:
            small = problem.flight_count <= PROVABLE[name]
            exact.attain(problem, search, level, seconds * (0.1 if small else 0.9))
    if problem.flight_count <= PROVABLE[name]:
        exact.prove(problem, search, level, 0.95 * (search.left - until))
    _improve(problem, search, level, search.left - until, 1)
