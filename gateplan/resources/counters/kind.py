"""Check-in counters as a kind of resource. A check-in takes a block of them, side by side."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from gateplan.model.allocation import Allocation, Assignment
from gateplan.model.breach import Breach, Fault, first_fault
from gateplan.model.delays import Delays
from gateplan.model.kpi import Kpi
from gateplan.model.load import Load
from gateplan.model.scenario import CheckIn, Closure, Scenario
from gateplan.model.stays import Places, Stands, Tows
from gateplan.resources.counters import rules
from gateplan.resources.counters.compiling import compile_counters
from gateplan.resources.counters.demand import checkin_word, checkins, counter_load, owner_of
from gateplan.resources.counters.following import with_departures_followed, with_desks_kept
from gateplan.resources.counters.kpis import counter_kpis
from gateplan.resources.counters.lists import CounterLists
from gateplan.resources.counters.looks import CounterLooks
from gateplan.resources.counters.moving import sharing_figures, with_hall_mates
from gateplan.resources.counters.objectives import OBJECTIVES
from gateplan.resources.kind import Figures, Problem, ResourceKind
from gateplan.resources.scaling import Scale
from solvers.counters.registry import METHODS


class CounterKind(ResourceKind[CheckIn]):
    name, place_word, place_column, rank = "counters", "counter", "first_counter", 1
    looks, lists = CounterLooks("Check-in counters"), CounterLists("Counter")
    objectives, methods = OBJECTIVES, METHODS
    fewest_moves, plain_objective = "moves", "balanced"
    measured = ("balanced", "compact")
    takes_blocks = True

    def demands(self, scenario: Scenario) -> Sequence[CheckIn]:
        return checkins(scenario)

    def places(self, scenario: Scenario) -> list[str]:
        return list(scenario.counter_index)

    def allocation(self, scenario: Scenario, checkin: CheckIn, place: str) -> Allocation:
        return Allocation(checkin, place, *checkin.span, checkin.close, width=checkin.counters)

    def demand_word(self, scenario: Scenario) -> str:
        return checkin_word(scenario)

    def group(self, checkin: CheckIn) -> str:
        return checkin.group

    def covered(self, scenario: Scenario, allocation: Allocation) -> list[str]:
        first = scenario.counter_index[allocation.place]
        return [counter.name for counter in scenario.counters[first : first + allocation.width]]

    def closures(self, scenario: Scenario) -> list[tuple[str, Closure]]:
        return [(closure.counter, closure) for closure in scenario.closures if closure.counter]

    def misfit(self, scenario: Scenario, allocation: Allocation) -> Fault | None:
        return first_fault(rules.MISFITS, scenario, _block(scenario, allocation))

    def clash(self, scenario: Scenario, a: Allocation, b: Allocation) -> Fault | None:
        return first_fault(rules.CLASHES, _block(scenario, a), _block(scenario, b))

    def breaches(self, scenario: Scenario, allocations: Iterable[Allocation]) -> Iterator[Breach]:
        placed = list(allocations)
        yield from super().breaches(scenario, placed)
        yield from rules.moving_desks(scenario, [_block(scenario, one) for one in placed])

    def cannot(self, allocation: Allocation) -> str:
        return f"{allocation.flight} cannot start at counter {allocation.place}"

    def pins(self, scenario: Scenario, checkin: CheckIn) -> Stands:
        return checkin.pinned, checkin.pinned, checkin.pinned

    def with_pins(self, scenario: Scenario, pins: Mapping[str, Stands]) -> Scenario:
        held = (replace(c, pinned=pins[c.id][0]) if c.id in pins else c for c in checkins(scenario))
        return replace(scenario, checkins=tuple(held))

    def without_pins(self, scenario: Scenario, ids: Collection[str]) -> Scenario:
        """Demand that is worked out must not turn into a table."""

        def freed(rows: Sequence[CheckIn]) -> tuple[CheckIn, ...]:
            return tuple(replace(c, pinned="", reported=None) if c.id in ids else c for c in rows)

        return replace(scenario, checkins=freed(scenario.checkins), opened=freed(scenario.opened))

    def with_current(self, scenario: Scenario, stands: Mapping[str, Stands]) -> Scenario:
        demand = (replace(c, current=stands[c.id][0]) for c in checkins(scenario))
        return replace(scenario, checkins=tuple(demand))

    def is_fact(self, checkin: CheckIn) -> bool:
        return bool(checkin.reported and checkin.pinned)

    def yields_to_facts(self, rule: str) -> bool:
        return rule in (rules.closure.__name__, rules.house_rule.__name__)

    def with_facts(self, scenario: Scenario, facts: Mapping[str, Stands]) -> Scenario:
        rows = tuple(
            replace(c, pinned=facts[c.id][0], reported=True) if c.id in facts else c
            for c in checkins(scenario)
        )
        if scenario.checkins:
            return replace(scenario, checkins=rows)
        owners = {owner_of(c) for c in rows if c.id in facts or c in scenario.opened}
        return replace(scenario, opened=tuple(c for c in rows if owner_of(c) in owners))

    def following(
        self, old: Scenario, new: Scenario, now: int | None, *, is_planned: bool
    ) -> Scenario:
        """Desks that are only worked out, and that nobody has planned, have not opened."""
        if is_planned or old.opened:
            new = with_departures_followed(old, new)
        return with_desks_kept(old, new, now) if is_planned or old.opened or new.checkins else new

    def basis(self, scenario: Scenario) -> object:
        rules = [rule for rule in scenario.rules if rule.counters]
        settings = replace(scenario.settings, live=False)
        hall = scenario.counters, self.closures(scenario)
        return checkins(scenario), hall, settings, rules, scenario.day

    def kpis(self, scenario: Scenario, places: Places, tows: Tows) -> dict[str, Kpi]:
        return counter_kpis(scenario, places)

    def loads(self, scenario: Scenario) -> list[Load]:
        return [counter_load(scenario)]

    def surroundings(self, plan: Assignment) -> Callable[[frozenset[str]], Scenario]:
        return partial(with_hall_mates, plan)

    def side_figures(self, plan: Assignment) -> Callable[[dict[str, Stands]], Figures]:
        return partial(sharing_figures, plan)

    def compile(
        self,
        scenario: Scenario,
        objectives: Sequence[str],
        delays: Delays,
        held: Collection[str],
        method: str,
    ) -> tuple[Problem, Sequence[Scale]]:
        return compile_counters(scenario, objectives, held)


def _block(scenario: Scenario, allocation: Allocation) -> rules.Block:
    return rules.Block(cast(CheckIn, allocation.demand), scenario.counter_index[allocation.place])


KIND = CounterKind()
