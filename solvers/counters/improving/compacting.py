"""Local search for `compact`, which moves whole airlines as well as flights.

The hall gets a height and each airline a window, and annealing clears the overlaps inside them.
A fresh start takes the narrowest windows, and widens them for what is left. A nudge narrows one
limit of a valid plan, and may widen another instead, so that the search drifts among equals.
"""

from itertools import count

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Ints, grouped, overlapping_pairs
from solvers.cooling import Budget
from solvers.counters.hall import Hall
from solvers.counters.improving.compacting_kernel import MISFIT, Flights, Layout, Scratch, repair
from solvers.counters.problem import CounterProblem
from solvers.runtime.compiled import new_dice
from solvers.runtime.search import Search

HALL = -1  # in place of an airline: the highest counter used
HOT, WARM, COLD, FROZEN = 0.33, 0.15, 0.1, 0.03  # an overlap costs 1
HEADROOM = (0, 0.02, 0.05, 0.1, 0.2, 0.35)  # over the peak demand, for the first fresh starts


def improve(
    problem: CounterProblem, search: Search, level: int, seconds: float, stream: int
) -> None:
    """Keeps the set of flights that the best plan so far serves."""
    served, until = search.best != UNASSIGNED, search.left - seconds
    if not served.any():
        search.wait(seconds)
        return
    rng = np.random.default_rng([search.limits.seed, stream, int(search.elapsed)])
    hall = _Hall(problem, search, level, served, rng)
    peak = problem.peak(np.flatnonzero(served))
    heights = [round(peak * (1 + share)) for share in HEADROOM]
    tried: list[tuple[int, int]] = []  # the value reached from each height
    for start in count():
        left = search.left - until
        if left <= 0 or search.settled(level) or ((search.best != UNASSIGNED) != served).any():
            return
        if start < len(heights):
            height, effort = heights[start], seconds / 100
        else:
            height = max(peak, round(min(tried)[1] + rng.normal(0, 0.02 * peak)))
            effort = min(left / 2, seconds / 8, problem.flight_count / 100)
        layout, promise = hall.afresh(min(height, problem.counter_count), effort)
        tried.append((promise, height))
        plan = hall.widened(layout)
        values = search.offer(plan)
        if values[0] > search.result.values[0] or promise > search.result.values[level] + 5:
            plan = search.best
        for _ in Budget(seconds=min(effort, search.left - until)).steps(search, level, 1):
            if (nudged := hall.nudged(plan)) is not None:
                search.offer(plan := nudged)


class _Hall:
    """The served flights, numbered by airline and then by time."""

    def __init__(
        self,
        problem: CounterProblem,
        search: Search,
        level: int,
        served: Flags,
        rng: np.random.Generator,
    ) -> None:
        self._problem, self._search, self._level, self._rng = problem, search, level, rng
        order = np.lexsort((problem.instants[0], problem.airline))
        self._order = order = order[served[order]]
        airline = np.unique(problem.airline[order], return_inverse=True)[1]
        self._fleets = np.split(np.arange(len(order)), np.flatnonzero(np.diff(airline)) + 1)
        self._least = np.array(
            [*(problem.least_reach(order[fleet]) for fleet in self._fleets), problem.peak(order)]
        )
        self._flights = _flights(problem, order, airline)
        counters = problem.counter_count
        self._work = Scratch(
            clashes=np.zeros(len(order), np.int64),
            blame=np.zeros(len(self._fleets)),
            profile=np.zeros((len(order), counters)),
            total=np.zeros(counters),
            line=np.zeros((3, counters)),
            dice=new_dice(int(rng.integers(2**62))),
            temperature=np.ones(1),
        )
        self._limit = self._least.copy()  # each airline's reach, and then the hall's height

    def afresh(self, height: int, seconds: float) -> tuple[Layout, int]:
        """A layout in the narrowest windows, and about what it will be worth once widened."""
        search, count = self._search, len(self._order)
        self._limit = np.append(self._least[:-1], height)
        low = self._rng.integers(0, height, len(self._fleets))
        layout = Layout(
            np.zeros(count, np.int64), low, np.zeros_like(low), np.zeros(count, np.int64)
        )
        for spent in Budget(seconds=seconds).steps(search, self._level, 1):
            if self._repair(layout, HOT * (COLD / HOT) ** spent, 2000):
                break
        self._repair(layout, FROZEN, 5 * count)
        return layout, int(self._limit.sum() + 3 * self._work.clashes.sum() // 4)

    def widened(self, layout: Layout) -> Ints:
        """A valid plan, in which a flight that still overlaps goes where it adds least."""
        problem, plan = self._problem, self._plan(layout)
        hall = Hall(problem)
        for flight in np.flatnonzero((plan != UNASSIGNED) & ~problem.pinned).tolist():
            if hall.free(flight)[plan[flight]]:
                hall.seat(flight, plan[flight])
        lifted = self._order[hall.assignment[self._order] == UNASSIGNED]
        for flight in lifted[np.argsort(-problem.width[lifted])]:
            free = np.flatnonzero(hall.free(flight))
            if len(free):
                airline = self._flights.airline[self._order == flight][0]
                low, end = layout.low[airline], free + problem.width[flight]
                outside = (low - free).clip(0) + (end - low - layout.size[airline]).clip(0)
                hall.seat(flight, free[(outside + (end - self._limit[HALL]).clip(0)).argmin()])
        return hall.assignment

    def nudged(self, plan: Ints) -> Ints | None:
        """A plan that is no worse."""
        first = plan[self._order]
        reaches = [self._problem.reach(self._order[fleet], plan) for fleet in self._fleets]
        self._limit = np.array([*reaches, (first + self._flights.width).max()])
        low = np.array([first[fleet].min() for fleet in self._fleets])
        layout = Layout(first, low, np.zeros_like(low), np.zeros_like(first))
        slack = self._limit - self._least
        if not slack.any() or (first == UNASSIGNED).any():
            return None
        narrowed = int(self._rng.choice(np.flatnonzero(slack)))
        narrowed = HALL if narrowed == len(low) else narrowed
        gain = 1 if narrowed == HALL else int(self._rng.integers(1, slack[narrowed] + 1))
        self._limit[narrowed] -= gain
        for _ in range(min(gain, 3) + 1):
            if self._repair(layout, WARM, 3000, narrowed) or self._repair(layout, FROZEN, 2000):
                return self._plan(layout)
            self._widen()
            narrowed = HALL
        return None

    def _plan(self, layout: Layout) -> Ints:
        plan = np.full(self._problem.flight_count, UNASSIGNED)
        plan[self._order] = layout.first
        return plan

    def _repair(self, layout: Layout, temperature: float, steps: int, moved: int = HALL) -> bool:
        self._work.temperature[0], self._work.blame[:] = temperature, 0.01
        fits = self._fit_windows(layout)
        return fits and repair(self._flights, layout, self._work, self._limit[HALL], moved, steps)

    def _widen(self) -> None:
        """Give room to the airline most often found in an overlap, or to the hall."""
        if self._rng.random() < 0.15 and self._limit[HALL] < self._problem.counter_count:
            self._limit[HALL] += 1
            return
        blame = (self._work.blame * [len(fleet) > 1 for fleet in self._fleets]) ** 3 + 1e-30
        self._limit[self._rng.choice(len(blame), p=blame / blame.sum())] += 1

    def _fit_windows(self, layout: Layout) -> bool:
        """Size each window to its limit, and push it and its flights inside."""
        width, airline, height = self._flights.width, self._flights.airline, self._limit[HALL]
        starts = [fleet[0] for fleet in self._fleets]
        widest = np.maximum.reduceat(width, starts)
        layout.size[:] = np.clip(self._limit[:-1] + 1, widest, height)
        layout.low[:] = np.minimum(layout.low, height - layout.size)
        # Reach is measured between two flights, so the widest alone may stick out at both ends.
        overhang = np.maximum(widest - self._limit[:-1] - 1, 0)
        layout.margin[:] = np.where(width < widest[airline], overhang[airline], 0)
        lowest = layout.low[airline] + layout.margin
        highest = lowest + layout.size[airline] - 2 * layout.margin - width
        layout.first[:] = np.clip(layout.first, lowest, highest)
        return bool((lowest <= highest).all())


def _flights(problem: CounterProblem, order: Ints, airline: Ints) -> Flights:
    lo, hi = (side[order] for side in problem.instants)
    a, b = overlapping_pairs(lo, hi)
    rival_from, by_flight = grouped(np.append(a, b), len(order))
    apart = airline * (hi.max() + 1)  # so that no bunch holds two airlines
    leads = np.flatnonzero(
        np.append(True, (lo + apart)[1:] >= np.maximum.accumulate(hi + apart)[:-1])
    )
    return Flights(
        width=problem.width[order],
        airline=airline,
        misfit=np.where(problem.fits[order], 0, MISFIT),
        rival_from=rival_from,
        rival=np.append(b, a)[by_flight],
        bunch_from=grouped(airline[leads], airline[-1] + 1)[0],
        flight_from=np.append(leads, len(order)),
    )
