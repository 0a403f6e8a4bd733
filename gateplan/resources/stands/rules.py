"""The rules for stands, stated on the scenario itself and in a planner's words.

Each is a function named for its rule. `MISFITS` are about one aircraft and one stand, and `CLASHES`
about two aircraft that are on the ground together.
"""

from gateplan.model.breach import Fault, first_fault
from gateplan.model.resources import word_for
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Stand, Turn, overlap
from gateplan.model.stays import (
    PARTS,
    Stay,
    pinned_stands,
)
from gateplan.resources.shared.needs import needs, serves


def pinned(scenario: Scenario, stay: Stay, stand: Stand) -> str | None:
    turn = stay.turn
    if turn.pinned and turn.pinned != stand.name:
        return f"it is pinned to stand {turn.pinned}"
    for part, pin in zip(PARTS, pinned_stands(turn), strict=True):
        if part in stay.parts and pin not in ("", stand.name):
            return f"its {part} is pinned to stand {pin}"
    return None


def ruled_out(scenario: Scenario, stay: Stay, stand: Stand) -> str | None:
    forbidden = scenario.preference.get((stay.turn.id, stand.name), 0) is None
    return "the stand is ruled out for this turn" if forbidden else None


def remote_only(scenario: Scenario, stay: Stay, stand: Stand) -> str | None:
    if stand.bridge and stay.turn.bridge is False:
        return "the aircraft cannot use a bridge"
    if stand.bridge and stay.turn.night_stop and "parking" in stay.parts:
        return "a night stop parks remotely"
    return None


def size(scenario: Scenario, stay: Stay, stand: Stand) -> str | None:
    turn = stay.turn
    if turn.size and turn.size > (stand.max_size or "F"):
        return f"a size {turn.size} aircraft is too large for the stand"
    if turn.size and turn.size < stand.min_size:
        return f"a size {turn.size} aircraft is too small for the stand"
    if turn.wingspan is not None and stand.width is not None:
        needed = turn.wingspan + 2 * scenario.settings.safety_distance
        if needed > stand.width:
            return f"the stand is narrower than the {needed:g} m that wings and clearance need"
    if turn.length is not None and stand.length is not None and turn.length > stand.length:
        return f"an aircraft of {turn.length:g} m is too long for the stand"
    return None


def passengers(scenario: Scenario, stay: Stay, stand: Stand) -> str | None:
    """These bind only while passengers leave or board."""
    turn, legs = stay.turn, stay.legs
    if not legs:
        return None
    if stand.parking_only:
        return "the stand is for parking only"
    if turn.terminal and stand.terminal and turn.terminal != stand.terminal:
        return f"the stand is not in terminal {turn.terminal}"
    for leg, label, accepted in (
        ("arrival", turn.arrival_type, stand.arrival_types),
        ("departure", turn.departure_type, stand.departure_types),
    ):
        if leg in legs and label and accepted and label not in accepted:
            return f"the stand does not take {leg}s of type {label}"
    return None


def house_rule(scenario: Scenario, stay: Stay, stand: Stand) -> str | None:
    for rule in scenario.rules_for(stay.turn):
        if breaks(scenario, stay, rule):
            return f"{rule.quoted} does not allow it"
    return None


def closure(scenario: Scenario, stay: Stay, stand: Stand) -> str | None:
    for closed in scenario.closed(stand=stand.name):
        if overlap(stay.span, closed):
            return f"the stand is closed {scenario.period(*closed)}"
    return None


def pinned_resource(scenario: Scenario, stay: Stay, stand: Stand) -> str | None:
    for kind, resources in scenario.resource.items():
        need = needs(scenario)[kind].get(stay.turn.id)
        resource = resources.get(need.pin) if need and need.leg in stay.parts else None
        if resource and not serves(scenario, resource, stand.name):
            return f"it is pinned to {word_for(kind)} {resource.name}, which does not serve it"
    return None


MISFITS = (pinned, ruled_out, remote_only, size, passengers, house_rule, closure, pinned_resource)


def breaks(scenario: Scenario, stay: Stay, rule: Rule) -> bool:
    """Whether a stay by itself breaks a rule that selects its turn."""
    if rule.rule not in ("only", "never", "curfew") or (rule.leg and rule.leg not in stay.legs):
        return False
    named = rule.names_stand(stay.stand, scenario.stand[stay.stand].groups)
    if rule.rule == "curfew":
        return named and rule.touches(*scenario.calendar.walls((stay.arrival, stay.departure)))
    if rule.rule == "never":
        return named
    return bool(stay.legs) and not named  # `only` is about passengers, so it leaves parking free


def blocking(a: Stand, b: Stand) -> bool:
    return b.name in a.blocks or a.name in b.blocks


def adjacent(a: Stand, b: Stand) -> bool:
    return b.name in a.neighbours or a.name in b.neighbours


def is_large(scenario: Scenario, turn: Turn) -> bool:
    """Whether the wingtip rule applies to the turn."""
    limit = scenario.settings.separate_size
    return bool(limit) and turn.size >= limit


def neighbour_rule(scenario: Scenario, turn: Turn, stand: Stand) -> Rule | None:
    """The strictest limit on the size of the turn's neighbours while it is on this stand."""
    limits = (
        rule
        for rule in scenario.rules_for(turn)
        if rule.rule == "neighbour_size" and rule.names_stand(stand.name, stand.groups)
    )
    return min(limits, key=lambda rule: rule.value, default=None)


def one_aircraft(scenario: Scenario, a: Turn, here: Stand, b: Turn, there: Stand) -> str | None:
    return "a stand holds one aircraft at a time" if here.name == there.name else None


def blocked(scenario: Scenario, a: Turn, here: Stand, b: Turn, there: Stand) -> str | None:
    return "these stands cannot be in use together" if blocking(here, there) else None


def wingtips(scenario: Scenario, a: Turn, here: Stand, b: Turn, there: Stand) -> str | None:
    if is_large(scenario, a) and is_large(scenario, b) and adjacent(here, there):
        limit = scenario.settings.separate_size
        return f"two aircraft of size {limit} or larger may not be neighbours"
    return None


def neighbour_size(scenario: Scenario, a: Turn, here: Stand, b: Turn, there: Stand) -> str | None:
    if not ((scenario.rules_for(a) or scenario.rules_for(b)) and adjacent(here, there)):
        return None
    for turn, stand, neighbour in ((a, here, b), (b, there, a)):
        rule = neighbour_rule(scenario, turn, stand)
        if rule and neighbour.size > rule.value:
            return f"{rule.quoted} allows no neighbour larger than size {rule.value}"
    return None


def handlers(scenario: Scenario, a: Turn, here: Stand, b: Turn, there: Stand) -> str | None:
    differ = a.handler and b.handler and a.handler != b.handler
    if scenario.settings.separate_handlers and differ and adjacent(here, there):
        return f"handlers {a.handler} and {b.handler} may not work on neighbouring stands"
    return None


_OBSTRUCTIONS = (one_aircraft, blocked, wingtips, neighbour_size)
CLASHES = (*_OBSTRUCTIONS, handlers)


def obstruction(scenario: Scenario, a: Turn, here: Stand, b: Turn, there: Stand) -> Fault | None:
    """Why there is no physical room for both aircraft at once."""
    return first_fault(_OBSTRUCTIONS, scenario, a, here, b, there)


def clash(scenario: Scenario, a: Turn, here: Stand, b: Turn, there: Stand) -> Fault | None:
    return first_fault(CLASHES, scenario, a, here, b, there)


def stay_misfit(scenario: Scenario, stay: Stay) -> Fault | None:
    return first_fault(MISFITS, scenario, stay, scenario.stand[stay.stand])


def stay_clash(scenario: Scenario, a: Stay, b: Stay) -> Fault | None:
    """An aircraft is never in its own way."""
    if a.turn.id == b.turn.id or not overlap(a.span, b.span):
        return None
    return clash(scenario, a.turn, scenario.stand[a.stand], b.turn, scenario.stand[b.stand])
