"""A broken rule. Code decides by its `rule`, and only people read its words."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import ParamSpec

from gateplan.model.allocation import Allocation

P = ParamSpec("P")


@dataclass(frozen=True)
class Breach:
    rule: str
    message: str
    ids: tuple[str, ...] = ()  # of the flights that break it
    allocations: tuple[Allocation, ...] = field(default=(), compare=False)  # if it is about some
    kind: str = ""  # of the resource, if it is about a boarding gate, a belt or the like

    def __str__(self) -> str:
        return self.message


class Fault(str):
    """Why something may not be, as the end of a sentence, and the name of the rule that says so."""

    rule: str


def first_fault(
    rules: Iterable[Callable[P, str | None]], *given: P.args, **options: P.kwargs
) -> Fault | None:
    """A rule is a function that is named for it, and returns its words if it is broken."""
    for rule in rules:
        if words := rule(*given, **options):
            fault = Fault(words)
            fault.rule = rule.__name__
            return fault
    return None
