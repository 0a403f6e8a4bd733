"""What a request holds fixed, stated so that a solver need know nothing of it.

A plan's pins become pins of the scenario. A stand that the ramp has reported may break a rule,
which no solver can accept. Such a turn is set aside: it is forbidden every stand, the others are
forbidden whatever would clash with it, and it is put back afterwards.
"""

from dataclasses import replace

from gateplan.checking.checker import legal_plan, pin_conflicts
from gateplan.model.scenario import Preference, Scenario, Turn, overlap
from gateplan.model.stays import (
    NO_TOWS,
    Places,
    Stands,
    Stay,
    Tows,
    is_pinned,
    pinned_stands,
    pinned_to,
    split_stands,
    stands_of,
    stays_of,
)
from gateplan.planning.request import Request
from gateplan.resources.registry import KINDS
from gateplan.resources.shared.needs import with_cells
from gateplan.resources.stands.rules import clash


class Pinned:
    """`request` is what to solve. If any turn is `aside`, what it proves is not of the real day."""

    def __init__(self, request: Request) -> None:
        scenario = _with_plan_pins(request)
        self.aside = _breaching(scenario, request) if request.kind == "gates" else {}
        self.request = replace(request, scenario=scenario)
        if self.aside:
            self.request = _without(self.request, self.aside)

    def restored(
        self, places: Places, tows: Tows = NO_TOWS
    ) -> tuple[dict[str, str], dict[str, tuple[str, str]]]:
        """A solution with the turns that were set aside put back."""
        own_places, own_tows = split_stands(self.aside)
        return {**places, **own_places}, {**tows, **own_tows}


def _with_plan_pins(request: Request) -> Scenario:
    scenario, start, pins = request.scenario, request.start, request.pins
    if not pins or start is None:
        return scenario
    held = {id: stands_of(id, start, request.start_tows) for id in pins & start.keys()}
    return KINDS[request.kind].with_pins(scenario, held)


def _breaching(scenario: Scenario, request: Request) -> dict[str, Stands]:
    """The reported turns whose stands break a rule, and those stands."""
    if not any(turn.reported for turn in scenario.turns):
        return {}
    conflicts = pin_conflicts(scenario, "gates")
    turns = [scenario.turn[flight] for conflict in conflicts for flight in conflict.ids]
    facts = [t for t in turns if t.reported and {*pinned_stands(t)} <= {"", *scenario.stand}]
    places, tows = legal_plan(scenario, "gates", request.start or {}, request.start_tows)
    return {turn.id: stands_of(turn.id, places, tows) for turn in facts}


def _without(request: Request, aside: dict[str, Stands]) -> Request:
    scenario = request.scenario
    stays = [s for t, own in aside.items() for s in stays_of(scenario, scenario.turn[t], own)]
    forbidden = {(turn, stand) for turn in aside for stand in scenario.stand}
    turns = []
    for turn in scenario.turns:
        in_the_way = _in_the_way(scenario, turn, stays)
        if turn.id in aside:
            unpinned = with_cells(scenario, turn, dict.fromkeys(scenario.resource, ""), pins=True)
            turn = pinned_to(unpinned, ("", "", ""))
        elif in_the_way and is_pinned(turn) and request.start is not None:
            # A stand is forbidden for all of a turn, which could leave its free parts none.
            turn = pinned_to(turn, stands_of(turn.id, request.start, request.start_tows))
        # Who is pinned beside it stays there, and is part of the breach.
        forbidden |= {(turn.id, stand) for stand in in_the_way - {*pinned_stands(turn)}}
        turns.append(turn)
    kept = [p for p in scenario.preferences if (p.turn, p.stand) not in forbidden]
    scenario = replace(
        scenario,
        turns=tuple(turns),
        preferences=(*kept, *(Preference(turn, stand, None) for turn, stand in sorted(forbidden))),
    )
    if request.start is None:
        return replace(request, scenario=scenario)
    start, tows = legal_plan(scenario, "gates", request.start, request.start_tows)
    return replace(request, scenario=scenario, start=start, start_tows=tows)


def _in_the_way(scenario: Scenario, turn: Turn, stays: list[Stay]) -> set[str]:
    """The stands on which the turn would clash with one of these stays."""
    return {
        name
        for stay in stays
        if overlap(stay.span, scenario.span(turn))
        for name in (stay.stand, *scenario.linked[stay.stand])
        if clash(scenario, stay.turn, scenario.stand[stay.stand], turn, scenario.stand[name])
    }
