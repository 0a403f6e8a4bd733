"""Results that are asked for again and again of one scenario."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import TypeVar

from gateplan.model.scenario import Scenario

T = TypeVar("T")

SCENARIOS_KEPT = 16  # a page shows a few plans, each with its own copy


class _Same:
    """A key that matches only the very same scenario, as comparing two takes too long."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario

    def __hash__(self) -> int:
        return id(self.scenario)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.scenario is self.scenario


def for_each_scenario(function: Callable[[Scenario], T]) -> Callable[[Scenario], T]:
    """Work the function out once for each scenario, which never changes."""

    @lru_cache(SCENARIOS_KEPT)
    def remembered(key: _Same) -> T:
        return function(key.scenario)

    @wraps(function)
    def wrapper(scenario: Scenario) -> T:
        return remembered(_Same(scenario))

    return wrapper
