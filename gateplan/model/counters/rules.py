"""The check-in counter rules, stated on the scenario itself and in a planner's words."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gateplan.model.counters.demand import checkins
from gateplan.model.counters.reserving import forbids, house_rules
from gateplan.model.gates.rules import Violation
from gateplan.model.gates.stays import Places
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import CheckIn, Scenario, Span, overlap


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
    """Each block of a group, and one of that group that opens as it closes."""
    opening = defaultdict(list)
    for block in placed:
        if block.checkin.group:
            opening[block.checkin.group, block.checkin.open].append(block)
    for block in placed:
        for later in opening.get((block.checkin.group, block.checkin.close), []):
            yield block, later


def misfit(scenario: Scenario, block: Block, rules: Sequence[Rule] | None = None) -> str | None:
    """Why the check-in may not have these counters even when the hall is empty.

    Giving its `house_rules` saves looking them up.
    """
    checkin, used = block.checkin, scenario.counters[block.first : block.end]
    if checkin.pinned and checkin.pinned != used[0].name:
        return f"it is pinned to counter {checkin.pinned}"
    if len(used) < checkin.counters or any(counter.row != used[0].row for counter in used):
        return f"its {checkin.counters} counters would run past the end of the row"
    for counter in used:
        for closed in scenario.closed(counter=counter.name):
            if overlap(checkin.span, closed):
                return f"counter {counter.name} is closed {scenario.period(*closed)}"
    for rule in house_rules(scenario, [checkin])[0] if rules is None else rules:
        for counter in used:
            if forbids(rule, counter):
                return f"{rule.quoted} keeps it off counter {counter.name}"
    return None


def clash(a: Block, b: Block) -> str | None:
    """Why two blocks cannot both hold, whichever is the earlier."""
    if overlap(a.checkin.span, b.checkin.span):
        return "a counter serves one flight at a time" if overlap(a.counters, b.counters) else None
    small, large = sorted((a, b), key=lambda block: block.checkin.counters)
    is_inside = large.first <= small.first and small.end <= large.end
    if not is_inside and any(handovers([a, b])):
        return f"the open desks of {a.checkin.group} may not move"
    return None


def violations(scenario: Scenario, places: Places) -> Iterator[Violation]:
    """Every rule that a counter plan breaks. The plan names known flights and counters only."""
    for checkin in checkins(scenario):
        if checkin.pinned and not places[checkin.id]:
            message = f"{checkin.id} is pinned to counter {checkin.pinned} but is unassigned."
            yield Violation(message, (checkin.id,))
    placed = blocks(scenario, places)
    own_rules = house_rules(scenario, [block.checkin for block in placed])
    for block, rules in zip(placed, own_rules, strict=True):
        if reason := misfit(scenario, block, rules):
            name = block.checkin.id
            yield Violation(f"{name} cannot start at counter {places[name]}: {reason}.", (name,))
    yield from _shared_counters(scenario, placed)
    yield from _moving_desks(scenario, placed)


def _shared_counters(scenario: Scenario, placed: list[Block]) -> Iterator[Violation]:
    for a, b in open_together(placed):
        if overlap(a.counters, b.counters):  # asked first, as most pairs are far apart
            counter = scenario.counters[max(a.first, b.first)].name
            shared = scenario.period(b.checkin.open, min(a.checkin.close, b.checkin.close))
            yield Violation(
                f"{b.checkin.id} clashes with {a.checkin.id} at counter {counter} at {shared}: "
                f"{clash(a, b)}.",
                (a.checkin.id, b.checkin.id),
            )


def _moving_desks(scenario: Scenario, placed: list[Block]) -> Iterator[Violation]:
    for a, b in handovers(placed):
        if clash(a, b):
            small, large = sorted((a, b), key=lambda block: block.checkin.counters)
            yield Violation(
                f"The open desks of {a.checkin.group} would move at "
                f"{scenario.clock(b.checkin.open)}: the counters of {small.checkin.id} must lie "
                f"within those of {large.checkin.id}.",
                (a.checkin.id, b.checkin.id),
            )
