"""A Lagrangian bound on `balanced`.

Drop the rule that a counter serves one flight at a time, and charge a toll on each counter at each
instant instead. Every flight then takes its cheapest block. What they pay, less all the tolls
there are, is a bound whatever the tolls, since a real plan pays each toll at most once.

The best tolls are the duals of the linear programme, which HiGHS solves if there is time. On a
larger hall they are approached step by step. Either way the bound is worked out here, so that it
does not rest on a solver's accuracy. Neighbours and the nesting of pools are left out of it.
"""

from itertools import product

import numpy as np

from solvers.arrays import Floats, Ints, spread, unshared
from solvers.ascent import ascend, cheapest_omissions
from solvers.backends import highs
from solvers.backends.linear import LinearModel, Terms
from solvers.counters.problem import CounterProblem
from solvers.counters.tuning import TUNING
from solvers.runtime.search import Search

TUNED = TUNING.tolls


def prove(problem: CounterProblem, search: Search, level: int, seconds: float) -> None:
    given = search.given_unassigned(level)
    market, tolls = _Market(problem, left_out=given[0]), None
    if problem.fits.sum() + np.prod(market.shape) < TUNED.columns_per_second * seconds:
        tolls = _duals(problem, given[0], search, seconds)
    if tolls is not None:
        search.prove(level, market.bound(tolls)[0], given)
    else:
        tolls = _first_tolls(problem).ravel()
        floor = np.zeros_like(tolls)
        ascend(market.bound, tolls, floor, search, level, given, TUNED.ascent_share * seconds)


class _Market:
    """The relaxed problem, in which up to `left_out` flights may stay away."""

    def __init__(self, problem: CounterProblem, left_out: int) -> None:
        self._problem, self._left_out = problem, left_out
        self.shape = int(problem.instants[1].max()), problem.counter_count
        self._price = np.where(problem.fits, problem.block_price, np.inf)
        ends = np.arange(problem.counter_count) + problem.width[:, np.newaxis]
        self._end = np.minimum(ends, problem.counter_count)
        # An airline needs as many counters of its own as it has open at once.
        spared = int(np.sort(problem.width)[::-1][:left_out].sum())
        pairs = max(sum(map(problem.peak, problem.fleets)) - spared, 0)
        self._airlines = problem.airline_price * pairs

    def bound(self, tolls: Floats) -> tuple[float, Floats]:
        """And by how many flights each counter is then overbooked at each instant."""
        problem, (lo, hi) = self._problem, self._problem.instants
        summed = np.pad(tolls.reshape(self.shape).cumsum(axis=0).cumsum(axis=1), (1, 0))
        while_open = summed[hi] - summed[lo]
        costs = self._price + np.take_along_axis(while_open, self._end, axis=1) - while_open[:, :-1]
        first, least = costs.argmin(axis=1), costs.min(axis=1)
        omitted = cheapest_omissions(np.where(problem.pinned, 0, -least), self._left_out)
        served = np.flatnonzero(omitted == 0)
        changes = np.zeros(np.add(self.shape, 1))
        for instant, counter, sign in _corners(problem, served, first[served]):
            np.add.at(changes, (instant, counter), sign)
        load = changes.cumsum(axis=0).cumsum(axis=1)[:-1, :-1]
        return self._airlines + least[served].sum() - tolls.sum(), load.ravel() - 1


def _corners(problem: CounterProblem, flights: Ints, first: Ints) -> list[tuple[Ints, Ints, int]]:
    """Four marks for each block, whose running sums both ways are 1 inside it and 0 outside."""
    lo, hi = problem.instants
    times = (lo[flights], 1), (hi[flights], -1)
    sides = (first, 1), (first + problem.width[flights], -1)
    return [(instant, counter, a * b) for (instant, a), (counter, b) in product(times, sides)]


def _duals(problem: CounterProblem, left_out: int, search: Search, seconds: float) -> Floats | None:
    """A block appears only at its corners, which makes the programme many times sparser."""
    model, (flight, first) = LinearModel(), np.nonzero(problem.fits)
    count, shape = problem.flight_count, (problem.instants[1].max(), problem.counter_count)
    cell = np.arange(np.prod(shape)).reshape(shape)
    blocks = model.columns(len(flight), integer=False)
    omitted = model.columns(count, np.where(problem.pinned, 0, 1), integer=False)
    load = model.columns(cell.size, integer=False).reshape(shape)
    model.rows(count, (flight, blocks, 1), (np.arange(count), omitted, 1), lower=1, upper=1)
    model.rows(1, (0, omitted, 1), upper=left_out)
    # At each cell, the blocks' marks equal the load's difference in both directions.
    terms: list[Terms] = [(cell, load, -1), (cell[1:, 1:], load[:-1, :-1], -1)]
    terms += [(cell[1:], load[:-1], 1), (cell[:, 1:], load[:, :-1], 1)]
    for instant, counter, sign in _corners(problem, flight, first):
        inside = (instant < shape[0]) & (counter < shape[1])
        terms.append((cell[instant[inside], counter[inside]], blocks[inside], sign))
    model.rows(cell.size, *terms, lower=0, upper=0)
    cost = np.zeros(model.column_count, np.int64)
    cost[blocks] = problem.block_price[flight, first]
    reduced = highs.reduced_costs(highs.load(model, cost), search, seconds)
    return None if reduced is None else (-reduced[load.ravel()]).clip(min=0)


def _first_tolls(problem: CounterProblem) -> Floats:
    """At busy instants that share no flight, make the cheap counters as dear as the last needed."""
    lo, hi = problem.instants
    flight, instant = spread(lo, hi)
    demand = np.bincount(instant, problem.width[flight]).astype(np.int64)
    tolls, ranked = np.zeros((len(demand), problem.counter_count)), np.sort(problem.price)
    for busy, _ in unshared(lo, hi, np.argsort(-demand).tolist()):
        tolls[busy] = (ranked[min(demand[busy], len(ranked)) - 1] - problem.price).clip(min=0)
    return tolls
