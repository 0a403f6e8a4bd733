"""The compiled moves of the gate annealer, on one weighted cost.

A move takes a stay to another stand, and makes room in one of two ways. It *evicts* the turns in
its way, each of which takes the cheapest stands still free, towed if that is cheaper, or none. Or
it *swaps* them to the other side, as in a mirror between the two stands. Either way the plan stays
valid, and a move that costs more is kept with the chance exp(-cost / temperature) (Kirkpatrick et
al., 1983).
"""

import math

from solvers.gates.improving.estimating_kernel import hopeless, requote, starts_badly
from solvers.gates.improving.gathering_kernel import gather_evicted, gather_mirrored, gather_stretch
from solvers.gates.improving.placing_kernel import (
    EMPTY,
    LOGGED,
    TOWS,
    Prices,
    Rules,
    State,
    cheapest,
    floor,
    is_free,
    lift,
    price,
    put,
    save,
    undo,
)
from solvers.gates.stays import ARRIVAL, DEPARTURE, MISSING, SPLITS, WHOLE
from solvers.runtime.compiled import below, inlined, kernel, uniform

SWAP_SHARE = 0.4  # of moves between two stands; evictions are the more useful
WAITING_SHARE = 0.05  # of moves, that try to find an unassigned turn a stand
NOISE = 1e-9  # a smaller change is no change


@kernel
def anneal(rules: Rules, prices: Prices, state: State, moves: int, temperature: float) -> int:
    """Try some moves, leave the best plan met in `state.best`, and count the uphill steps."""
    above_best, saved, uphill, waiting = 0.0, False, 0, 0
    for stay in range(len(state.stand)):
        requote(prices, state, stay)
    for move in range(moves if len(rules.movable) else 0):
        if move % len(rules.movable) == 0:
            waiting = _list_waiting(rules, state)
        if waiting and uniform(state.dice) < WAITING_SHARE:
            turn = state.waiting[below(state.dice, waiting)]
        else:
            turn = rules.movable[below(state.dice, len(rules.movable))]
        allowance = -temperature * math.log(uniform(state.dice))
        state.counts[LOGGED] = 0
        change = _try(rules, prices, state, _pick_stay(rules, state, turn), allowance)
        if change > allowance:
            undo(rules, state)
            continue
        for step in range(state.counts[LOGGED]):
            requote(prices, state, state.log[step, 0])
        if change > NOISE:
            uphill += 1
            if not saved:  # copy the best plan only on leaving it
                save(state)
                saved = True
        above_best += change
        if above_best < -NOISE:
            above_best, saved = 0.0, False
    if not saved:
        state.counts[LOGGED] = 0
        save(state)
    return uphill


@inlined
def _list_waiting(rules: Rules, state: State) -> int:
    count = 0
    for turn in rules.movable:
        state.waiting[count] = turn
        count += state.stand[turn] == len(state.grid)
    return count


@inlined
def _pick_stay(rules: Rules, state: State, turn: int) -> int:
    """Of two draws among a towable turn's stays, one that is in use is preferred."""
    stay = turn
    for _ in range(2 if rules.towable[turn] else 0):
        drawn = rules.stay_of[turn, 1 + below(state.dice, WHOLE)]
        stay = turn if drawn == MISSING else drawn
        if state.stand[stay] < len(state.grid):
            break
    return stay


@inlined
def _try(rules: Rules, prices: Prices, state: State, stay: int, allowance: float) -> float:
    """Make a move, or part of one. Returns its cost, which is infinite if it cannot be kept."""
    first, options = rules.option_from[stay], rules.option_from[stay + 1] - rules.option_from[stay]
    if not options:
        return math.inf
    target = int(rules.option[first + int(options * uniform(state.dice) ** 2)])  # leans to cheap
    if target == state.stand[stay] or starts_badly(rules, prices, state, stay, target, allowance):
        return math.inf
    swaps = max(target, state.stand[stay]) < len(state.grid) and uniform(state.dice) < SWAP_SHARE
    if not swaps:
        count = gather_evicted(rules, state, stay, target)
    elif len(prices.gap_row):
        count = gather_stretch(rules, prices, state, stay, target)
    else:
        count = gather_mirrored(rules, prices, state, stay, target, allowance)
    if not count or hopeless(rules, prices, state, count, target, swaps, allowance):
        return math.inf
    if swaps:
        return _swap(rules, prices, state, count, target)
    return _evict(rules, prices, state, count, stay, target)


@inlined
def _swap(rules: Rules, prices: Prices, state: State, count: int, target: int) -> float:
    change, both = 0.0, state.stand[state.moved[0]] + target
    for place in range(count):
        change -= lift(rules, prices, state, state.moved[place])
    for place in range(count):
        stay, stand = state.moved[place], both - state.log[place, 1]
        if not is_free(rules, state, stay, stand, EMPTY):
            return math.inf
        change += price(rules, prices, state, stay, stand)
        put(rules, state, stay, stand)
    return change


@inlined
def _evict(rules: Rules, prices: Prices, state: State, count: int, stay: int, target: int) -> float:
    """Lift the listed turns, put the stay on its target, and seat all the rest again."""
    change, tows_before, own_parts = 0.0, state.counts[TOWS], WHOLE
    for place in range(count):
        turn = state.moved[place]
        for parts in range(1 if rules.towable[turn] else WHOLE, WHOLE + 1):
            own = rules.stay_of[turn, parts]
            if own == stay:
                own_parts = parts
            if own != MISSING and state.stand[own] <= len(state.grid):
                change -= lift(rules, prices, state, own)
    change += price(rules, prices, state, stay, target)
    put(rules, state, stay, target)
    for place in range(1 if own_parts == WHOLE else 0, count):
        change += _seat(rules, prices, state, state.moved[place], 0 if place else own_parts)
        if change == math.inf:
            return change
    return float(change + prices.toll * (state.counts[TOWS] - tows_before))


@inlined
def _seat(rules: Rules, prices: Prices, state: State, turn: int, seated: int) -> float:
    """Give a turn's parts, but for those `seated`, the cheapest stands that are free."""
    split = 0
    for parts in range(WHOLE, 0, -1):
        stay = rules.stay_of[turn, parts]
        state.offer_price[parts] = math.inf
        if stay != MISSING and not parts & seated:
            stand, lowest = cheapest(rules, prices, state, stay)
            state.offer_stand[parts], state.offer_price[parts] = stand, lowest
            if parts == WHOLE and not _might_tow(rules, prices, state, turn, lowest):
                break
    else:
        split = _cheapest_split(rules, prices, state, turn, seated)
    if split == MISSING or (split == 0 and state.offer_price[WHOLE] == math.inf):
        return math.inf
    if split == 0:
        put(rules, state, turn, state.offer_stand[WHOLE])
        return float(state.offer_price[WHOLE])
    total = 0.0
    for parts in SPLITS[split]:
        if parts and parts != seated:
            stay, stand = rules.stay_of[turn, parts], state.offer_stand[parts]
            if not is_free(rules, state, stay, stand, EMPTY):  # two of its stays chose one stand
                return math.inf
            total += price(rules, prices, state, stay, stand)
            put(rules, state, stay, stand)
    return total


@inlined
def _might_tow(rules: Rules, prices: Prices, state: State, turn: int, untowed: float) -> bool:
    """Whether a tow is left, and could beat that price if each leg had its best stand."""
    if not rules.towable[turn] or state.counts[TOWS] >= rules.max_tows:
        return False
    arrival, departure = rules.stay_of[turn, ARRIVAL], rules.stay_of[turn, DEPARTURE]
    towed = floor(rules, prices, arrival) + floor(rules, prices, departure) + prices.toll
    return bool(towed < untowed)


@inlined
def _cheapest_split(rules: Rules, prices: Prices, state: State, turn: int, seated: int) -> int:
    """The row of SPLITS that is cheapest at the offers and within the limit on tows, or MISSING."""
    chosen, lowest = MISSING, math.inf
    for split in range(len(SPLITS)):
        total, tows = 0.0, 0
        for parts in SPLITS[split]:
            if parts and parts != seated:
                total += state.offer_price[parts]
                tows += rules.tows[rules.stay_of[turn, parts]]
        total += prices.toll * tows
        if total < lowest and state.counts[TOWS] + tows <= rules.max_tows:
            chosen, lowest = split, total
    return chosen
