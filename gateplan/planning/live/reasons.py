"""The moves from one plan to its repair, each with its reason."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from gateplan.checking.obstacles import Obstacles, Spot
from gateplan.checking.plan import Change, Plan
from gateplan.model.breach import Breach


def explain_moves(
    old: Plan, new: Plan, news: Mapping[str, str], clashes: Sequence[Breach]
) -> tuple[Change, ...]:
    """`news` says what happened to turns, and `clashes` what that broke in the old plan."""
    moves = _explained(old, new, news, sorted(clashes, key=lambda clash: bool(clash.kind)))
    moved = {move.id for move in moves}
    for kind in (kind for kind in new.views if kind in old.views):
        own = [clash for clash in clashes if clash.kind == kind]
        for move in _explained(old.views[kind], new.views[kind], news, own):
            why = "It goes with its aircraft." if move.id in moved else move.why
            moves += [] if move.is_gone else [replace(move, why=why, kind=kind)]
    return tuple(moves)


def _explained(
    old: Plan, new: Plan, news: Mapping[str, str], clashes: Sequence[Breach]
) -> list[Change]:
    obstacles = cache(lambda: Obstacles(new))

    def why(flight: str) -> str:
        reasons = [f"{flight}: {news[flight]}."] if flight in news else []
        reasons += [clash.message for clash in clashes if flight in clash.ids][:1]
        if reasons:
            return " ".join(reasons)
        if flight not in new.places:
            return "It is no longer needed."
        if not old.places.get(flight):
            return f"A {new.resource.place_word} is now free for it."
        others = _now_in_its_place(old, obstacles(), flight)
        return f"Makes room for {' and '.join(others)}." if others else "Moved while making room."

    def moved(flight: str) -> bool:
        listed_in_both = flight in old.places and flight in new.places
        return not listed_in_both or old.stands(flight) != new.stands(flight)

    flights = filter(moved, old.places | new.places)
    return [Change(f, old.route(f), new.route(f), why(f), f not in new.places) for f in flights]


def _now_in_its_place(old: Plan, new: Obstacles, flight: str) -> list[str]:
    stands = old.stands(flight)
    if not {*stands} <= new.index.keys() or (flight in old.tows and not new.may_be_towed(flight)):
        return []
    wanted = new.plan.resource.allocations(new.plan.scenario, new.flights[flight], stands)
    others = (
        other for one in wanted for other in new.in_the_way(Spot(flight, one.place, one.parts))
    )
    return list(dict.fromkeys(other.flight for other in others))
