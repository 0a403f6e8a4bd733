"""Whether some flights can all be placed within a height, and within a reach for each airline.

A reach is a window that the airline's flights must stay in, wherever it lies. The search gives one
flight at a time a counter, and strikes from every other flight and window what that rules out.
Flights that were part of many dead ends go first (Boussemart and others, 2004). It restarts often,
and each time steers towards the fullest partial plan that it has met (Demirović, Chu and Stuckey,
2018), which makes it a local search among partial plans that break no rule.

Only impossible values are ever struck, so a search that runs out of choices is a proof.
"""

import numpy as np

from solvers.arrays import Flags, Floats, Ints, as_bits, grouped, simultaneous
from solvers.counters.improving import placing_kernel
from solvers.counters.improving.domains_kernel import BITS, LOW, OVERFLOWED, Domains
from solvers.counters.improving.placing_kernel import FOUND, IMPOSSIBLE, NONE, UNDECIDED
from solvers.counters.problem import CounterProblem
from solvers.counters.tuning import TUNING
from solvers.runtime.compiled import new_dice
from solvers.runtime.search import Search

TUNED = TUNING.placing


class Placer:
    """It remembers, from one question to the next, what was hard and what worked."""

    def __init__(self, problem: CounterProblem, search: Search, seed: int) -> None:
        """Each of the problem's flights must fit somewhere."""
        self._problem, self._search = problem, search
        self._rng = np.random.default_rng(seed)
        self._flights = problem.flight_count
        self.fleets = [fleet for fleet in problem.fleets if len(fleet)]
        self._fleet_of = np.unique(problem.airline, return_inverse=True)[1]
        self._widest = np.array([problem.width[fleet].max() for fleet in self.fleets])
        one, other = problem.rivals
        self._rival_from, order = grouped(np.append(one, other), self._flights)
        self._rival = np.append(other, one)[order]
        together = simultaneous(*problem.instants)
        self._fullest = sorted(together, key=lambda own: -problem.width[own].sum())[
            : TUNED.most_peaks
        ]
        variables, columns = (
            self._flights + len(self.fleets),
            BITS + problem.counter_count // 64 + 1,
        )
        room = min(variables * problem.counter_count, TUNED.most_saved // columns)
        self._saved = np.empty((room, columns), np.int64), np.empty(room, np.int64)
        self._memory = placing_kernel.Memory(
            blame=np.zeros(variables),
            guide=np.zeros(self._flights, np.int64),
            levels=np.zeros(2),
            path=np.zeros((self._flights, 3), np.int64),
            uncovered=np.zeros(columns, np.int64),
            dice=new_dice(seed),
        )
        self.impossible = False  # whether the last question was proved to have no answer
        self.forget()

    def forget(self) -> None:
        self._memory.blame[:] = 1 + self._rng.random(len(self._memory.blame))
        self._memory.guide[:] = NONE
        self._memory.levels[placing_kernel.BLAME] = 1

    def follow(self, first: Ints) -> None:
        """Begin the next search from this plan."""
        self._memory.guide[:] = first

    def blame(self) -> Floats:
        """How much each airline's window has been in the way of late."""
        return self._memory.blame[self._flights :]

    def place(
        self, reaches: Ints, height: int, restarts: int, dead_ends: int = TUNED.dead_ends
    ) -> Ints | None:
        """A first counter for each flight. None if the search gives up, or it is `impossible`."""
        # Reach is measured between two flights, so the widest alone may stick out at both ends.
        size = np.minimum(np.maximum(reaches + 1, self._widest), height)
        overhang = np.maximum(self._widest - reaches - 1, 0)
        allowed = self._allowed(size, height)
        self.impossible = not allowed.any(axis=1).all()
        if self.impossible:
            return None
        network, domains = self._network(size, overhang, height), self._domains(allowed)
        self._memory.levels[placing_kernel.RECORD] = 0
        outcome, stride = UNDECIDED, max(TUNED.work_per_call // self._flights, 1)
        for done in range(0, restarts, stride):
            if outcome != UNDECIDED or domains.tally[OVERFLOWED] or self._search.done:
                break
            now = min(stride, restarts - done)
            outcome = placing_kernel.place(network, domains, self._memory, now, dead_ends)
        self.impossible = outcome == IMPOSSIBLE
        return domains.rows[: self._flights, LOW].copy() if outcome == FOUND else None

    def _allowed(self, size: Ints, height: int) -> Flags:
        """Variables by values."""
        problem = self._problem
        allowed = (
            np.arange(problem.counter_count) + np.append(problem.width, size)[:, None] <= height
        )
        allowed[: self._flights] &= problem.fits
        return allowed

    def _domains(self, allowed: Flags) -> Domains:
        count, counters = allowed.shape
        low, high = allowed.argmax(axis=1), counters - 1 - allowed[:, ::-1].argmax(axis=1)
        bits = as_bits(np.pad(allowed, ((0, 0), (0, 1))))
        rows = np.ascontiguousarray(np.column_stack([low, high, allowed.sum(axis=1), bits]))
        everything = np.arange(count), np.ones(count, bool)
        return Domains(rows, *self._saved, *everything, tally=np.array([0, count, 0, 0]))

    def _network(self, size: Ints, overhang: Ints, height: int) -> placing_kernel.Network:
        width, fleet = self._problem.width, self._fleet_of
        margin = np.where(width < self._widest[fleet], overhang[fleet], 0)
        in_window = (
            self._flights + fleet,
            np.arange(self._flights),
            margin,
            size[fleet] - width - margin,
        )
        earlier, later = self._problem.handovers
        shrinkage = width[earlier] - width[later]
        nested = earlier, later, np.minimum(shrinkage, 0), np.maximum(shrinkage, 0)
        # `other` exceeds `one` by from `least` to `most`, and so the other way round too.
        one, other, least, most = np.hstack([in_window, nested])
        link_from, order = grouped(np.append(one, other), self._flights + len(self.fleets))
        links = np.hstack([(other, least, most), (one, -most, -least)]).T[order]
        peaks = [own for own in self._fullest if width[own].sum() > TUNED.full * height]
        return placing_kernel.Network(
            width,
            int(width.max()),
            self._rival_from,
            self._rival,
            link_from,
            np.ascontiguousarray(links),
            peak_from=np.cumsum([0, *map(len, peaks)]),
            peak=np.concatenate([width[:0], *peaks]),
        )


def least_limits(problem: CounterProblem, search: Search) -> Ints:
    """Each airline's least reach, and then the least height."""
    return np.append(least_reaches(problem, search), problem.peak(np.arange(problem.flight_count)))


def least_reaches(problem: CounterProblem, search: Search) -> Ints:
    """For each airline, a reach below which it is proved not to fit even in an empty hall."""
    reaches = []
    for fleet in filter(len, problem.fleets):
        reach = problem.least_reach(fleet)
        if len(fleet) > 2:
            alone = Placer(problem.part(fleet), search, 0)
            while reach < problem.counter_count:
                alone.place(np.array([reach]), problem.counter_count, 1, TUNED.proof_dead_ends)
                if not alone.impossible:
                    break
                reach += 1
        reaches.append(reach)
    return np.array(reaches)
