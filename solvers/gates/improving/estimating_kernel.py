"""Turning most of the annealer's moves down on an estimate, which is cheap as it changes nothing.

Only a few moves in a hundred are made. So a stay's price on every stand, its partners included, is
kept as a *quote*, and mended only when a partner has really moved. A move that passes is priced
exactly, so an estimate that is wrong may waste time or lose a move, but never spoils a plan.
"""

import math

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from solvers.gates.improving.placing_kernel import Prices, Rules, State, floor, free_bits, is_free
from solvers.runtime.compiled import inlined


@inlined
def requote(prices: Prices, state: State, stay: int) -> None:
    """Bring its partners' quotes up to date with where the stay is."""
    was, now = prices.quoted_on[stay], state.stand[stay]
    if was == now:
        return
    prices.quoted_on[stay] = now
    for table in range(len(prices.table)):
        # A row by the stay's own stand is what its partners pay, on each of theirs.
        before, after = prices.table[table, was], prices.table[table, now]
        for pair in range(prices.pair_from[table, stay], prices.pair_from[table, stay + 1]):
            quotes, weight = prices.quote[prices.partner[pair]], prices.weight[pair]
            for stand in range(np.uint64(len(quotes))):
                quotes[stand] += weight * (after[stand] - before[stand])
            prices.least_quote[prices.partner[pair]] = math.nan


@inlined
def starts_badly(
    rules: Rules, prices: Prices, state: State, stay: int, target: int, limit: float
) -> bool:
    """Whether the first stay alone loses more than the limit.

    If the move gains, some other stay in it gains, and will start much the same move in its turn.
    This is the gain criterion of Lin and Kernighan (1973).
    """
    if not _quotes_tell(prices) or rules.towable[rules.turn[stay]]:
        return False
    return bool(prices.quote[stay, target] - prices.quote[stay, state.stand[stay]] > limit)


@inlined
def hopeless(
    rules: Rules, prices: Prices, state: State, count: int, target: int, swaps: bool, limit: float
) -> bool:
    """Whether the move of the listed stays will cost more than the limit, by their quotes."""
    if not _quotes_tell(prices):
        return False
    first = state.moved[0]
    change, vacated = 0.0, state.stand[first]
    for place in range(count):
        stay = state.moved[place]
        if not swaps and rules.towable[stay]:
            return False
        change -= prices.quote[stay, state.stand[stay]]
        if swaps or not place:
            change += prices.quote[stay, vacated + target - state.stand[stay]]
        else:
            change += _least(rules, prices, stay)
    # One evicted turn at a time, replace the best conceivable stand by the best free one.
    for place in range(1, 1 if swaps else count):
        if change > limit:
            break
        stay = state.moved[place]
        change -= _least(rules, prices, stay)
        change += _least_free(rules, prices, state, stay, first, limit - change)
    return change > limit


@inlined
def _quotes_tell(prices: Prices) -> bool:
    """Gaps and stands in use cannot be priced without lifting. Nor can a new tow."""
    return not len(prices.gap_row) and not len(prices.opening)


@inlined
def _least(rules: Rules, prices: Prices, stay: int) -> float:
    """The stay's lowest quote, free or not."""
    if not len(prices.table):
        return floor(rules, prices, stay)
    if math.isnan(prices.least_quote[stay]):
        least = math.inf
        for quote in prices.quote[stay]:
            least = min(least, quote)
        prices.least_quote[stay] = least
    return float(prices.least_quote[stay])


@inlined
def _least_free(
    rules: Rules, prices: Prices, state: State, stay: int, leaving: int, ceiling: float
) -> float:
    """Its lowest quote on a stand that is free once `leaving` has left. Exact up to `ceiling`."""
    quotes, vacated = prices.quote[stay], state.stand[leaving]
    lowest = quotes[len(state.grid)]
    if quotes[vacated] <= min(lowest, ceiling) and is_free(rules, state, stay, vacated, leaving):
        lowest = quotes[vacated]
    for word in range(len(state.taken)):
        free = free_bits(rules, state, stay, word)
        while free:
            stand = 64 * word + trailing_zeros(free)
            free &= free - 1
            quote = quotes[stand]
            if quote < lowest and quote <= ceiling and is_free(rules, state, stay, stand, stay):
                lowest = quote
    return float(lowest)
