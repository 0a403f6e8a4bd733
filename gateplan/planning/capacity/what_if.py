"""A change of stands or traffic, to be tried on one day or on each day of a season."""

import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import count
from operator import add

from gateplan.model.aircraft import find_aircraft, with_dimensions
from gateplan.model.calendar import DAY, Calendar
from gateplan.model.editing.dates import with_times
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Closure, Scenario, Stand, Turn
from gateplan.model.stays import pinned_stands, pinned_to, with_current

_SPREAD = 30  # minutes by which a copied flight may be earlier or later than its model
_FOR_EVER = 10**7  # minutes, some twenty years


@dataclass(frozen=True)
class NewFlight:
    """A turn on every day, at so many minutes after midnight."""

    airline: str
    aircraft: str
    arrival: int
    departure: int


@dataclass(frozen=True)
class WhatIf:
    added: tuple[str, ...] = ()  # the size of each new stand
    bridges: bool = False  # whether the new stands have them
    closed: tuple[str, ...] = ()
    growth: float = 0  # per cent more turns
    airline: str = ""  # if given, only its traffic grows
    flights: tuple[NewFlight, ...] = ()
    group: str = ""  # of the new stands, for the house rules

    def title(self) -> str:
        parts = []
        kind = "bridge" if self.bridges else "remote"
        where = f" in {self.group}" if self.group else ""
        for size in sorted(set(self.added)):
            count = self.added.count(size)
            stands = "stand" if count == 1 else "stands"
            parts.append(f"{count} more {kind} {stands} of size {size}{where}")
        if self.closed:
            parts.append(f"without {', '.join(self.closed)}")
        if self.growth:
            parts.append(f"{self.growth:g}% more {self.airline or 'traffic'}")
        for airline in dict.fromkeys(flight.airline for flight in self.flights):
            daily = sum(flight.airline == airline for flight in self.flights)
            parts.append(f"{daily} more a day of {airline or 'any airline'}")
        return ", ".join(parts)

    def applied(self, scenario: Scenario, days: Iterable[int]) -> Scenario:
        """`days` are those on which the new flights operate, counted from the scenario's first."""
        extra = [*self._grown(scenario.turns), *self._new_turns(scenario.calendar, days)]
        turns = (*map(self._off_closed_stands, scenario.turns), *_named_apart(extra, scenario))
        closures = (
            Closure(-_FOR_EVER, _FOR_EVER, stand, reason="What-if") for stand in self.closed
        )
        changed = replace(scenario, turns=turns, closures=(*scenario.closures, *closures))
        return with_new_stands(changed, self.added, self.bridges, self.group)

    def _off_closed_stands(self, turn: Turn) -> Turn:
        if set(pinned_stands(turn)).isdisjoint(self.closed):
            return turn
        return replace(pinned_to(turn, ("", "", "")), reported=None)

    def _grown(self, turns: Sequence[Turn]) -> Iterator[Turn]:
        """Copies of a sample of the turns, so that the new traffic has the old one's peaks and mix.

        The sample follows from the flights' names, so it is much the same on every day of a season.
        """
        models = [turn for turn in turns if self.airline in ("", turn.airline)]
        models.sort(key=lambda turn: _luck(turn, 0))
        for number in range(round(len(models) * self.growth / 100)):
            copy, place = divmod(number, len(models))
            model, mark = models[place], "+" * (copy + 1)
            shift = _luck(model, copy + 1) % (2 * _SPREAD + 1) - _SPREAD
            free = with_current(pinned_to(model, ("", "", "")), ("", "", ""))
            yield replace(
                with_times(free, partial(add, shift)),
                id=model.id + mark,
                flight_in=model.flight_in and model.flight_in + mark,
                flight_out=model.flight_out and model.flight_out + mark,
                checkin_id="",
                registration="",
                reported=None,
                actual_arrival=None,
                actual_departure=None,
            )

    def _new_turns(self, calendar: Calendar, days: Iterable[int]) -> Iterator[Turn]:
        for day in days:
            for number, flight in enumerate(self.flights, start=1):
                aircraft = find_aircraft(flight.aircraft)
                if aircraft is None:
                    raise GateplanError(
                        f"The type '{flight.aircraft}' is unknown. Try A320 or 77W."
                    )
                name = f"{flight.airline} new {number}".strip()
                turn = Turn(
                    f"{name}, day {day + 1}",
                    calendar.real(day * DAY + flight.arrival),
                    calendar.real(day * DAY + flight.departure),
                    flight_in=name,
                    airline=flight.airline,
                    aircraft=flight.aircraft,
                )
                yield with_dimensions(turn)


def with_new_stands(
    scenario: Scenario, sizes: Sequence[str], bridges: bool = False, group: str = ""
) -> Scenario:
    """Each takes any flight up to its size. For walks and weight it is the furthest of its kind."""
    if not sizes:
        return scenario
    alike = [s for s in scenario.stands if bool(s.bridge) == bridges] or [
        *scenario.stands,
        Stand(""),
    ]
    model = max(alike, key=lambda stand: stand.distance or 0)
    names = (name for n in count(1) if (name := f"New {n}") not in scenario.stand)
    plain = Stand("", bridges, utility=model.utility, distance=model.distance, x=model.x, y=model.y)
    groups = (group,) if group else ()
    new = [replace(plain, name=next(names), max_size=size, groups=groups) for size in sizes]
    stands = (*scenario.stands, *new)
    if not scenario.distances:
        return replace(scenario, stands=stands)
    site = {stand.name: model.name if stand in new else stand.name for stand in stands}
    walks = {a: {b: scenario.distances[site[a]][site[b]] for b in site} for a in site}
    return replace(scenario, stands=stands, distances=walks)


def _luck(turn: Turn, draw: int) -> int:
    name = turn.flight_in or turn.flight_out or f"{turn.airline} {turn.arrival % DAY}"
    return zlib.crc32(f"{draw} {name}".encode())


def _named_apart(turns: list[Turn], scenario: Scenario) -> Iterator[Turn]:
    taken = set(scenario.turn)
    for turn in turns:
        name = turn.id
        while name in taken:
            name += "+"
        taken.add(name)
        yield replace(turn, id=name)
