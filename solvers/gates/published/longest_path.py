"""Alanlı (2019), section 4.3: fill stand after stand with the turns of a longest path."""

from collections import defaultdict

import numpy as np

from solvers.arrays import UNASSIGNED, Ints
from solvers.gates.building.first_plan import pins_only
from solvers.gates.problem import GateProblem
from solvers.gates.published.clashes import own_links
from solvers.gates.separations import rivals
from solvers.runtime.search import Search

Path = tuple[int, int, int]  # its passengers, its number of turns, and its last turn


def solve(problem: GateProblem, search: Search) -> None:
    assignment, nodes = pins_only(problem).assignment, 0
    for stand in np.argsort(problem.entrance, kind="stable"):
        if search.done:
            break
        candidates = _free_turns(problem, assignment, stand)
        nodes += len(candidates)
        assignment[longest_path(problem, candidates)[1]] = stand
    search.measure(nodes=nodes)
    search.offer(assignment)


def _free_turns(problem: GateProblem, assignment: Ints, stand: int) -> Ints:
    """The unassigned turns that could still have this stand."""
    lo, hi = problem.instants
    free = problem.fits[:, stand] & (assignment == UNASSIGNED)
    for here, there, ours, theirs in [own_links(problem)[stand], *problem.links()]:
        for other in np.flatnonzero(assignment == there) if here == stand else ():
            free &= ~((lo < hi[other]) & (lo[other] < hi) & rivals(ours, theirs[other]))
    return np.flatnonzero(free)


def longest_path(problem: GateProblem, turns: Ints) -> tuple[int, list[int]]:
    """The chain with the most passengers: its turns' own, and those who transfer to the next."""
    lo, hi = (side.tolist() for side in problem.instants)
    shared = _transfers(problem, turns)
    ending: dict[int, Path] = {}
    before: dict[int, int] = {}
    leaving = sorted(turns.tolist(), key=hi.__getitem__, reverse=True)
    best_gone: Path = (0, 0, -1)
    for turn in sorted(turns.tolist(), key=lo.__getitem__):
        while hi[leaving[-1]] <= lo[turn]:
            best_gone = max(best_gone, ending[leaving.pop()])
        linked = [
            (ending[other][0] + passengers, ending[other][1], other)
            for other, passengers in shared[turn].items()
            if hi[other] <= lo[turn]
        ]
        length, count, before[turn] = max([best_gone, *linked])
        ending[turn] = length + int(problem.passengers[turn]), count + 1, turn
    length, _, last = max(ending.values(), default=best_gone)
    path = []
    while last >= 0:
        path.append(last)
        last = before[last]
    return length, path[::-1]


def _transfers(problem: GateProblem, turns: Ints) -> dict[int, dict[int, int]]:
    shared: dict[int, dict[int, int]] = defaultdict(lambda: defaultdict(int))
    for pair in (pair for cost in problem.costs for pair in cost.pairs):
        among = np.isin(pair.first, turns) & np.isin(pair.second, turns)
        transfers = np.column_stack([pair.first, pair.second, pair.weight])[among]
        for i, j, passengers in transfers.tolist():
            shared[i][j] += passengers
            shared[j][i] += passengers
    return shared
