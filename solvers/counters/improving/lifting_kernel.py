"""The ruin of ruin and recreate: which flights to lift, and in what order to seat them again."""

from solvers.counters.improving.packing_kernel import OUT, Rules, Scratch, State, enlist
from solvers.runtime.compiled import Dice, below, inlined, uniform

MOST_LIFTED = 10  # larger patches are seldom seated as well as they were
WIDEST_PATCH = 40  # counters to look through for them
NEARBY = 20  # counters; a second spot so near trades flights of similar cost
LONGEST_REACH = 4  # before and after the seed, in lengths of its own
WAITING_LOOKS = 8  # each round looks at one flight in so many, for those left out


@inlined
def choose_patch(rules: Rules, state: State, work: Scratch) -> int:
    """List the flights around one or two spots, and any left out then. Returns how many."""
    seed = rules.seeds[below(state.dice, len(rules.seeds))]
    count = _enlist(rules, work, 0, seed)
    most, spots = 2 + below(state.dice, MOST_LIFTED - 1), 1 + below(state.dice, 2)
    for spot in range(spots):
        centre = _centre(rules, state, seed, spot)
        count = _enlist_around(rules, state, work, count, seed, centre, most * (spot + 1) // spots)
    for _ in range(len(rules.movable) // WAITING_LOOKS):
        other = rules.movable[below(state.dice, len(rules.movable))]
        if state.first[other] == OUT and _open_during(rules, other, rules.lo[seed], rules.hi[seed]):
            count = _enlist(rules, work, count, other)
    if len(rules.partner):
        count = _enlist_chains(rules, state, work, count, seed)
    _shuffle(rules, state, work, count)
    return count


@inlined
def _heads(dice: Dice) -> bool:
    return uniform(dice) < 0.5


@inlined
def _open_during(rules: Rules, flight: int, lo: int, hi: int) -> bool:
    return bool(rules.lo[flight] < hi and lo < rules.hi[flight])


@inlined
def _centre(rules: Rules, state: State, seed: int, spot: int) -> int:
    """The first spot is the seed's own, if it has one. Others are where it might go."""
    dice, counters = state.dice, len(state.grid)
    first, half = state.first[seed], rules.width[seed] // 2
    if spot == 0 and first != OUT:
        return int(first + half)
    if rules.home[seed] != OUT and rules.home[seed] != first and _heads(dice):
        return int(rules.home[seed] + half)
    if first == OUT or _heads(dice):  # a gap, since gaps must join to be of use
        instant = rules.lo[seed] + below(dice, rules.hi[seed] - rules.lo[seed])
        for _ in range(counters):
            counter = below(dice, counters)
            if state.grid[counter, instant] == OUT:
                return counter
    elif _heads(dice):
        return int(first + half + below(dice, 2 * NEARBY + 1) - NEARBY)
    return below(dice, counters)


@inlined
def _enlist_around(
    rules: Rules, state: State, work: Scratch, count: int, seed: int, centre: int, enough: int
) -> int:
    """Take whoever is on each counter while the seed is open, working outwards from the centre."""
    lo, hi = rules.lo[seed], rules.hi[seed]
    if _heads(state.dice):
        reach = LONGEST_REACH * (hi - lo)
        lo = max(lo - below(state.dice, reach + 1), 0)
        hi = min(hi + below(state.dice, reach + 1), state.grid.shape[1])
    for step in range(WIDEST_PATCH):
        distance = (step + 1) // 2
        counter = centre + distance if step % 2 else centre - distance
        instant = lo if 0 <= counter < len(state.grid) else hi
        while instant < hi:
            other = state.grid[counter, instant]
            instant = instant + 1 if other == OUT else rules.hi[other]
            if other != OUT:
                count = _enlist(rules, work, count, other)
        if count >= enough:
            break
    return count


@inlined
def _enlist_chains(rules: Rules, state: State, work: Scratch, count: int, seed: int) -> int:
    """A step can hardly move without those it nests with, so follow each chain some way.

    Squaring favours short stretches, which are quick, and leaves a chance for the whole day.
    """
    day = 2 * state.grid.shape[1]
    lo = rules.lo[seed] - int(day * uniform(state.dice) ** 2)
    hi = rules.hi[seed] + int(day * uniform(state.dice) ** 2)
    place = 0
    while place < count:
        flight = work.lifted[place]
        for step in (rules.earlier[flight], rules.later[flight]):
            if step != OUT and _open_during(rules, step, lo, hi):
                count = _enlist(rules, work, count, step)
        place += 1
    return count


@inlined
def _enlist(rules: Rules, work: Scratch, count: int, flight: int) -> int:
    return count if rules.pinned[flight] else enlist(work, count, flight)


# The orders in which to seat them. Half of all rounds take neither, and go at random.
WIDEST_FIRST, AS_THEY_STOOD, ORDERS = 0, 1, 4
WIDTH_NOISE, PLACE_NOISE = 2, 12  # counters: enough to swap near equals


@inlined
def _shuffle(rules: Rules, state: State, work: Scratch, count: int) -> None:
    """An insertion sort by noisy ranks."""
    order = below(state.dice, ORDERS)
    for place in range(count):
        flight, rank = work.lifted[place], uniform(state.dice)
        if order == WIDEST_FIRST:
            rank = WIDTH_NOISE * rank - rules.width[flight]
        elif order == AS_THEY_STOOD:
            rank = PLACE_NOISE * rank + state.first[flight]
        while place and work.rank[place - 1] > rank:
            work.lifted[place], work.rank[place] = work.lifted[place - 1], work.rank[place - 1]
            place -= 1
        work.lifted[place], work.rank[place] = flight, rank
