"""What each session would like of the hall, and what the hall has."""

from typing import NamedTuple

from gateplan.model.calendar import Span
from gateplan.model.scenario import overlap
from gateplan.resources.counters.queues.pools import Flows


class Step(NamedTuple):
    open: int
    close: int
    desks: int
    fixed: bool = False  # by the planner, so that it is trimmed last


class Wish(NamedTuple):
    flows: Flows
    steps: tuple[Step, ...]
    counters: frozenset[int]  # those that the rules let it use


class Desk(NamedTuple):
    """A counter of the hall."""

    row: str
    closed: tuple[Span, ...]

    def in_use(self, start: int, end: int) -> bool:
        return not any(overlap((start, end), span) for span in self.closed)


Hall = tuple[Desk, ...]
