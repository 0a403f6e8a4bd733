"""Pinning a flight of a plan, and adopting a plan that was made elsewhere."""

from dataclasses import replace

from gateplan.checking.checker import (
    find_violations,
    known_part,
    known_tows,
    legal_plan,
    not_tolerated,
)
from gateplan.checking.plan import UPLOADED, Origin, Plan, View
from gateplan.model.allocation import Kind
from gateplan.model.breach import Breach
from gateplan.model.errors import GateplanError
from gateplan.model.resources import Uses
from gateplan.model.scenario import Scenario
from gateplan.model.stays import NO_TOWS, Places, Tows, current_stands, split_stands
from gateplan.resources.shared.needs import current_uses
from gateplan.resources.shared.roster import following


def with_pin(plan: Plan, flight: str, pinned: bool) -> Plan:
    """Of a view, it returns the whole plan."""
    if pinned and not plan.places[flight]:
        raise GateplanError(f"{flight} is unassigned. Give it a place before you pin it.")
    whole = plan.whole if isinstance(plan, View) else plan
    origin, is_own = whole.origin, whole is plan
    if pinned and is_own:
        origin = replace(origin, later_pins=origin.later_pins | ({flight} - plan.pins))
    elif flight in origin.later_pins and is_own:
        origin = replace(origin, later_pins=origin.later_pins - {flight})
    elif not pinned:  # what was proved around a pin does not hold without it
        origin = replace(origin, proved=False, bounds={})
    if is_own:
        pins = plan.pins | {flight} if pinned else plan.pins - {flight}
        return replace(plan, pins=pins, origin=origin)
    own = {(plan.kind, flight)}
    use_pins = whole.use_pins | own if pinned else whole.use_pins - own
    return replace(whole, use_pins=use_pins, origin=origin)


def adopted(
    scenario: Scenario, kind: Kind, places: Places, tows: Tows = NO_TOWS, uses: Uses | None = None
) -> tuple[Plan, list[Breach]]:
    """The planner's own plan, with whatever breaks a rule left unassigned, and those breaches."""
    uses = uses or {}
    found = find_violations(scenario, kind, places, tows, uses)
    broken = [b for b in not_tolerated(scenario, kind, found) if b.kind in ("", *uses)]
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
    uses = following(scenario, kept, towed, uses, complete=uses) if kind == "gates" else {}
    return Plan(scenario, kind, kept, origin, tows=towed, uses=uses), broken


def completed(scenario: Scenario, kind: Kind, places: Places, tows: Tows, uses: Uses) -> Uses:
    """A plan that has no column for a kind of resource gets those that follow from its stands."""
    if kind != "gates" or uses.keys() >= scenario.resource.keys():
        return uses
    known = known_part(scenario, kind, places)
    return following(scenario, known, known_tows(scenario, known, tows)) | uses


def current_places(scenario: Scenario) -> dict[str, str] | None:
    """The plan in the flight list's `stand` column, if there is one."""
    is_of_resources = scenario.has_only_resources and current_uses(scenario)
    places = {turn.id: "" if is_of_resources else turn.stand for turn in scenario.turns}
    return places if any(places.values()) or is_of_resources else None


def current_tows(scenario: Scenario) -> dict[str, tuple[str, str]]:
    """The tows that go with `current_places`."""
    return split_stands({turn.id: current_stands(turn) for turn in scenario.turns})[1]
