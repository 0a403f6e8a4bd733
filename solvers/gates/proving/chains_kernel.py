"""The compiled core of the Lagrangian bound: the cheapest chain of stays for a stand of each pool.

It is a shortest path through the day, along gaps from a tail to a head and stays from a head to a
tail, as in `Successions`. An option is a stay on a pool. Taking them in order of head, every tail
that can come before one already has its final value.
"""

import math
from typing import NamedTuple

from solvers.arrays import Flags, Floats, Ints
from solvers.runtime.compiled import inlined, kernel

NONE = -1  # in place of a stay, an option or a tail: an end of the horizon


class Pools(NamedTuple):
    size: Ints
    option_from: Ints  # offsets into the options, for each pool
    stay: Ints  # of each option
    head: Ints  # of each stay
    tail: Ints
    tail_stay: Ints  # a stay of each tail
    tails_before: Ints  # for each head, how many tails can come before it
    lo: Ints  # the instants at which each stay counts in a clique
    hi: Ints
    member_from: Ints  # offsets into the next two, for each pool
    clique: Ints  # a clique that the pool's stand is in
    bound: Flags  # and the stays that count in it from that stand


class Gaps(NamedTuple):
    table: Floats
    edges: bool
    convex: bool  # then a later head never has an earlier best tail
    kind: Ints  # of each stay; this and the next three have the horizon last
    turn: Ints
    start: Ints
    end: Ints
    closed_from: Ints  # offsets into `closed`, for each pool
    closed: Ints


class Work(NamedTuple):
    value: Floats  # of the cheapest chain that ends at each tail
    last: Ints  # the option with which that chain ends
    cheapest: Ints  # the tail of least value up to each, or NONE if no chain pays
    previous: Ints  # the tail before each option
    used: Floats  # how many stands take each option
    load: Floats  # and use each clique at each instant


@kernel
def best_chains(pools: Pools, gaps: Gaps, price: Floats, summed_tolls: Floats, work: Work) -> float:
    """The total for all stands, given each option's price. Adds to `used` and `load`."""
    total = 0.0
    for pool in range(len(pools.size)):
        for tail in range(len(work.value)):
            work.value[tail] = math.inf
        head, final, before, reach = NONE, 0, NONE, 0.0
        for option in range(pools.option_from[pool], pools.option_from[pool + 1]):
            stay = pools.stay[option]
            if pools.head[stay] != head:
                head = pools.head[stay]
                final = _finalise(work, final, pools.tails_before[head])
                before, reach = _best_before(pools, gaps, work, pool, stay, before, final)
            value = reach + price[option]
            for member in range(pools.member_from[pool], pools.member_from[pool + 1]):
                if pools.bound[member, stay]:
                    tolls = summed_tolls[pools.clique[member]]
                    value += tolls[pools.hi[stay]] - tolls[pools.lo[stay]]
            tail = pools.tail[stay]
            if value < work.value[tail]:
                work.value[tail], work.last[tail], work.previous[option] = value, option, before
        final = _finalise(work, final, len(work.value))
        before, reach = _best_before(pools, gaps, work, pool, NONE, before, final)
        total += pools.size[pool] * reach
        _tally(pools, work, pool, before)
    return total


@inlined
def _finalise(work: Work, done: int, count: int) -> int:
    """Fill `cheapest` for the first `count` tails."""
    for tail in range(done, count):
        best = work.cheapest[tail - 1] if tail else NONE
        pays = work.value[tail] < (0.0 if best == NONE else work.value[best])
        work.cheapest[tail] = tail if pays else best
    return count


@inlined
def _best_before(
    pools: Pools, gaps: Gaps, work: Work, pool: int, stay: int, last_best: int, count: int
) -> tuple[int, float]:
    """Which of the first `count` tails to have before a stay, and the cost up to that stay."""
    chosen, least = NONE, _gap(gaps, pool, NONE, stay)
    never_closes = gaps.closed_from[pool] == gaps.closed_from[pool + 1]
    earliest = max(last_best, 0) if gaps.convex and never_closes else 0
    for tail in range(count - 1, earliest - 1, -1):
        earlier = pools.tail_stay[tail]
        if not gaps.edges and gaps.start[stay] - gaps.end[earlier] >= gaps.table.shape[1] - 1:
            best = work.cheapest[tail]  # from here on no gap costs anything
            if best != NONE and work.value[best] < least:
                chosen, least = best, work.value[best]
            break
        if work.value[tail] < least:
            value = work.value[tail] + _gap(gaps, pool, earlier, stay)
            if value < least:
                chosen, least = tail, value
    return chosen, least


@inlined
def _gap(gaps: Gaps, pool: int, before: int, after: int) -> float:
    if not gaps.edges and (NONE in (before, after) or gaps.turn[before] == gaps.turn[after]):
        return 0.0
    kind, longest = gaps.kind[before], gaps.table.shape[1] - 1
    price, since, until = 0.0, gaps.end[before], gaps.start[after]
    for closure in range(gaps.closed_from[pool], gaps.closed_from[pool + 1]):
        shut, reopened = gaps.closed[closure, 0], gaps.closed[closure, 1]
        if since <= shut and reopened <= until:
            price, since = price + gaps.table[kind, min(shut - since, longest)], reopened
    return float(price + gaps.table[kind, min(until - since, longest)])


@inlined
def _tally(pools: Pools, work: Work, pool: int, tail: int) -> None:
    """Count the chain that ends at this tail."""
    while tail != NONE:
        option = work.last[tail]
        stay = pools.stay[option]
        work.used[option] += pools.size[pool]
        for member in range(pools.member_from[pool], pools.member_from[pool + 1]):
            for instant in range(pools.lo[stay], pools.hi[stay]):
                work.load[pools.clique[member], instant] += pools.bound[member, stay]
        tail = work.previous[option]
