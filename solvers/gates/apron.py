"""Stands filled one turn at a time, for the constructive methods."""

from collections import defaultdict

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Ints
from solvers.gates.problem import EXEMPT, GateProblem


class Apron:
    """A partial plan that starts with the pins and knows what is still free."""

    def __init__(self, problem: GateProblem, start: Ints | None = None) -> None:
        self.assignment = np.full(problem.turn_count, UNASSIGNED)
        self.free: Flags = problem.fits.copy()  # turns by stands
        self._lo, self._hi = problem.instants
        self._links = defaultdict(list)
        for here, there, camp in problem.links():
            self._links[here].append((there, camp))
        for turn, stand in enumerate(problem.pins_only() if start is None else start):
            if stand != UNASSIGNED:
                self.park(turn, stand)

    def park(self, turn: int, stand: int) -> None:
        self.assignment[turn] = stand
        others = np.flatnonzero((self._lo < self._hi[turn]) & (self._lo[turn] < self._hi))
        self.free[turn] = False
        self.free[others, stand] = False
        for there, camp in self._links[stand]:
            if camp[turn] != EXEMPT:
                rivals = (camp[others] != EXEMPT) & (camp[others] != camp[turn])
                self.free[others[rivals], there] = False
