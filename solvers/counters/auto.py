"""The default: a plan at once, then one thread to improve it and another to prove what it can.

How many flights can be served is settled first, since every objective depends on who they are.
`exact`, `limits` and `repairs` are imported only when wanted: CP-SAT takes longer to load than most
repairs take to prove.
"""

from functools import partial

from solvers.counters.first_fit import first_plan
from solvers.counters.improving import compacting, repacking
from solvers.counters.problem import CounterProblem
from solvers.counters.proving import bounds, tolls
from solvers.counters.tuning import TUNING
from solvers.runtime.search import Search

# The most flights for which a full proof is worth the second thread.
PROVABLE = {"balanced": 25, "compact": 60}
TUNED = TUNING.auto


def solve(problem: CounterProblem, search: Search) -> None:
    first_plan(problem, search)
    bounds.prove_unassigned(problem, search)
    if "moves" in problem.levels:
        _repair(problem, search)
    else:
        _plan(problem, search)


def _repair(problem: CounterProblem, search: Search) -> None:
    def prove() -> None:
        search.wait(TUNED.head_start)
        search.check()
        from solvers.counters.proving import repairs

        repairs.prove(problem, search)

    bounds.prove_moves(problem, search)
    search.check()
    search.together(partial(repacking.repair, problem, search), prove)


def _plan(problem: CounterProblem, search: Search) -> None:
    search.together(
        partial(repacking.serve, problem, search, TUNED.serving * search.left),
        partial(_solve_exactly, problem, search, 0, TUNED.serving * search.left),
    )
    while not search.done:
        for level in range(1, len(problem.levels)):
            seconds = search.left / (len(problem.levels) - level)
            search.together(
                partial(_improve, problem, search, level, seconds, 0),
                partial(_prove, problem, search, level, seconds),
            )
        _solve_exactly(problem, search, 0, search.left)  # all else is proved, or the time is up


def _improve(
    problem: CounterProblem, search: Search, level: int, seconds: float, stream: int
) -> None:
    local = repacking if problem.levels[level] == "balanced" else compacting
    until = search.left - seconds
    while not search.settled(level) and (left := search.left - until) > TUNED.moment:
        local.improve(problem, search, level, left, stream)


def _prove(problem: CounterProblem, search: Search, level: int, seconds: float) -> None:
    """Bound the level, prove it if the hall is small, and then help to improve it."""
    name, until = problem.levels[level], search.left - seconds
    if name == "balanced":
        tolls.prove(problem, search, level, TUNED.bounding * seconds)
    else:
        bounds.prove_compact(problem, search, level)
    if problem.flight_count <= PROVABLE[name]:
        if name == "compact" and not search.settled(level):
            from solvers.counters.proving import limits

            limits.prove(problem, search, level, TUNED.limits * seconds)
        _solve_exactly(problem, search, level, TUNED.proving * (search.left - until))
    _improve(problem, search, level, search.left - until, 1)


def _solve_exactly(problem: CounterProblem, search: Search, level: int, seconds: float) -> None:
    if not search.settled(level):
        from solvers.counters.proving import exact

        exact.prove(problem, search, level, seconds)
