"""Annealing by ruin and recreate, for the most flights served and for `balanced`."""

import numpy as np

from solvers.arrays import UNASSIGNED, Ints, as_bits
from solvers.cooling import Budget
from solvers.counters.improving.repacking_kernel import OUT, Rules, State, repack
from solvers.counters.problem import CounterProblem
from solvers.runtime.compiled import Dice, new_dice
from solvers.runtime.search import Search

ROUNDS = 1000
HOT, WARM, COLD = 10, 2, 0.3  # temperatures, in steps
SHORTEST = 60  # rounds for each flight, in a run that only seeks to serve more
URGENCY = 1.02  # a flight that stays out grows dearer, until it pushes others aside


def serve(problem: CounterProblem, search: Search, seconds: float) -> None:
    """Many short runs from the opening plan, and a few longer ones from the best.

    First fit lines flights up by time, which is what packs a full hall. Annealing soon wears that
    order away, so a run that succeeds tends to do so at once.
    """
    opening, dice = search.best, new_dice(search.limits.seed)
    temperature, until = HOT * _typical_step(problem), search.left - seconds
    for run, _ in enumerate(Budget(seconds=seconds).steps(search, 0, 0), start=1):
        start, length = (opening, 1) if run % 8 else (search.best, 4)
        rules = _rules(problem, must_omit=bool(search.result.bounds[0]))
        state = _state(problem, start, dice)
        budget = Budget(length * SHORTEST * problem.flight_count, search.left - until)
        for _ in budget.steps(search, 0, ROUNDS):
            repack(rules, state, ROUNDS, temperature)
            search.offer(state.best)
            rules.omission[state.first == OUT] *= URGENCY


def improve(
    problem: CounterProblem, search: Search, level: int, seconds: float, stream: int
) -> None:
    """Cool once from the best plan so far, and reheat it more gently for the rest of the time."""
    seed = np.random.SeedSequence([search.limits.seed, stream, int(search.elapsed)])
    dice, step = new_dice(int(seed.generate_state(1)[0])), _typical_step(problem)
    for share, hot in (0.8, HOT), (0.2, WARM):
        rules = _rules(problem, must_omit=bool(search.result.values[0]))
        state, base = _state(problem, search.best, dice), rules.omission.copy()
        for spent in Budget(seconds=share * seconds).steps(search, level, ROUNDS):
            repack(rules, state, ROUNDS, step * hot * (COLD / hot) ** spent)
            if search.offer(state.best)[0] > search.result.values[0]:
                rules.omission[state.first == OUT] *= URGENCY
            else:
                rules.omission[:] = base + (rules.omission - base) * 0.99


def _typical_step(problem: CounterProblem) -> float:
    """Roughly the cost of nudging one flight."""
    slope = np.abs(np.diff(problem.price)).mean() if problem.counter_count > 1 else 0
    return max(
        1.0, (problem.neighbour_price + problem.airline_price + slope * problem.width.mean()) / 2
    )


def _rules(problem: CounterProblem, must_omit: bool) -> Rules:
    dearest = np.where(problem.fits, problem.block_price, 0).max(axis=1)
    omission = dearest + problem.width * problem.airline_price + 40 * _typical_step(problem)
    if must_omit:  # so let it be the flights that save the most
        omission[:] = 2 * omission.max()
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
