"""What a kind of resource has to say for itself, and what it may leave as it is.

The defaults suit the simplest kind, whose demands each take one place for one unbroken span.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, Generic, TypeVar

from gateplan.model.allocation import Allocation, Assignment, Demand, Parts
from gateplan.model.breach import Breach, Fault
from gateplan.model.calendar import Span
from gateplan.model.delays import Delays
from gateplan.model.kpi import Kpi
from gateplan.model.load import Load
from gateplan.model.objective import Objective
from gateplan.model.scenario import Closure, Scenario
from gateplan.model.stays import PARTS, Places, Stands, Tows
from gateplan.resources.lists import Lists
from gateplan.resources.looks import Looks
from gateplan.resources.scaling import Scale
from solvers.counters.problem import CounterProblem
from solvers.gates.problem import GateProblem
from solvers.runtime.method import Method
from solvers.shared.problem import JointProblem

D = TypeVar("D", bound=Demand)
Problem = GateProblem | JointProblem | CounterProblem
Figures = dict[str, float]  # by the name of the KPI, and rounded as it is


class ResourceKind(ABC, Generic[D]):
    name: str  # in the store, the commands and the API
    place_word: str
    place_column: str  # in a plan's file
    rank: int  # kinds are listed, and repaired, in this order
    looks: Looks[D]
    lists: Lists[D]

    objectives: Mapping[str, Objective]  # the first is the usual one
    methods: Mapping[str, Method[Any]]
    fewest_moves: str  # the objective that a repair puts first
    repair_keeps_objectives = False  # and whether the plan's own come after it
    plain_objective: str  # one that needs no data
    measured: tuple[str, ...] = ()  # the objectives whose change a hand move shows
    takes_blocks = False  # a demand may take several places side by side
    takes_several = False  # a place may hold several demands at once

    # Demands and places

    @abstractmethod
    def demands(self, scenario: Scenario) -> Sequence[D]: ...

    @abstractmethod
    def places(self, scenario: Scenario) -> list[str]: ...

    @abstractmethod
    def allocation(self, scenario: Scenario, demand: D, place: str) -> Allocation:
        """All of the demand on one place."""

    def demand_word(self, scenario: Scenario) -> str:
        """What to call one demand in a count."""
        return "flight"

    def parking(self, scenario: Scenario, demand: D) -> Span | None:
        """When its middle part starts and ends, if it may be towed."""
        return None

    def group(self, demand: D) -> str:
        """Demands of one group that follow each other without a break bind each other."""
        return ""

    def linked(self, scenario: Scenario, place: str) -> Sequence[str]:
        """The other places on which something could clash with what is on this one."""
        return ()

    def covered(self, scenario: Scenario, allocation: Allocation) -> list[str]:
        return [allocation.place]

    def closures(self, scenario: Scenario) -> list[tuple[str, Closure]]:
        """Each with the place that it closes."""
        return []

    def part(self, scenario: Scenario, demand: D, place: str, parts: Parts) -> Allocation:
        """Some parts of the demand that follow each other."""
        whole = self.allocation(scenario, demand, place)
        if parts == PARTS:
            return whole
        parking = self.parking(scenario, demand)
        assert parking, "only what may be towed has parts"
        edges, first = (whole.start, *parking, whole.end), PARTS.index(parts[0])
        start, end = edges[first], edges[first + len(parts)]
        free_at = end + whole.free_at - whole.end
        return whole._replace(start=start, end=end, free_at=free_at, parts=parts)

    def allocations(self, scenario: Scenario, demand: D, stands: Stands) -> list[Allocation]:
        """One for each run of parts on one place, even for those on none."""
        if stands[0] == stands[1] == stands[2]:
            return [self.allocation(scenario, demand, stands[0])]
        runs = groupby(zip(PARTS, stands, strict=True), lambda pair: pair[1])
        return [self.part(scenario, demand, at, tuple(p for p, _ in run)) for at, run in runs]

    # Rules

    @abstractmethod
    def misfit(self, scenario: Scenario, allocation: Allocation) -> Fault | None:
        """Why it may not be, even if nothing else were placed."""

    @abstractmethod
    def clash(self, scenario: Scenario, a: Allocation, b: Allocation) -> Fault | None:
        """Why two allocations of different demands cannot both hold."""

    def crowding(self, one: Allocation, others: Sequence[Allocation]) -> list[Allocation]:
        """Where a place takes several at once, which of those on it must leave to make room."""
        return []

    def breaches(self, scenario: Scenario, allocations: Iterable[Allocation]) -> Iterator[Breach]:
        """The misfits and clashes of allocations that come in order of time."""
        on_place: dict[str, list[Allocation]] = defaultdict(list)
        for one in allocations:
            if fault := self.misfit(scenario, one):
                yield Breach(fault.rule, f"{self.cannot(one)}: {fault}.", (one.flight,), (one,))
            covered, met = self.covered(scenario, one), set()
            for place in (*covered, *self.linked(scenario, one.place)):
                on_place[place] = [held for held in on_place[place] if held.free_at > one.start]
                for other in on_place[place]:
                    key = other.flight, other.parts
                    is_new = other.flight != one.flight and key not in met
                    if is_new and (fault := self.clash(scenario, other, one)):
                        met.add(key)
                        shared = scenario.period(one.start, min(one.free_at, other.free_at))
                        words = f"{self.clashes_with(one, other, place, shared)}: {fault}."
                        yield Breach(fault.rule, words, (other.flight, one.flight), (other, one))
            for place in covered:
                on_place[place].append(one)

    def cannot(self, allocation: Allocation) -> str:
        return f"{allocation.flight} cannot use {self.place_word} {allocation.place}"

    def clashes_with(self, one: Allocation, other: Allocation, place: str, period: str) -> str:
        return f"{one.flight} clashes with {other.flight} at {self.place_word} {place} at {period}"

    # Pins, and what a repair needs

    def pins(self, scenario: Scenario, demand: D) -> Stands:
        """The place that the scenario fixes for each of its parts, or ""."""
        place = scenario.pinned.get(self.name, {}).get(demand.id, "")
        return place, place, place

    def with_pins(self, scenario: Scenario, pins: Mapping[str, Stands]) -> Scenario:
        """For a solver, with these pins in place of those demands' own."""
        pinned = scenario.pinned.get(self.name, {}) | {id: places[0] for id, places in pins.items()}
        return replace(scenario, pinned=scenario.pinned | {self.name: pinned})

    def without_pins(self, scenario: Scenario, ids: Collection[str]) -> Scenario:
        """As the scenario is to be kept."""
        return self.with_pins(scenario, dict.fromkeys(ids, ("", "", "")))

    def with_current(self, scenario: Scenario, stands: Mapping[str, Stands]) -> Scenario:
        """For a solver, with the plan that `fewest_moves` counts from."""
        current = {id: places[0] for id, places in stands.items()}
        return replace(scenario, current=scenario.current | {self.name: current})

    def has_begun(self, scenario: Scenario, allocation: Allocation, now: int | None) -> bool:
        return now is not None and allocation.start <= now

    def is_fact(self, demand: D) -> bool:
        """Its pins say where it really is, and hold even against a rule."""
        return False

    def yields_to_facts(self, rule: str) -> bool:
        """Whether what has begun stays even against this rule, and is recorded as a fact."""
        return False

    def with_facts(self, scenario: Scenario, facts: Mapping[str, Stands]) -> Scenario:
        """As the scenario is to be kept."""
        return scenario

    def around_facts(self, scenario: Scenario, stands: Mapping[str, Stands]) -> dict[str, Stands]:
        """With the free parts of each fact where they break no rule, if that can be."""
        return dict(stands)

    def barring(self, scenario: Scenario, ids: Collection[str]) -> Scenario:
        """For a solver, with no place for these demands, if the scenario can say so."""
        return scenario

    def following(
        self, old: Scenario, new: Scenario, now: int | None, *, is_planned: bool
    ) -> Scenario:
        """A changed scenario, with whatever of the old one's demand has to outlast the change."""
        return new

    @abstractmethod
    def basis(self, scenario: Scenario) -> object:
        """All that a plan rests on. While that stays the same, so does its proof."""

    # Figures and solving

    @abstractmethod
    def kpis(self, scenario: Scenario, places: Places, tows: Tows) -> dict[str, Kpi]: ...

    def implied(self, scenario: Scenario, objectives: Sequence[str]) -> tuple[str, ...]:
        """The objectives that count although a request does not name them."""
        return ()

    def points(self, scenario: Scenario, allocation: Allocation) -> float:
        """What it pays by itself for the breakable rules."""
        return 0

    def loads(self, scenario: Scenario) -> list[Load]:
        """Demand against capacity."""
        return []

    def surroundings(self, plan: Assignment) -> Callable[[frozenset[str]], Scenario]:
        """For some demands, a scenario that is as small as can be and scores their moves alike."""
        return lambda ids: plan.scenario

    def side_figures(self, plan: Assignment) -> Callable[[dict[str, Stands]], Figures]:
        """For some moves, the headline figures after them that are no sum over demands."""
        return lambda moved: {}

    @abstractmethod
    def compile(
        self,
        scenario: Scenario,
        objectives: Sequence[str],
        delays: Delays,
        held: Collection[str],
        method: str,
    ) -> tuple[Problem, Sequence[Scale]]:
        """The rules a second time, as arrays, and the scale of each level of priority."""
