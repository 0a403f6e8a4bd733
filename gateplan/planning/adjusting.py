"""Pinning a flight of a plan, and adopting a plan that was made elsewhere."""

from dataclasses import replace

from gateplan.checking.checker import find_violations, legal_plan, not_tolerated
from gateplan.checking.plan import UPLOADED, Origin, Plan
from gateplan.model.allocation import Kind
from gateplan.model.breach import Breach
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario
from gateplan.model.stays import NO_TOWS, Places, Tows, current_stands, split_stands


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


def adopted(
    scenario: Scenario, kind: Kind, places: Places, tows: Tows = NO_TOWS
) -> tuple[Plan, list[Breach]]:
    """The planner's own plan, with whatever breaks a rule left unassigned, and those breaches."""
    broken = not_tolerated(scenario, kind, find_violations(scenario, kind, places, tows))
    count = "1 breach" if len(broken) == 1 else f"{len(broken)} breaches"
    note = (
        f"As given, this plan has {count} of the rules. "
        "The flights that cause them are left unassigned here."
    )
    assumed = {turn.id for turn in scenario.turns if turn.assumed}
    if guesses := sum(not assumed.isdisjoint(violation.ids) for violation in broken):
        note += f" In {guesses}, a time is assumed, so the real day may have had no clash."
    origin = Origin(UPLOADED, notes=(note, *(v.message for v in broken)) if broken else ())
    kept, towed = legal_plan(scenario, kind, places, tows)
    return Plan(scenario, kind, kept, origin, tows=towed), broken


def current_places(scenario: Scenario) -> dict[str, str] | None:
    """The plan in the flight list's `stand` column, if there is one."""
    places = {turn.id: turn.stand for turn in scenario.turns}
    return places if any(places.values()) else None


def current_tows(scenario: Scenario) -> dict[str, tuple[str, str]]:
    """The tows that go with `current_places`."""
    return split_stands({turn.id: current_stands(turn) for turn in scenario.turns})[1]
