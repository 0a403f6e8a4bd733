"""The hall as the repacking kernels see it: what is where, and what a seat costs."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.runtime.compiled import Dice, inlined

OUT = -1  # no counter, or no flight


class Rules(NamedTuple):
    lo: Ints  # a flight is open from this instant up to `hi`
    hi: Ints
    width: Ints
    airline: Ints
    pinned: Flags
    fits: Ints  # for each flight, a bit for each first counter
    earlier: Ints  # the step before each flight in its chain, or OUT
    later: Ints
    partner_from: Ints  # offsets into `partner`, for each flight
    partner: Ints  # those whose blocks must nest with its own
    row: Ints  # of each counter, then one more that matches none
    block_price: Floats
    neighbour_price: float
    airline_price: float
    omission: Floats  # the price of leaving each flight out
    movable: Ints
    seeds: Ints  # the flights around which to lift
    home: Ints  # the first counter that each flight would like to go back to, or OUT


class State(NamedTuple):
    first: Ints
    grid: Ints  # the flight on each counter at each instant
    taken: Ints  # the same as bits, 64 counters to a row
    uses: Ints  # how many of an airline's flights have each counter
    best: Ints
    dice: Dice


class Scratch(NamedTuple):
    lifted: Ints  # the flights of the round in hand
    origin: Ints  # where each of those was
    rank: Floats  # and its turn to be seated
    waiting: Flags  # by flight: lifted, and not yet seated again
    free: Ints  # a bit for each first counter, then a word of zeros
    path_cost: Floats  # by step of a run and first counter, the last column being OUT
    came_from: Ints


@inlined
def enlist(work: Scratch, count: int, flight: int) -> int:
    """Add a flight to the `count` of the round in hand, unless it is there. Returns how many."""
    if work.waiting[flight]:
        return count
    work.waiting[flight], work.lifted[count] = True, flight
    return count + 1


@inlined
def price_of(rules: Rules, state: State, flight: int, first: int, sharers: int) -> float:
    """What it adds to seat a lifted flight. So many steps will share its airline's new counters."""
    if first == OUT:
        return float(rules.omission[flight])
    airline, end = rules.airline[flight], first + rules.width[flight]
    new_counters = strangers = 0
    for counter in range(first, end):
        new_counters += state.uses[airline, counter] == 0
    for counter in (first - 1, end):
        same_row = rules.row[counter] == rules.row[first]
        instant = rules.lo[flight] if same_row else rules.hi[flight]
        while instant < rules.hi[flight]:
            other = state.grid[counter, instant]
            instant = instant + 1 if other == OUT else rules.hi[other]
            strangers += other != OUT and rules.airline[other] != airline
    return float(
        rules.block_price[flight, first]
        + rules.airline_price * new_counters / sharers
        + rules.neighbour_price * strangers
    )


@inlined
def seat(rules: Rules, state: State, flight: int, first: int) -> None:
    state.first[flight] = first
    if first != OUT:
        _mark(rules, state, flight, flight, 1)


@inlined
def lift(rules: Rules, state: State, flight: int) -> None:
    if state.first[flight] != OUT:
        _mark(rules, state, flight, OUT, -1)
    state.first[flight] = OUT


@inlined
def _mark(rules: Rules, state: State, flight: int, occupant: int, change: int) -> None:
    # Unsigned indices spare numba its test for negative ones, in the hottest loop of all.
    lo, hi = np.uint64(rules.lo[flight]), np.uint64(rules.hi[flight])
    first = state.first[flight]
    for counter in range(first, first + rules.width[flight]):
        state.uses[rules.airline[flight], counter] += change
        for instant in range(lo, hi):
            state.grid[np.uint64(counter), instant] = occupant
            state.taken[np.uint64(counter >> 6), instant] ^= 1 << (counter & 63)
