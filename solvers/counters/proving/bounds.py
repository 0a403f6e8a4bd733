"""Bounds on the counter objectives, for plans that leave no more flights out than the best."""

import numpy as np

from solvers.arrays import UNASSIGNED, Floats, Ints, simultaneous, spread, unshared
from solvers.ascent import ascend, cheapest_omissions
from solvers.counters.problem import CounterProblem
from solvers.runtime.search import Search


def prove_unassigned(problem: CounterProblem, search: Search) -> None:
    """Those that fit nowhere, and the fewest that bring each peak within the hall.

    Peaks that share no flight need different flights left out, so their shortages add up.
    """
    possible = problem.fits.any(axis=1)
    lo, hi = (side[possible] for side in problem.instants)
    width, shortage = problem.width[possible], np.zeros(problem.instants[1].max(), np.int64)
    for instant in range(len(shortage)):
        narrowest_first = np.sort(width[(lo <= instant) & (instant < hi)]).cumsum()
        shortage[instant] = (narrowest_first > problem.counter_count).sum()
    worst_first = np.argsort(-shortage)[: np.count_nonzero(shortage)].tolist()
    short = sum(shortage[instant] for instant, _ in unshared(lo, hi, worst_first))
    search.prove(0, int((~possible).sum() + short))


def prove_moves(problem: CounterProblem, search: Search) -> None:
    """Those whose place is gone, and one of each clashing pair, where the pairs are separate."""
    current = problem.current
    has_place = current != UNASSIGNED
    gone = has_place & ~problem.can_stay
    # A pin holds whether or not it is on the flight's own place.
    staying = np.where(problem.pinned, problem.pins_only(), np.where(gone, UNASSIGNED, current))
    one, other = problem.clashes(staying)
    for name, counted in (("held", has_place & problem.held), ("moves", has_place)):
        if name not in problem.levels:
            continue
        forced = gone.copy()
        forced[one[problem.pinned[other]]] = forced[other[problem.pinned[one]]] = True
        least, unused = int((forced & counted).sum()), counted & ~forced & ~problem.pinned
        for pair in zip(one, other, strict=True):
            if unused[list(pair)].all():
                unused[list(pair)] = False
                least += 1
        search.prove(problem.levels.index(name), least)


def prove_compact(problem: CounterProblem, search: Search, level: int) -> None:
    """The peak demand and each airline's own, less the most that leaving flights out can save."""
    given = search.given_unassigned(level)
    possible = np.asarray(problem.fits.any(axis=1))
    spare = given[0] - int((~possible).sum())
    fleets = [fleet[possible[fleet]] for fleet in problem.fleets]
    reaches = sorted(map(problem.least_reach, fleets), reverse=True)
    height = _peak_without(problem, np.flatnonzero(possible), spare)
    search.prove(level, height + sum(reaches[spare:]), given)


def prove_balanced(problem: CounterProblem, search: Search, level: int, seconds: float) -> None:
    """Each counter is priced at each instant, and each flight takes its cheapest block."""
    given = search.given_unassigned(level)
    (lo, hi), width, count = problem.instants, problem.width, problem.counter_count
    shape = (int(hi.max()), count)
    price = np.where(problem.fits, problem.block_price, np.inf)
    first = np.arange(count)
    end = np.minimum(first + width[:, np.newaxis], count)
    # An airline needs as many counters of its own as it has open at once.
    peaks = sum(map(problem.peak, problem.fleets)) - int(np.sort(width)[::-1][: given[0]].sum())
    airlines = problem.airline_price * max(peaks, 0)

    def oracle(tolls: Floats) -> tuple[float, Floats]:
        summed = np.pad(tolls.reshape(shape).cumsum(axis=0).cumsum(axis=1), (1, 0))
        along = summed[hi] - summed[lo]
        costs = price + np.take_along_axis(along, end, axis=1) - along[:, :-1]
        chosen = costs.argmin(axis=1)
        least = costs[np.arange(len(chosen)), chosen]
        served = cheapest_omissions(np.where(problem.pinned, 0, -least), given[0]) == 0
        corners = np.zeros((shape[0] + 1, count + 1))
        for instant, rising in ((lo, 1), (hi, -1)):
            for counter, sign in ((chosen, rising), (chosen + width, -rising)):
                np.add.at(corners, (instant[served], counter[served]), sign)
        load = corners.cumsum(axis=0).cumsum(axis=1)[:-1, :-1]
        return airlines + least[served].sum() - tolls.sum(), load.ravel() - 1

    tolls = _first_tolls(problem).ravel()
    ascend(oracle, tolls, np.zeros_like(tolls), search, level, given, seconds)


def _first_tolls(problem: CounterProblem) -> Floats:
    """At busy instants that share no flight, make the cheap counters as dear as the last needed."""
    lo, hi = problem.instants
    flight, instant = spread(lo, hi)
    demand = np.bincount(instant, problem.width[flight]).astype(np.int64)
    tolls, ranked = np.zeros((len(demand), problem.counter_count)), np.sort(problem.price)
    for busy, _ in unshared(lo, hi, np.argsort(-demand).tolist()):
        tolls[busy] = (ranked[min(demand[busy], len(ranked)) - 1] - problem.price).clip(min=0)
    return tolls


def _by_instant(problem: CounterProblem, flights: Ints) -> list[Ints]:
    return [flights[group] for group in simultaneous(*(side[flights] for side in problem.instants))]


def _peak_without(problem: CounterProblem, flights: Ints, widest: int) -> int:
    widths = (np.sort(problem.width[group])[::-1] for group in _by_instant(problem, flights))
    return max((int(width[widest:].sum()) for width in widths), default=0)
