"""What stands between a flight and a place, for explanations and for moves made by hand.

Every rule is about one spot or about two, but for the limit on tows. So a move can be judged from
the few flights around it, without checking the whole plan again.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from gateplan.checking.plan import Plan
from gateplan.model.allocation import Allocation, Demand, Parts
from gateplan.model.breach import Fault, first_fault
from gateplan.model.calendar import Span
from gateplan.model.stays import PARTS, tow_count

# The ways to cut a turn into stays, with the fewest tows first.
CUTS: tuple[tuple[Parts, ...], ...] = (
    (PARTS[:1], PARTS[1:]),
    (PARTS[:2], PARTS[2:]),
    (PARTS[:1], PARTS[1:2], PARTS[2:]),
)
_MOST_NAMED = 6  # places in one sentence
_MOST_EXPLAINED = 150  # places for one flight, or an export would grow with flights times places


class Spot(NamedTuple):
    """A flight on a place, or on none. For a towed turn, some parts that follow each other."""

    flight: str
    place: str
    parts: Parts = PARTS


@dataclass(frozen=True)
class Obstacle:
    misfit: Fault | None  # the rule that excludes the place whoever else is there
    holders: tuple[str, ...] = ()  # else the flights in the way

    def __bool__(self) -> bool:
        return bool(self.misfit or self.holders)


class Obstacles:
    """Answers for one plan, which are kept as they are worked out."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self._scenario, self._kind = plan, plan.scenario, plan.resource
        self.flights: dict[str, Demand] = {d.id: d for d in self._kind.demands(plan.scenario)}
        self.places = self._kind.places(plan.scenario)
        self.index = {place: number for number, place in enumerate(self.places)}
        self.allocation = cache(self._allocation)
        self.misfit = cache(self._misfit)
        self._on_place: dict[str, list[tuple[Span, Spot]]] = defaultdict(list)
        self._groups: dict[str, list[Allocation]] = defaultdict(list)
        self._longest = max((one.held[1] - one.held[0] for one in plan.allocations), default=0)
        for one in sorted(plan.allocations, key=lambda one: one.held[0]):
            self._groups[self._kind.group(one.demand)].append(one)
            for place in self._kind.covered(plan.scenario, one) if one.place else ():
                self._on_place[place].append((one.held, Spot(one.flight, one.place, one.parts)))

    def span(self, flight: str, parts: Parts) -> Span:
        """When these parts hold their place, buffer included."""
        return self.allocation(Spot(flight, "", parts)).held

    def may_be_towed(self, flight: str) -> bool:
        return self._kind.parking(self._scenario, self.flights[flight]) is not None

    def at(self, flight: str, place: str, parts: Parts = PARTS) -> Obstacle:
        spot = Spot(flight, place, parts)
        if misfit := self.misfit(spot):
            return Obstacle(misfit)
        return Obstacle(None, tuple(dict.fromkeys(o.flight for o in self.in_the_way(spot))))

    def free_places(self, flight: str, parts: Parts = PARTS) -> list[str]:
        # Most places are held, and one clash is enough to tell.
        span = self.span(flight, parts)
        places = (
            place
            for place in self.places
            if not any(
                self.clash(Spot(flight, place, parts), o) for o in self.occupants(place, span)
            )
        )
        return [place for place in places if not self.at(flight, place, parts)]

    def in_the_way(self, spot: Spot) -> list[Spot]:
        """What would have to leave for it."""
        clashing = self.clashing(spot)
        return clashing + self.crowding(spot, {other.flight for other in clashing})

    def clashing(self, spot: Spot) -> list[Spot]:
        """The plan's stays or check-ins that would clash with it."""
        if not spot.place:
            return []
        span = self.allocation(spot).held
        nearby = [*self.covered(spot), *self._kind.linked(self._scenario, spot.place)]
        others = [other for place in nearby for other in self.occupants(place, span)]
        others += [Spot(step, self.plan.places[step]) for step in self.next_steps(spot.flight)]
        return [other for other in dict.fromkeys(others) if self.clash(spot, other)]

    def crowding(
        self, spot: Spot, leaving: Collection[str], coming: Sequence[Spot] = ()
    ) -> list[Spot]:
        """Those that are too many for a place which takes several, while others move too."""
        if not (spot.place and self._kind.takes_several):
            return []
        one = self.allocation(spot)
        there = [o for o in self.occupants(spot.place, one.span) if o.flight not in leaving]
        there += [other for other in coming if other.place == spot.place]
        others = [self.allocation(other) for other in there if other.flight != spot.flight]
        return [Spot(other.flight, other.place) for other in self._kind.crowding(one, others)]

    def occupants(self, place: str, span: Span) -> list[Spot]:
        """What is on this one place meanwhile. It is a quick first look, which asks no rule."""
        start, end = span
        there = self._on_place[place]
        first, last = (bisect_left(there, ((time,),)) for time in (start - self._longest, end))
        return [spot for (_, ends), spot in there[first:last] if start < ends]

    def clash(self, a: Spot, b: Spot) -> Fault | None:
        """Why the two cannot both hold."""
        if a.flight == b.flight or not a.place or not b.place:
            return None
        return self._kind.clash(self._scenario, self.allocation(a), self.allocation(b))

    def name(self, flight: str) -> str:
        return self._kind.looks.name(self._scenario, self.flights[flight])

    def covered(self, spot: Spot) -> list[str]:
        """Its stand, or all its counters."""
        return self._kind.covered(self._scenario, self.allocation(spot))

    def next_steps(self, flight: str) -> list[str]:
        """Those of its group that end as it starts, or start as it ends."""
        group, (start, end) = self._kind.group(self.flights[flight]), self.span(flight, PARTS)
        steps = self._groups[group] if group else ()
        return [step.flight for step in steps if start == step.end or end == step.start]

    def shortest_gap(self, spot: Spot, others: Sequence[Spot] = ()) -> int | None:
        """The fewest minutes, beyond the buffer, to another aircraft on its stand.

        `others` are made at the same time, so their flights are no longer where the plan has them.
        """
        moving = {other.flight for other in others}
        there = [other for _, other in self._on_place[spot.place] if other.flight not in moving]
        there += [other for other in others if other.place == spot.place]
        start, end = self.span(spot.flight, spot.parts)
        spans = (
            self.span(other.flight, other.parts) for other in there if other.flight != spot.flight
        )
        return min((max(begins - end, start - ends) for begins, ends in spans), default=None)

    def explain(self, flight: str) -> list[str]:
        """Why an unassigned flight has no place: a summary, then the details."""
        word = self.plan.resource.place_word
        if free := self.free_places(flight):
            return [f"It could have {word} {_some(free)}. Move it there, or plan again."]
        ruled_out, taken = defaultdict(list), defaultdict(list)
        spots = [Spot(flight, place) for place in self.places]
        for spot in spots[:_MOST_EXPLAINED]:
            if misfit := self.misfit(spot):
                ruled_out[misfit].append(spot.place)
            else:
                taken[self._held_by(spot)].append(spot.place)
        fits = not all(map(self.misfit, spots))
        summary = f"Every {word} that fits it is taken" if fits else f"No {word} fits it"
        rest = len(spots) - _MOST_EXPLAINED
        return [
            summary + self._about_towing(flight),
            *(f"{word.capitalize()} {_some(places)}: {why}." for why, places in taken.items()),
            *(f"Not {word} {_some(places)}: {why}." for why, places in ruled_out.items()),
            *[f"The other {rest} are taken too, or do not fit."] * (rest > 0),
        ]

    def _held_by(self, spot: Spot) -> str:
        others, covered = self.in_the_way(spot), set(self.covered(spot))
        if there := [o.flight for o in others if covered.intersection(self.covered(o))]:
            *names, last = map(self.name, dict.fromkeys(there))
            return f"held by {', '.join(names)} and {last}" if names else f"held by {last}"
        other = others[0]
        where = f"{self.plan.resource.place_word} {other.place}"
        return f"{self.name(other.flight)} is on {where}, and {self.clash(spot, other)}"

    def _about_towing(self, flight: str) -> str:
        """The end of the summary."""
        plan = self.plan
        if not self.may_be_towed(flight):
            return "."
        for part in PARTS:
            if not self.free_places(flight, (part,)):
                return f". Towing does not help, as no stand is to be had for its {part}."
        routes = ([self.free_places(flight, parts) for parts in cut] for cut in CUTS)
        route = [free[0] for free in next(filter(all, routes))]
        most = self._scenario.settings.max_tows
        if most is not None and tow_count(plan.places, plan.tows) + len(route) - 1 > most:
            return f" for its whole stay. Towing it would pass the limit on tows, which is {most}."
        return f" for its whole stay, but it could be towed from stand {' to '.join(route)}."

    def _allocation(self, spot: Spot) -> Allocation:
        return self._kind.part(self._scenario, self.flights[spot.flight], spot.place, spot.parts)

    def _misfit(self, spot: Spot) -> Fault | None:
        """Why it may not be there even if it were the only flight."""

        def pinned() -> str | None:
            pins = self._kind.pins(self._scenario, self.flights[spot.flight])
            return "it is pinned in the schedule" if any(pins) else None

        if not spot.place:
            return first_fault([pinned])
        return self._kind.misfit(self._scenario, self.allocation(spot))


def _some(places: list[str]) -> str:
    named, rest = ", ".join(places[:_MOST_NAMED]), len(places) - _MOST_NAMED
    return f"{named} or {rest} more" if rest > 0 else named
