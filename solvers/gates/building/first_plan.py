"""The valid plan that a search starts from: the pins, the hint, then first come, first served."""

from dataclasses import replace

import numpy as np

from solvers.arrays import UNASSIGNED, Ints
from solvers.gates.building.apron import Apron
from solvers.gates.costs import Cost
from solvers.gates.problem import GateProblem
from solvers.gates.stays import UNUSED
from solvers.runtime.search import Limits, Search


class PinsError(Exception):
    """No plan holds the pins of these turns together."""

    def __init__(self, turns: Ints) -> None:
        self.turns = turns


def first_plan(problem: GateProblem, search: Search) -> None:
    apron = _around_hint(problem)
    search.offer(one_pass(apron, problem.turns_by_arrival, bridges_first(problem)))


def bridges_first(problem: GateProblem) -> Ints:
    return np.where(problem.bridge, 0, problem.turn_count + 1)


def one_pass(apron: Apron, turns: Ints, rank: Ints, wear: int = 0) -> Ints:
    """Give each waiting turn the free stand of lowest rank. Each use adds `wear` to that rank."""
    taken = apron.assignment[apron.assignment >= 0]
    rank = rank + wear * np.bincount(taken, minlength=len(rank))
    for turn in turns[apron.assignment[turns] == UNASSIGNED].tolist():
        free = np.flatnonzero(apron.free_stands(turn))
        if len(free):
            stand = free[rank[free].argmin()]
            apron.park(turn, stand)
            rank[stand] += wear
    return apron.assignment


def pins_only(problem: GateProblem) -> Apron:
    """Raises PinsError if the pins cannot hold."""
    apron, pinned = Apron(problem), np.flatnonzero(problem.pinned)
    for turn in pinned.tolist():
        free = np.flatnonzero(apron.free_stands(turn))
        if len(free):
            apron.park(turn, free[0])
        elif problem.towing:
            return Apron(problem, _pins_with_tows(problem))
        else:
            raise PinsError(np.array([turn]))
    return apron


def _around_hint(problem: GateProblem) -> Apron:
    hint, stays = problem.hint, problem.stays
    if hint is None:
        return pins_only(problem)
    if (hint[: problem.turn_count][problem.pinned] != UNASSIGNED).all():
        return Apron(problem, hint)
    apron = Apron(problem, _pins_with_tows(problem)) if problem.towing else pins_only(problem)
    for turn in np.flatnonzero(~problem.pinned).tolist():
        own = [stay for stay in stays.of_turn(turn) if hint[stay] >= 0]
        tows = stays.tow_count(apron.assignment) + len(own) - 1 if len(own) > 1 else 0
        if tows <= stays.max_tows and all(apron.free_stands(stay)[hint[stay]] for stay in own):
            for stay in own:
                apron.park(stay, hint[stay])
    return apron


def _pins_with_tows(problem: GateProblem) -> Ints:
    """A pin on one part leaves the others to be placed, and only an exact model is sure to.

    It places as many of the pinned turns as can be, near the hint and with few tows.
    """
    from solvers.gates.proving.pooled_model import PooledModel  # slow to load, and seldom needed

    part, kept = problem.of_turns(problem.pinned)
    placement = np.tile(part.stays.tows[:, np.newaxis], part.stand_count + 1)
    if problem.hint is not None:
        placement += np.arange(part.stand_count + 1) != problem.hint[kept, np.newaxis]
    placement[:, UNASSIGNED] = 5 * part.turn_count + 1  # at worst a turn has 3 stays and 2 tows
    part = replace(part, pinned=~part.pinned, costs=(Cost.of_placements("pins", placement),))
    search = Search(part, Limits())
    search.offer(part.stays.nobody_placed())
    PooledModel(part, part.costs).solve(search, search.left)
    if (left_out := search.best == UNASSIGNED).any():
        raise PinsError(kept[left_out])
    assignment = np.where(problem.pinned[problem.stays.turn], UNUSED, problem.stays.nobody_placed())
    assignment[kept] = search.best
    return assignment
