"""What a planner can ask for, what data each objective needs, and how a plan scores on it."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from gateplan.model.checker import Kind
from gateplan.model.counters import scores as counter_scores
from gateplan.model.gates import scores as gate_scores
from gateplan.model.gates.delays import Delays
from gateplan.model.gates.rules import Places
from gateplan.model.scenario import Scenario


@dataclass(frozen=True)
class Objective:
    kind: Kind
    label: str
    summary: str
    unit: str
    value: Callable[[Scenario, Places, Delays], float]
    maximise: bool = False
    lacks: Callable[[Scenario], str | None] = lambda scenario: None

    def unit_for(self, amount: float) -> str:
        """For one of a thing, the unit's first plural becomes a singular."""
        return re.sub(r"s\b", "", self.unit, count=1) if abs(amount) == 1 else self.unit


def lacks_bridges(scenario: Scenario) -> str | None:
    stated = any(stand.bridge is not None for stand in scenario.stands)
    return None if stated else "the 'bridge' column of the stands table"


def lacks_passengers(scenario: Scenario) -> str | None:
    stated = any(turn.passengers is not None for turn in scenario.turns)
    return None if stated else "the 'passengers' column of the flights table"


def lacks_local_walks(scenario: Scenario) -> str | None:
    stated = any(stand.distance is not None for stand in scenario.stands)
    distance = None if stated else "the 'distance' column of the stands table"
    return " and ".join(filter(None, [lacks_passengers(scenario), distance])) or None


def lacks_transfer_walks(scenario: Scenario) -> str | None:
    if not scenario.transfers:
        return "a transfers table"
    if scenario.distances or any((s.distance, s.x) != (None, None) for s in scenario.stands):
        return None
    return "a distances table, or the 'x' and 'y' or 'distance' columns of the stands table"


def _lacks_walks(scenario: Scenario) -> str | None:
    local, transfer = lacks_local_walks(scenario), lacks_transfer_walks(scenario)
    return f"{local}, or else {transfer}" if local and transfer else None


def _lacks_current_plan(scenario: Scenario) -> str | None:
    stated = any(turn.stand for turn in scenario.turns)
    return None if stated else "your current plan, in the 'stand' column of the flights table"


def _bridges(scenario: Scenario, places: Places, _: Delays) -> int:
    return sum(bool(stand.bridge) for _, stand in gate_scores.placements(scenario, places))


def _utility(scenario: Scenario, places: Places, _: Delays) -> float:
    placed = gate_scores.placements(scenario, places)
    return sum(gate_scores.utility(scenario, turn, stand) for turn, stand in placed)


OBJECTIVES = {
    "bridges": Objective(
        "gates",
        "Aerobridge use",
        "As many turns as possible on bridge stands.",
        "turns on bridges",
        _bridges,
        maximise=True,
        lacks=lacks_bridges,
    ),
    "utility": Objective(
        "gates",
        "Utility",
        "Each turn on the stand that suits its zone and airline best.",
        "utility points",
        _utility,
        maximise=True,
    ),
    "walking": Objective(
        "gates",
        "Walking distance",
        "The shortest walks for local and transfer passengers.",
        "passenger-metres",
        lambda scenario, places, _: sum(gate_scores.walking(scenario, places)),
        lacks=_lacks_walks,
    ),
    "idle": Objective(
        "gates",
        "Even idle time",
        "Gaps between aircraft as even as possible (least idle-time variance).",
        "squared idle minutes",
        lambda scenario, places, _: sum(g * g for g in gate_scores.idle_gaps(scenario, places)),
    ),
    "conflicts": Objective(
        "gates",
        "Fewest conflicts",
        "The fewest aircraft expected to find their stand taken when flights run late.",
        "hand-overs expected to fail",
        gate_scores.conflict_risk,
    ),
    "changes": Objective(
        "gates",
        "Fewest changes",
        "As few turns as possible moved from your current plan.",
        "turns moved",
        lambda scenario, places, _: gate_scores.changes(scenario, places),
        lacks=_lacks_current_plan,
    ),
    "balanced": Objective(
        "counters",
        "Balanced",
        "Few different airlines side by side or sharing a counter, and the best counters first.",
        "penalty points",
        lambda scenario, places, _: counter_scores.balanced(scenario, places),
    ),
    "compact": Objective(
        "counters",
        "Compact",
        "As few counters as possible, with each airline kept in one area all day.",
        "counters used and spanned",
        lambda scenario, places, _: counter_scores.compact(scenario, places),
    ),
}


def objectives_for(kind: Kind) -> list[str]:
    return [name for name, objective in OBJECTIVES.items() if objective.kind == kind]
