"""What stands between a flight and a place, for explanations and for moves made by hand."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache

from gateplan.model.checker import PLACE_WORD, flights_of, places_of
from gateplan.model.counters import rules as counter_rules
from gateplan.model.counters.rules import Block
from gateplan.model.gates import rules as gate_rules
from gateplan.model.plan import Plan
from gateplan.model.scenario import CheckIn, Turn, overlap


@dataclass(frozen=True)
class Obstacle:
    misfit: str | None  # the rule that excludes the place whoever else is there
    holders: tuple[str, ...] = ()  # else the flights in the way

    def __bool__(self) -> bool:
        return bool(self.misfit or self.holders)


class Obstacles:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._scenario = plan, plan.scenario
        self._flights = {flight.id: flight for flight in flights_of(plan.scenario, plan.kind)}
        self._spans = {
            name: plan.scenario.span(flight) if isinstance(flight, Turn) else flight.span
            for name, flight in self._flights.items()
        }
        self._present = cache(self._placed_meanwhile)

    def at(self, flight: str, place: str) -> Obstacle:
        if not place:
            pinned = self._flights[flight].pinned
            return Obstacle(
                f"it is pinned to {PLACE_WORD[self._plan.kind]} {pinned}" if pinned else None
            )
        if misfit := self._misfit(self._flights[flight], place):
            return Obstacle(misfit)
        places = self._plan.places
        others = self._present(flight)
        return Obstacle(None, tuple(o for o in others if self.clash(flight, place, o, places[o])))

    def clash(self, flight: str, place: str, other: str, its_place: str) -> bool:
        if not (place and its_place and overlap(self._spans[flight], self._spans[other])):
            return False
        scenario, a, b = self._scenario, self._flights[flight], self._flights[other]
        if isinstance(a, Turn) and isinstance(b, Turn):
            here, there = scenario.stand[place], scenario.stand[its_place]
            return bool(gate_rules.clash(scenario, a, here, b, there))
        first, its_first = scenario.counter_index[place], scenario.counter_index[its_place]
        return overlap(
            (first, first + (a.counters or 0)), (its_first, its_first + (b.counters or 0))
        )

    def explain(self, flight: str) -> list[str]:
        """Why an unassigned flight has no place: a summary, then the details."""
        word = PLACE_WORD[self._plan.kind]
        rules, held, free = defaultdict(list), defaultdict(list), []
        for place in places_of(self._scenario, self._plan.kind):
            obstacle = self.at(flight, place)
            if obstacle.misfit:
                rules[obstacle.misfit].append(place)
            elif obstacle.holders:
                held[obstacle.holders].append(place)
            else:
                free.append(place)
        if free:
            return [f"It could have {word} {_some(free)}. Move it there, or plan again."]
        ruled_out = [f"Not {word} {_some(places)}: {rule}." for rule, places in rules.items()]
        if not held:
            return [f"No {word} fits it.", *ruled_out]
        taken = [
            f"{word.capitalize()} {_some(places)}: held by {' and '.join(holders)}."
            for holders, places in held.items()
        ]
        return [f"Every {word} that fits it is taken.", *taken, *ruled_out]

    def _misfit(self, flight: Turn | CheckIn, place: str) -> str | None:
        scenario = self._scenario
        if isinstance(flight, Turn):
            return gate_rules.misfit(scenario, flight, scenario.stand[place])
        return counter_rules.misfit(scenario, Block(flight, scenario.counter_index[place]))

    def _placed_meanwhile(self, flight: str) -> list[str]:
        own, places = self._spans[flight], self._plan.places
        return [
            o for o, span in self._spans.items() if o != flight and places[o] and overlap(own, span)
        ]


def _some(places: list[str]) -> str:
    return ", ".join(places[:6]) + (f" or {len(places) - 6} more" if len(places) > 6 else "")
