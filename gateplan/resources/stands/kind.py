"""Stands as a kind of resource. A turn is the demand, and a tow gives it several allocations."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import cast

from gateplan.model.allocation import Allocation, Assignment
from gateplan.model.breach import Fault
from gateplan.model.calendar import Span
from gateplan.model.delays import Delays
from gateplan.model.kpi import Kpi
from gateplan.model.legs import is_awaited
from gateplan.model.load import Load
from gateplan.model.scenario import Closure, Preference, Scenario, Turn
from gateplan.model.stays import (
    Places,
    Stands,
    Stay,
    Tows,
    is_pinned,
    pinned_stands,
    pinned_to,
    tow_times,
    with_current,
)
from gateplan.resources.kind import Figures, Problem, ResourceKind
from gateplan.resources.scaling import Scale
from gateplan.resources.shared.compiling import OF_RESOURCES, compile_joint
from gateplan.resources.stands import rules
from gateplan.resources.stands.bending import bends_of
from gateplan.resources.stands.compiling.problem import compile_gates
from gateplan.resources.stands.facts import with_free_parts_legal
from gateplan.resources.stands.kpis import gate_kpis
from gateplan.resources.stands.lists import StandLists
from gateplan.resources.stands.load import stand_loads
from gateplan.resources.stands.looks import LOOKS
from gateplan.resources.stands.moving import GapFigures, TransferPartners
from gateplan.resources.stands.objectives import OBJECTIVES
from solvers.gates.registry import METHODS, TIES


class StandKind(ResourceKind[Turn]):
    name, place_word, place_column, rank = "gates", "stand", "stand", 0
    looks, lists = LOOKS, StandLists("Stand")
    objectives, methods = OBJECTIVES, METHODS
    fewest_moves, repair_keeps_objectives, plain_objective = "changes", True, "utility"
    measured = ("bridges", "bridge_passengers", "tows", "utility", "walking")

    def demands(self, scenario: Scenario) -> Sequence[Turn]:
        return scenario.turns

    def places(self, scenario: Scenario) -> list[str]:
        return list(scenario.stand)

    def allocation(self, scenario: Scenario, turn: Turn, place: str) -> Allocation:
        free_at = turn.departure + scenario.buffer(turn)
        return Allocation(turn, place, turn.arrival, turn.departure, free_at)

    def demand_word(self, scenario: Scenario) -> str:
        return "turn"

    def parking(self, scenario: Scenario, turn: Turn) -> Span | None:
        return tow_times(scenario, turn)

    def linked(self, scenario: Scenario, place: str) -> Sequence[str]:
        return scenario.linked[place]

    def closures(self, scenario: Scenario) -> list[tuple[str, Closure]]:
        return [(closure.stand, closure) for closure in scenario.closures if closure.stand]

    def misfit(self, scenario: Scenario, allocation: Allocation) -> Fault | None:
        return rules.stay_misfit(scenario, _stay(allocation))

    def clash(self, scenario: Scenario, a: Allocation, b: Allocation) -> Fault | None:
        return rules.stay_clash(scenario, _stay(a), _stay(b))

    def clashes_with(self, one: Allocation, other: Allocation, place: str, period: str) -> str:
        return (
            f"{one.flight} on stand {one.place} clashes with {other.flight} on stand {place} at "
            f"{period} (buffer included)"
        )

    def pins(self, scenario: Scenario, turn: Turn) -> Stands:
        return pinned_stands(turn)

    def with_pins(self, scenario: Scenario, pins: Mapping[str, Stands]) -> Scenario:
        def held(turn: Turn) -> Turn:
            stands = pins.get(turn.id, pinned_stands(turn))
            return turn if stands == pinned_stands(turn) else pinned_to(turn, stands)

        return replace(scenario, turns=tuple(map(held, scenario.turns)))

    def with_current(self, scenario: Scenario, stands: Mapping[str, Stands]) -> Scenario:
        turns = (with_current(turn, stands[turn.id]) for turn in scenario.turns)
        return replace(scenario, turns=tuple(turns))

    def has_begun(self, scenario: Scenario, allocation: Allocation, now: int | None) -> bool:
        turn = cast(Turn, allocation.demand)
        if scenario.is_tracked and is_awaited(turn):
            return False
        is_in = scenario.settings.live and turn.actual_arrival == allocation.start
        return is_in or super().has_begun(scenario, allocation, now)

    def is_fact(self, turn: Turn) -> bool:
        return bool(turn.reported) and is_pinned(turn)

    def yields_to_facts(self, rule: str) -> bool:
        return True

    def with_facts(self, scenario: Scenario, facts: Mapping[str, Stands]) -> Scenario:
        pinned = self.with_pins(scenario, facts).turns
        turns = (replace(turn, reported=True) if turn.id in facts else turn for turn in pinned)
        return replace(scenario, turns=tuple(turns))

    def around_facts(self, scenario: Scenario, stands: Mapping[str, Stands]) -> dict[str, Stands]:
        return with_free_parts_legal(scenario, stands)

    def barring(self, scenario: Scenario, ids: Collection[str]) -> Scenario:
        others = (p for p in scenario.preferences if p.turn not in ids)
        barred = (Preference(id, stand, None) for id in ids for stand in scenario.stand)
        return replace(scenario, preferences=(*others, *barred)) if ids else scenario

    def basis(self, scenario: Scenario) -> object:
        return replace(
            scenario,
            closures=tuple(closure for closure in scenario.closures if not closure.counter),
            rules=tuple(rule for rule in scenario.rules if not rule.counters),
            checkins=(),
            opened=(),
            counters=(),
            showup=(),
            learnt=(),
            as_of=None,
        )

    def kpis(self, scenario: Scenario, places: Places, tows: Tows) -> dict[str, Kpi]:
        return gate_kpis(scenario, places, tows)

    def implied(self, scenario: Scenario, objectives: Sequence[str]) -> tuple[str, ...]:
        needed = {"unserved": scenario.resources, "penalty": scenario.breakable}
        return tuple(name for name, data in needed.items() if data and name not in objectives)

    def points(self, scenario: Scenario, allocation: Allocation) -> float:
        if not (scenario.breakable and allocation.place):
            return 0
        return sum(bend.points for bend in bends_of(scenario, _stay(allocation)))

    def loads(self, scenario: Scenario) -> list[Load]:
        return stand_loads(scenario)

    def surroundings(self, plan: Assignment) -> Callable[[frozenset[str]], Scenario]:
        return TransferPartners(plan.scenario)

    def side_figures(self, plan: Assignment) -> Callable[[dict[str, Stands]], Figures]:
        return GapFigures(plan)

    def compile(
        self,
        scenario: Scenario,
        objectives: Sequence[str],
        delays: Delays,
        held: Collection[str],
        method: str,
    ) -> tuple[Problem, Sequence[Scale]]:
        ties = TIES.get(method, ())
        implied: Sequence[str] = self.implied(scenario, objectives) if method in TIES else ()
        if ties and objectives[0] == self.fewest_moves:
            # A repair must be quick, so it only spares tows, and bridges if it has no other aim.
            has_an_aim = set(objectives[1:]) - {*OF_RESOURCES, "penalty"}
            ties = ("tows",) if has_an_aim else ("tows", "bridges")
        if scenario.has_only_resources or (scenario.resources and method == "auto"):
            return compile_joint(scenario, objectives, delays, held, (*ties, "sharing"), implied)
        # Any other method plans the stands alone, and the resources follow.
        named, implied = (
            [n for n in own if n not in OF_RESOURCES] for own in (objectives, implied)
        )
        return compile_gates(scenario, named, delays, held, ties, implied)


def _stay(allocation: Allocation) -> Stay:
    turn, stand, arrival, departure, free_at, parts, _ = allocation
    return Stay(cast(Turn, turn), stand, arrival, departure, free_at, parts)


KIND = StandKind()
