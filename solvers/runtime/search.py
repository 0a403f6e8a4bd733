"""The state of one solve: its limits, the best plan so far and what has been proved."""

import math
import threading
import time
from bisect import bisect_right, insort
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Protocol

from solvers.arrays import Ints

# How far a bound worked out in floating point may have strayed above the truth.
ABSOLUTE_ERROR, RELATIVE_ERROR = 1e-4, 1e-9
WATCH_EVERY = 0.02  # seconds between looks at whether a native solver should be interrupted


class Problem(Protocol):
    @property
    def levels(self) -> tuple[str, ...]:
        """The names of the costs to minimise, in order of priority."""

    def score(self, assignment: Ints) -> tuple[int, ...]:
        """The whole-number cost at each level."""


@dataclass(frozen=True)
class Limits:
    seconds: float = 30
    seed: int = 0
    iterations: int | None = None  # annealing moves; a budget makes the run repeatable
    options: dict[str, int] = field(default_factory=dict)  # see `Method.options`


@dataclass(frozen=True)
class Result:
    assignment: Ints | None = None
    values: tuple[int, ...] = ()
    bounds: tuple[int | None, ...] = ()
    seconds: float = 0
    model_size: dict[str, int] = field(default_factory=dict)

    @property
    def proved(self) -> bool:
        return bool(self.values) and self.values == self.bounds

    def within(self, level: int, share: float, units: int = 0) -> bool:
        """Whether the bound is within this share of the value, or within so many units."""
        value, bound = self.values[level], self.bounds[level]
        return bound is not None and value - bound <= max(units, share * abs(value))


class HaltError(Exception):
    """Unwinds a method that is still building its model when the search ends."""


class Search:
    """Where a method, from any thread, hands in plans and bounds.

    No method declares its plan optimal. That follows when bounds meet values at every level.
    """

    def __init__(
        self, problem: Problem, limits: Limits, report: Callable[[Result], None] = lambda _: None
    ) -> None:
        self.limits, self.levels = limits, problem.levels
        self.result = Result(bounds=(None,) * len(problem.levels))
        self._problem, self._report = problem, report
        self._started = time.monotonic()
        self._ended = threading.Event()
        self._lock = threading.RLock()
        # For each level, and each set of limits on the levels before it: the bounds, rising.
        self._proofs: list[dict[tuple[int, ...], list[int]]] = [{} for _ in problem.levels]

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def left(self) -> float:
        return max(0.0, self.limits.seconds - self.elapsed)

    @property
    def done(self) -> bool:
        return self._ended.is_set() or not self.left

    @property
    def best(self) -> Ints:
        assert self.result.assignment is not None, "no plan has been offered yet"
        return self.result.assignment

    def stop(self) -> None:
        self._ended.set()

    def wait(self, seconds: float = math.inf) -> None:
        """Sleep, but not past the end of the search."""
        self._ended.wait(min(seconds, self.left))

    def check(self) -> None:
        """Unwind the method if the search has ended."""
        if self.done:
            raise HaltError

    def settled(self, level: int) -> bool:
        """Whether nothing more is to be had at this level."""
        result = self.result
        return self.done or (bool(result.values) and result.values[level] == result.bounds[level])

    def given_unassigned(self, level: int) -> tuple[int, ...]:
        """What a bound on this level may take as given: the unassigned, if they come before it."""
        return self.result.values[:1] if level and self.levels[0] == "unassigned" else ()

    def allowance(self, seconds: float) -> Callable[[], bool]:
        """A test of whether these seconds have passed and there is a plan to show for them."""
        end = self.elapsed + seconds
        return lambda: self.elapsed > end and self.result.assignment is not None

    def offer(self, assignment: Ints) -> tuple[int, ...]:
        """Keep a valid assignment if it is the best so far, and return its score."""
        values = self._problem.score(assignment)
        with self._lock:
            if self.result.assignment is None or values < self.result.values:
                self._publish(assignment.copy(), values, self.result.model_size)
        return values

    def prove(self, level: int, bound: float, given: tuple[int, ...] = ()) -> None:
        """Record a bound for the plans that cost at most `given` at the levels before.

        An `int` is taken as exact. A `float` is first lowered by the error that it may carry.
        """
        if not math.isfinite(bound):
            return
        whole = bound if isinstance(bound, int) else _whole_bound(bound)
        with self._lock:
            known = self._proofs[level].setdefault(given, [])
            if whole not in known:
                insort(known, whole)
            if self._bound(level, self.result.values) != self.result.bounds[level]:
                self._publish(self.result.assignment, self.result.values, self.result.model_size)

    def exhausted(self) -> None:
        """Record that no plan at all is better than the best so far."""
        values = self.result.values
        for level, value in enumerate(values):
            self.prove(level, value, values[:level])

    def measure(self, **model_size: int) -> None:
        """Record the size of the method's model, for comparing methods."""
        counts = {name: int(count) for name, count in model_size.items()}  # JSON takes no int64
        with self._lock:
            self._publish(self.result.assignment, self.result.values, counts)

    def together(self, *tasks: Callable[[], None]) -> None:
        """Run tasks in a thread each. The solvers release the interpreter lock."""

        def guarded(task: Callable[[], None]) -> None:
            try:
                with suppress(HaltError):
                    task()
            except BaseException:
                self.stop()
                raise

        with ThreadPoolExecutor(len(tasks)) as pool:
            list(pool.map(guarded, tasks))

    @contextmanager
    def interrupting(
        self, interrupt: Callable[[], object], due: Callable[[], bool]
    ) -> Iterator[None]:
        """Call `interrupt` once it is due, again and again as an early call may be lost."""
        finished = threading.Event()

        def watch() -> None:
            while not finished.wait(WATCH_EVERY):
                if due():
                    interrupt()

        threading.Thread(target=watch, daemon=True).start()
        try:
            yield
        finally:
            finished.set()

    def _publish(self, best: Ints | None, values: tuple[int, ...], size: dict[str, int]) -> None:
        bounds = tuple(self._bound(level, values) for level in range(len(self._proofs)))
        self.result = Result(best, values, bounds, self.elapsed, size)
        self._report(self.result)
        if self.result.proved:
            self.stop()

    def _bound(self, level: int, values: tuple[int, ...]) -> int | None:
        """The highest bound that applies to the best plan, and that the plan does not refute."""
        ceiling = values[level] if values else math.inf
        standing = []
        for given, bounds in self._proofs[level].items():
            # A better plan may have given ground at an earlier level, which voids some proofs.
            applies = all(value <= limit for value, limit in zip(values, given, strict=False))
            # A bound above a plan in hand is a solver's numerical error, and proves nothing.
            credible = bisect_right(bounds, ceiling)
            if applies and credible:
                standing.append(bounds[credible - 1])
        return max(standing, default=None)


def _whole_bound(bound: float) -> int:
    """Costs are whole, so a bound may be rounded up once its possible error is taken off."""
    return math.ceil(bound - ABSOLUTE_ERROR - RELATIVE_ERROR * abs(bound))
