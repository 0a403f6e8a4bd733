"""The recreate of ruin and recreate: the cheapest seat for a flight, or for a run of steps."""

import math

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from solvers.counters.improving.packing_kernel import OUT, Rules, Scratch, State, price_of, seat
from solvers.runtime.compiled import inlined, uniform

BLINK = 0.12  # the chance of overlooking a free block, which varies the result
ALL_BUT_THE_SIGN = 0x7FFFFFFFFFFFFFFF


@inlined
def seat_cheaply(rules: Rules, state: State, work: Scratch, flight: int) -> float:
    """Seat a waiting flight with the waiting steps on each side of it. Returns what that adds."""
    head, tail, length = flight, flight, 1
    while rules.earlier[head] != OUT and work.waiting[rules.earlier[head]]:
        head, length = rules.earlier[head], length + 1
    while rules.later[tail] != OUT and work.waiting[rules.later[tail]]:
        tail, length = rules.later[tail], length + 1
    if length == 1:
        first = _cheapest_block(rules, state, work, flight)
    else:
        first = _cheapest_path(rules, state, work, head, length)
    added, step = 0.0, tail
    for place in range(length - 1, -1, -1):
        added += price_of(rules, state, step, first, 1)
        seat(rules, state, step, first)
        work.waiting[step] = False
        step, first = rules.earlier[step], work.came_from[place, first]
    return added


@inlined
def _cheapest_block(rules: Rules, state: State, work: Scratch, flight: int) -> int:
    chosen, lowest = OUT, rules.omission[flight]
    low, high = _find_free(rules, state, work, flight)
    for word in range(len(work.free) - 1):
        free = work.free[word]
        while free:
            first = 64 * word + trailing_zeros(free)
            free &= free - 1
            if low <= first <= high and rules.block_price[flight, first] < lowest:
                price = price_of(rules, state, flight, first, 1)
                if price < lowest and (chosen == OUT or uniform(state.dice) > BLINK):
                    chosen, lowest = first, price
    return chosen


@inlined
def _cheapest_path(rules: Rules, state: State, work: Scratch, head: int, length: int) -> int:
    """A shortest path through successive steps, each nested with the one before unless one is OUT.

    Returns the last step's first counter, from which `came_from` leads back.
    """
    step, cheapest, counters = head, OUT, len(state.grid)
    for place in range(length):
        costs, before = work.path_cost[place], work.path_cost[place - 1]
        for first in range(counters):
            costs[first] = math.inf
        costs[OUT] = rules.omission[step] + (before[cheapest] if place else 0.0)
        work.came_from[place, OUT], cheapest = cheapest, OUT
        low, high = _find_free(rules, state, work, step)
        growth = rules.width[step] - rules.width[rules.earlier[step]]
        for first in range(max(low, 0), min(high + 1, counters)):
            if not work.free[first >> 6] >> (first & 63) & 1:
                continue
            costs[first] = price_of(rules, state, step, first, length)
            if place:
                source = OUT
                for other in range(max(first + min(growth, 0), 0), first + max(growth, 0) + 1):
                    if before[other] < before[source]:
                        source = other
                costs[first] += before[source]
                work.came_from[place, first] = source
            if costs[first] < costs[cheapest]:
                cheapest = first
        step = rules.later[step]
    return cheapest


@inlined
def _find_free(rules: Rules, state: State, work: Scratch, flight: int) -> tuple[int, int]:
    """Fill `free`. Returns the lowest and highest first counter that nest with seated partners."""
    busy, words = work.free, len(work.free) - 1
    for word in range(words):
        bits = 0
        for instant in range(np.uint64(rules.lo[flight]), np.uint64(rules.hi[flight])):
            bits |= state.taken[np.uint64(word), instant]
        busy[word] = bits
    for _ in range(rules.width[flight] - 1):  # a block is busy if its next counter is
        for word in range(words):
            busy[word] |= ((busy[word] >> 1) & ALL_BUT_THE_SIGN) | (busy[word + 1] << 63)
    for word in range(words):
        work.free[word] = rules.fits[flight, word] & ~busy[word]
    low, high = 0, len(state.grid)
    for place in range(rules.partner_from[flight], rules.partner_from[flight + 1]):
        partner = rules.partner[place]
        if state.first[partner] != OUT:
            flush_left = state.first[partner]
            flush_right = flush_left + rules.width[partner] - rules.width[flight]
            low = max(low, min(flush_left, flush_right))
            high = min(high, max(flush_left, flush_right))
    return low, high
