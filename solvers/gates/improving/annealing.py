"""Simulated annealing for any gate objectives, one level of priority after another."""

import math

import numpy as np

from solvers.arrays import UNASSIGNED, Floats, Ints
from solvers.cooling import Budget, Thermostat
from solvers.gates.improving import annealing_arrays as arrays
from solvers.gates.improving.annealing_kernel import anneal
from solvers.gates.improving.reheating import Reheater, Temperatures
from solvers.gates.problem import EXEMPT, Cost, GateProblem
from solvers.gates.published.rules_of_thumb import first_plan
from solvers.runtime.compiled import new_dice
from solvers.runtime.search import Search

HOT, COLD = 3e-2, 1e-4  # the share of moves that go uphill, at the start and the end of a run
MOVES_PER_PLACEMENT = 500  # beyond this, reheating gains more than a longer run
HARD = 1000  # a weight that no gain at a later level can make up for
PLENTY = 0.8  # the share of the time left after the long run, above which it pays to start afresh
PATIENCE = 0.1  # the share of a run for which it may stay behind at an earlier level


def solve(problem: GateProblem, search: Search) -> None:
    first_plan(problem, search)
    annealer = Annealer(problem, search)
    moves = search.limits.iterations
    for level, share in shares(problem):
        if moves is None:
            annealer.improve(level, share * search.left)
        else:
            annealer.repeat(level, max(1, share * moves))
            moves -= int(share * moves)


def shares(problem: GateProblem, counting: float = 0.05) -> list[tuple[int, float]]:
    """Each level's share of the time left when it starts. `counting` weighs the unassigned."""
    effort = [counting if name == "unassigned" else 1 for name in problem.levels]
    if problem.levels[-1] == "unassigned":  # there it only breaks ties
        effort[-1] = 0.05
    return [(level, own / sum(effort[level:])) for level, own in enumerate(effort)]


class Annealer:
    """Earlier levels are priced, not fixed: a run may give up a little of them for a while."""

    def __init__(self, problem: GateProblem, search: Search, stream: int = 0) -> None:
        self._problem, self._search = problem, search
        self._prices = [arrays.prices_for(problem, cost) for cost in problem.costs]
        self._rng = np.random.default_rng([search.limits.seed, stream])
        self._dice = new_dice(int(self._rng.integers(2**62)))
        self._stride = min(10 * problem.turn_count + 2000, 50_000)

    def improve(self, level: int, seconds: float) -> None:
        """A quick run so that Stop finds a good plan, a long one, and then many short ones."""
        until = self._search.left - seconds
        if self._search.settled(level) or seconds <= 0:
            return
        if self._only_counts(level):
            self._squeeze_in(Budget(seconds=seconds))
            return
        longest = MOVES_PER_PLACEMENT * int(self._problem.fits.sum() + 1)
        self._cool(level, Budget(longest / 20, seconds / 20))
        temperatures = self._cool(level, Budget(longest, 0.9 * (self._search.left - until)))
        spare = self._search.left - until
        self._reheat(level, spare, temperatures, afresh=spare > PLENTY * seconds)

    def repeat(self, level: int, moves: float) -> None:
        """One run that ends on a count of moves, and so gives the same plan each time."""
        if self._only_counts(level):
            self._squeeze_in(Budget(moves))
        else:
            self._cool(level, Budget(moves))

    def _cool(self, level: int, budget: Budget) -> Temperatures:
        """One run from the best plan so far."""
        problem, search, parts = self._problem, self._search, self._prices[: level + 1]
        weights, hardest = self._weights(level, 3), self._weights(level, HARD)
        rules = arrays.rules_for(problem, arrays.weighted_sum(parts, weights).placement, self._rng)
        state = arrays.state_for(problem, search.best, self._dice)
        step = _typical_step(problem, problem.costs[level], search.best)
        thermostat = Thermostat(step, HOT, COLD)
        hot, before, level_with = thermostat.temperature, 0.0, 0.0
        for spent in budget.steps(search, level, self._stride):
            prices = arrays.weighted_sum(parts, weights)
            uphill = anneal(rules, prices, state, self._stride, thermostat.temperature)
            thermostat.adjust(uphill, self._stride, spent)
            values = search.offer(arrays.assignment_of(problem, state.best))
            behind = np.greater(values, search.result.values)[:level]
            weights[:level][behind] *= math.exp(40 * (spent - before))
            hot, before = thermostat.temperature if spent < 0.1 else hot, spent
            if not behind.any():
                level_with = spent
            elif spent - level_with > PATIENCE:
                weights, level_with = hardest.copy(), spent
                state = arrays.state_for(problem, search.best, self._dice)
        return Temperatures(thermostat.temperature, hot, step / 5)

    def _reheat(self, level: int, seconds: float, temperatures: Temperatures, afresh: bool) -> None:
        problem, until = self._problem, self._search.left - seconds
        mixes = [self._weights(level, margin) for margin in (0.3, 1, 3, HARD)]
        parts = self._prices[: level + 1]
        reheater = Reheater(problem, self._search, parts, mixes, temperatures, self._rng)
        if afresh and not any(cost.gaps for cost in problem.costs[: level + 1]):
            reheater.knockout(Budget(seconds=0.9 * seconds))
        reheater.stretches(Budget(seconds=self._search.left - until))

    def _squeeze_in(self, budget: Budget) -> None:
        """Fewest unassigned: keep wanted stands clear, and raise a turn's price while it waits."""
        problem, stride = self._problem, self._stride // 2
        placement = self._prices[0].placement.copy()
        placement[:, :-1] += 0.1 * _crowding(problem)
        prices, urgency = self._prices[0]._replace(placement=placement), placement[:, UNASSIGNED]
        rules = arrays.rules_for(problem, placement, self._rng)
        state = arrays.state_for(problem, self._search.best, self._dice)
        for _ in budget.steps(self._search, 0, stride):
            anneal(rules, prices, state, stride, 0.005)
            plan = arrays.assignment_of(problem, state.stand)
            self._search.offer(plan)
            urgency[:] = 1 + (urgency - 1) * 0.98 + 0.02 * (plan == UNASSIGNED)

    def _only_counts(self, level: int) -> bool:
        return self._problem.levels[: level + 1] == ("unassigned",)

    def _weights(self, level: int, margin: float) -> Floats:
        """Each level worth `margin` times the next, in typical steps. The last has weight 1."""
        costs, best = self._problem.costs[: level + 1], self._search.best
        steps = np.array([_typical_step(self._problem, cost, best) for cost in costs])
        return np.asarray(steps[-1] / steps * float(margin) ** np.arange(level, -1, -1))


def _typical_step(problem: GateProblem, cost: Cost, plan: Ints) -> float:
    """Roughly what moving one turn does to a cost."""
    if cost.linear:
        return max(1.0, float(np.ptp(cost.placement, axis=1).mean()))
    return max(1.0, problem.value(cost, plan) / problem.turn_count)


def _crowding(problem: GateProblem) -> Floats:
    """How much of others' demand each placement is in the way of, from 0 to about 1."""
    share = problem.fits / np.maximum(problem.fits.sum(axis=1, keepdims=True), 1)
    demand = np.tile(share.sum(axis=0), (problem.turn_count, 1))
    for rule in (rule for rule in problem.separations if rule.exclusive):
        bound = rule.camp != EXEMPT
        wanted = share[bound].sum(axis=0)
        for here, there in [*rule.links, *rule.links[:, ::-1]]:
            demand[bound, here] += wanted[there] / 2
    stay = (problem.end - problem.start + 1)[:, np.newaxis]
    return np.asarray(np.minimum(stay / stay.mean(), 2) * demand / max(demand.max(), 1e-9))
