"""Never a tow for nothing: the last word on a plan, however early its search was stopped."""

import time
from collections.abc import Iterator
from itertools import islice, product

import numpy as np

from solvers.arrays import Ints
from solvers.gates.building.apron import Apron
from solvers.gates.problem import GateProblem
from solvers.gates.stays import UNUSED

MOST_SECONDS = 1.0  # it runs after the time limit. Only thousands of tows take as long
MOST_TRIALS = 30  # ways to seat one turn that are scored in full, the cheapest placements first


def without_idle_tows(problem: GateProblem, assignment: Ints) -> Ints:
    """Seat each towed turn with fewer tows, wherever that can be done alone and costs nothing."""
    stays, deadline = problem.stays, time.monotonic() + MOST_SECONDS
    if not stays.tow_count(assignment):
        return assignment
    apron = Apron(problem, stays.assignment(stays.part_stands(assignment)))
    score, before = problem.score(apron.assignment), None
    while score != before:  # a tow that goes may free the stand that another turn needed
        before = score
        for turn in np.flatnonzero(apron.assignment[: problem.turn_count] == UNUSED).tolist():
            if time.monotonic() < deadline:
                score = _reseat(problem, apron, turn, score)
    return apron.assignment


def _reseat(
    problem: GateProblem, apron: Apron, turn: int, score: tuple[int, ...]
) -> tuple[int, ...]:
    """Returns the new score, in which tows are a level."""
    seats = {
        s: apron.assignment[s] for s in problem.stays.of_turn(turn) if apron.assignment[s] >= 0
    }
    if len(seats) > 1:
        for stay in seats:
            apron.lift(stay)
        for trial in _with_fewer_tows(problem, apron, turn, seats):
            plan = apron.assignment.copy()
            plan[list(trial)] = list(trial.values())
            if (tried := problem.score(plan)) < score:
                seats, score = trial, tried
                break
        for stay, stand in seats.items():
            apron.park(stay, stand)
    return score


def _with_fewer_tows(
    problem: GateProblem, apron: Apron, turn: int, seats: dict[int, int]
) -> Iterator[dict[int, int]]:
    """Seatings on free stands. The stands it has come first, as they disturb the least."""
    had = list(seats.values())
    for split in problem.stays.splits(turn):
        if problem.stays.tows[split].sum() >= problem.stays.tows[list(seats)].sum():
            continue
        ranked = []
        for stay in split.tolist():
            free = np.flatnonzero(apron.free_stands(stay))
            costs = [cost.table[cost.row[stay], free] for cost in reversed(problem.costs)]
            ranked.append(free[np.lexsort([~np.isin(free, had), *costs])][:MOST_TRIALS].tolist())
        apart = (stands for stands in product(*ranked) if len(set(stands)) == len(stands))
        for stands in islice(apart, MOST_TRIALS):
            yield dict(zip(split.tolist(), stands, strict=True))
