"""Compiled ruin and recreate: lift a patch of the hall, and seat its flights again."""

import math
from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from solvers.arrays import Flags, Floats, Ints
from solvers.runtime.compiled import Dice, below, inlined, kernel, uniform

OUT = -1
MOST_LIFTED = 10
BLINK = 0.12  # the chance of overlooking a free block, which varies the result


class Rules(NamedTuple):
    lo: Ints
    hi: Ints
    width: Ints
    airline: Ints
    movable: Ints
    pinned: Flags
    fits: Ints  # for each flight, a bit for each first counter
    row: Ints  # of each counter, then one more that matches none
    block_price: Floats
    neighbour_price: float
    airline_price: float
    omission: Floats  # the price of leaving each flight out


class State(NamedTuple):
    first: Ints
    grid: Ints  # the flight on each counter at each instant
    taken: Ints  # the same as bits, 64 counters to a row
    uses: Ints  # how many of an airline's flights have each counter
    lifted: Ints
    origin: Ints
    rank: Floats
    busy: Ints
    best: Ints
    dice: Dice


@kernel
def repack(rules: Rules, state: State, rounds: int, temperature: float) -> None:
    """Try some rounds, and leave the best plan met in `state.best`."""
    above_best, saved = 0.0, False
    for _ in range(rounds if len(rules.movable) else 0):
        count = _choose_patch(rules, state)
        change, allowance = 0.0, -temperature * math.log(uniform(state.dice))
        for place in range(count):
            flight = state.lifted[place]
            state.origin[place] = first = state.first[flight]
            _mark(rules, state, flight, first, -1)
            change -= _price(rules, state, flight, first)
        for place in range(count):
            first, price = _cheapest(rules, state, state.lifted[place])
            _mark(rules, state, state.lifted[place], first, 1)
            change += price
            if change > allowance:
                break
        if change > allowance:
            for place in range(count):
                _mark(rules, state, state.lifted[place], state.first[state.lifted[place]], -1)
            for place in range(count):
                _mark(rules, state, state.lifted[place], state.origin[place], 1)
            continue
        if change > 1e-9 and not saved:  # copy the best plan only on leaving it
            _save(state, count)
            saved = True
        above_best += change
        if above_best < -1e-9:
            above_best, saved = 0.0, False
    if not saved:
        _save(state, 0)


@inlined
def _choose_patch(rules: Rules, state: State) -> int:
    """List the flights around one or two spots, and any waiting then, in the order to seat them."""
    dice, counters = state.dice, len(state.grid)
    seed = rules.movable[below(dice, len(rules.movable))]
    most = 2 + below(dice, MOST_LIFTED - 1)
    spots = 1 + below(dice, 2)
    state.lifted[0], count = seed, 1
    for spot in range(spots):
        centre = state.first[seed] + rules.width[seed] // 2
        if spot or state.first[seed] == OUT:
            near = state.first[seed] != OUT and below(dice, 2)
            centre = centre + below(dice, 41) - 20 if near else below(dice, counters)
        lo, hi = rules.lo[seed], rules.hi[seed]
        if state.first[seed] == OUT or (spot and below(dice, 2)):  # gaps must join to be of use
            instant = lo + below(dice, hi - lo)
            for _ in range(counters):
                centre = below(dice, counters)
                if state.grid[centre, instant] == OUT:
                    break
        if below(dice, 2):  # reach those before and after as well
            span = 4 * (hi - lo)
            lo = max(lo - below(dice, span + 1), 0)
            hi = min(hi + below(dice, span + 1), state.grid.shape[1])
        for step in range(4 * MOST_LIFTED):
            counter = centre + (step + 1) // 2 * (1 if step % 2 else -1)
            instant = lo if 0 <= counter < counters else hi
            while instant < hi:
                other = state.grid[counter, instant]
                instant = instant + 1 if other == OUT else rules.hi[other]
                if other != OUT and not rules.pinned[other]:
                    count = _enlist(state, count, other)
            if count >= most * (spot + 1) // spots:
                break
    for _ in range(len(rules.movable) // 8):
        other = rules.movable[below(dice, len(rules.movable))]
        if (
            state.first[other] == OUT
            and rules.lo[other] < rules.hi[seed]
            and rules.lo[seed] < rules.hi[other]
        ):
            count = _enlist(state, count, other)
    _shuffle(rules, state, count)
    return count


@inlined
def _enlist(state: State, count: int, flight: int) -> int:
    for place in range(count):
        if state.lifted[place] == flight:
            return count
    state.lifted[count] = flight
    return count + 1


@inlined
def _shuffle(rules: Rules, state: State, count: int) -> None:
    """At random, widest first, or much as they stood."""
    style = below(state.dice, 4)
    for place in range(count):
        flight, rank = state.lifted[place], uniform(state.dice)
        if style == 0:
            rank = 2 * rank - rules.width[flight]
        elif style == 1:
            rank = 12 * rank + state.first[flight]
        while place and state.rank[place - 1] > rank:
            state.lifted[place], state.rank[place] = state.lifted[place - 1], state.rank[place - 1]
            place -= 1
        state.lifted[place], state.rank[place] = flight, rank


@inlined
def _cheapest(rules: Rules, state: State, flight: int) -> tuple[int, float]:
    chosen, lowest, busy = OUT, rules.omission[flight], state.busy
    for word in range(len(busy) - 1):
        bits = 0
        for instant in range(np.uint64(rules.lo[flight]), np.uint64(rules.hi[flight])):
            bits |= state.taken[np.uint64(word), instant]
        busy[word] = bits
    for _ in range(rules.width[flight] - 1):  # a block is busy if its next counter is
        for word in range(len(busy) - 1):
            busy[word] |= ((busy[word] >> 1) & 0x7FFFFFFFFFFFFFFF) | (busy[word + 1] << 63)
    for word in range(len(busy) - 1):
        free = rules.fits[flight, word] & ~busy[word]
        while free:
            first = 64 * word + trailing_zeros(free)
            free &= free - 1
            if rules.block_price[flight, first] < lowest:
                price = _price(rules, state, flight, first)
                if price < lowest and (chosen == OUT or uniform(state.dice) > BLINK):
                    chosen, lowest = first, price
    return chosen, lowest


@inlined
def _price(rules: Rules, state: State, flight: int, first: int) -> float:
    """What it adds to the cost to seat a lifted flight."""
    if first == OUT:
        return float(rules.omission[flight])
    airline, end = rules.airline[flight], first + rules.width[flight]
    price = rules.block_price[flight, first]
    for counter in range(first, end):
        price += rules.airline_price * (state.uses[airline, counter] == 0)
    for counter in (first - 1, end):
        instant = rules.lo[flight] if rules.row[counter] == rules.row[first] else rules.hi[flight]
        while instant < rules.hi[flight]:
            other = state.grid[counter, instant]
            instant = instant + 1 if other == OUT else rules.hi[other]
            price += rules.neighbour_price * (other != OUT and rules.airline[other] != airline)
    return float(price)


@inlined
def _mark(rules: Rules, state: State, flight: int, first: int, change: int) -> None:
    """Seat a flight, or with a change of -1 lift it."""
    state.first[flight] = first if change > 0 else OUT
    if first == OUT:
        return
    lo, hi = np.uint64(rules.lo[flight]), np.uint64(rules.hi[flight])
    mark = flight if change > 0 else OUT
    for counter in range(first, first + rules.width[flight]):
        state.uses[rules.airline[flight], counter] += change
        for instant in range(lo, hi):
            state.grid[np.uint64(counter), instant] = mark
            state.taken[np.uint64(counter >> 6), instant] ^= 1 << (counter & 63)


@inlined
def _save(state: State, count: int) -> None:
    """Keep the plan as it was before the round in hand."""
    for flight in range(len(state.first)):
        state.best[flight] = state.first[flight]
    for place in range(count):
        state.best[state.lifted[place]] = state.origin[place]
