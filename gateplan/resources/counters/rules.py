"""The check-in counter rules, stated on the scenario itself and in a planner's words.

Each is a function named for its rule. `MISFITS` are about one block, and `CLASHES` about two.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from gateplan.model.breach import Breach, first_fault
from gateplan.model.calendar import Span
from gateplan.model.scenario import CheckIn, Scenario, overlap
from gateplan.model.stays import Places
from gateplan.resources.counters.demand import checkins
from gateplan.resources.counters.reserving import forbids, house_rules


class Block(NamedTuple):
    """A check-in on the counters from index `first` up to, but not including, `end`."""

    checkin: CheckIn
    first: int

    @property
    def end(self) -> int:
        return self.first + self.checkin.counters

    @property
    def counters(self) -> Span:
        return self.first, self.end


def blocks(scenario: Scenario, places: Places) -> list[Block]:
    return [
        Block(checkin, scenario.counter_index[places[checkin.id]])
        for checkin in checkins(scenario)
        if places[checkin.id]
    ]


def open_together(placed: list[Block]) -> Iterator[tuple[Block, Block]]:
    """Each pair of blocks that are open at the same time, the earlier one first."""
    still_open: list[Block] = []
    for block in sorted(placed, key=lambda block: block.checkin.span):
        still_open = [other for other in still_open if other.checkin.close > block.checkin.open]
        yield from ((other, block) for other in still_open)
        still_open.append(block)


def handovers(placed: list[Block]) -> Iterator[tuple[Block, Block]]:
    """Each block of a group, and one of that group that opens as it closes.

    A block that stays against a rule binds no other, so that the pool can then move away.
    """
    placed = [block for block in placed if not block.checkin.reported]
    opening = defaultdict(list)
    for block in placed:
        if block.checkin.group:
            opening[block.checkin.group, block.checkin.open].append(block)
    for block in placed:
        for later in opening.get((block.checkin.group, block.checkin.close), []):
            yield block, later


def pinned(scenario: Scenario, block: Block) -> str | None:
    pin = block.checkin.pinned
    is_elsewhere = pin and pin != scenario.counters[block.first].name
    return f"it is pinned to counter {pin}" if is_elsewhere else None


def one_row(scenario: Scenario, block: Block) -> str | None:
    used, needed = scenario.counters[block.first : block.end], block.checkin.counters
    if len(used) < needed or any(counter.row != used[0].row for counter in used):
        return f"its {needed} counters would run past the end of the row"
    return None


def closure(scenario: Scenario, block: Block) -> str | None:
    for counter in scenario.counters[block.first : block.end]:
        for closed in scenario.closed(counter=counter.name):
            if overlap(block.checkin.span, closed):
                return f"counter {counter.name} is closed {scenario.period(*closed)}"
    return None


def house_rule(scenario: Scenario, block: Block) -> str | None:
    for rule in house_rules(scenario, [block.checkin])[0]:
        for counter in scenario.counters[block.first : block.end]:
            if forbids(rule, counter):
                return f"{rule.quoted} keeps it off counter {counter.name}"
    return None


def one_flight(a: Block, b: Block) -> str | None:
    is_shared = overlap(a.checkin.span, b.checkin.span) and overlap(a.counters, b.counters)
    return "a counter serves one flight at a time" if is_shared else None


def open_desks_stay(a: Block, b: Block) -> str | None:
    small, large = sorted((a, b), key=lambda block: block.checkin.counters)
    is_inside = large.first <= small.first and small.end <= large.end
    if not is_inside and any(handovers([a, b])):
        return f"the open desks of {a.checkin.group} may not move"
    return None


MISFITS = (pinned, one_row, closure, house_rule)
CLASHES = (one_flight, open_desks_stay)


def moving_desks(scenario: Scenario, placed: list[Block]) -> Iterator[Breach]:
    """The one clash between blocks that are never open together."""
    for a, b in handovers(placed):
        if fault := first_fault([open_desks_stay], a, b):
            small, large = sorted((a, b), key=lambda block: block.checkin.counters)
            yield Breach(
                fault.rule,
                f"The open desks of {a.checkin.group} would move at "
                f"{scenario.clock(b.checkin.open)}: the counters of {small.checkin.id} must lie "
                f"within those of {large.checkin.id}.",
                (a.checkin.id, b.checkin.id),
            )
