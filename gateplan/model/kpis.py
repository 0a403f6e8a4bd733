"""The figures by which a planner judges any plan, whatever made it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean, pstdev

from gateplan.model import objectives
from gateplan.model.checker import Kind
from gateplan.model.counters import scores as counter_scores
from gateplan.model.counters.demand import checkins
from gateplan.model.counters.rules import blocks
from gateplan.model.gates import scores as gate_scores
from gateplan.model.gates.rules import Places
from gateplan.model.load import load_curve
from gateplan.model.scenario import Scenario

MORE, LESS, NEITHER = 1, -1, 0


@dataclass(frozen=True)
class Kpi:
    label: str
    unit: str
    better: int
    amount: float | None
    lacks: str | None = None  # the data that it needs
    decimals: int = 0

    @property
    def value(self) -> float | None:
        return None if self.lacks else self.amount

    def __str__(self) -> str:
        if self.value is None:
            return f"needs {self.lacks}" if self.lacks else "none"
        unit = self.unit.removesuffix("s") if self.value == 1 else self.unit
        return f"{self.value:,.{self.decimals}f}{'' if unit == '%' else ' '}{unit}"


def kpis(scenario: Scenario, kind: Kind, places: Places) -> dict[str, Kpi]:
    parts = (_stands, _walks, _gaps) if kind == "gates" else (_counters, _rows)
    return {name: kpi for part in parts for name, kpi in part(scenario, places)}


def _stands(scenario: Scenario, places: Places) -> Iterator[tuple[str, Kpi]]:
    placed = gate_scores.placements(scenario, places)
    bridged = [turn for turn, stand in placed if stand.bridge]
    no_bridges = objectives.lacks_bridges(scenario)
    no_passengers = no_bridges or objectives.lacks_passengers(scenario)
    passengers = sum(turn.passengers or 0 for turn in bridged)
    utility = sum(gate_scores.utility(scenario, turn, stand) for turn, stand in placed)
    used = len({stand.name for _, stand in placed})
    start, end = scenario.horizon
    occupied = _ratio(100 * sum(t.departure - t.arrival for t, _ in placed), used * (end - start))
    yield "unassigned", Kpi("Unassigned", "turns", LESS, len(scenario.turns) - len(placed))
    yield "bridges", Kpi("On bridges", "turns", MORE, len(bridged), no_bridges)
    share = _ratio(100 * len(bridged), len(scenario.turns))
    yield "bridge_share", Kpi("Share of turns on bridges", "%", MORE, share, no_bridges, 1)
    yield (
        "bridge_passengers",
        Kpi("Passengers on bridges", "passengers", MORE, passengers, no_passengers),
    )
    yield "utility", Kpi("Utility", "points", MORE, utility, decimals=0 if utility % 1 == 0 else 1)
    yield "stands_used", Kpi("Stands used", "stands", NEITHER, used)
    yield "utilisation", Kpi("Utilisation of stands used", "%", NEITHER, occupied, decimals=1)


def _walks(scenario: Scenario, places: Places) -> Iterator[tuple[str, Kpi]]:
    local, transfer = gate_scores.walking(scenario, places)
    locals_ = sum(turn.passengers or 0 for turn in scenario.turns)
    transferring = sum(t.passengers for t in scenario.transfers if t.inbound != t.outbound)
    no_local = objectives.lacks_local_walks(scenario)
    no_transfer = objectives.lacks_transfer_walks(scenario)
    everyone = locals_ * (not no_local) + transferring * (not no_transfer)
    for name, label, total, passengers, lacks in (
        ("walking", "walk", local + transfer, everyone, no_transfer and no_local),
        ("local_walking", "local walk", local, locals_, no_local),
        ("transfer_walking", "transfer walk", transfer, transferring, no_transfer),
    ):
        yield name, Kpi(f"Total {label}", "passenger-m", LESS, total, lacks)
        yield f"mean_{name}", Kpi(f"Mean {label}", "m", LESS, _ratio(total, passengers), lacks)


def _gaps(scenario: Scenario, places: Places) -> Iterator[tuple[str, Kpi]]:
    gaps = list(gate_scores.idle_gaps(scenario, places))
    mean, deviation = (fmean(gaps), pstdev(gaps)) if gaps else (None, None)
    chains = gate_scores.turns_by_stand(scenario, places).values()
    shortest = min(
        (b.arrival - a.departure for own in chains for a, b in pairwise(own)), default=None
    )
    yield "idle_deviation", Kpi("Idle time, standard deviation", "min", LESS, deviation, decimals=1)
    yield "idle_mean", Kpi("Idle time, mean", "min", NEITHER, mean, decimals=1)
    yield "idle", Kpi("Idle time, sum of squares", "min²", LESS, sum(gap * gap for gap in gaps))
    yield "shortest_gap", Kpi("Shortest gap between aircraft", "min", MORE, shortest)


def _counters(scenario: Scenario, places: Places) -> Iterator[tuple[str, Kpi]]:
    demand, placed = checkins(scenario), blocks(scenario, places)
    curve = load_curve((*block.checkin.span, block.checkin.counters) for block in placed)
    hours = max((c.close for c in demand), default=0) - min((c.open for c in demand), default=0)
    in_use = sum(b.checkin.counters * (b.checkin.close - b.checkin.open) for b in placed)
    pairs = counter_scores.airline_counter_pairs(placed)
    used = len({counter for block in placed for counter in range(*block.counters)})
    touching = counter_scores.side_by_side(scenario, placed)
    yield "unassigned", Kpi("Unassigned", "flights", LESS, len(demand) - len(placed))
    yield "served", Kpi("Served", "flights", MORE, len(placed))
    yield "peak", Kpi("Peak in use", "counters", NEITHER, max((n for _, n in curve), default=0))
    share = _ratio(100 * in_use, hours * len(scenario.counters))
    yield "utilisation", Kpi("Utilisation of the hall", "%", NEITHER, share, decimals=1)
    yield "neighbours", Kpi("Different airlines side by side", "pairs", LESS, touching)
    yield "airlines", Kpi("Airline and counter pairs", "pairs", LESS, pairs)
    each = _ratio(pairs, used)
    yield (
        "airlines_per_counter",
        Kpi("Airlines for each counter", "airlines", LESS, each, decimals=2),
    )
    cost = counter_scores.position_cost(scenario, placed)
    yield "position", Kpi("Cost of the counters taken", "points", LESS, cost)
    yield (
        "balanced",
        Kpi("Balanced score", "points", LESS, counter_scores.balanced(scenario, places)),
    )
    yield (
        "compact",
        Kpi("Compact score", "counters", LESS, counter_scores.compact(scenario, places)),
    )


def _rows(scenario: Scenario, places: Places) -> Iterator[tuple[str, Kpi]]:
    use = dict.fromkeys((counter.row for counter in scenario.counters), 0)
    for checkin, first in blocks(scenario, places):
        use[scenario.counters[first].row] += checkin.counters * (checkin.close - checkin.open)
    for row, minutes in use.items():
        share = _ratio(100 * minutes, sum(use.values()))
        yield (
            f"share_{row}",
            Kpi(f"Share of use: {row or 'the one row'}", "%", NEITHER, share, decimals=1),
        )


def _ratio(part: float, whole: float) -> float | None:
    return part / whole if whole else None
