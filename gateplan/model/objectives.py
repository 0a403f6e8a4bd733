"""What a planner can ask for, what data each objective needs, and how a plan scores on it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from gateplan.model.checker import Kind
from gateplan.model.counters import scores as counter_scores
from gateplan.model.counters.demand import checkins
from gateplan.model.gates import scores as gate_scores
from gateplan.model.gates.delays import Delays
from gateplan.model.gates.stays import NO_TOWS, Places, Tows, tow_count
from gateplan.model.scenario import Scenario


class Candidate(NamedTuple):
    """A plan to be scored, which need not have passed the checker."""

    scenario: Scenario
    places: Places
    tows: Tows
    delays: Delays


@dataclass(frozen=True)
class Objective:
    kind: Kind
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
        self, scenario: Scenario, places: Places, delays: Delays, tows: Tows = NO_TOWS
    ) -> float:
        return self.score(Candidate(scenario, places, tows, delays))

    def unit_for(self, amount: float) -> str:
        """For one of a thing, the unit's first plural becomes a singular."""
        return re.sub(r"s\b", "", self.unit, count=1) if abs(amount) == 1 else self.unit


def lacks_bridges(scenario: Scenario) -> str | None:
    stated = any(stand.bridge is not None for stand in scenario.stands)
    return None if stated else "to know which stands have a bridge"


def lacks_passengers(scenario: Scenario) -> str | None:
    counts = ((t.passengers, t.passengers_in, t.passengers_out) for t in scenario.turns)
    stated = any(own != (None, None, None) for own in counts)
    return None if stated else "the flights' passengers"


def lacks_bridge_passengers(scenario: Scenario) -> str | None:
    return lacks_bridges(scenario) or (None if scenario.transfers else lacks_passengers(scenario))


def lacks_local_walks(scenario: Scenario) -> str | None:
    stated = any(stand.distance is not None for stand in scenario.stands)
    distance = None if stated else "each stand's distance from the entrance"
    return " and ".join(filter(None, [lacks_passengers(scenario), distance])) or None


def lacks_transfer_walks(scenario: Scenario) -> str | None:
    if not scenario.transfers:
        return "transfers between flights"
    if scenario.distances or any((s.distance, s.x) != (None, None) for s in scenario.stands):
        return None
    return "the stands' positions, or the distances between them"


def _lacks_walks(scenario: Scenario) -> str | None:
    local, transfer = lacks_local_walks(scenario), lacks_transfer_walks(scenario)
    return f"{local}, or else {transfer}" if local and transfer else None


def _lacks_current_plan(scenario: Scenario) -> str | None:
    stated = any(turn.stand for turn in scenario.turns)
    return None if stated else "your current plan, as a stand for each flight"


def _squared_gaps(plan: Candidate) -> int:
    return sum(gap * gap for gap in gate_scores.idle_gaps(plan.scenario, plan.places, plan.tows))


def _moved_checkins(plan: Candidate) -> int:
    return sum(c.current not in ("", plan.places[c.id]) for c in checkins(plan.scenario))


OBJECTIVES = {
    "bridges": Objective(
        "gates",
        "Aerobridge use",
        "As many turns as possible on bridge stands.",
        "turns on bridges",
        lambda plan: gate_scores.bridges(plan.scenario, plan.places, plan.tows),
        maximise=True,
        lacks=lacks_bridges,
        figure=("On bridges", "turns"),
    ),
    "bridge_passengers": Objective(
        "gates",
        "Passengers by bridge",
        "As many passengers as possible leave or board by a bridge.",
        "passengers",
        lambda plan: gate_scores.bridge_passengers(plan.scenario, plan.places, plan.tows),
        maximise=True,
        lacks=lacks_bridge_passengers,
        figure=("Passengers by bridge", "passengers"),
    ),
    "utility": Objective(
        "gates",
        "Utility",
        "Each turn on the stand that suits its zone and airline best.",
        "utility points",
        lambda plan: gate_scores.total_utility(plan.scenario, plan.places, plan.tows),
        maximise=True,
        figure=("Utility", "points"),
    ),
    "walking": Objective(
        "gates",
        "Walking distance",
        "The shortest walks for local and transfer passengers.",
        "passenger-metres",
        lambda plan: sum(gate_scores.walking(plan.scenario, plan.places, plan.tows)),
        lacks=_lacks_walks,
        figure=("Total walk", "passenger-m"),
        headline="mean_walking",
    ),
    "idle": Objective(
        "gates",
        "Even idle time",
        "Gaps between aircraft as even as possible (least idle-time variance).",
        "squared idle minutes",
        _squared_gaps,
        headline="idle_deviation",
    ),
    "conflicts": Objective(
        "gates",
        "Fewest conflicts",
        "The fewest aircraft expected to find their stand taken when flights run late.",
        "hand-overs expected to fail",
        lambda plan: gate_scores.conflict_risk(plan.scenario, plan.places, plan.delays, plan.tows),
        figure=("Hand-overs expected to fail", "a day"),
    ),
    "changes": Objective(
        "gates",
        "Fewest changes",
        "As few turns as possible moved from your current plan.",
        "turns moved",
        lambda plan: gate_scores.changes(plan.scenario, plan.places, plan.tows),
        lacks=_lacks_current_plan,
        figure=("Moved from your current plan", "turns"),
    ),
    "tows": Objective(
        "gates",
        "Fewest tows",
        "As few aircraft as possible moved from one stand to another.",
        "tows",
        lambda plan: tow_count(plan.places, plan.tows),
        figure=("Tows", "tows"),
    ),
    "stands": Objective(
        "gates",
        "Fewest stands",
        "The whole schedule on as few stands as possible.",
        "stands used",
        lambda plan: gate_scores.stands_used(plan.places, plan.tows),
        figure=("Stands used", "stands"),
        headline="stands_used",
    ),
    "balanced": Objective(
        "counters",
        "Balanced",
        "Few different airlines side by side or sharing a counter, and the best counters first.",
        "penalty points",
        lambda plan: counter_scores.balanced(plan.scenario, plan.places),
        figure=("Balanced score", "points"),
    ),
    "compact": Objective(
        "counters",
        "Compact",
        "As few counters as possible, with each airline kept in one area all day.",
        "counters used and spanned",
        lambda plan: counter_scores.compact(plan.scenario, plan.places),
        figure=("Compact score", "counters"),
    ),
    "moves": Objective(
        "counters",
        "Fewest changes",
        "As few check-ins as possible moved from the plan in force.",
        "check-ins moved",
        _moved_checkins,
        offered=False,
    ),
}


def objectives_for(kind: Kind) -> list[str]:
    """Those that a planner can choose."""
    return [name for name, own in OBJECTIVES.items() if own.kind == kind and own.offered]
