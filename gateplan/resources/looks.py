"""How a kind of resource is drawn and named, on the board, in Plotly and on paper alike."""

from collections.abc import Callable, Mapping
from typing import Generic, NamedTuple, TypeVar

from gateplan.model.allocation import Demand
from gateplan.model.scenario import Scenario

D = TypeVar("D", bound=Demand)
Group = tuple[str, list[str]]  # a title, and the places under it


class PlaceLabel(NamedTuple):
    about: str
    bridge: bool = False
    size: str = ""
    lanes: int = 1  # for so many flights at once


class Looks(Generic[D]):
    has_begun = "it has begun"
    buffer = "buffer"  # the time after a demand for which its place may be held
    is_begun = "already under way"
    as_fact = "It is known to be here."
    facts = "What has begun"  # as the subject of a sentence
    by_facts = "by what has begun"  # of a breach
    in_the_log = "{}"  # a demand, among the moves of all kinds
    key = "Hatched: closed. Heavy outline: changed since the last export."
    caveat = ""  # on what the chart of demand and capacity leaves out
    headlines: Mapping[str, str] = {"unassigned": "Unassigned"}  # KPIs, with labels for one line
    compared: tuple[str, ...] = ("unassigned",)  # the KPIs that Compare opens with
    colourings: Mapping[str, Callable[[D], str]] = {"airline": lambda demand: demand.airline}

    def __init__(self, heading: str) -> None:
        self.heading = heading  # of its part of a report

    def name(self, scenario: Scenario, demand: D) -> str:
        """The same on every page and export."""
        return demand.id

    def words(self, scenario: Scenario, demand: D) -> list[str]:
        """A bar's label in pieces, of which as many are shown as fit."""
        return [self.name(scenario, demand)]

    def aliases(self, scenario: Scenario, demand: D) -> list[str]:
        """Other names by which a search finds it."""
        return []

    def details(self, demand: D) -> tuple[str, ...]:
        """For the second line of a printed bar, the most useful first."""
        return (demand.airline,)

    def describe(self, scenario: Scenario, demand: D) -> list[str]:
        """A few lines that say all there is to know of it."""
        return [demand.airline]

    def place(self, scenario: Scenario, name: str) -> PlaceLabel:
        return PlaceLabel(name)

    def groups(self, scenario: Scenario, places: list[str]) -> list[Group]:
        """The places in the order in which a chart has them."""
        return [(self.heading, places)]

    def piers(self, scenario: Scenario, places: list[str]) -> list[Group]:
        """The places that one team works at."""
        return self.groups(scenario, places)

    def groupings(self, scenario: Scenario, places: list[str]) -> dict[str, list[Group]]:
        """The ways to group the places that say something here, the most useful first."""
        return {"row": self.groups(scenario, places)}
