"""Annealing by ruin and recreate, for the most flights served and for `balanced`."""

import numpy as np

from solvers.arrays import UNASSIGNED, Ints, as_bits
from solvers.compiled import Dice, new_dice
from solvers.cooling import Budget
from solvers.counters.problem import CounterProblem
from solvers.counters.repacking_kernel import OUT, Rules, State, repack
from solvers.search import Search

ROUNDS = 1000
RUNS = ((0.8, 10), (0.2, 2))  # each one's share of the time, and its first temperature in steps
COLD = 0.3  # the last temperature, in steps


def improve(
    problem: CounterProblem, search: Search, level: int, seconds: float, stream: int
) -> None:
    """Cool once from the best plan so far, and reheat it more gently for the rest of the time."""
    seed = np.random.SeedSequence([search.limits.seed, stream, int(search.elapsed)])
    dice, step = new_dice(int(seed.generate_state(1)[0])), _typical_step(problem)
    for share, hot in RUNS:
        rules, state = _rules(problem), _state(problem, search.best, dice)
        must_omit = search.result.values[0] if level else search.result.bounds[0]
        if must_omit:  # so let it be the flights that save the most
            rules.omission[:] = 2 * rules.omission.max()
        base = rules.omission.copy()
        for spent in Budget(seconds=share * seconds).steps(search, level, ROUNDS):
            repack(rules, state, ROUNDS, step * hot * (COLD / hot) ** spent)
            # A flight that stays out grows dearer, until it pushes others aside.
            if search.offer(state.best)[0] > search.result.values[0] or level == 0:
                rules.omission[state.first == OUT] *= 1.02
            else:
                rules.omission[:] = base + (rules.omission - base) * 0.99


def _typical_step(problem: CounterProblem) -> float:
    """Roughly the cost of nudging one flight."""
    slope = np.abs(np.diff(problem.price)).mean() if problem.counter_count > 1 else 0
    return max(
        1.0, (problem.neighbour_price + problem.airline_price + slope * problem.width.mean()) / 2
    )


def _rules(problem: CounterProblem) -> Rules:
    dearest = np.where(problem.fits, problem.block_price, 0).max(axis=1)
    omission = dearest + problem.width * problem.airline_price + 40 * _typical_step(problem)
    return Rules(
        *problem.instants,
        problem.width,
        problem.airline,
        movable=np.flatnonzero(~problem.pinned & problem.fits.any(axis=1)).copy(),
        pinned=problem.pinned,
        fits=as_bits(problem.fits),
        row=np.append(problem.row, -1),
        block_price=problem.block_price.astype(float),
        neighbour_price=float(problem.neighbour_price),
        airline_price=float(problem.airline_price),
        omission=omission,
    )


def _state(problem: CounterProblem, first: Ints, dice: Dice) -> State:
    lo, hi = problem.instants
    grid = np.full((problem.counter_count, hi.max()), OUT)
    uses = np.zeros((len(problem.fleets), problem.counter_count), np.int64)
    for flight in np.flatnonzero(first != UNASSIGNED):
        block = slice(first[flight], first[flight] + problem.width[flight])
        grid[block, lo[flight] : hi[flight]] = flight
        uses[problem.airline[flight], block] += 1
    taken = as_bits((grid != OUT).T).T.copy()
    busy = np.zeros(len(taken) + 1, np.int64)
    scratch = first.copy(), first.copy(), np.zeros(len(first))
    return State(first.copy(), grid, taken, uses, *scratch, busy, first.copy(), dice)
