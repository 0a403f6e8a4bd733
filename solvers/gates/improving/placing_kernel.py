"""The annealer's compiled view of a plan: what is where, what is free, and what a place costs.

With m stands, stand m means unassigned, and stand m + 1 means lifted: unused, or between stands
during a move. Each lift and put is logged, so that a move can be taken back.
"""

import math
from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

from solvers.arrays import Flags, Floats, Ints
from solvers.runtime.compiled import Dice, below, inlined

EMPTY = -1  # in place of a stay: nobody, or an end of the horizon
LOGGED, TOWS = 0, 1  # the places in `State.counts`


class Rules(NamedTuple):
    lo: Ints  # the instants of each stay
    hi: Ints
    movable: Ints  # the turns that a move may start with
    frozen: Flags  # the stays that no move may touch
    fits: Ints  # for each stay, a bit for each stand
    option_from: Ints  # offsets into `option`, for each stay
    option: NDArray[np.int32]  # the stands that a stay may have, cheapest first
    link_from: Ints  # offsets into `link`, for each stand
    link: Ints  # another stand, and the rows of `camp` for the stay here and the one there
    camp: Ints
    turn: Ints  # these five are as in `Stays`
    towable: Flags
    stay_of: Ints
    tows: Ints
    max_tows: int


class Prices(NamedTuple):
    placement: Floats  # infinite where the stay may not go
    toll: float  # on each tow
    pair_from: Ints  # offsets into `partner` and `weight`, for each table and stay
    partner: Ints
    weight: Floats
    table: Floats
    charged: Flags  # whether a table's row for a stand is not all zeros
    quote: Floats  # `placement` with the pairs, if each partner is where `quoted_on` says
    least_quote: Floats  # of each stay, or NaN until it is next wanted
    quoted_on: Ints
    gap_row: Ints  # where each stay's row starts in `gap_table`, for each gap cost
    gap_shape: Ints  # for each gap cost: the longest gap, and whether edges count
    gap_table: Floats
    start: Ints  # of each stay, then the horizon's end
    end: Ints  # of each stay, then the horizon's start
    closed_from: Ints  # offsets into `closed`, for each stand
    closed: Ints
    opening: Floats  # of one more stay on a stand, by how many it has; empty if that is free


class State(NamedTuple):
    stand: Ints
    grid: NDArray[np.int32]  # the stay on each stand at each instant
    taken: Ints  # the same as bits, 64 stands to a row
    load: Ints  # how many stays each stand has
    counts: Ints
    log: Ints  # a stay and the stand it had, for each step of the move in hand
    best: Ints
    dice: Dice
    waiting: Ints  # turns that were unassigned a moment ago
    moved: Ints  # the turns, or in a swap the stays, of the move in hand
    offer_stand: Ints  # the best free stand for each set of parts of the turn in hand
    offer_price: Floats


@inlined
def lift(rules: Rules, prices: Prices, state: State, stay: int) -> float:
    """Returns what that saves."""
    stand = state.stand[stay]
    _log(state, stay)
    _set(rules, state, stay, len(state.grid) + 1)
    return price(rules, prices, state, stay, stand)


@inlined
def put(rules: Rules, state: State, stay: int, stand: int) -> None:
    _log(state, stay)
    _set(rules, state, stay, stand)


@inlined
def undo(rules: Rules, state: State) -> None:
    for step in range(state.counts[LOGGED] - 1, -1, -1):
        _set(rules, state, state.log[step, 0], state.log[step, 1])


@inlined
def save(state: State) -> None:
    """Keep the plan as it was before the move in hand."""
    for stay in range(len(state.stand)):
        state.best[stay] = state.stand[stay]
    for step in range(state.counts[LOGGED] - 1, -1, -1):
        state.best[state.log[step, 0]] = state.log[step, 1]


@inlined
def _log(state: State, stay: int) -> None:
    step = state.counts[LOGGED]
    state.log[step, 0], state.log[step, 1] = stay, state.stand[stay]
    state.counts[LOGGED] = step + 1


@inlined
def _set(rules: Rules, state: State, stay: int, stand: int) -> None:
    """Lift a stay, or put down a lifted one."""
    row = min(stand, state.stand[stay])
    if row < len(state.grid):
        mark, change = (stay, 1) if row == stand else (EMPTY, -1)
        # Unsigned indices spare the hottest loops their tests for negative ones.
        for instant in range(np.uint64(rules.lo[stay]), np.uint64(rules.hi[stay])):
            state.grid[np.uint64(row), instant] = mark
            state.taken[np.uint64(row >> 6), instant] ^= 1 << (row & 63)
        state.load[row] += change
        state.counts[TOWS] += change * rules.tows[stay]
    state.stand[stay] = stand


@inlined
def is_rival(rules: Rules, link: int, stay: int, other: int) -> bool:
    """Whether the other stay, across this link, clashes with one that the link binds."""
    theirs = rules.camp[rules.link[link, 2], other]
    return bool(theirs >= 0 and theirs != rules.camp[rules.link[link, 1], stay])


@inlined
def is_free(rules: Rules, state: State, stay: int, stand: int, leaving: int) -> bool:
    """Whether nobody but `leaving` is in the way."""
    for link in range(rules.link_from[stand], rules.link_from[stand + 1]):
        there = np.uint64(rules.link[link, 0])
        if rules.camp[rules.link[link, 1], stay] >= 0:
            for instant in range(np.uint64(rules.lo[stay]), np.uint64(rules.hi[stay])):
                other = state.grid[there, instant]
                if other != EMPTY and other != leaving and is_rival(rules, link, stay, other):
                    return False
    return True


@inlined
def free_bits(rules: Rules, state: State, stay: int, word: int) -> int:
    """Of 64 stands, those that fit the stay and are empty. A neighbour may yet be in its way."""
    free = rules.fits[stay, word]
    for instant in range(np.uint64(rules.lo[stay]), np.uint64(rules.hi[stay])):
        free &= ~state.taken[np.uint64(word), instant]
    return int(free)


@inlined
def cheapest(rules: Rules, prices: Prices, state: State, stay: int) -> tuple[int, float]:
    """The best free stand, or none, and its price."""
    chosen, ties = len(state.grid), 1
    lowest = price(rules, prices, state, stay, chosen)
    for word in range(len(state.taken)):
        free = free_bits(rules, state, stay, word)
        while free:
            stand = 64 * word + trailing_zeros(free)
            free &= free - 1
            # Only by splitting a gap can a stay cost less than its placement.
            if prices.placement[stay, stand] > lowest and not len(prices.gap_row):
                continue
            own = price(rules, prices, state, stay, stand)
            ties += own == lowest
            wins = own < lowest or (own == lowest and not below(state.dice, ties))
            if wins and is_free(rules, state, stay, stand, stay):
                chosen, lowest, ties = stand, own, 1 if own < lowest else ties
    return chosen, lowest


@inlined
def price(rules: Rules, prices: Prices, state: State, stay: int, stand: int) -> float:
    """What it adds to the cost to put a lifted stay on a stand, the toll aside."""
    total = prices.placement[stay, stand]
    for table in range(len(prices.table)):
        if prices.charged[table, stand]:
            row = prices.table[table, stand]
            first, last = prices.pair_from[table, stay], prices.pair_from[table, stay + 1]
            for pair in range(np.uint64(first), np.uint64(last)):
                there = np.uint64(state.stand[np.uint64(prices.partner[pair])])
                total += prices.weight[pair] * row[there]
    if len(prices.opening) and stand < len(state.grid):
        total += prices.opening[min(state.load[stand], len(prices.opening) - 1)]
    if len(prices.gap_row) and stand < len(state.grid):
        before, after = _neighbours_in_time(rules, state, stay, stand)
        total += _gap(rules, prices, stand, before, stay) + _gap(rules, prices, stand, stay, after)
        total -= _gap(rules, prices, stand, before, after)
    return float(total)


@inlined
def _neighbours_in_time(rules: Rules, state: State, stay: int, stand: int) -> tuple[int, int]:
    before, after = EMPTY, EMPTY
    instant = rules.lo[stay]
    while before == EMPTY and instant > 0:
        instant -= 1
        before = state.grid[stand, instant]
    instant = rules.hi[stay]
    while after == EMPTY and instant < state.grid.shape[1]:
        after = state.grid[stand, instant]
        instant += 1
    return before, after


@inlined
def _gap(rules: Rules, prices: Prices, stand: int, before: int, after: int) -> float:
    total, until = 0.0, prices.start[after]
    for cost in range(len(prices.gap_row)):
        row, longest = prices.gap_row[cost, before], prices.gap_shape[cost, 0]
        since = prices.end[before]
        if prices.gap_shape[cost, 1]:
            for closure in range(prices.closed_from[stand], prices.closed_from[stand + 1]):
                shut, reopened = prices.closed[closure, 0], prices.closed[closure, 1]
                if since <= shut and reopened <= until:
                    total += prices.gap_table[row + min(shut - since, longest)]
                    since = reopened
        elif before == EMPTY or after == EMPTY or rules.turn[before] == rules.turn[after]:
            continue
        total += prices.gap_table[row + min(until - since, longest)]
    return total


@inlined
def floor(rules: Rules, prices: Prices, stay: int) -> float:
    """The stay's cheapest placement, free or not."""
    first = rules.option_from[stay]
    if first == rules.option_from[stay + 1]:
        return math.inf
    return float(prices.placement[stay, rules.option[first]])
