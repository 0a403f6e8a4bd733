"""A plan as it stands after news: nothing is decided, so it may now be in conflict."""

from dataclasses import replace
from typing import TypeVar

from gateplan.checking.plan import EDITED, LIVE, Origin, Plan
from gateplan.checking.uses import known_uses
from gateplan.model.editing.dates import counted_from
from gateplan.model.editing.merging import merged_by_key
from gateplan.model.legs import is_awaited, timed
from gateplan.model.resources import Uses
from gateplan.model.scenario import Scenario, Turn
from gateplan.model.stays import (
    Stands,
    split_stands,
    stays_of,
    tow_times,
    with_fixed_tows,
)
from gateplan.planning.live.holds import FREE, begun_stands, first_given
from gateplan.resources.shared.needs import has_begun, needs

T = TypeVar("T")


def at_time(old: Scenario, new: Scenario, now: int | None, gates: Plan | None) -> Scenario:
    """The changed scenario as of now. The tows that the gate plan has made stay when they were."""
    if not new.settings.live:
        return new
    was_tracking = old.is_tracked and old.as_of is not None
    if new.is_tracked and now is not None and not was_tracking and new.settings.clock != "news":
        turns = timed(replace(new, as_of=None)).turns
        new = replace(new, turns=tuple(_as_if_reported(turn, now) for turn in turns))
    new = timed(replace(new, as_of=now))
    if now is None or gates is None or not gates.tows:
        return new
    old = counted_from(gates.scenario, new.day)
    turns = tuple(
        _with_tows_made(old, new, turn, now) if turn.id in gates.tows else turn
        for turn in new.turns
    )
    return replace(new, turns=turns)


def carried(
    plan: Plan,
    scenario: Scenario,
    now: int | None,
    stands: dict[str, Stands] | None = None,
    uses: Uses | None = None,
) -> Plan:
    """Each flight is where it was, or where these have it, unless the ramp has it elsewhere."""
    kind, exists = plan.resource, {"", *plan.resource.places(scenario)}
    wanted = carried_over(plan, scenario, now) | (stands or {})
    stands = {}
    for demand in kind.demands(scenario):
        own, pins = wanted[demand.id], kind.pins(scenario, demand)
        parking = kind.parking(scenario, demand) if any(pins) or len({*own}) > 1 else None
        if any(pins):
            own = _as_pinned(own, pins, may_be_towed=parking is not None)
        if parking is None:
            own = own[0], own[0], own[0]
        elif parking[1] >= kind.allocation(scenario, demand, "").end:  # it left before its tow
            own = own[0], own[1], own[1]
        stands[demand.id] = own if {*own} <= exists else FREE
    places, tows = split_stands(stands)
    uses = known_uses(scenario, places, tows, uses or plan.uses) if plan.kind == "gates" else {}
    is_as_made = (places, tows, uses) == (plan.places, plan.tows, plan.uses)
    is_as_made = is_as_made and is_untouched(plan, scenario)
    method = LIVE if scenario.settings.live else EDITED
    return Plan(
        scenario,
        plan.kind,
        places,
        plan.origin if is_as_made else Origin(method, plan.origin.objectives, plan.origin.delays),
        frozenset(flight for flight in plan.pins if places.get(flight)),
        plan.changes and tuple(change for change in plan.changes if change.id in places),
        tows,
        plan.by_hand.intersection(places),
        {flight: own for flight, own in plan.left.items() if flight in places},
        as_found=True,
        uses=uses,
        use_pins=frozenset(pin for pin in plan.use_pins if uses.get(pin[0], {}).get(pin[1])),
    )


def with_moves_of(base: Plan, ours: Plan, theirs: Plan, scenario: Scenario) -> Plan:
    """Our plan, with the moves and pins that theirs has made since the base. Ours come first."""
    sides = base, ours, theirs
    stands = merged_by_key(*({f: side.stands(f) for f in side.places} for side in sides))
    # A flight that is new to us has no place yet, which is no decision of ours.
    newcomers = theirs.places.keys() - base.places
    stands |= {flight: theirs.stands(flight) for flight in newcomers if not stands[flight][0]}
    uses = {
        kind: merged_by_key(*(dict.fromkeys(stands) | side.uses.get(kind, {}) for side in sides))
        for kind in ours.uses | theirs.uses
    }
    marked = replace(
        ours,
        use_pins=_merged_set(base.use_pins, ours.use_pins, theirs.use_pins),
        pins=_merged_set(base.pins, ours.pins, theirs.pins),
        by_hand=_merged_set(base.by_hand, ours.by_hand, theirs.by_hand),
        left=merged_by_key(base.left, ours.left, theirs.left),
        changes=theirs.changes if theirs.changes != base.changes else ours.changes,
    )
    given = {kind: {f: n for f, n in own.items() if n is not None} for kind, own in uses.items()}
    return carried(marked, scenario, scenario.as_of, stands, given)


def around_begun(plan: Plan, live: Plan, now: int | None) -> Plan:
    """With whatever has begun in the live plan put where it is there. Both have one scenario."""
    stands = {}
    for demand in live.resource.demands(live.scenario) if now is not None else ():
        own, there = plan.stands(demand.id), live.stands(demand.id)
        begun = begun_stands(live, live.scenario, demand, there, now or 0)
        if first_given(begun, own) != own:
            stands[demand.id] = there
    uses = {
        kind: plan.uses.get(kind, {})
        | {
            turn: name
            for turn, name in live.uses.get(kind, {}).items()
            if turn in stands or has_begun(live.scenario, own[turn], now)
        }
        for kind, own in (needs(live.scenario).items() if plan.kind == "gates" else ())
    }
    is_same = not stands and uses == plan.uses
    return plan if is_same else carried(plan, plan.scenario, now, stands, uses)


def is_untouched(plan: Plan, new: Scenario) -> bool:
    """Whether all that the plan rests on is as it was, so that even its proof still holds."""
    return not plan.conflicts and plan.resource.basis(plan.scenario) == plan.resource.basis(new)


def carried_over(plan: Plan, scenario: Scenario, now: int | None) -> dict[str, Stands]:
    """Where the old plan has each flight of the new scenario, as far as that can still be."""
    exists = set(plan.resource.places(scenario))
    old = counted_from(plan.scenario, scenario.day)
    found = {}
    for flight in plan.resource.demands(scenario):
        stands = plan.stands(flight.id) if flight.id in plan.places else FREE
        if flight.id in plan.tows and not tow_times(scenario, flight):
            # With no time left for a tow, it stays where it is now.
            stays = stays_of(old, old.turn[flight.id], stands)
            here = [s for s in stays if now is not None and s.arrival <= now][-1:] or stays[:1]
            stands = (here[0].stand,) * 3
        found[flight.id] = stands if {*stands} <= exists else FREE
    return found


def _as_pinned(stands: Stands, pins: Stands, *, may_be_towed: bool) -> Stands:
    """A pin takes the later parts of its stay along, as nobody has planned a tow between them."""
    first = next(filter(None, pins))
    if not may_be_towed:
        return first, first, first
    arrives = pins[0] or stands[0] or first
    parks = pins[1] or (arrives if stands[1] == stands[0] else stands[1])
    return arrives, parks, pins[2] or (parks if stands[2] == stands[1] else stands[2])


def _as_if_reported(turn: Turn, now: int) -> Turn:
    """When tracking starts, what the clock has begun is in, and what it has ended is gone."""
    if is_awaited(turn) and turn.arrival <= now:
        turn = replace(turn, actual_arrival=turn.arrival)
    if turn.actual_departure is None and turn.assumed != "departure" and turn.departure <= now:
        turn = replace(turn, actual_departure=turn.departure)
    return turn


def _with_tows_made(old: Scenario, new: Scenario, turn: Turn, now: int) -> Turn:
    """New times neither undo a tow that was made, nor make one in the past."""
    before = tow_times(old, old.turn[turn.id])
    if before is None or (new.is_tracked and is_awaited(turn)):
        return turn
    fixed = turn.tow_off, turn.tow_on
    if fixed != (old.turn[turn.id].tow_off, old.turn[turn.id].tow_on):
        return turn  # the planner has just set them
    off, on = (
        was if was <= now or is_fixed is not None else now + 1 if time <= now else None
        for was, time, is_fixed in zip(before, tow_times(new, turn) or before, fixed, strict=True)
    )
    return with_fixed_tows(turn, off, on)


def _merged_set(base: frozenset[T], ours: frozenset[T], theirs: frozenset[T]) -> frozenset[T]:
    return (ours - (base - theirs)) | (theirs - base)
