"""Something that a planner can ask for: the data that it needs, and how a plan scores on it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gateplan.model.delays import Delays
from gateplan.model.resources import Uses
from gateplan.model.scenario import Scenario
from gateplan.model.stays import NO_TOWS, Places, Tows


class Candidate(NamedTuple):
    """A plan to be scored, which need not have passed the checker."""

    scenario: Scenario
    places: Places
    tows: Tows
    delays: Delays
    uses: Uses


@dataclass(frozen=True)
class Objective:
    label: str
    summary: str
    unit: str
    score: Callable[[Candidate], float]
    maximise: bool = False
    lacks: Callable[[Scenario], str | None] = lambda scenario: None
    offered: bool = True  # False: only a repair asks for it
    figure: tuple[str, str] | None = None  # a label and unit for its value, if its own will not do
    headline: str = ""  # the KPI that stands for it on the board, if that has another name

    def value(
        self,
        scenario: Scenario,
        places: Places,
        delays: Delays,
        tows: Tows = NO_TOWS,
        uses: Uses | None = None,
    ) -> float:
        return self.score(Candidate(scenario, places, tows, delays, uses or {}))

    def unit_for(self, amount: float) -> str:
        """For one of a thing, the unit's first plural becomes a singular."""
        return re.sub(r"s\b", "", self.unit, count=1) if abs(amount) == 1 else self.unit


def in_priority(scenario: Scenario, named: Sequence[str], implied: Sequence[str]) -> list[str]:
    """The levels of a run. Those implied follow the unassigned, and the unserved if they lead."""
    if not scenario.settings.overflow_first:
        return [*named, "unassigned", *implied]
    leading = 1 if "unserved" in named[:1] else 0
    return ["unassigned", *named[:leading], *implied, *named[leading:]]
