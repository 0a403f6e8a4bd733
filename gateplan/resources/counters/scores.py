"""The terms of the counter objectives, worked out from a scenario and a plan."""

from collections import defaultdict
from itertools import permutations

from gateplan.model.kpi import ratio
from gateplan.model.scenario import Scenario
from gateplan.model.stays import Places
from gateplan.resources.counters.rules import Block, blocks, open_together


def counter_costs(scenario: Scenario) -> list[float]:
    return [n if c.cost is None else c.cost for n, c in enumerate(scenario.counters, start=1)]


def side_by_side(scenario: Scenario, placed: list[Block]) -> int:
    """Pairs of flights of different airlines that are open at once on touching blocks."""
    return sum(
        a.checkin.airline != b.checkin.airline
        and scenario.counters[a.first].row == scenario.counters[b.first].row
        for a, b in open_together(placed)
        if a.end == b.first or b.end == a.first
    )


def airline_counter_pairs(placed: list[Block]) -> int:
    return len({(b.checkin.airline, n) for b in placed for n in range(b.first, b.end)})


def airlines_per_counter(placed: list[Block]) -> float | None:
    used = {counter for block in placed for counter in range(*block.counters)}
    return ratio(airline_counter_pairs(placed), len(used))


def position_cost(scenario: Scenario, placed: list[Block]) -> float:
    costs = counter_costs(scenario)
    return sum(sum(costs[block.first : block.end]) for block in placed)


def balanced(scenario: Scenario, places: Places) -> float:
    placed, weights = blocks(scenario, places), scenario.settings
    return (
        weights.weight_neighbours * side_by_side(scenario, placed)
        + weights.weight_airlines * airline_counter_pairs(placed)
        + weights.weight_position * position_cost(scenario, placed)
    )


def compact(scenario: Scenario, places: Places) -> int:
    placed = blocks(scenario, places)
    by_airline = defaultdict(list)
    for block in placed:
        by_airline[block.checkin.airline].append(block)
    reach = sum(
        max((b.end - 1 - a.first for a, b in permutations(own, 2)), default=0)
        for own in by_airline.values()
    )
    return max((block.end for block in placed), default=0) + reach
