"""What stands between a flight and a place, for explanations and for moves made by hand.

Every rule is about one spot or about two, but for the limit on tows. So a move can be judged from
the few flights around it, without checking the whole plan again.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from gateplan.model.checker import PLACE_WORD, flights_of, places_of
from gateplan.model.counters import rules as counter_rules
from gateplan.model.counters.reserving import house_rules
from gateplan.model.counters.rules import Block
from gateplan.model.gates import rules as gate_rules
from gateplan.model.gates.stays import PARTS, is_pinned, tow_count, tow_times
from gateplan.model.names import flight_name
from gateplan.model.plan import Plan
from gateplan.model.scenario import CheckIn, Span, Turn, overlap

Parts = tuple[str, ...]

# The ways to cut a turn into stays, with the fewest tows first.
CUTS: tuple[tuple[Parts, ...], ...] = (
    (PARTS[:1], PARTS[1:]),
    (PARTS[:2], PARTS[2:]),
    (PARTS[:1], PARTS[1:2], PARTS[2:]),
)
_MOST_NAMED = 6  # places in one sentence


class Spot(NamedTuple):
    """A flight on a place, or on none. For a towed turn, some parts that follow each other."""

    flight: str
    place: str
    parts: Parts = PARTS


@dataclass(frozen=True)
class Obstacle:
    misfit: str | None  # the rule that excludes the place whoever else is there
    holders: tuple[str, ...] = ()  # else the flights in the way

    def __bool__(self) -> bool:
        return bool(self.misfit or self.holders)


class Obstacles:
    """Answers for one plan, which are kept as they are worked out."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self._scenario = plan, plan.scenario
        self.flights = {flight.id: flight for flight in flights_of(plan.scenario, plan.kind)}
        self.places = places_of(plan.scenario, plan.kind)
        self.span = cache(self._span)
        self.misfit = cache(self._misfit)
        self._rules_on = cache(lambda checkin: house_rules(plan.scenario, [checkin])[0])
        self._on_place: dict[str, list[tuple[Span, Spot]]] = defaultdict(list)
        for spot in self._placed():
            for place in self.covered(spot):
                self._on_place[place].append((self.span(spot.flight, spot.parts), spot))
        self._groups: dict[str, list[CheckIn]] = defaultdict(list)
        for flight in self.flights.values():
            if isinstance(flight, CheckIn) and flight.group:
                self._groups[flight.group].append(flight)

    def at(self, flight: str, place: str, parts: Parts = PARTS) -> Obstacle:
        spot = Spot(flight, place, parts)
        if misfit := self.misfit(spot):
            return Obstacle(misfit)
        return Obstacle(None, tuple(dict.fromkeys(o.flight for o in self.in_the_way(spot))))

    def free_places(self, flight: str, parts: Parts = PARTS) -> list[str]:
        return [place for place in self.places if not self.at(flight, place, parts)]

    def in_the_way(self, spot: Spot) -> list[Spot]:
        """The plan's stays or check-ins that would clash with it."""
        if not spot.place:
            return []
        start, end = self.span(spot.flight, spot.parts)
        nearby = self.covered(spot)
        if self.plan.kind == "gates":
            nearby += self._scenario.linked[spot.place]
        others = [
            other
            for place in nearby
            for (begins, ends), other in self._on_place[place]
            if begins < end and start < ends
        ]
        others += [Spot(step, self.plan.places[step]) for step in self.next_steps(spot.flight)]
        return [other for other in dict.fromkeys(others) if self.clash(spot, other)]

    def clash(self, a: Spot, b: Spot) -> str | None:
        """Why the two cannot both hold."""
        if a.flight == b.flight or not a.place or not b.place:
            return None
        scenario, one, other = self._scenario, self.flights[a.flight], self.flights[b.flight]
        if not isinstance(one, Turn) or not isinstance(other, Turn):
            return counter_rules.clash(self._block(a), self._block(b))
        if not overlap(self.span(a.flight, a.parts), self.span(b.flight, b.parts)):
            return None
        here, there = scenario.stand[a.place], scenario.stand[b.place]
        return gate_rules.clash(scenario, one, here, other, there)

    def name(self, flight: str) -> str:
        return flight_name(self._scenario, self.flights[flight])

    def covered(self, spot: Spot) -> list[str]:
        """Its stand, or all its counters."""
        if self.plan.kind == "gates":
            return [spot.place]
        return self.places[slice(*self._block(spot).counters)]

    def next_steps(self, flight: str) -> list[str]:
        """The check-ins of its pool that end as it opens, or open as it ends."""
        own = self.flights[flight]
        if not isinstance(own, CheckIn) or not own.group:
            return []
        steps = self._groups[own.group]
        return [step.id for step in steps if own.open == step.close or own.close == step.open]

    def shortest_gap(self, spot: Spot, others: Sequence[Spot] = ()) -> int | None:
        """The fewest minutes, beyond the buffer, to another aircraft on its stand.

        `others` are made at the same time, so their flights are no longer where the plan has them.
        """
        moving = {other.flight for other in others}
        there = [own for _, own in self._on_place[spot.place] if own.flight not in moving]
        there += [other for other in others if other.place == spot.place]
        start, end = self.span(spot.flight, spot.parts)
        spans = (self.span(own.flight, own.parts) for own in there if own.flight != spot.flight)
        return min((max(begins - end, start - ends) for begins, ends in spans), default=None)

    def explain(self, flight: str) -> list[str]:
        """Why an unassigned flight has no place: a summary, then the details."""
        word = PLACE_WORD[self.plan.kind]
        if free := self.free_places(flight):
            return [f"It could have {word} {_some(free)}. Move it there, or plan again."]
        ruled_out, taken = defaultdict(list), defaultdict(list)
        for spot in (Spot(flight, place) for place in self.places):
            if misfit := self.misfit(spot):
                ruled_out[misfit].append(spot.place)
            else:
                taken[self._held_by(spot)].append(spot.place)
        summary = f"Every {word} that fits it is taken" if taken else f"No {word} fits it"
        return [
            summary + self._about_towing(flight),
            *(f"{word.capitalize()} {_some(places)}: {why}." for why, places in taken.items()),
            *(f"Not {word} {_some(places)}: {why}." for why, places in ruled_out.items()),
        ]

    def _held_by(self, spot: Spot) -> str:
        others, covered = self.in_the_way(spot), set(self.covered(spot))
        if there := [o.flight for o in others if covered.intersection(self.covered(o))]:
            *names, last = map(self.name, dict.fromkeys(there))
            return f"held by {', '.join(names)} and {last}" if names else f"held by {last}"
        other = others[0]
        where = f"{PLACE_WORD[self.plan.kind]} {other.place}"
        return f"{self.name(other.flight)} is on {where}, and {self.clash(spot, other)}"

    def _about_towing(self, flight: str) -> str:
        """The end of the summary."""
        turn, plan = self.flights[flight], self.plan
        if not isinstance(turn, Turn) or not tow_times(self._scenario, turn):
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

    def _placed(self) -> Iterator[Spot]:
        if self.plan.kind == "gates":
            return (Spot(stay.turn.id, stay.stand, stay.parts) for stay in self.plan.stays)
        return (Spot(flight, place) for flight, place in self.plan.places.items() if place)

    def _span(self, flight: str, parts: Parts) -> Span:
        """When these parts hold their place, buffer included."""
        own = self.flights[flight]
        if isinstance(own, CheckIn):
            return own.span
        if parts == PARTS:
            return self._scenario.span(own)
        parking = tow_times(self._scenario, own)
        assert parking, "only a turn that may be towed has parts"
        edges = (own.arrival, *parking, own.departure)
        first = PARTS.index(parts[0])
        return edges[first], edges[first + len(parts)] + self._scenario.buffer(own)

    def _misfit(self, spot: Spot) -> str | None:
        """Why it may not be there even if it were the only flight."""
        scenario, own = self._scenario, self.flights[spot.flight]
        if not spot.place:
            pinned = is_pinned(own) if isinstance(own, Turn) else own.pinned
            return "it is pinned in the schedule" if pinned else None
        if isinstance(own, CheckIn):
            return counter_rules.misfit(scenario, self._block(spot), self._rules_on(own))
        span = self.span(spot.flight, spot.parts)
        return gate_rules.misfit(scenario, own, scenario.stand[spot.place], span, spot.parts)

    def _block(self, spot: Spot) -> Block:
        checkin = self.flights[spot.flight]
        assert isinstance(checkin, CheckIn)
        return Block(checkin, self._scenario.counter_index[spot.place])


def _some(places: list[str]) -> str:
    named, rest = ", ".join(places[:_MOST_NAMED]), len(places) - _MOST_NAMED
    return f"{named} or {rest} more" if rest > 0 else named
