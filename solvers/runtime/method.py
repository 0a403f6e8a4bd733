"""What the registries say of a method, and the one way to run it."""

import pkgutil
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar, cast

from solvers.runtime.search import HaltError, Limits, Problem, Result, Search

P = TypeVar("P", bound=Problem)

# PuLP and CP-SAT models take roughly 300 bytes for each term once the solver has its copy.
MAX_TERMS = 6_000_000


@dataclass(frozen=True)
class Option:
    label: str
    default: int


@dataclass(frozen=True)
class Method(Generic[P]):
    """`function` takes a problem and a Search. It is imported on use, as solvers load slowly."""

    label: str
    summary: str
    source: str
    function: str
    objectives: tuple[str, ...] = ()  # none listed: all of them
    rule_of_thumb: bool = False
    terms: Callable[[P], float] = lambda problem: 0  # an estimate of the model's non-zeros
    objection: Callable[[P], str | None] = lambda problem: None
    options: dict[str, Option] = field(default_factory=dict)

    def declines(self, problem: P) -> str | None:
        """Why the method cannot take this problem, before anything is built."""
        asked = set(problem.levels) - {"unassigned"}
        if self.objectives and not asked <= set(self.objectives):
            return f"it optimises only {' or '.join(self.objectives)}"
        if reason := self.objection(problem):
            return reason
        if (terms := self.terms(problem)) > MAX_TERMS:
            return (
                f"its model would have about {terms / 1e6:,.0f} million terms, too many for memory"
            )
        return None

    def run(
        self, problem: P, limits: Limits, report: Callable[[Result], None] = lambda _: None
    ) -> Result:
        """Solve in this process."""
        function, search = self.load(), Search(problem, limits, report)
        with suppress(HaltError):
            function(problem, search)
        return replace(search.result, seconds=search.elapsed)

    def load(self) -> Callable[[P, Search], None]:
        return cast(Callable[[P, Search], None], pkgutil.resolve_name(self.function))
