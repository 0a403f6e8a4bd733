"""Mirror a flight about some point of the hall, with all in its way, all in theirs, and so on.

Mirrored blocks meet exactly if they did before, and whoever else was in their way has
joined them. So the plan stays valid. This is a Kempe chain for blocks of unequal width: it swaps
two neighbours, exchanges two lanes of flights, or turns a whole band round. In a full hall, seating
flights one by one hardly ever finds such changes.
"""

from solvers.counters.improving.packing_kernel import OUT, Rules, Scratch, State, enlist
from solvers.runtime.compiled import below, inlined, uniform

MOST_MIRRORED = 40  # a longer chain is slow to follow, and seldom pays
FARTHEST = 60  # counters that the first flight may move. Squaring favours short ways


@inlined
def choose_mirror(rules: Rules, state: State, work: Scratch, allowance: float) -> tuple[int, int]:
    """List the flights. Returns how many, or 0 if they had better stay, and the axis of `image`."""
    seed = rules.seeds[below(state.dice, len(rules.seeds))]
    if state.first[seed] == OUT:
        return 0, 0
    way = 1 + int(FARTHEST * uniform(state.dice) ** 2)
    axis = 2 * state.first[seed] + rules.width[seed] + (way if below(state.dice, 2) else -way)
    count, place, estimate = enlist(work, 0, seed), 0, 0.0
    while place < count <= MOST_MIRRORED:
        flight = work.lifted[place]
        first = image(rules, flight, state.first[flight], axis)
        if not _may_take(rules, state, flight, first):
            break
        # The blocks' prices are known without lifting. For the rest, hope that each flight gains.
        estimate += (
            rules.block_price[flight, first] - rules.block_price[flight, state.first[flight]]
        )
        estimate -= rules.neighbour_price + rules.airline_price
        count = _enlist_holders(rules, state, work, count, flight, first)
        place += 1
    if place == count and estimate <= allowance:
        return count, axis
    for place in range(count):
        work.waiting[work.lifted[place]] = False
    return 0, 0


@inlined
def image(rules: Rules, flight: int, first: int, axis: int) -> int:
    """The first counter of the mirrored block. The axis counts half counters."""
    return int(axis - first - rules.width[flight])


@inlined
def _may_take(rules: Rules, state: State, flight: int, first: int) -> bool:
    """The steps of a pool stay, as each would bring along the pool's whole day."""
    if rules.partner_from[flight] < rules.partner_from[flight + 1]:
        return False
    return 0 <= first < len(state.grid) and bool(rules.fits[flight, first >> 6] >> (first & 63) & 1)


@inlined
def _enlist_holders(
    rules: Rules, state: State, work: Scratch, count: int, flight: int, first: int
) -> int:
    for counter in range(first, first + rules.width[flight]):
        instant = rules.lo[flight]
        while instant < rules.hi[flight]:
            other = state.grid[counter, instant]
            instant = instant + 1 if other == OUT else rules.hi[other]
            if other != OUT:
                count = enlist(work, count, other)
    return count
