"""One kind of resource as the checker, the board and hand moves see it, given a plan's stands."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from natsort import natsorted

from gateplan.model.allocation import Allocation, Assignment
from gateplan.model.breach import Breach, Fault
from gateplan.model.delays import Delays
from gateplan.model.errors import GateplanError
from gateplan.model.kpi import LESS, Kpi
from gateplan.model.legs import ENDING
from gateplan.model.listing import Listing, Time
from gateplan.model.load import Load, load_of
from gateplan.model.resources import Resource, title_for, word_for
from gateplan.model.scenario import Closure, Scenario, Turn
from gateplan.model.stays import Places, Stands, Tows
from gateplan.resources.kind import Problem, ResourceKind
from gateplan.resources.lists import Lists
from gateplan.resources.looks import Group, Looks, PlaceLabel
from gateplan.resources.scaling import Scale
from gateplan.resources.shared import rules, scores
from gateplan.resources.shared.needs import Need, has_begun, leg_stands, needs
from gateplan.resources.stands.looks import LOOKS


class SharedKind(ResourceKind[Turn]):
    """Its demands are the turns that have a stand, and a leg that needs this kind."""

    rank, objectives, methods = 1, {}, {}
    takes_several = True

    def __init__(self, scenario: Scenario, name: str, places: Places, tows: Tows) -> None:
        self.name = self.place_column = name
        self.place_word, self.resources = word_for(name), scenario.resource[name]
        self.needs, self.stands = needs(scenario)[name], leg_stands(scenario, name, places, tows)
        self.looks, self.lists = _Looks(self), _Lists(self)

    def demands(self, scenario: Scenario) -> Sequence[Turn]:
        return [self.needs[turn].turn for turn in self.stands]

    def places(self, scenario: Scenario) -> list[str]:
        return list(self.resources)

    def allocation(self, scenario: Scenario, turn: Turn, place: str) -> Allocation:
        """A changeover is drawn, and looked for, as a buffer is."""
        start, end = self.needs[turn.id].span
        changeover = self.resources[place].changeover if place else None
        return Allocation(turn, place, start, end, end + (changeover or 0))

    def demand_word(self, scenario: Scenario) -> str:
        return scenario.timing[self.name].leg

    def closures(self, scenario: Scenario) -> list[tuple[str, Closure]]:
        return [(c.resource, c) for c in scenario.closures if c.kind == self.name]

    def misfit(self, scenario: Scenario, allocation: Allocation) -> Fault | None:
        return rules.misfit(scenario, *self._use(allocation), self.stands[allocation.flight])

    def clash(self, scenario: Scenario, a: Allocation, b: Allocation) -> Fault | None:
        need, resource = self._use(a)
        return rules.clash(resource, need, self.needs[b.flight]) if a.place == b.place else None

    def crowding(self, one: Allocation, others: Sequence[Allocation]) -> list[Allocation]:
        need, resource = self._use(one)
        by_need = {self.needs[other.flight]: other for other in others}
        return [by_need[other] for other in rules.too_many(resource, need, list(by_need))]

    def breaches(self, scenario: Scenario, allocations: Iterable[Allocation]) -> Iterator[Breach]:
        allocations = sorted(allocations, key=lambda one: one.span)
        yield from super().breaches(scenario, allocations)
        there: dict[str, list[Allocation]] = defaultdict(list)
        for one in allocations:
            there[one.place] = crowd = [*(o for o in there[one.place] if o.end > one.start), one]
            if 1 < (most := self.resources[one.place].at_once) < len(crowd):
                ids, time = tuple(other.flight for other in crowd), scenario.clock(one.start)
                words = (
                    f"{', '.join(ids[:-1])} and {ids[-1]} are all on {self.place_word} "
                    f"{one.place} at {time}, and it takes {most} flights at once."
                )
                yield Breach("capacity", words, ids, tuple(crowd))

    def pins(self, scenario: Scenario, turn: Turn) -> Stands:
        return (self.needs[turn.id].pin,) * 3

    def has_begun(self, scenario: Scenario, allocation: Allocation, now: int | None) -> bool:
        return has_begun(scenario, self.needs[allocation.flight], now)

    def basis(self, scenario: Scenario) -> object:
        return scenario

    def kpis(self, scenario: Scenario, places: Places, tows: Tows) -> dict[str, Kpi]:
        lacking = sum(not place for place in places.values())
        figures = {"unassigned": Kpi(f"Without a {self.place_word}", "legs", LESS, lacking)}
        if any(resource.at_once > 1 for resource in self.resources.values()):
            minutes = scores.sharing(scenario, {self.name: dict(places)})
            figures["sharing"] = Kpi(f"{self.looks.heading} shared", "min", LESS, minutes)
        return figures

    def points(self, scenario: Scenario, allocation: Allocation) -> float:
        return rules.points(scenario, *self._use(allocation)) if allocation.place else 0

    def loads(self, scenario: Scenario) -> list[Load]:
        demand = [(*self.needs[turn].span, 1) for turn in self.stands]
        closed = [
            scenario.closed(kind=self.name, resource=name)
            for name, resource in self.resources.items()
            for _ in range(resource.at_once)
        ]
        return [load_of(self.looks.heading, demand, closed)]

    def compile(
        self,
        scenario: Scenario,
        objectives: Sequence[str],
        delays: Delays,
        held: Collection[str],
        method: str,
    ) -> tuple[Problem, Sequence[Scale]]:
        raise GateplanError(f"{self.looks.heading} are planned with the stands.")

    def _use(self, allocation: Allocation) -> tuple[Need, Resource]:
        return self.needs[allocation.flight], self.resources[allocation.place]


class _Looks(Looks[Turn]):
    has_begun, buffer = "it is in use already", "changeover"
    caveat = "This counts them all, whichever stands and flights each may serve."
    colourings = LOOKS.colourings

    def __init__(self, kind: SharedKind) -> None:
        super().__init__(f"{title_for(kind.name)}s")
        word = title_for(kind.name).replace("{", "{{").replace("}", "}}")
        self._kind, self.in_the_log = kind, f"{word} of {{}}"
        self.headlines = {"unassigned": f"Without a {kind.place_word}", "sharing": "Shared"}

    def words(self, scenario: Scenario, turn: Turn) -> list[str]:
        return [getattr(turn, f"flight_{ENDING[self._kind.needs[turn.id].leg]}") or turn.id]

    def aliases(self, scenario: Scenario, turn: Turn) -> list[str]:
        return LOOKS.aliases(scenario, turn)

    def describe(self, scenario: Scenario, turn: Turn) -> list[str]:
        return LOOKS.describe(scenario, turn)

    def place(self, scenario: Scenario, name: str) -> PlaceLabel:
        resource = self._kind.resources[name]
        facts = (
            f"{title_for(resource.kind)} {name}",
            resource.stands and f"for stands {resource.stands}",
            resource.terminal and f"terminal {resource.terminal}",
            " or ".join(resource.types),
            f"{resource.at_once} flights at once" if resource.at_once > 1 else "",
            "" if resource.changeover is None else f"{resource.changeover} min to change type",
            *resource.groups,
        )
        return PlaceLabel(", ".join(filter(None, facts)), lanes=resource.at_once)

    def groups(self, scenario: Scenario, places: list[str]) -> list[Group]:
        by_terminal: dict[str, list[str]] = defaultdict(list)
        for name in natsorted(places):
            terminal = self._kind.resources[name].terminal
            by_terminal[f"Terminal {terminal}" if terminal else self.heading].append(name)
        return list(by_terminal.items())


class _Lists(Lists[Turn]):
    def __init__(self, kind: SharedKind) -> None:
        super().__init__(title_for(kind.name))
        self._kind = kind

    def rows(self, plan: Assignment, allocations: Iterable[Allocation]) -> Listing:
        rows: Listing = [[self.word, "Turn", "Flight", "From", "To", "Stand", "Type", "Handler"]]
        for one in allocations:
            need = self._kind.needs[one.flight]
            flight, stand = getattr(need.turn, f"flight_{ENDING[need.leg]}"), self._kind.stands
            times = Time(one.start), Time(one.end)
            about = stand[one.flight], need.type, need.turn.handler
            rows.append([one.place or "Unserved", one.flight, flight, *times, *about])
        return rows

    def facts(self, plan: Assignment, allocations: Sequence[Allocation]) -> dict[str, str]:
        return {self.word: allocations[0].place or "Unserved"}
