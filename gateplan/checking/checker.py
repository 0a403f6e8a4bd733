"""The independent judge of every plan. It reads the scenario, never a solver's arrays."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from gateplan.checking.uses import is_under_way, resource_breaches
from gateplan.model.allocation import Allocation, Demand, Kind
from gateplan.model.breach import Breach
from gateplan.model.resources import Uses
from gateplan.model.scenario import Scenario
from gateplan.model.stays import NO_TOWS, Places, Stands, Tows, split_stands, stands_of, tow_count
from gateplan.resources.registry import KINDS

TowsMade = dict[str, tuple[str, str]]


def allocations(scenario: Scenario, kind: Kind, places: Places, tows: Tows) -> list[Allocation]:
    """In order of time, with one for each unassigned demand too. All names must be known."""
    resource = KINDS[kind]
    found = (
        allocation
        for demand in resource.demands(scenario)
        for allocation in resource.allocations(scenario, demand, stands_of(demand.id, places, tows))
    )
    return _in_order(found)


def find_violations(
    scenario: Scenario, kind: Kind, places: Places, tows: Tows = NO_TOWS, uses: Uses | None = None
) -> list[Breach]:
    """Without `uses`, the resources are not judged."""
    resource, known = KINDS[kind], known_part(scenario, kind, places)
    found = list(_unknown_names(scenario, kind, places))
    for demand in resource.demands(scenario):
        id, word = demand.id, resource.place_word
        if id in tows and (why := _impossible_tow(scenario, kind, demand, (known[id], *tows[id]))):
            found.append(Breach("towing", f"{id} {why}.", (id,)))
        if not known[id] and (pin := next(filter(None, resource.pins(scenario, demand)), "")):
            found.append(
                Breach("pinned", f"{id} is pinned to {word} {pin} but is unassigned.", (id,))
            )
    tows = known_tows(scenario, known, tows, kind)
    placed = (one for one in allocations(scenario, kind, known, tows) if one.place)
    limit = _tow_limit(scenario, "The plan has", tow_count(known, tows))
    found += [*resource.breaches(scenario, placed), *limit]
    if kind == "gates" and uses is not None:
        found += resource_breaches(scenario, known, tows, uses)
    return found


def known_part(scenario: Scenario, kind: Kind, places: Places) -> dict[str, str]:
    """An entry for each demand of the scenario, unassigned unless its place exists."""
    known = set(KINDS[kind].places(scenario))
    return {
        demand.id: places[demand.id] if places.get(demand.id) in known else ""
        for demand in KINDS[kind].demands(scenario)
    }


def known_tows(scenario: Scenario, places: Places, tows: Tows, kind: Kind = "gates") -> TowsMade:
    """The tows of turns that may be towed, between stands that exist."""
    demands = {demand.id: demand for demand in KINDS[kind].demands(scenario)} if tows else {}
    return {
        id: later
        for id, later in tows.items()
        if id in demands
        and {*later} != {places[id]}
        and not _impossible_tow(scenario, kind, demands[id], (places[id], *later))
    }


def not_tolerated(scenario: Scenario, kind: Kind, breaches: Iterable[Breach]) -> list[Breach]:
    """An aircraft or a desk is where it is known to be, and a plan records that against a rule."""
    resource = KINDS[kind]
    facts = {demand.id for demand in resource.demands(scenario) if resource.is_fact(demand)}

    def is_tolerated(breach: Breach) -> bool:
        if breach.kind:
            return is_under_way(scenario, breach)
        return not facts.isdisjoint(breach.ids) and resource.yields_to_facts(breach.rule)

    return [breach for breach in breaches if not is_tolerated(breach)]


def pin_conflicts(scenario: Scenario, kind: Kind) -> list[Breach]:
    """The pins that contradict the rules or each other."""
    resource, found, forced_tows = KINDS[kind], [], 0
    places, pinned = set(resource.places(scenario)), []
    for demand in resource.demands(scenario):
        pins = resource.pins(scenario, demand)
        named = [pin for pin in pins if pin]
        if unknown := [pin for pin in named if pin not in places]:
            found.append(_no_such_place(kind, demand.id, unknown[0]))
        elif named and resource.parking(scenario, demand):
            pinned += [one for one in resource.allocations(scenario, demand, pins) if one.place]
            forced_tows += sum(a != b for a, b in pairwise(named))
        elif named:  # a pin on any part of it holds all of it
            pinned.append(resource.allocation(scenario, demand, named[0]))
    found += resource.breaches(scenario, _in_order(pinned))
    return [*found, *_tow_limit(scenario, "The pins need", forced_tows)]


def legal_plan(
    scenario: Scenario, kind: Kind, places: Places, tows: Tows = NO_TOWS
) -> tuple[dict[str, str], TowsMade]:
    """The plan with pins enforced, and each unpinned flight that then breaks a rule unassigned."""
    resource, kept = KINDS[kind], known_part(scenario, kind, places)
    towed, demands = known_tows(scenario, kept, tows, kind), resource.demands(scenario)
    stands = {d.id: _with_pins(scenario, kind, d, stands_of(d.id, kept, towed)) for d in demands}
    kept, towed = split_stands(resource.around_facts(scenario, stands))
    pinned = {demand.id for demand in demands if any(resource.pins(scenario, demand))}

    def unassign(flight: str) -> None:
        kept[flight] = ""
        towed.pop(flight, None)

    for breach in find_violations(scenario, kind, kept, towed):
        movable = [flight for flight in breach.ids if flight not in pinned]
        if movable and all(kept[flight] for flight in breach.ids):
            unassign(movable[-1])
    most = scenario.settings.max_tows
    for turn in [turn for turn in reversed(towed) if turn not in pinned]:
        if most is not None and tow_count(kept, towed) > most:
            unassign(turn)
    return kept, towed


def _in_order(found: Iterable[Allocation]) -> list[Allocation]:
    return sorted(found, key=lambda allocation: allocation.held)


def _unknown_names(scenario: Scenario, kind: Kind, places: Places) -> Iterator[Breach]:
    ids = dict.fromkeys(demand.id for demand in KINDS[kind].demands(scenario))
    known = {"", *KINDS[kind].places(scenario)}
    for id in (id for id in ids if id not in places):
        yield Breach("missing", f"{id} is missing from the plan.", (id,))
    for id, place in places.items():
        if id not in ids:
            yield Breach("unknown_flight", f"{id} is in the plan but not in the schedule.", (id,))
        elif place not in known:
            yield _no_such_place(kind, id, place)


def _no_such_place(kind: Kind, id: str, place: str) -> Breach:
    message = f"{id} is given {KINDS[kind].place_word} {place}, which does not exist."
    return Breach("unknown_place", message, (id,))


def _tow_limit(scenario: Scenario, subject: str, count: int) -> Iterator[Breach]:
    most = scenario.settings.max_tows
    if most is not None and count > most:
        yield Breach("max_tows", f"{subject} {count} tows, and at most {most} are allowed.")


def _impossible_tow(scenario: Scenario, kind: Kind, demand: Demand, stands: Stands) -> str | None:
    if len(set(stands)) == 1:
        return None
    if not all(stands):
        return "is towed, but has no stand for part of its time"
    if unknown := [stand for stand in stands if stand not in scenario.stand]:
        return f"is towed to stand {unknown[0]}, which does not exist"
    may_be_towed = KINDS[kind].parking(scenario, demand)
    return None if may_be_towed else "is towed, but the rules allow it no tow"


def _with_pins(scenario: Scenario, kind: Kind, demand: Demand, stands: Stands) -> Stands:
    """A free part keeps its stand if the pins were kept already, and else follows a pinned part."""
    pins = KINDS[kind].pins(scenario, demand)
    if all(pin in ("", stand) for pin, stand in zip(pins, stands, strict=True)):
        return stands
    arrives = next(filter(None, pins))
    if not KINDS[kind].parking(scenario, demand):
        return arrives, arrives, arrives
    parks = pins[1] or arrives
    return arrives, parks, pins[2] or parks
