"""A gate problem laid out for the annealing kernel."""

from collections.abc import Sequence

import numpy as np

from solvers.arrays import UNASSIGNED, Floats, Ints, as_bits, grouped, spread
from solvers.gates.improving.annealing_kernel import EMPTY, Prices, Rules, State
from solvers.gates.problem import Cost, GateProblem
from solvers.runtime.compiled import Dice


def rules_for(problem: GateProblem, placement: Floats, rng: np.random.Generator) -> Rules:
    # Stands of equal cost come in a different order for each turn, lest all crowd onto the first.
    ranked = np.lexsort((rng.random(placement.shape), placement))
    counts = problem.allowed.sum(axis=1)
    camps = [np.arange(problem.turn_count), *(rule.camp for rule in problem.separations)]
    links = [(stand, stand, 0) for stand in range(problem.stand_count)]
    for row, rule in enumerate(problem.separations, start=1):
        links += [(a, b, row) for pair in rule.links.tolist() for a, b in (pair, pair[::-1])]
    link = np.array(links)
    link_from, order = grouped(link[:, 0], problem.stand_count + 1)
    return Rules(
        *problem.instants,
        movable=np.flatnonzero(counts > 1).copy(),
        fits=as_bits(problem.fits),
        option_from=np.append(0, counts.cumsum()),
        option=ranked[np.arange(placement.shape[1]) < counts[:, np.newaxis]],
        link_from=link_from,
        link=np.ascontiguousarray(link[order, 1:]),
        camp=np.array(camps),
    )


def prices_for(problem: GateProblem, cost: Cost) -> Prices:
    """One cost. Each pair cost takes two tables, as seen from its first and its second turn."""
    views = [
        view
        for pair in cost.pairs
        for view in (
            (pair.first, pair.second, pair.weight, pair.table),
            (pair.second, pair.first, pair.weight, pair.table.T),
        )
    ]
    size = problem.stand_count + 2
    table = np.zeros((len(views), size, size))
    pair_from = np.zeros((len(views), problem.turn_count + 1), np.int64)
    partner, weight = np.zeros(0, np.int64), np.zeros(0)
    for place, (own, other, weights, costs) in enumerate(views):
        offsets, order = grouped(own, problem.turn_count)
        table[place, :-1, :-1], pair_from[place] = costs, offsets + len(partner)
        partner, weight = np.append(partner, other[order]), np.append(weight, weights[order])
    gaps = [cost.gaps] if cost.gaps else []
    rows = [np.append(gap.kind, gap.kind[-1]) * gap.table.shape[1] for gap in gaps]
    shapes = [(gap.table.shape[1] - 1, gap.edges) for gap in gaps]
    return Prices(
        np.where(problem.allowed, cost.placement, np.inf),
        pair_from,
        partner,
        weight,
        table,
        charged=np.asarray(table.any(axis=2)),
        gap_row=np.array(rows, np.int64).reshape(-1, problem.turn_count + 1),
        gap_shape=np.array(shapes, np.int64).reshape(-1, 2),
        gap_table=cost.gaps.table.ravel().astype(float) if cost.gaps else np.zeros(0),
        start=np.append(problem.start, problem.horizon[1]),
        end=np.append(problem.end, problem.horizon[0]),
        closed_from=np.cumsum([0, *map(len, problem.closed)]),
        closed=np.concatenate(problem.closed),
    )


def weighted_sum(parts: Sequence[Prices], weights: Floats) -> Prices:
    scaled = list(zip(parts, weights, strict=True))
    pairs_before = np.cumsum([0, *(len(part.partner) for part in parts)])
    gaps_before = np.cumsum([0, *(len(part.gap_table) for part in parts)])
    return parts[0]._replace(
        placement=np.sum([part.placement * weight for part, weight in scaled], axis=0),
        pair_from=np.vstack([part.pair_from + pairs_before[n] for n, part in enumerate(parts)]),
        partner=np.concatenate([part.partner for part in parts]),
        weight=np.concatenate([part.weight * weight for part, weight in scaled]),
        table=np.vstack([part.table for part in parts]),
        charged=np.vstack([part.charged for part in parts]),
        gap_row=np.vstack([part.gap_row + gaps_before[n] for n, part in enumerate(parts)]),
        gap_shape=np.vstack([part.gap_shape for part in parts]),
        gap_table=np.concatenate([part.gap_table * weight for part, weight in scaled]),
    )


def state_for(problem: GateProblem, assignment: Ints, dice: Dice) -> State:
    lo, hi = problem.instants
    grid = np.full((problem.stand_count, hi.max()), EMPTY, np.int32)
    turn, instant = spread(lo, np.where(assignment == UNASSIGNED, lo, hi))
    grid[assignment[turn], instant] = turn
    stand = assignment % (problem.stand_count + 1)
    taken = as_bits((grid != EMPTY).T).T.copy()
    return State(stand, grid, taken, stand.copy(), stand.copy(), stand.copy(), stand.copy(), dice)


def assignment_of(problem: GateProblem, stand: Ints) -> Ints:
    return np.where(stand == problem.stand_count, UNASSIGNED, stand)


def confined(rules: Rules, prices: Prices, state: State, turns: Ints) -> tuple[Rules, Prices]:
    """The same problem with all other turns held where they are."""
    everyone = np.arange(len(state.stand))
    placement = np.full_like(prices.placement, np.inf)
    placement[everyone, state.stand] = prices.placement[everyone, state.stand]
    placement[turns] = prices.placement[turns]
    movable = np.intersect1d(turns, rules.movable)
    return rules._replace(movable=movable), prices._replace(placement=placement)
