"""Simulated annealing for any gate objectives, one level of priority after another.

A run minimises a weighted sum of the levels so far. The earlier ones are priced, not fixed, so it
may give up a little of them to get past an obstacle, and their prices rise while it is behind.
Whatever the weights, only a plan that is better in the true order of priority is kept.
"""

import math
from itertools import cycle

import numpy as np

from solvers.arrays import UNASSIGNED, Floats, Ints
from solvers.cooling import Budget, Thermostat
from solvers.gates.building.first_plan import first_plan
from solvers.gates.improving import annealing_arrays as arrays
from solvers.gates.improving.annealing_kernel import anneal
from solvers.gates.problem import GateProblem
from solvers.gates.separations import EXEMPT
from solvers.gates.tuning import TUNING
from solvers.runtime.compiled import new_dice
from solvers.runtime.search import Search

TUNED = TUNING.annealing


def solve(problem: GateProblem, search: Search) -> None:
    first_plan(problem, search)
    annealer = Annealer(problem, search)
    moves = search.limits.iterations
    for level, share in shares(problem):
        if moves is None:
            annealer.improve(level, share * search.left)
        else:
            annealer.run(level, Budget(max(1, share * moves)))
            moves -= int(share * moves)


def shares(problem: GateProblem, counting: float = TUNED.minor) -> list[tuple[int, float]]:
    """Each level's share of the time left when it starts. `counting` weighs the unassigned."""
    asked = len(problem.levels) - problem.tie_count
    effort = [counting if name == "unassigned" else 1 for name in problem.levels[:asked]]
    if problem.levels[asked - 1] == "unassigned":  # there it only breaks ties
        effort[-1] = TUNED.minor
    effort += [TUNED.minor] * problem.tie_count
    return [(level, own / sum(effort[level:])) for level, own in enumerate(effort)]


class Annealer:
    """Annealers on different `stream`s make different choices from one seed."""

    def __init__(self, problem: GateProblem, search: Search, stream: int = 0) -> None:
        self._problem, self._search, self._stream = problem, search, stream
        self._rng = np.random.default_rng([search.limits.seed, stream])
        self._dice = new_dice(int(self._rng.integers(2**62)))
        self._stride = min(
            TUNED.stride_per_turn * problem.turn_count + TUNED.least_stride, TUNED.most_stride
        )

    def improve(self, level: int, seconds: float) -> None:
        """Two quick runs so that Stop finds a good plan, and then ever longer ones."""
        search, until = self._search, self._search.left - seconds
        if search.settled(level) or seconds <= 0:
            return
        if self._only_counts(level):
            # One more turn placed outranks all else, so this overruns while it still gains.
            while self._squeeze_in(Budget(seconds=seconds)) > TUNED.still_gaining:
                seconds = TUNED.minor * search.left
            return
        longest = TUNED.moves_per_placement * int(self._problem.fits.sum() + 1)
        for share in TUNED.quick**2, TUNED.quick:
            self._cool(level, Budget(share * longest, share * seconds))
        # Melting pays where stands block each other, and not on every day, so one stream tries it.
        gaps = self._problem.costs[level].gaps
        melting = TUNED.melting if gaps and gaps.edges and self._stream == 0 else 0
        self._cool(level, Budget(longest, search.left - until), melting)
        # Every other run melts the plan first, so that no one valley holds the search.
        meltings = cycle((TUNED.remelting, 0))
        while search.left > until and not search.settled(level):
            longest *= 2
            self._cool(level, Budget(longest, search.left - until), next(meltings))

    def run(self, level: int, budget: Budget) -> None:
        """One run. If it ends on a count of moves, it gives the same plan each time."""
        if self._only_counts(level):
            self._squeeze_in(budget)
        else:
            self._cool(level, budget)

    def _cool(self, level: int, budget: Budget, melting: float = 0) -> None:
        """One run from the best plan so far."""
        problem, search = self._problem, self._search
        step = problem.typical_step(problem.costs[level], search.best)
        weights, toll = (
            self._weights(level, TUNED.hard if melting else TUNED.firm),
            TUNED.least_toll * step,
        )
        prices = arrays.prices_for(problem, weights)
        rules = arrays.rules_for(problem, prices.placement, self._rng)
        state = arrays.state_for(problem, search.best, self._dice)
        thermostat = Thermostat(step, TUNED.hot, TUNED.cold, melting)
        spent_before, last_level = 0.0, 0.0
        for spent in budget.steps(search, level, self._stride):
            tolled = prices._replace(toll=toll)
            uphill = anneal(rules, tolled, state, self._stride, thermostat.temperature)
            thermostat.adjust(uphill, self._stride, spent)
            plan = arrays.assignment_of(problem, state.best)
            toll = self._next_toll(toll, step, plan)
            behind = np.greater(search.offer(plan), search.result.values)[:level]
            if not behind.any():
                last_level = spent
            elif spent - last_level > TUNED.patience:
                weights, last_level = self._weights(level, TUNED.hard), spent
                state = arrays.state_for(problem, search.best, self._dice)
            else:
                weights[:level][behind] *= math.exp(TUNED.pressure * (spent - spent_before))
            if behind.any():
                prices = arrays.prices_for(problem, weights)
            spent_before = spent

    def _next_toll(self, toll: float, step: float, plan: Ints) -> float:
        stays = self._problem.stays
        at_limit = stays.tow_count(plan) >= stays.max_tows
        toll = toll * TUNED.toll_rise if at_limit else toll / TUNED.toll_rise
        return min(max(toll, TUNED.least_toll * step), step)

    def _squeeze_in(self, budget: Budget) -> float:
        """Fewest unassigned: keep wanted stands clear, and raise a turn's price while it waits.

        Returns the share of the budget that was spent when the best plan last placed one more.
        """
        problem, search, stride = self._problem, self._search, self._stride // 2
        prices = arrays.prices_for(problem, np.ones(1), toll=TUNED.crowding_price)
        prices.placement[:, :-1] += TUNED.crowding_price * _crowding(problem)
        urgency = prices.placement[:, UNASSIGNED]
        rules = arrays.rules_for(problem, prices.placement, self._rng)
        state = arrays.state_for(problem, search.best, self._dice)
        fewest, last_gain = search.result.values[0], 0.0
        for spent in budget.steps(search, 0, stride):
            anneal(rules, prices, state, stride, TUNED.squeezing_temperature)
            plan = arrays.assignment_of(problem, state.stand)
            if (unassigned := search.offer(plan)[0]) < fewest:
                fewest, last_gain = unassigned, spent
            prices = prices._replace(
                toll=max(self._next_toll(prices.toll, 1, plan), TUNED.crowding_price)
            )
            urgency *= 1 - TUNED.impatience
            urgency += TUNED.impatience * np.where(plan == UNASSIGNED, 2, 1)
        return last_gain

    def _only_counts(self, level: int) -> bool:
        return self._problem.levels[: level + 1] == ("unassigned",)

    def _weights(self, level: int, margin: float) -> Floats:
        """Each level worth `margin` times the next, in typical steps. The last has weight 1."""
        costs, best = self._problem.costs[: level + 1], self._search.best
        steps = np.array([self._problem.typical_step(cost, best) for cost in costs])
        weights: Floats = steps[-1] / steps * float(margin) ** np.arange(level, -1, -1)
        return weights


def _crowding(problem: GateProblem) -> Floats:
    """How much of others' demand each placement is in the way of, from 0 to about 1."""
    options = np.maximum(problem.fits.sum(axis=1), 1)
    share = problem.fits * (problem.stays.whole / options).astype(np.float32)[:, np.newaxis]
    demand = np.tile(share.sum(axis=0), (problem.stay_count, 1))
    for rule in problem.separations:
        for side in rule.one_way() if rule.exclusive else ():
            here, there = side.links.T
            wanted = share[side.far != EXEMPT].sum(axis=0)
            demand[side.near != EXEMPT] += np.bincount(here, wanted[there] / 2, problem.stand_count)
    minutes = problem.end - problem.start + 1
    length = np.minimum(minutes / minutes[problem.stays.whole].mean(), 2)
    return np.asarray(demand * (length / max(demand.max(), 1e-9))[:, np.newaxis])
