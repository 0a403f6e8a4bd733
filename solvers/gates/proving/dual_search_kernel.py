"""Compiled branch and bound for placement and pair costs, bounded by dual ascent.

Cost is shifted between each pair's table and its two turns, and between the turns that want one
stand at one instant, without changing any plan's total. Once no table has a negative entry, the
sum of each turn's cheapest label is a bound. A child node starts from its parent's shifts, so it
takes only microseconds to tighten. The shifts between pairs are the MPLP++ update of Tourani,
Shekhovtsov, Rother and Savchynskyy (2018).
"""

import math
from typing import NamedTuple

from solvers.arrays import Flags, Floats, Ints
from solvers.runtime.compiled import inlined, kernel

DEPTH, FOUND = 0, 1  # the places in `Tree.cursor`
FORBIDDEN = 1e18  # finite, so that shifts can be taken off it
RULED_OUT = FORBIDDEN / 1e3  # a cost above this holds a share of FORBIDDEN
UNASSIGNED_FIRST = 1e9  # puts those branches ahead of any other
LEAST_DOUBT = 0.05  # lets the stake decide among turns that are all close calls
MOST_SWEEPS = 60  # at one node; by then, branching gains more
STALL = 0.02  # a sweep that closes less of the gap than this is the last


class Network(NamedTuple):
    """A label is a stand, and the last label is UNASSIGNED."""

    edge: Ints  # pairs of turns
    table: Floats
    claim_from: Ints  # offsets into `claimant`, for each set of turns that want one stand at once
    claimant: Ints
    claimed: Flags  # the stands of each claim
    room: Ints  # and how many they are
    stake: Floats  # how much a turn's choice matters


class Tree(NamedTuple):
    """The first axis is the depth."""

    belief: Floats  # each label's shifted cost, infinite once ruled out
    shift: Floats
    toll: Floats  # charged to all who claim a stand at an instant, and refunded once
    branch: Ints  # the turn, the label, and how many of its two children were made
    cursor: Ints  # the depth, and whether `best` holds a plan to look at
    live: Ints  # scratch: each turn's count of labels left, then those labels
    scratch: Floats
    gains: Floats
    best: Ints
    cutoff: Floats  # only plans that cost less than this are wanted


@kernel
def explore(network: Network, tree: Tree, nodes: int) -> int:
    """Go on depth first for some nodes and return how many. The depth is -1 once it is all done."""
    depth, made = tree.cursor[DEPTH], 0
    while depth >= 0 and made < nodes and not tree.cursor[FOUND]:
        turn, label, side = tree.branch[depth, 0], tree.branch[depth, 1], tree.branch[depth, 2]
        if side == 2:
            depth -= 1
            continue
        tree.branch[depth, 2] += 1
        child, made = depth + 1, made + 1
        for row in range(tree.belief.shape[1]):
            _copy(tree.belief[depth, row], tree.belief[child, row])
        for row in range(tree.shift.shape[1]):
            _copy(tree.shift[depth, row], tree.shift[child, row])
        _copy(tree.toll[depth], tree.toll[child])
        if turn >= 0:
            _restrict(tree.belief[child, turn], label, side == 0)
        room = _tighten(network, tree, child)
        if room > 0 and _choose_branch(network, tree, child, room):
            depth = child
    tree.cursor[DEPTH] = depth
    return made


@inlined
def _restrict(costs: Floats, label: int, taken: bool) -> None:
    """Rule out every label but this one if it is taken, and otherwise this one."""
    for other in range(len(costs)):
        if (other == label) != taken:
            costs[other] = math.inf


@inlined
def _copy(source: Floats, target: Floats) -> None:
    for place in range(len(source)):
        target[place] = source[place]


@inlined
def _tighten(network: Network, tree: Tree, depth: int) -> float:
    """Raise the bound while that pays. Returns the room below the cutoff, or 0 if there is none."""
    belief, before, room = tree.belief[depth], -math.inf, 0.0
    for sweep in range(MOST_SWEEPS):
        if not _list_labels(belief, tree.live):
            return 0.0
        for step in range(len(network.edge)):
            edge = len(network.edge) - 1 - step if sweep % 2 else step
            _balance_pair(network, tree, depth, edge)
        bound = 0.0
        for claim in range(len(network.claimed)):
            bound -= _set_toll(network, tree, depth, claim)
        for turn in range(len(belief)):
            bound += _cheapest(belief[turn])
        room = tree.cutoff[0] - bound
        if not room > 0:
            return 0.0
        for turn in range(len(belief)):  # a label that alone would use up the room is out
            limit = _cheapest(belief[turn]) + room
            for label in range(belief.shape[1]):
                if belief[turn, label] >= limit:
                    belief[turn, label] = math.inf
        if sweep and bound - before < STALL * room:
            break
        before = bound
    return room if _list_labels(belief, tree.live) else 0.0


@inlined
def _list_labels(belief: Floats, live: Ints) -> bool:
    """Fill `live`, and return whether every turn has a label left."""
    for turn in range(len(belief)):
        count = 0
        for label in range(belief.shape[1]):
            if belief[turn, label] < RULED_OUT:
                count += 1
                live[turn, count] = label
            else:
                belief[turn, label] = math.inf
        live[turn, 0] = count
        if not count:
            return False
    return True


@inlined
def _cheapest(costs: Floats) -> float:
    least = math.inf
    for label in range(len(costs)):
        least = min(least, costs[label])
    return least


@inlined
def _regret(costs: Floats) -> float:
    """How much more the second cheapest label costs than the cheapest."""
    least, runner_up = math.inf, math.inf
    for label in range(len(costs)):
        runner_up = min(runner_up, max(least, costs[label]))
        least = min(least, costs[label])
    return runner_up - least


@inlined
def _balance_pair(network: Network, tree: Tree, depth: int, edge: int) -> None:
    """Pool two turns' costs with their table, and hand all of it back to them evenly."""
    i, j, live = network.edge[edge, 0], network.edge[edge, 1], tree.live
    table, shift = network.table[edge], tree.shift[depth, 2 * edge : 2 * edge + 2]
    first, second, own = tree.belief[depth, i], tree.belief[depth, j], tree.scratch
    # Take back this edge's earlier shifts, and give the second turn what the first's half leaves.
    for b in range(1, live[j, 0] + 1):
        m = live[j, b]
        own[1, m], second[m] = second[m] - shift[1, m], math.inf
    for a in range(1, live[i, 0] + 1):
        k, least = live[i, a], math.inf
        own[0, k] = first[k] - shift[0, k]
        for b in range(1, live[j, 0] + 1):
            least = min(least, table[k, live[j, b]] + own[1, live[j, b]])
        rest = own[0, k] - (own[0, k] + least) / 2
        for b in range(1, live[j, 0] + 1):
            m = live[j, b]
            second[m] = min(second[m], table[k, m] + own[1, m] + rest)
    for b in range(1, live[j, 0] + 1):
        shift[1, live[j, b]] = second[live[j, b]] - own[1, live[j, b]]
    # The first turn takes all that is still in the table.
    for a in range(1, live[i, 0] + 1):
        k, least = live[i, a], math.inf
        for b in range(1, live[j, 0] + 1):
            least = min(least, table[k, live[j, b]] - shift[1, live[j, b]])
        shift[0, k], first[k] = least, own[0, k] + least


@inlined
def _set_toll(network: Network, tree: Tree, depth: int, claim: int) -> float:
    """Price some stands between what the last claimant in and the first one out would pay.

    Returns the refund, which is minus infinity when more turns must have them than they can hold.
    """
    belief, claimed, old = tree.belief[depth], network.claimed[claim], tree.toll[depth, claim]
    room, gains = network.room[claim], tree.gains  # the largest gains, in falling order
    for rank in range(room + 1):
        gains[rank] = 0.0
    for place in range(network.claim_from[claim], network.claim_from[claim + 1]):
        costs, inside, outside = belief[network.claimant[place]], math.inf, math.inf
        for label in range(len(costs)):
            if claimed[label]:
                inside = min(inside, costs[label])
            else:
                outside = min(outside, costs[label])
        gain = outside - inside + old
        for rank in range(room + 1):
            if gain > gains[rank]:
                gain, gains[rank] = gains[rank], gain
    if gains[room] > RULED_OUT:
        return -math.inf
    last_in = gains[room - 1] if gains[room - 1] < RULED_OUT else gains[room]
    toll = (last_in + gains[room]) / 2
    for place in range(network.claim_from[claim], network.claim_from[claim + 1]):
        for label in range(len(claimed)):
            belief[network.claimant[place], label] += (toll - old) * claimed[label]
    tree.toll[depth, claim] = toll
    return float(toll * room)


@inlined
def _choose_branch(network: Network, tree: Tree, depth: int, room: float) -> bool:
    """Who goes unassigned is settled first, as it costs most. A full plan is recorded instead.

    Close calls come before clear ones, since both of their children then raise the bound.
    """
    chosen, top, last = -1, -1.0, tree.belief.shape[2] - 1
    for turn in range(len(tree.live)):
        count = tree.live[turn, 0]
        if count > 1:
            urgency, costs = network.stake[turn] / count, tree.belief[depth, turn]
            if costs[last] < math.inf:
                doubt = abs(costs[last] - _cheapest(costs[:last])) / network.stake[turn]
                urgency = UNASSIGNED_FIRST * network.stake[turn] / (LEAST_DOUBT + doubt)
            urgency /= LEAST_DOUBT + _regret(costs) / room
            if urgency > top:
                chosen, top = turn, urgency
    if chosen < 0:
        for turn in range(len(tree.live)):
            tree.best[turn] = tree.live[turn, 1]
        tree.cursor[FOUND] = 1
        return False
    costs, label = tree.belief[depth, chosen], last
    if costs[last] == math.inf:
        for other in range(last):
            label = other if costs[other] < costs[label] else label
    tree.branch[depth, 0], tree.branch[depth, 1], tree.branch[depth, 2] = chosen, label, 0
    return True
