"""A gate problem laid out for the annealing kernel."""

from collections.abc import Sequence

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Floats, Ints, as_bits, grouped, spread
from solvers.gates.costs import Cost
from solvers.gates.improving.placing_kernel import EMPTY, Prices, Rules, State
from solvers.gates.problem import GateProblem
from solvers.gates.stays import UNUSED, WHOLE
from solvers.runtime.compiled import Dice

JITTER = 1e-9  # of the dearest placement: it reorders only those that tie
# The first stay pays for opening a stand. The next few pay a little too, or nothing would draw
# the search towards emptying a stand until its last stay.
OPENING = 1 / np.arange(1, 20) ** 1.5


def rules_for(problem: GateProblem, placement: Floats, rng: np.random.Generator) -> Rules:
    stays, counts = problem.stays, problem.allowed.sum(axis=1)
    # Stands of equal cost come in a different order for each stay, lest all crowd onto the first.
    dearest = np.abs(placement).max(where=problem.allowed, initial=1)
    ranked = (placement + rng.uniform(0, JITTER * dearest, placement.shape)).argsort(axis=1)
    camps = [np.arange(problem.stay_count)]
    links = [(stand, stand, 0, 0) for stand in range(problem.stand_count)]
    for rule in problem.separations:
        near, far = len(camps), len(camps) + 1
        camps += [rule.near, rule.far]
        for a, b in rule.links.tolist():
            links += [(a, b, near, far), (b, a, far, near)]
    link = np.array(links)
    link_from, order = grouped(link[:, 0], problem.stand_count + 1)
    has_choice = np.bincount(stays.turn, counts) > 1
    return Rules(
        *problem.instants,
        movable=np.flatnonzero(has_choice).copy(),
        frozen=~has_choice[stays.turn],
        fits=as_bits(problem.fits),
        option_from=np.append(0, counts.cumsum()),
        option=ranked[np.arange(placement.shape[1]) < counts[:, np.newaxis]].astype(np.int32),
        link_from=link_from,
        link=np.ascontiguousarray(link[order, 1:]),
        camp=np.array(camps),
        turn=stays.turn,
        towable=stays.towable,
        stay_of=stays.of,
        tows=stays.tows,
        max_tows=stays.max_tows,
    )


def prices_for(problem: GateProblem, weights: Floats, toll: float = 0) -> Prices:
    """The weighted sum of the first levels."""
    weighted = list(zip(problem.costs, weights, strict=False))
    placement = np.where(problem.allowed, 0, np.inf)
    for cost, weight in weighted:
        if cost.table.any():
            placement += (weight * cost.table)[cost.row]
    per_stand = sum(weight * cost.per_stand for cost, weight in weighted)
    return Prices(
        placement,
        float(toll),
        *_pairs(problem, weighted),
        # With no pairs the two are one array, so a caller may change the placements' prices.
        placement.copy() if any(cost.pairs for cost, _ in weighted) else placement,
        np.full(problem.stay_count, np.nan),
        np.full(problem.stay_count, problem.stand_count + 1),  # lifted, where partners cost nothing
        *_gaps(problem, weighted),
        start=np.append(problem.start, problem.horizon[1]),
        end=np.append(problem.end, problem.horizon[0]),
        closed_from=np.cumsum([0, *map(len, problem.closed)]),
        closed=np.concatenate(problem.closed),
        opening=per_stand * OPENING if per_stand else np.zeros(0),
    )


def _pairs(
    problem: GateProblem, weighted: Sequence[tuple[Cost, float]]
) -> tuple[Ints, Ints, Floats, Floats, Flags]:
    """Each pair cost takes two tables, as seen from its first and from its second stay."""
    views = []
    for cost, weight in weighted:
        for pair in cost.pairs:
            views.append((pair.first, pair.second, weight * pair.weight, pair.table))
            views.append((pair.second, pair.first, weight * pair.weight, pair.table.T))
    size = problem.stand_count + 2  # a lifted partner costs nothing
    table = np.zeros((len(views), size, size))
    pair_from = np.zeros((len(views), problem.stay_count + 1), np.int64)
    partner, factor = np.zeros(0, np.int64), np.zeros(0)
    for place, (own, other, weights, costs) in enumerate(views):
        offsets, order = grouped(own, problem.stay_count)
        table[place, :-1, :-1], pair_from[place] = costs, offsets + len(partner)
        partner, factor = np.append(partner, other[order]), np.append(factor, weights[order])
    return pair_from, partner, factor, table, np.asarray(table.any(axis=2))


def _gaps(
    problem: GateProblem, weighted: Sequence[tuple[Cost, float]]
) -> tuple[Ints, Ints, Floats]:
    rows, shapes, table = [], [], np.zeros(0)
    for cost, weight in weighted:
        if gaps := cost.gaps:
            width = gaps.table.shape[1]
            rows.append(len(table) + np.append(gaps.kind, gaps.kind[-1]) * width)
            shapes.append((width - 1, gaps.edges))
            table = np.append(table, weight * gaps.table)
    return (
        np.array(rows, np.int64).reshape(-1, problem.stay_count + 1),
        np.array(shapes, np.int64).reshape(-1, 2),
        table,
    )


def state_for(problem: GateProblem, assignment: Ints, dice: Dice) -> State:
    lo, hi = problem.instants
    count, placed = problem.stand_count, assignment >= 0
    grid = np.full((count, hi.max()), EMPTY, np.int32)
    stay, instant = spread(lo, np.where(placed, hi, lo))
    grid[assignment[stay], instant] = stay
    stand = np.where(placed, assignment, np.where(assignment == UNUSED, count + 1, count))
    return State(
        stand,
        grid,
        taken=as_bits((grid != EMPTY).T).T.copy(),
        load=np.bincount(assignment[placed], minlength=count),
        counts=np.array([0, problem.stays.tow_count(assignment)]),
        log=np.zeros((2 * problem.stay_count, 2), np.int64),
        best=stand.copy(),
        dice=dice,
        waiting=np.zeros_like(stand),
        moved=np.zeros_like(stand),
        offer_stand=np.zeros(WHOLE + 1, np.int64),
        offer_price=np.zeros(WHOLE + 1),
    )


def assignment_of(problem: GateProblem, stand: Ints) -> Ints:
    return np.append(np.arange(problem.stand_count), [UNASSIGNED, UNUSED])[stand]
