"""The moves from one plan to its repair, each with its reason."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from gateplan.model.checker import PLACE_WORD
from gateplan.model.counters.demand import checkins
from gateplan.model.gates.rules import Violation, stay_clash
from gateplan.model.gates.stays import stays_of, tow_times
from gateplan.model.plan import Change, Plan
from gateplan.model.scenario import overlap


def route(plan: Plan, flight: str) -> str:
    """Its place, or for a towed turn its stands in order: `A3 → R7 → A5`."""
    stands = plan.stands(flight) if flight in plan.places else ("",)
    return " → ".join(stand for stand, _ in groupby(stands))


def explain_moves(
    old: Plan, new: Plan, news: Mapping[str, str], clashes: Sequence[Violation]
) -> tuple[Change, ...]:
    """`news` says what happened to turns, and `clashes` what that broke in the old plan."""

    def why(flight: str) -> str:
        reasons = [f"{flight}: {news[flight]}."] if flight in news else []
        reasons += [clash.message for clash in clashes if flight in clash.ids][:1]
        if reasons:
            return " ".join(reasons)
        if flight not in new.places:
            return "It is no longer needed."
        if not old.places.get(flight):
            return f"A {PLACE_WORD[new.kind]} is now free for it."
        others = _now_in_its_place(old, new, flight)
        return f"Makes room for {' and '.join(others)}." if others else "Moved while making room."

    def moved(flight: str) -> bool:
        listed_in_both = flight in old.places and flight in new.places
        return not listed_in_both or old.stands(flight) != new.stands(flight)

    flights = filter(moved, old.places | new.places)
    return tuple(Change(f, route(old, f), route(new, f), why(f)) for f in flights)


def _now_in_its_place(old: Plan, new: Plan, flight: str) -> list[str]:
    scenario = new.scenario
    if new.kind == "counters":
        return _at_its_counters(new, flight, old.places[flight])
    turn, stands = scenario.turn[flight], old.stands(flight)
    if not {*stands} <= scenario.stand.keys() or (
        flight in old.tows and not tow_times(scenario, turn)
    ):
        return []
    own = stays_of(scenario, turn, stands)
    others = (o.turn.id for o in new.stays for stay in own if stay_clash(scenario, stay, o))
    return list(dict.fromkeys(others))


def _at_its_counters(plan: Plan, flight: str, first: str) -> list[str]:
    index, demand = plan.scenario.counter_index, {c.id: c for c in checkins(plan.scenario)}
    if first not in index:
        return []

    def block(name: str, place: str) -> tuple[int, int]:
        return index[place], index[place] + demand[name].counters

    return [
        other
        for other, place in plan.places.items()
        if place
        and other != flight
        and overlap(demand[other].span, demand[flight].span)
        and overlap(block(other, place), block(flight, first))
    ]
