"""The compiled core of the Lagrangian bound: the cheapest chain of stays for a stand of each pool.

An option is a stay on a pool. Each pool's options are in order of departure, so the cheapest chain
that ends with one extends a chain that is already known: a shortest path, in one pass.
"""

from typing import NamedTuple

from solvers.arrays import Flags, Floats, Ints
from solvers.runtime.compiled import inlined, kernel

NONE = -1  # in place of an option: an end of the horizon


class Pools(NamedTuple):
    size: Ints
    option_from: Ints  # offsets into the options, for each pool
    stay: Ints  # of each option
    latest: Ints  # for each option, the last that can come before it, or NONE
    lo: Ints  # the instants at which each stay counts in a clique
    hi: Ints
    member_from: Ints  # offsets into the next two, for each pool
    clique: Ints  # a clique that the pool's stand is in
    bound: Flags  # and the stays that count in it from that stand


class Gaps(NamedTuple):
    table: Floats  # empty if gaps cost nothing
    floor: Floats  # the least that a gap of this length or more can cost
    edges: bool
    kind: Ints  # of each stay; this and the next three have the horizon last
    turn: Ints
    start: Ints
    end: Ints
    closed_from: Ints  # offsets into `closed`, for each pool
    closed: Ints


class Work(NamedTuple):
    value: Floats  # of the cheapest chain that ends with each option
    cheapest: Ints  # the option with the least value so far in its pool, or NONE if none pays
    previous: Ints
    used: Floats  # how many stands take each option
    load: Floats  # and use each clique at each instant


@kernel
def best_chains(pools: Pools, gaps: Gaps, price: Floats, summed_tolls: Floats, work: Work) -> float:
    """The total for all stands, given each option's price. Adds to `used` and `load`."""
    total = 0.0
    for pool in range(len(pools.size)):
        first, end, cheapest = pools.option_from[pool], pools.option_from[pool + 1], NONE
        for option in range(first, end):
            stay = pools.stay[option]
            before, value = _best_before(pools, gaps, work, pool, pools.latest[option], stay)
            value += price[option]
            for member in range(pools.member_from[pool], pools.member_from[pool + 1]):
                if pools.bound[member, stay]:
                    tolls = summed_tolls[pools.clique[member]]
                    value += tolls[pools.hi[stay]] - tolls[pools.lo[stay]]
            if value < (0.0 if cheapest == NONE else work.value[cheapest]):
                cheapest = option
            work.value[option], work.previous[option] = value, before
            work.cheapest[option] = cheapest
        last, value = _best_before(pools, gaps, work, pool, end - 1 if end > first else NONE, NONE)
        total += pools.size[pool] * value
        _tally(pools, work, pool, last)
    return total


@inlined
def _best_before(
    pools: Pools, gaps: Gaps, work: Work, pool: int, latest: int, stay: int
) -> tuple[int, float]:
    """The option to have before a stay, up to `latest`, and the cost up to that stay."""
    if not len(gaps.table):
        chosen = NONE if latest == NONE else work.cheapest[latest]
        return chosen, 0.0 if chosen == NONE else work.value[chosen]
    chosen, least = NONE, _gap(gaps, pool, NONE, stay)
    # The floor holds unless closures cut gaps short, or some gaps are free.
    floored = gaps.edges and gaps.closed_from[pool] == gaps.closed_from[pool + 1]
    for option in range(latest, pools.option_from[pool] - 1, -1):
        earlier, cheapest = pools.stay[option], work.cheapest[option]
        hope = 0.0 if cheapest == NONE else work.value[cheapest]
        if floored:
            hope += gaps.floor[min(gaps.start[stay] - gaps.end[earlier], len(gaps.floor) - 1)]
        if hope >= least:
            break
        value = work.value[option] + _gap(gaps, pool, earlier, stay)
        if value < least:
            chosen, least = option, value
    return chosen, least


@inlined
def _gap(gaps: Gaps, pool: int, before: int, after: int) -> float:
    if not gaps.edges and (NONE in (before, after) or gaps.turn[before] == gaps.turn[after]):
        return 0.0
    row, longest = gaps.table[gaps.kind[before]], gaps.table.shape[1] - 1
    price, since, until = 0.0, gaps.end[before], gaps.start[after]
    for closure in range(gaps.closed_from[pool], gaps.closed_from[pool + 1]):
        shut, reopened = gaps.closed[closure, 0], gaps.closed[closure, 1]
        if since <= shut and reopened <= until:
            price, since = price + row[min(shut - since, longest)], reopened
    return float(price + row[min(until - since, longest)])


@inlined
def _tally(pools: Pools, work: Work, pool: int, option: int) -> None:
    """Count the chain that ends with this option."""
    while option != NONE:
        stay = pools.stay[option]
        work.used[option] += pools.size[pool]
        for member in range(pools.member_from[pool], pools.member_from[pool + 1]):
            for instant in range(pools.lo[stay], pools.hi[stay]):
                work.load[pools.clique[member], instant] += pools.bound[member, stay]
        option = work.previous[option]
