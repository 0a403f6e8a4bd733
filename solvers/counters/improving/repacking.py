"""Annealing by ruin and recreate: for the most flights served, for `balanced`, and for repairs.

In a full hall no flight can move alone. So each round lifts a patch of neighbours, seats them
again one by one where each costs least, and keeps the result if annealing allows. Only free
blocks are ever taken, so every plan on the way is valid; a flight with no block stays out, at a
price. The scheme is that of Schrimpf and others (2000), with the blinks of Christiaens and Vanden
Berghe (2020). While `balanced` is annealed, flights are also mirrored: see `mirroring_kernel`.
"""

import numpy as np

from solvers.arrays import UNASSIGNED, Floats, Ints, as_bits
from solvers.cooling import Budget
from solvers.counters.improving.packing_kernel import OUT, Rules, Scratch, State
from solvers.counters.improving.repacking_kernel import repack
from solvers.counters.problem import CounterProblem
from solvers.counters.tuning import TUNING
from solvers.runtime.compiled import Dice, new_dice
from solvers.runtime.search import Search

TUNED = TUNING.repacking


def serve(problem: CounterProblem, search: Search, seconds: float) -> None:
    """Many short runs from the opening plan, and a few longer ones from the best.

    First fit lines flights up by time, which is what packs a full hall. Annealing soon wears that
    order away, and mirroring sooner still, so a run that succeeds tends to do so at once.
    """
    opening, dice = search.best, new_dice(search.limits.seed)
    temperature, until = TUNED.hot * _typical_step(problem), search.left - seconds
    for run, _ in enumerate(Budget(seconds=seconds).steps(search, 0, 0), start=1):
        start, length = (
            (opening, 1) if run % TUNED.long_run_every else (search.best, TUNED.long_run)
        )
        rules, state, work = _rules(problem), _state(problem, start, dice), _scratch(problem)
        budget = Budget(length * TUNED.shortest * problem.flight_count, search.left - until)
        for _ in budget.steps(search, 0, TUNED.rounds):
            repack(rules, state, work, TUNED.rounds, 0, temperature)
            search.offer(state.best)
            rules.omission[state.first == OUT] *= TUNED.urgency


def improve(
    problem: CounterProblem, search: Search, level: int, seconds: float, stream: int
) -> None:
    """Melt the best plan and cool it, as often as time allows, and then polish the best of all.

    A full hall sets early into one of a few layouts, and slower cooling does not pick a better
    one. Several coolings do.
    """
    seed = np.random.SeedSequence([search.limits.seed, stream, int(search.elapsed)])
    dice, until = new_dice(int(seed.generate_state(1)[0])), search.left - seconds
    while (
        not search.settled(level) and (left := search.left - until - TUNED.polishing * seconds) > 0
    ):
        _cool(
            problem,
            search,
            level,
            Budget(TUNED.longest * problem.flight_count, left),
            TUNED.molten,
            dice,
        )
    _cool(problem, search, level, Budget(seconds=search.left - until), TUNED.warm, dice)


def _cool(
    problem: CounterProblem, search: Search, level: int, budget: Budget, hot: float, dice: Dice
) -> None:
    rules, step = _rules(problem), _typical_step(problem)
    state, work = _state(problem, search.best, dice), _scratch(problem)
    usual = rules.omission.copy()
    for spent in budget.steps(search, level, TUNED.rounds):
        repack(
            rules,
            state,
            work,
            TUNED.rounds,
            TUNED.mirrors,
            step * hot * (TUNED.cold / hot) ** spent,
        )
        if search.offer(state.best)[0] > search.result.values[0]:
            rules.omission[state.first == OUT] *= TUNED.urgency
        else:
            rules.omission[:] = usual + (rules.omission - usual) * TUNED.relief


def repair(problem: CounterProblem, search: Search) -> None:
    """Work around the flights that are out or have moved, until the search ends.

    A move costs more than any choice of block, so `balanced` only says where a moved flight goes.
    """
    rules = _rules(problem)
    move = float(rules.omission.max())
    prices, omission = _move_prices(problem, move)
    rules = rules._replace(
        block_price=rules.block_price + prices, omission=omission, home=problem.current
    )
    state, work = _state(problem, search.best, new_dice(search.limits.seed)), _scratch(problem)
    while not search.done:
        upset = (state.first == OUT) | problem.moved(state.first)
        rules = rules._replace(seeds=rules.movable[upset[rules.movable]])
        repack(rules, state, work, TUNED.rounds // 4, 0, TUNED.repair_heat * move)
        search.offer(state.best)


def _move_prices(problem: CounterProblem, move: float) -> tuple[Floats, Floats]:
    """The price of each block and of each omission, so that each level outweighs the next."""
    outweighing = problem.flight_count + 1
    leaving = move * np.where(problem.held, outweighing, 1) * (problem.current != UNASSIGNED)
    elsewhere = np.arange(problem.counter_count) != problem.current[:, np.newaxis]
    return leaving[:, np.newaxis] * elsewhere, leaving + leaving.sum() + 2 * move


def _typical_step(problem: CounterProblem) -> float:
    """Roughly the cost of nudging one flight."""
    slope = np.abs(np.diff(problem.price)).mean() if problem.counter_count > 1 else 0
    shift = slope * problem.width.mean()
    return max(1.0, float(problem.neighbour_price + problem.airline_price + shift) / 2)


def _rules(problem: CounterProblem) -> Rules:
    dearest = np.where(problem.fits, problem.block_price, 0).max(axis=1)
    dearest += problem.width * problem.airline_price
    # One price for all, so that any who must stay out are those that save the most.
    omission = np.full(len(dearest), 2 * dearest.max() + TUNED.omission * _typical_step(problem))
    earlier, later, nowhere = np.full((3, problem.flight_count), OUT)
    for chain in problem.chains:
        earlier[chain[1:]], later[chain[:-1]] = chain[:-1], chain[1:]
    movable = np.flatnonzero(~problem.pinned & problem.fits.any(axis=1)).copy()
    return Rules(
        lo=problem.instants[0],
        hi=problem.instants[1],
        width=problem.width,
        airline=problem.airline,
        pinned=problem.pinned,
        fits=as_bits(problem.fits),
        earlier=earlier,
        later=later,
        partner_from=problem.partners[0],
        partner=problem.partners[1],
        row=np.append(problem.row, -1),
        block_price=problem.block_price.astype(float),
        neighbour_price=float(problem.neighbour_price),
        airline_price=float(problem.airline_price),
        omission=omission,
        movable=movable,
        seeds=movable,
        home=nowhere,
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
    return State(first.copy(), grid, taken, uses, best=first.copy(), dice=dice)


def _scratch(problem: CounterProblem) -> Scratch:
    flights, words = problem.flight_count, (problem.counter_count + 63) // 64
    paths = max(map(len, problem.chains)), problem.counter_count + 1
    return Scratch(
        lifted=np.zeros(flights, np.int64),
        origin=np.zeros(flights, np.int64),
        rank=np.zeros(flights),
        waiting=np.zeros(flights, bool),
        free=np.zeros(words + 1, np.int64),
        path_cost=np.zeros(paths),
        came_from=np.zeros(paths, np.int64),
    )
