"""The figures of a counter plan."""

from collections.abc import Iterator

from gateplan.model.kpi import LESS, MORE, NEITHER, Kpi, ratio
from gateplan.model.load import load_curve
from gateplan.model.scenario import Scenario
from gateplan.model.stays import Places
from gateplan.resources.counters import scores
from gateplan.resources.counters.demand import checkin_word, checkins, flights_served, from_queues
from gateplan.resources.counters.queues.forecast import forecast
from gateplan.resources.counters.queues.pools import pools
from gateplan.resources.counters.rules import blocks


def counter_kpis(scenario: Scenario, places: Places) -> dict[str, Kpi]:
    return dict(
        [*_counters(scenario, places), *_queues(scenario, places), *_rows(scenario, places)]
    )


def _counters(scenario: Scenario, places: Places) -> Iterator[tuple[str, Kpi]]:
    demand, placed = checkins(scenario), blocks(scenario, places)
    curve = load_curve((*block.checkin.span, block.checkin.counters) for block in placed)
    hours = max((c.close for c in demand), default=0) - min((c.open for c in demand), default=0)
    in_use = sum(b.checkin.counters * (b.checkin.close - b.checkin.open) for b in placed)
    pairs = scores.airline_counter_pairs(placed)
    touching = scores.side_by_side(scenario, placed)
    unit = f"{checkin_word(scenario)}s"
    yield "unassigned", Kpi("Unassigned", unit, LESS, len(demand) - len(placed))
    if from_queues(scenario):
        yield "served", Kpi("Served", "flights", MORE, _fully_served(scenario, places))
    else:
        yield "served", Kpi("Served", unit, MORE, len(placed))
    yield "peak", Kpi("Peak in use", "counters", NEITHER, max((n for _, n in curve), default=0))
    yield "desk_hours", Kpi("Desk hours", "hours", NEITHER, in_use / 60, decimals=1)
    share = ratio(100 * in_use, hours * len(scenario.counters))
    yield "utilisation", Kpi("Utilisation of the hall", "%", NEITHER, share, decimals=1)
    yield "neighbours", Kpi("Different airlines side by side", "pairs", LESS, touching)
    yield "airlines", Kpi("Airline and counter pairs", "pairs", LESS, pairs)
    each = scores.airlines_per_counter(placed)
    yield (
        "airlines_per_counter",
        Kpi("Airlines for each counter", "airlines", LESS, each, decimals=2),
    )
    cost = scores.position_cost(scenario, placed)
    yield "position", Kpi("Cost of the counters taken", "points", LESS, cost)
    yield (
        "balanced",
        Kpi("Balanced score", "points", LESS, scores.balanced(scenario, places)),
    )
    yield (
        "compact",
        Kpi("Compact score", "counters", LESS, scores.compact(scenario, places)),
    )


def _fully_served(scenario: Scenario, places: Places) -> int:
    """The flights that queue, less those open during a step that has no counters."""
    left_out = (checkin for checkin in checkins(scenario) if not places[checkin.id])
    short = {turn.id for checkin in left_out for turn in flights_served(scenario, checkin)}
    return sum(len(pool.turns) for pool in pools(scenario).values()) - len(short)


def _queues(scenario: Scenario, places: Places) -> Iterator[tuple[str, Kpi]]:
    """With the desks that the plan opens, so a step that it leaves out has none."""
    waits = forecast(scenario, (block.checkin for block in blocks(scenario, places)))
    for name, label, share in (
        ("in_time", "Served within the longest wait", waits.in_time if waits else None),
        ("worst_in_time", "Served within it, worst flight", waits.worst.in_time if waits else None),
    ):
        yield name, Kpi(label, "%", MORE, share, decimals=1, shown=waits is not None)


def _rows(scenario: Scenario, places: Places) -> Iterator[tuple[str, Kpi]]:
    use = dict.fromkeys((counter.row for counter in scenario.counters), 0)
    for checkin, first in blocks(scenario, places):
        use[scenario.counters[first].row] += checkin.counters * (checkin.close - checkin.open)
    for row, minutes in use.items():
        share = ratio(100 * minutes, sum(use.values()))
        yield (
            f"share_{row}",
            Kpi(f"Share of use: {row or 'the one row'}", "%", NEITHER, share, decimals=1),
        )
