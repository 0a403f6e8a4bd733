"""The default where an airport has resources.

First the stands are planned alone, and the resources follow. That is a relaxation, so its bounds
hold, and where gates and belts are plentiful it is all that is needed. Then one thread solves the
exact model, level by level, for bounds. The other improves the plan by large neighbourhood search
(Shaw, 1998): the turns of a few hours are planned again exactly, with all the others held.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.backends import highs
from solvers.gates.auto import threads, ties
from solvers.gates.costs import Cost
from solvers.runtime.search import HaltError, Limits, Result, Search
from solvers.shared.model import JointModel
from solvers.shared.problem import JointProblem


@dataclass(frozen=True)
class Tuning:
    alone: float = 0.3  # of the time, for the stands alone
    alone_per_turn: float = 0.005  # seconds, at most, as that plan may leave many legs unserved
    alone_again: float = 0.9  # of the rest, if the resources could follow at no cost
    following: float = 0.3  # of the time left, at most
    earlier_proof: float = 0.25  # of the time left, for a level that has open ones after it
    most_terms: int = 1_500_000  # of the stands' model, beyond which it is not even built
    largest_proof: int = 10_000  # rows and columns, for each second that it would have
    first_size: int = 20  # turns in a neighbourhood
    step: float = 1  # seconds for one neighbourhood
    quick: float = 0.15  # of those, within which it is solved if the next is to be larger
    growth: float = 1.15
    patience: int = 3  # neighbourhoods in a row for one level
    outweighs: int = 5  # placements of the next level


TUNING = Tuning()
_ANY = 2**62  # in place of a level's value, where a bound takes nothing as given


def solve(problem: JointProblem, search: Search) -> None:
    assert problem.hint is not None, "the search starts from a valid plan"
    search.offer(problem.hint)
    for level, cost in enumerate(problem.stands.costs):
        search.prove(level, problem.stands.floor(cost))
    asked = len(problem.levels) - problem.stands.tie_count
    until = search.left - ties.seconds_before(problem.stands, search)
    trial = min(TUNING.alone * search.left, TUNING.alone_per_turn * problem.stands.turn_count)
    if _stands_alone(problem, search, trial):
        _stands_alone(problem, search, TUNING.alone_again * (search.left - until))
    first, second = (_Neighbourhoods(problem, search, stream) for stream in range(2))

    def prove_and_then_improve() -> None:
        _prove(problem, search, asked, until)
        second.improve(range(asked), until)

    search.together(partial(first.improve, range(asked), until), prove_and_then_improve)
    linear = [n for n in range(asked, len(problem.levels)) if problem.stands.costs[n].linear]
    until = max(search.left - ties.TUNED.most_seconds, 0)
    moving = [level for level in linear if problem.levels[level] != "sharing"]
    until_last = until + (search.left - until) * (1 - ties.TUNED.earlier_share)
    search.together(*(partial(own.improve, moving, until_last) for own in (first, second)))
    _follow(problem, search, search.best, search.left - until)


def _stands_alone(problem: JointProblem, search: Search, seconds: float) -> bool:
    """Returns whether more of the same is likely to give a better plan."""
    costs, first_tie = problem.stands.costs, len(problem.levels) - problem.stands.tie_count
    kept = [n for n, cost in enumerate(costs) if cost.name not in ("unserved", "sharing")]
    stands = replace(
        problem.stands,
        costs=tuple(costs[level] for level in kept),
        tie_count=sum(level >= first_tie for level in kept),
        hint=problem.split(search.best)[0],
    )

    def pass_on(result: Result) -> None:
        values = dict(zip(kept, result.values, strict=False))
        for level, bound in zip(kept, result.bounds, strict=True):
            if bound is not None and values:
                search.prove(level, bound, tuple(values.get(n, _ANY) for n in range(level)))

    own = Search(stands, replace(search.limits, seconds=seconds), pass_on)
    with search.interrupting(own.stop, lambda: search.done), suppress(HaltError):
        threads.solve(stands, own)
    search.check()
    plan = np.append(own.best, problem.split(search.best)[1])
    values = _follow(problem, search, plan, TUNING.following * search.left)
    is_open = any(not search.settled(level) for level in kept if level < first_tie)
    is_free = "unserved" not in problem.levels or not values[problem.levels.index("unserved")]
    return is_open and is_free and values == search.result.values


def _follow(problem: JointProblem, search: Search, plan: Ints, seconds: float) -> tuple[int, ...]:
    """Offer the best resources for the plan's stands, and return that plan's values."""
    stands, uses = problem.split(plan)
    levels = [name for name in problem.levels if problem.counts_resources(name)]
    end, given = search.elapsed + seconds, list[int]()
    values: tuple[int, ...] = (_ANY,) * len(problem.levels)
    for done in range(len(levels)):
        model = JointModel(problem, [_staying(problem, stands)])
        model.keep(plan, np.ones(len(stands), bool), np.zeros(len(uses), bool))
        found: list[Floats] = []
        rows = model.build(levels[: done + 1])[1]
        _minimise(model, rows, given, search, found.append, end - search.elapsed)
        if not found:
            break
        uses = model.uses(found[-1])
        values = search.offer(np.append(stands, uses))
        given = [problem.value(name, uses) for name in levels[: done + 1]]
    return values


def _prove(problem: JointProblem, search: Search, asked: int, until: float) -> None:
    """A plan from a level before `changes` may move everything, so that only gives its bound."""
    quiet = problem.levels.index("changes") if "changes" in problem.levels else 0
    level = 0
    while level < asked and not search.done and search.left > until:
        given = search.result.values[:level]
        model = JointModel(problem, problem.stands.costs[: level + 1])
        if not search.settled(level) and model.stands.size().terms <= TUNING.most_terms:
            is_last = level + 1 == asked
            seconds = (search.left - until) * (1 if is_last else TUNING.earlier_proof)
            _close(problem, model, search, given, seconds, offers=level >= quiet)
        level += given == search.result.values[:level]


def _close(
    problem: JointProblem,
    model: JointModel,
    search: Search,
    given: tuple[int, ...],
    seconds: float,
    *,
    offers: bool,
) -> None:
    level = len(given)
    *earlier, last = np.add(*model.build(problem.levels[: level + 1]))
    if model.model.row_count + model.model.column_count > TUNING.largest_proof * seconds:
        return
    _hold(model, earlier, given)
    search.measure(variables=model.model.column_count, constraints=model.model.row_count)

    def found(solution: Floats) -> None:
        if offers:
            search.offer(np.append(model.stands.decode(solution), model.uses(solution)))

    def is_overtaken() -> bool:
        return search.result.values[:level] != given

    solver, value = highs.load(model.model, last), search.result.values[level]
    highs.minimise(solver, search, given, found, seconds, value, is_overtaken)


class _Neighbourhoods:
    def __init__(self, problem: JointProblem, search: Search, stream: int) -> None:
        self._problem, self._search = problem, search
        self._rng = np.random.default_rng([search.limits.seed, stream])
        self._sizes = dict.fromkeys(range(len(problem.levels)), float(TUNING.first_size))
        # A turn is on the ground from its arrival, but an airport with no stands knows only needs.
        self._time = problem.stands.start[: problem.stands.turn_count].copy()
        self._time[problem.turn] = problem.start

    def improve(self, levels: Sequence[int], until: float) -> None:
        """Work on the open levels, the first most often, until only so many seconds are left."""
        search, failures = self._search, 0
        while (left := [n for n in levels if not search.settled(n)]) and search.left > until:
            level, before = left[failures // TUNING.patience % len(left)], search.result.values
            self._step(level, levels[-1], min(TUNING.step, search.left - until))
            has_gained = search.result.values[: left[0] + 1] < before[: left[0] + 1]
            failures = 0 if has_gained else failures + 1

    def _step(self, level: int, last: int, seconds: float) -> None:
        """Look for a plan that is no worse up to this level, and better on it or a later one."""
        problem, search, result = self._problem, self._search, self._search.result
        assert result.assignment is not None
        plan, values, costs = result.assignment, result.values, problem.stands.costs
        free = self._choose(plan, level)
        # A later level that is not linear would make the model slow. Moving little stands for it.
        end = next((n for n in range(level + 1, last + 1) if not costs[n].linear), last + 1)
        staying = [_staying(problem, problem.split(plan)[0])] * (end <= last)
        model = JointModel(problem, [*costs[:end], *staying])
        model.keep(plan, ~free[problem.stands.stays.turn], ~free[problem.turn])
        rows, of_resources = model.build(problem.levels[:end])
        rows[:end] += of_resources
        weights = _weights(rows[level:])
        below = int(weights[: end - level] @ values[level:end])
        gap = highs.CLOSED_GAP * weights[0]  # which still gives the best on this level
        found: list[Floats] = []
        started, held = search.elapsed, np.vstack([rows[: level + 1], weights @ rows[level:]])
        _minimise(model, held, values[: level + 1], search, found.append, seconds, below, gap)
        if found:
            search.offer(np.append(model.stands.decode(found[-1]), model.uses(found[-1])))
        spent = (search.elapsed - started) / TUNING.step
        growth = TUNING.growth ** (1 if spent < TUNING.quick else -2 if spent >= 1 else 0)
        self._sizes[level] = np.clip(self._sizes[level] * growth, 2, problem.stands.turn_count)

    def _choose(self, plan: Ints, level: int) -> Flags:
        """Turns that are near in time to one which costs more than it might."""
        problem, (stands, uses) = self._problem, self._problem.split(plan)
        cost, count = problem.stands.costs[level], problem.stands.turn_count
        least = cost.table.min(axis=1)[cost.row[:count]]
        excess = np.bincount(problem.stands.stays.turn, cost.each(stands)) - least
        excess += np.bincount(problem.turn, problem.each(cost.name, uses), count)
        centre = self._rng.choice(np.flatnonzero(excess > 0) if excess.max() > 0 else count)
        distance = (np.abs(self._time - self._time[centre]) + 1) * self._rng.uniform(1, 3, count)
        free = np.zeros(count, bool)
        free[np.argsort(distance)[: round(self._sizes[level])]] = True
        free[centre] = True
        return free


def _weights(rows: Ints) -> Ints:
    """Under which a unit of each level outweighs several placements at the next."""
    weights = [1]
    for row in rows[:0:-1]:
        weights.append(weights[-1] * TUNING.outweighs * max(int(np.abs(row).max()), 1))
    return np.array(weights[::-1])


def _staying(problem: JointProblem, stands: Ints) -> Cost:
    """One for each stay that is placed otherwise than here."""
    places = np.append(np.arange(problem.stands.stand_count), -1)
    distinct, row = np.unique(stands, return_inverse=True)
    return Cost("staying", (distinct[:, np.newaxis] != places).astype(np.int64), row)


def _hold(model: JointModel, rows: Iterable[Ints], limits: Iterable[int]) -> None:
    for row, limit in zip(rows, limits, strict=True):
        model.model.rows(1, (0, np.flatnonzero(row), row[row != 0]), upper=limit)


def _minimise(
    model: JointModel,
    rows: Ints,
    given: Iterable[int],
    search: Search,
    found: Callable[[Floats], object],
    seconds: float,
    below: float = math.inf,
    gap: float = highs.CLOSED_GAP,
) -> None:
    """The last row. The model has only some plans, so its bounds go to a search of its own."""
    _hold(model, rows[:-1], given)
    own = Search(model.stands.problem, Limits(max(seconds, 0), search.limits.seed))
    solver = highs.load(model.model, rows[-1])
    highs.minimise(solver, own, (), found, own.left, below, lambda: search.done, gap)
