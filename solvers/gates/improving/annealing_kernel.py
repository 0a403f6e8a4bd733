"""The compiled moves of the gate annealer, on one weighted cost.

Stand `m` (the stand count) means unassigned, and stand `m + 1` means lifted during a move.
"""

import math
from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

from solvers.arrays import Flags, Floats, Ints
from solvers.runtime.compiled import Dice, below, inlined, kernel, uniform

EMPTY = -1
MOST_EVICTED = 3  # and twice as many to place an unassigned turn
SWAP_SHARE = 0.4
WAITING_SHARE = 0.05  # of moves, that try to find an unassigned turn a stand


class Rules(NamedTuple):
    lo: Ints
    hi: Ints
    movable: Ints
    fits: Ints  # for each turn, a bit for each stand
    option_from: Ints  # offsets into `option`, for each turn
    option: Ints  # the stands that a turn fits, cheapest first
    link_from: Ints  # offsets into `link`, for each stand
    link: Ints  # another stand, and the row of `camp` that applies there
    camp: Ints


class Prices(NamedTuple):
    placement: Floats  # infinite where the turn may not go
    pair_from: Ints  # offsets into `partner` and `weight`, for each table and turn
    partner: Ints
    weight: Floats
    table: Floats
    charged: Flags  # whether a table's row for a stand is not all zeros
    gap_row: Ints  # where each turn's row starts in `gap_table`, for each gap cost
    gap_shape: Ints  # for each gap cost: the longest gap, and whether edges count
    gap_table: Floats
    start: Ints  # of each turn, then the horizon's end
    end: Ints  # of each turn, then the horizon's start
    closed_from: Ints
    closed: Ints


class State(NamedTuple):
    stand: Ints
    grid: NDArray[np.int32]  # the turn on each stand at each instant
    taken: Ints  # the same as bits, 64 stands to a row
    waiting: Ints  # turns that were unassigned a moment ago
    moved: Ints  # the turns of the move in hand
    origin: Ints  # and where they came from
    best: Ints
    dice: Dice


@kernel
def anneal(rules: Rules, prices: Prices, state: State, moves: int, temperature: float) -> int:
    """Try some moves, leave the best plan met in `state.best`, and count the uphill steps."""
    above_best, saved, uphill, waiting = 0.0, False, 0, 0
    for move in range(moves if len(rules.movable) else 0):
        if move % len(rules.movable) == 0:
            waiting = _list_waiting(rules, state)
        if waiting and uniform(state.dice) < WAITING_SHARE:
            turn = state.waiting[below(state.dice, waiting)]
        else:
            turn = rules.movable[below(state.dice, len(rules.movable))]
        target = _propose(rules, state, turn)
        if target == state.stand[turn]:
            continue
        allowance = -temperature * math.log(uniform(state.dice))
        swaps = max(target, state.stand[turn]) < len(state.grid)
        if swaps and uniform(state.dice) < SWAP_SHARE:
            count = _gather_stretch(rules, prices, state, turn, target)
        else:
            swaps, count = False, _gather_evicted(rules, state, turn, target)
        if not count or _hopeless(rules, prices, state, count, target, swaps, allowance):
            continue
        change = _make(rules, prices, state, count, target, swaps)
        if change > allowance:
            _undo(rules, state, count)
            continue
        if change > 1e-9:
            uphill += 1
            if not saved:  # copy the best plan only on leaving it
                _save(state, count)
                saved = True
        above_best += change
        if above_best < -1e-9:
            above_best, saved = 0.0, False
    if not saved:
        _save(state, 0)
    return uphill


@inlined
def _list_waiting(rules: Rules, state: State) -> int:
    count = 0
    for turn in rules.movable:
        state.waiting[count] = turn
        count += state.stand[turn] == len(state.grid)
    return count


@inlined
def _propose(rules: Rules, state: State, turn: int) -> int:
    """A stand that the turn fits, with a leaning to its cheaper ones."""
    first, count = rules.option_from[turn], rules.option_from[turn + 1] - rules.option_from[turn]
    return int(rules.option[first + int(count * uniform(state.dice) ** 2)])


@inlined
def _gather_evicted(rules: Rules, state: State, turn: int, target: int) -> int:
    """List the turn and those in its way on the target. Returns 0 if they are too many."""
    state.moved[0], count = turn, 1
    for link in range(rules.link_from[target], rules.link_from[target + 1]):
        there, rule = rules.link[link, 0], rules.link[link, 1]
        instant = rules.lo[turn] if rules.camp[rule, turn] >= 0 else rules.hi[turn]
        while instant < rules.hi[turn]:
            other = state.grid[there, instant]
            if other == EMPTY:
                instant += 1
                continue
            instant = rules.hi[other]
            listed = not _rivals(rules, rule, turn, other)
            for place in range(count):
                listed |= state.moved[place] == other
            if not listed:
                if count > MOST_EVICTED * (1 + (state.stand[turn] == len(state.grid))):
                    return 0
                state.moved[count] = other
                count += 1
    return count


@inlined
def _gather_stretch(rules: Rules, prices: Prices, state: State, turn: int, target: int) -> int:
    """List the turns on two stands between two moments at which both are between aircraft."""
    here, grid, last = state.stand[turn], state.grid, state.grid.shape[1]
    lo, hi = rules.lo[turn], rules.hi[turn]
    if len(prices.gap_row):  # a long stretch changes as few gaps as a short one
        hi = min(last, hi + int(1.5 * last * uniform(state.dice) ** 2))
    while lo > 0 and (_straddled(state, here, lo) or _straddled(state, target, lo)):
        lo -= 1
    while hi < last and (_straddled(state, here, hi) or _straddled(state, target, hi)):
        hi += 1
    state.moved[0], count = turn, 1
    for side in range(2):
        instant, stand = lo, target if side else here
        while instant < hi:
            other = grid[stand, instant]
            if other == EMPTY:
                instant += 1
                continue
            if prices.placement[other, here + target - stand] == math.inf:
                return 0
            if other != turn:
                state.moved[count] = other
                count += 1
            instant = rules.hi[other]
    return count


@inlined
def _straddled(state: State, stand: int, instant: int) -> bool:
    turn = state.grid[stand, instant]
    return bool(turn != EMPTY and turn == state.grid[stand, instant - 1])


@inlined
def _hopeless(
    rules: Rules, prices: Prices, state: State, count: int, target: int, swaps: bool, limit: float
) -> bool:
    """Turn most moves down on an estimate, which is cheap as it changes nothing."""
    if len(prices.gap_row):
        return False
    first = state.moved[0]
    change, vacated = 0.0, state.stand[first]
    for place in range(count):
        turn = state.moved[place]
        change -= _price(rules, prices, state, turn, state.stand[turn])
        if swaps or not place:
            change += _price(rules, prices, state, turn, vacated + target - state.stand[turn])
        else:
            change += prices.placement[turn, rules.option[rules.option_from[turn]]]
    for place in range(1, 1 if swaps else count):
        if change > limit:
            break
        turn = state.moved[place]
        change -= prices.placement[turn, rules.option[rules.option_from[turn]]]
        ceiling = limit - change
        if prices.placement[turn, vacated] <= ceiling and _is_free(
            rules, state, turn, vacated, first
        ):
            lowest = _price(rules, prices, state, turn, vacated)
        else:
            lowest = math.inf
        if lowest > ceiling or place < count - 1:
            lowest = min(lowest, _cheapest(rules, prices, state, turn, min(lowest, ceiling))[1])
        change += lowest
    return change > limit


@inlined
def _make(
    rules: Rules, prices: Prices, state: State, count: int, target: int, swaps: bool
) -> float:
    """Lift the listed turns and put them down again. Returns the change in cost."""
    change, both = 0.0, state.stand[state.moved[0]] + target
    for place in range(count):
        turn = state.moved[place]
        state.origin[place] = state.stand[turn]
        _set(rules, state, turn, len(state.grid) + 1)
        change -= _price(rules, prices, state, turn, state.origin[place])
    for place in range(count):
        turn, stand, price = state.moved[place], both - state.origin[place], math.inf
        if place and not swaps:
            stand, price = _cheapest(rules, prices, state, turn, math.inf)
        elif _is_free(rules, state, turn, stand, EMPTY):
            price = _price(rules, prices, state, turn, stand)
        if price == math.inf:
            return price
        _set(rules, state, turn, stand)
        change += price
    return change


@inlined
def _cheapest(
    rules: Rules, prices: Prices, state: State, turn: int, ceiling: float
) -> tuple[int, float]:
    """The best free stand, or none, and its price. Those dearer than `ceiling` may be missed."""
    chosen, ties = len(state.grid), 1
    lowest = _price(rules, prices, state, turn, chosen)
    for word in range(len(state.taken)):
        free = rules.fits[turn, word]
        for instant in range(np.uint64(rules.lo[turn]), np.uint64(rules.hi[turn])):
            free &= ~state.taken[np.uint64(word), instant]
        while free:
            stand = 64 * word + trailing_zeros(free)
            free &= free - 1
            # Only by splitting a gap can a turn cost less than its placement.
            if prices.placement[turn, stand] > min(lowest, ceiling) and not len(prices.gap_row):
                continue
            price = _price(rules, prices, state, turn, stand)
            ties += price == lowest
            wins = price < lowest or (price == lowest and not below(state.dice, ties))
            if wins and _is_free(rules, state, turn, stand, turn):
                chosen, lowest, ties = stand, price, 1 if price < lowest else ties
    return chosen, lowest


@inlined
def _undo(rules: Rules, state: State, count: int) -> None:
    for place in range(count):
        _set(rules, state, state.moved[place], len(state.grid) + 1)
    for place in range(count):
        _set(rules, state, state.moved[place], state.origin[place])


@inlined
def _save(state: State, count: int) -> None:
    """Keep the plan as it was before the move in hand."""
    for turn in range(len(state.stand)):
        state.best[turn] = state.stand[turn]
    for place in range(count):
        state.best[state.moved[place]] = state.origin[place]


@inlined
def _set(rules: Rules, state: State, turn: int, stand: int) -> None:
    """Lift a turn, or put down a lifted one."""
    row, mark = min(stand, state.stand[turn]), turn if stand < len(state.grid) else EMPTY
    if row < len(state.grid):
        for instant in range(np.uint64(rules.lo[turn]), np.uint64(rules.hi[turn])):
            state.grid[np.uint64(row), instant] = mark
            state.taken[np.uint64(row >> 6), instant] ^= 1 << (row & 63)
    state.stand[turn] = stand


@inlined
def _rivals(rules: Rules, rule: int, turn: int, other: int) -> bool:
    return bool(0 <= rules.camp[rule, other] != rules.camp[rule, turn])


@inlined
def _is_free(rules: Rules, state: State, turn: int, stand: int, leaving: int) -> bool:
    for link in range(rules.link_from[stand], rules.link_from[stand + 1]):
        there, rule = rules.link[link, 0], rules.link[link, 1]
        if rules.camp[rule, turn] >= 0:
            for instant in range(np.uint64(rules.lo[turn]), np.uint64(rules.hi[turn])):
                other = state.grid[np.uint64(there), instant]
                if other != EMPTY and other != leaving and _rivals(rules, rule, turn, other):
                    return False
    return True


@inlined
def _price(rules: Rules, prices: Prices, state: State, turn: int, stand: int) -> float:
    """What it adds to the cost to put a lifted turn on a stand."""
    price = prices.placement[turn, stand]
    for table in range(len(prices.table)):
        if prices.charged[table, stand]:
            row = prices.table[table, stand]
            first, last = prices.pair_from[table, turn], prices.pair_from[table, turn + 1]
            for pair in range(np.uint64(first), np.uint64(last)):
                there = np.uint64(state.stand[np.uint64(prices.partner[pair])])
                price += prices.weight[pair] * row[there]
    if len(prices.gap_row) and stand < len(state.grid):
        before, after = EMPTY, EMPTY
        instant = rules.lo[turn]
        while before == EMPTY and instant > 0:
            instant -= 1
            before = state.grid[stand, instant]
        instant = rules.hi[turn]
        while after == EMPTY and instant < state.grid.shape[1]:
            after = state.grid[stand, instant]
            instant += 1
        price += _gap(prices, stand, before, turn) + _gap(prices, stand, turn, after)
        price -= _gap(prices, stand, before, after)
    return float(price)


@inlined
def _gap(prices: Prices, stand: int, before: int, after: int) -> float:
    price, until = 0.0, prices.start[after]
    for cost in range(len(prices.gap_row)):
        row, longest = prices.gap_row[cost, before], prices.gap_shape[cost, 0]
        since = prices.end[before]
        if prices.gap_shape[cost, 1]:
            for closure in range(prices.closed_from[stand], prices.closed_from[stand + 1]):
                shut, reopened = prices.closed[closure, 0], prices.closed[closure, 1]
                if since <= shut and reopened <= until:
                    price += prices.gap_table[row + min(shut - since, longest)]
                    since = reopened
        elif before == EMPTY or after == EMPTY:
            continue
        price += prices.gap_table[row + min(until - since, longest)]
    return price
