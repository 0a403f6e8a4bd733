"""What every plan is made of, whatever its kind of resource."""

from functools import cached_property
from itertools import groupby
from typing import NamedTuple, Protocol

from gateplan.model.calendar import Span
from gateplan.model.scenario import Scenario
from gateplan.model.stays import PARTS, Stands, Stay, all_stays, stands_of

Kind = str  # the name of a kind of resource
Parts = tuple[str, ...]


class Demand(Protocol):
    """What needs a place for a while, such as a turn or a check-in."""

    @property
    def id(self) -> str: ...

    @property
    def airline(self) -> str: ...


class Allocation(NamedTuple):
    """A demand on a place for a span. One that is towed has an allocation for each stay."""

    demand: Demand
    place: str  # the first, if it takes several; "" is unassigned
    start: int
    end: int
    free_at: int  # the end and the buffer after it
    parts: Parts = PARTS
    width: int = 1  # in places, side by side

    @property
    def flight(self) -> str:
        return self.demand.id

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def held(self) -> Span:
        """When nothing else may have the place."""
        return self.start, self.free_at


class Assignment:
    """The part of a plan that a kind's own code needs. It says where each demand goes."""

    scenario: Scenario
    places: dict[str, str]
    tows: dict[str, tuple[str, str]]

    @property
    def unassigned(self) -> list[str]:
        return [flight for flight, place in self.places.items() if not place]

    def stands(self, flight: str) -> Stands:
        """The place of each of its parts. They differ only if it is towed."""
        return stands_of(flight, self.places, self.tows)

    def route(self, flight: str) -> str:
        """Its place, or for a towed turn its stands in order: `A3 → R7 → A5`."""
        stands = self.stands(flight) if flight in self.places else ("",)
        return " → ".join(stand for stand, _ in groupby(stands))

    def towed_between(self, stay: Allocation) -> tuple[str, str]:
        """The stands that a tug brings the aircraft from and takes it to, or "" where it taxis."""
        stands, first = ("", *self.stands(stay.flight), ""), PARTS.index(stay.parts[0])
        return stands[first], stands[first + len(stay.parts) + 1]

    @cached_property
    def stays(self) -> list[Stay]:
        """Of a plan for stands, in order of time."""
        return all_stays(self.scenario, self.places, self.tows)
