"""Who takes part in a move of the gate annealer. Each way lists them in `state.moved`.

The stay that starts the move comes first. A count of 0 means that the move cannot be made.
"""

import math

from solvers.gates.improving.placing_kernel import EMPTY, Prices, Rules, State, is_rival
from solvers.runtime.compiled import inlined, uniform

MOST_EVICTED = 3  # more seldom all find a stand. Twice as many, to place an unassigned turn
MOST_MIRRORED = 30  # a longer chain is slow to follow, and seldom pays
BENEFIT_OF_DOUBT, FAR_BEHIND = 4, 3  # after so many stays, it may cost so many allowances so far
LONGEST_STRETCH = 1.5  # days; over 1, so that many swaps run to the end and change few gaps


@inlined
def gather_evicted(rules: Rules, state: State, stay: int, target: int) -> int:
    """The stay's turn, and the turns in its way."""
    turn = rules.turn[stay]
    most = 2 * MOST_EVICTED if state.stand[turn] == len(state.grid) else MOST_EVICTED
    state.moved[0] = turn
    return _add_rivals(rules, state, stay, target, 1, most, as_turns=True)


@inlined
def gather_mirrored(
    rules: Rules, prices: Prices, state: State, stay: int, target: int, allowance: float
) -> int:
    """Mirror the list of stands so that the stay lands on the target. All in the way go too.

    Between stands with no neighbours this is a Kempe chain, which swaps some of their stays.
    Along a pier it also turns a row of aircraft round, which keeps the same ones side by side.
    So a handler's whole group can cross the pier, where none of its turns could go alone.
    """
    both = state.stand[stay] + target
    state.moved[0], count, place, change = stay, 1, 0, 0.0
    while place < count:
        mover = state.moved[place]
        image = both - state.stand[mover]
        if not 0 <= image < len(state.grid):
            return 0
        change += prices.quote[mover, image] - prices.quote[mover, state.stand[mover]]
        if change == math.inf or (place >= BENEFIT_OF_DOUBT and change > FAR_BEHIND * allowance):
            return 0
        count = _add_rivals(rules, state, mover, image, count, MOST_MIRRORED, as_turns=False)
        place += 1
    return count


@inlined
def _add_rivals(
    rules: Rules, state: State, stay: int, stand: int, count: int, most: int, as_turns: bool
) -> int:
    """List those that the stay would clash with on this stand, after the `count` already listed."""
    for link in range(rules.link_from[stand], rules.link_from[stand + 1]):
        if rules.camp[rules.link[link, 1], stay] < 0:
            continue
        there, instant = rules.link[link, 0], rules.lo[stay]
        while instant < rules.hi[stay]:
            other = state.grid[there, instant]
            if other == EMPTY:
                instant += 1
                continue
            instant = rules.hi[other]
            listed = rules.turn[other] if as_turns else other
            new = is_rival(rules, link, stay, other)
            for place in range(count):
                new &= state.moved[place] != listed
            if new:
                if count > most or rules.frozen[other]:
                    return 0
                state.moved[count] = listed
                count += 1
    return count


@inlined
def gather_stretch(rules: Rules, prices: Prices, state: State, stay: int, target: int) -> int:
    """The stays on two stands between two moments at which both are between aircraft.

    It is for costs of gaps, of which a long stretch changes as few as a short one.
    """
    here, grid, last = state.stand[stay], state.grid, state.grid.shape[1]
    lo = rules.lo[stay]
    hi = min(last, rules.hi[stay] + int(LONGEST_STRETCH * last * uniform(state.dice) ** 2))
    while lo > 0 and (_straddled(state, here, lo) or _straddled(state, target, lo)):
        lo -= 1
    while hi < last and (_straddled(state, here, hi) or _straddled(state, target, hi)):
        hi += 1
    state.moved[0], count = stay, 1
    for side in range(2):
        instant, stand = lo, target if side else here
        while instant < hi:
            other = grid[stand, instant]
            if other == EMPTY:
                instant += 1
                continue
            if rules.frozen[other] or prices.placement[other, here + target - stand] == math.inf:
                return 0
            if other != stay:
                state.moved[count] = other
                count += 1
            instant = rules.hi[other]
    return count


@inlined
def _straddled(state: State, stand: int, instant: int) -> bool:
    stay = state.grid[stand, instant]
    return bool(stay != EMPTY and stay == state.grid[stand, instant - 1])
