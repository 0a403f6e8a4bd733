"""Changing a plan by hand, and adopting one that was made elsewhere."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from gateplan.model.checker import Kind, find_violations, legal_part, places_of
from gateplan.model.errors import GateplanError
from gateplan.model.gates.rules import Violation
from gateplan.model.gates.stays import Places
from gateplan.model.objectives import OBJECTIVES, objectives_for
from gateplan.model.obstacles import Obstacles
from gateplan.model.plan import EDITED, UPLOADED, Origin, Plan
from gateplan.model.scenario import Scenario
from gateplan.planning.task import Compiled

_USUAL = ("bridges", "utility", "walking", "idle", "balanced", "compact")


@dataclass(frozen=True)
class Option:
    """A legal move, or with a partner a swap."""

    place: str
    partner: str
    effects: dict[str, float]  # on "unassigned" and on each objective


class Adviser:
    def __init__(self, plan: Plan) -> None:
        self._plan, self.obstacles = plan, Obstacles(plan)
        usual = [n for n in objectives_for(plan.kind) if n in _USUAL]
        names = [
            *plan.origin.objectives,
            *(n for n in usual if not OBJECTIVES[n].lacks(plan.scenario)),
        ]
        self._compiled = Compiled(
            plan.scenario, plan.kind, list(dict.fromkeys(names)), plan.origin.delays
        )

    def options(self, flight: str) -> list[Option]:
        """Best first, by the plan's own objectives and then by the others."""
        plan, compiled = self._plan, self._compiled
        before = compiled.problem.score(compiled.assignment(plan.places))
        scored = []
        for place, partner in self._legal(flight):
            changed = plan.places | _moves(plan, flight, place, partner)
            after = compiled.problem.score(compiled.assignment(changed))
            effects = compiled.in_units([a - b for a, b in zip(after, before, strict=True)])
            scored.append((after, Option(place, partner, effects)))
        return [option for _, option in sorted(scored, key=lambda item: item[0])]

    def _legal(self, flight: str) -> Iterator[tuple[str, str]]:
        plan, here = self._plan, self._plan.places[flight]
        for place in places_of(plan.scenario, plan.kind) if flight not in plan.pins else ():
            obstacle = self.obstacles.at(flight, place)
            if place == here or obstacle.misfit or len(obstacle.holders) > 1:
                continue
            if not obstacle:
                yield place, ""
                continue
            partner = obstacle.holders[0]
            back = self.obstacles.at(partner, here)
            if (
                plan.places[partner] == place
                and partner not in plan.pins
                and not back.misfit
                and set(back.holders) <= {flight}
                and not self.obstacles.clash(flight, place, partner, here)
            ):
                yield place, partner


def moved(plan: Plan, flight: str, place: str, partner: str = "") -> Plan:
    """The plan with the flight on a place, or on none. A partner takes the one it leaves."""
    moves = _moves(plan, flight, place, partner)
    if pinned := plan.pins & moves.keys():
        raise GateplanError(f"{min(pinned)} is pinned. Unpin it first.")
    origin = Origin(EDITED, plan.origin.objectives, plan.origin.delays)
    return Plan(plan.scenario, plan.kind, plan.places | moves, origin, plan.pins)


def with_pin(plan: Plan, flight: str, pinned: bool) -> Plan:
    if pinned and not plan.places[flight]:
        raise GateplanError(f"{flight} is unassigned. Give it a place before you pin it.")
    origin = plan.origin
    if pinned:
        origin = replace(origin, later_pins=origin.later_pins | ({flight} - plan.pins))
    elif flight in origin.later_pins:
        origin = replace(origin, later_pins=origin.later_pins - {flight})
    else:  # what was proved around a pin does not hold without it
        origin = replace(origin, proved=False, bounds={})
    pins = plan.pins | {flight} if pinned else plan.pins - {flight}
    return replace(plan, pins=pins, origin=origin)


def adopted(scenario: Scenario, kind: Kind, places: Places) -> tuple[Plan, list[Violation]]:
    """The planner's own plan, with whatever breaks a rule left unassigned, and those breaches."""
    broken = find_violations(scenario, kind, places)
    note = (
        f"As given, this plan has {len(broken)} breaches of the rules. "
        "The flights that cause them are left unassigned here."
    )
    origin = Origin(UPLOADED, notes=(note, *(v.message for v in broken)) if broken else ())
    return Plan(scenario, kind, legal_part(scenario, kind, places), origin), broken


def current_places(scenario: Scenario) -> dict[str, str] | None:
    """The plan in the flight list's `stand` column, if there is one."""
    places = {turn.id: turn.stand for turn in scenario.turns}
    return places if any(places.values()) else None


def _moves(plan: Plan, flight: str, place: str, partner: str) -> dict[str, str]:
    return {flight: place} | ({partner: plan.places[flight]} if partner else {})
