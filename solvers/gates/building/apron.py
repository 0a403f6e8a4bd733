"""Stands filled one stay at a time, for the methods that build or tidy a plan without a kernel."""

from collections import defaultdict
from collections.abc import Hashable

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Flags, Ints
from solvers.gates.problem import GateProblem
from solvers.gates.separations import EXEMPT
from solvers.gates.stays import UNUSED

Bits = NDArray[np.uint64]  # words of 64 instants, by stands
EVERYONE = "everyone"


class Apron:
    """A partial plan that knows which stands are still free for a stay.

    It keeps when each stand is busy: with anyone, with a stay that a rule binds, and with a camp.
    It takes any stay for another turn's, so lift a turn before asking where its stays could go.
    """

    def __init__(self, problem: GateProblem, start: Ints | None = None) -> None:
        self.assignment = problem.stays.nobody_placed()
        self._problem = problem
        self._lo, self._hi = (side.tolist() for side in problem.instants)
        self._rules = [side for rule in problem.separations for side in rule.one_way()]
        shape = max(self._hi) // 64 + 1, problem.stand_count
        self._busy: dict[Hashable, Bits] = defaultdict(lambda: np.zeros(shape, np.uint64))
        if start is not None:
            for stay in np.flatnonzero(start >= 0).tolist():
                self.park(stay, start[stay])

    def free_stands(self, stay: int) -> Flags:
        words, instants = self._when(stay)
        free: Flags = self._problem.fits[stay] & ~(self._busy[EVERYONE][words] & instants).any(0)
        for number, rule in enumerate(self._rules):
            if rule.near[stay] != EXEMPT:
                rivals = self._busy[number][words] & instants
                if not rule.exclusive:
                    rivals &= ~self._busy[number, rule.near[stay]][words]
                here, there = rule.links.T
                free[here[rivals[:, there].any(axis=0)]] = False
        return free

    def park(self, stay: int, stand: int) -> None:
        self.assignment[self._problem.stays.turn[stay]] = UNUSED  # no longer unassigned
        self.assignment[stay] = stand
        self._toggle(stay, stand)

    def lift(self, stay: int) -> None:
        """Leaves the plan incomplete, until the turn's parts all have a stand again."""
        self._toggle(stay, self.assignment[stay])
        self.assignment[stay] = UNUSED

    def _toggle(self, stay: int, stand: int) -> None:
        words, instants = self._when(stay)
        records: list[Hashable] = [EVERYONE]
        for number, rule in enumerate(self._rules):
            if rule.far[stay] != EXEMPT:
                records += [number] if rule.exclusive else [number, (number, rule.far[stay])]
        for record in records:
            self._busy[record][words, stand] ^= instants[:, 0]

    def _when(self, stay: int) -> tuple[slice, Bits]:
        """The words that a stay touches, and its bits in each."""
        lo, hi = self._lo[stay], self._hi[stay]
        first, end = lo // 64, hi // 64 + 1
        bits = ((1 << (hi - lo)) - 1) << (lo % 64)
        words = np.frombuffer(bits.to_bytes(8 * (end - first), "little"), np.uint64)
        return slice(first, end), words[:, np.newaxis]
