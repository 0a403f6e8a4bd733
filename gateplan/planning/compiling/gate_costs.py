"""Each gate objective as a cost on placements, on pairs of placements, or on gaps."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from gateplan.model.gates import scores as gate_scores
from gateplan.model.gates.delays import Delays, conflict_chances
from gateplan.model.scenario import Scenario, Turn
from gateplan.planning.compiling.scaling import common_scale, whole
from solvers.arrays import UNASSIGNED, Ints, spread
from solvers.gates.problem import EXEMPT, Cost, GapCost, PairCost, Separation

Scaled = tuple[Cost, int]  # the cost is the objective's value times this factor


@dataclass(frozen=True)
class Context:
    scenario: Scenario
    delays: Delays
    obstructions: tuple[Separation, ...]

    def blank(self) -> Ints:
        return np.zeros((len(self.scenario.turns), len(self.scenario.stands) + 1), np.int64)


def _unassigned(context: Context) -> Scaled:
    placement = context.blank()
    placement[:, UNASSIGNED] = 1
    return Cost("unassigned", placement), 1


def _bridges(context: Context) -> Scaled:
    bridge = [bool(stand.bridge) for stand in context.scenario.stands]
    return Cost("bridges", context.blank() - np.array([*bridge, False])), -1


def _utility(context: Context) -> Scaled:
    scenario = context.scenario
    special = {preference.turn for preference in scenario.preferences}
    rows: dict[tuple[str, ...], list[float]] = {}

    def row(turn: Turn) -> list[float]:
        key = (turn.airline, turn.arrival_type, turn.departure_type, turn.id * (turn.id in special))
        if key not in rows:
            rows[key] = [*(gate_scores.utility(scenario, turn, s) for s in scenario.stands), 0]
        return rows[key]

    utility = np.array([row(turn) for turn in scenario.turns])
    scale = common_scale(np.abs(utility).max(axis=1).sum(), utility)
    return Cost("utility", -whole(utility, scale)), -scale


def _walking(context: Context) -> Scaled:
    scenario = context.scenario
    walks, names = gate_scores.Walks(scenario), [*scenario.stand, ""]
    entrance = np.array([walks.to_entrance(name) for name in names])
    between = np.array([[walks.between(a, b) for b in names] for a in names])
    passengers = np.array([turn.passengers or 0 for turn in scenario.turns])
    index = {turn.id: place for place, turn in enumerate(scenario.turns)}
    symmetric = np.array_equal(between, between.T)
    flows: dict[tuple[int, int], int] = {}
    for transfer in scenario.transfers:
        a, b = index[transfer.inbound], index[transfer.outbound]
        if a != b and transfer.passengers:
            pair = (b, a) if symmetric and b < a else (a, b)
            flows[pair] = flows.get(pair, 0) + transfer.passengers
    largest = passengers.sum() * entrance.max() + sum(flows.values()) * between.max()
    scale = common_scale(largest, entrance, between)
    cost = Cost("walking", np.outer(passengers, whole(entrance, scale)))
    if flows:
        first, second = np.array(list(flows)).T.copy()
        pairs = PairCost(first, second, np.array(list(flows.values())), whole(between, scale))
        cost = replace(cost, pairs=(pairs,))
    return cost, scale


def _idle(context: Context) -> Scaled:
    start, end = context.scenario.horizon
    squares = np.arange(end - start + 1)[np.newaxis] ** 2
    gaps = GapCost(np.zeros(len(context.scenario.turns), np.int64), squares, edges=True)
    return Cost("idle", context.blank(), gaps=gaps), 1


def _conflicts(context: Context) -> Scaled:
    scenario, delays, scale = context.scenario, context.delays, 1000
    slacks, kind = np.unique([delays.slack(turn) for turn in scenario.turns], return_inverse=True)
    chances = whole([conflict_chances(delays, int(slack)) for slack in slacks], scale)
    table = np.column_stack([chances[:, scenario.settings.buffer :], np.zeros(len(slacks), int)])
    table = table[:, : table.any(axis=0).sum() + 1]
    gaps = GapCost(kind, np.ascontiguousarray(table), edges=False)

    start, end = np.array([scenario.span(turn) for turn in scenario.turns]).T
    order = np.lexsort(([turn.id for turn in scenario.turns], end, start))
    soonest = np.maximum(np.searchsorted(start[order], end[order]), np.arange(len(order)) + 1)
    latest = np.maximum(np.searchsorted(start[order], end[order] + table.shape[1] - 1), soonest)
    first, second = (order[side] for side in spread(soonest, latest))
    weight = table[kind[first], start[second] - end[first]]
    pairs, counted = [], np.eye(len(scenario.stands) + 1, dtype=bool)
    for rule in context.obstructions:
        linked = np.zeros_like(counted)
        linked[rule.links[:, 0], rule.links[:, 1]] = True
        linked = (linked | linked.T) & ~counted
        counted |= linked
        risky = (weight > 0) & (rule.camp[first] != EXEMPT) & (rule.camp[second] != EXEMPT)
        pairs.append(PairCost(first[risky], second[risky], weight[risky], linked.astype(np.int64)))
    return Cost("conflicts", context.blank(), tuple(pairs), gaps), scale


def _changes(context: Context) -> Scaled:
    names = np.array([*context.scenario.stand, ""])
    current = np.array([turn.stand for turn in context.scenario.turns])[:, np.newaxis]
    return Cost("changes", ((current != "") & (current != names)).astype(np.int64)), 1


COSTS: dict[str, Callable[[Context], Scaled]] = {
    "unassigned": _unassigned,
    "bridges": _bridges,
    "utility": _utility,
    "walking": _walking,
    "idle": _idle,
    "conflicts": _conflicts,
    "changes": _changes,
}
