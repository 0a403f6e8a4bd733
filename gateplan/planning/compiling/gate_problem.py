"""The gate rules compiled once: which turn fits which stand, and which placements clash.

This states the rules a second time, on arrays, so that the checker is a real cross-check.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from gateplan.model.gates.delays import Delays
from gateplan.model.scenario import Scenario
from gateplan.planning.compiling.gate_costs import COSTS, Context
from solvers.arrays import Flags, Ints
from solvers.gates.problem import EXEMPT, GateProblem, Separation


def compile_gates(
    scenario: Scenario, levels: Sequence[str], delays: Delays
) -> tuple[GateProblem, list[int]]:
    """The problem, and for each level the factor from the objective's value to its cost."""
    start, end = np.array([scenario.span(turn) for turn in scenario.turns]).T.copy()
    fits = _suits(scenario) & _is_open(scenario, start, end) & _is_permitted(scenario)
    obstructions = _separations(fits, _blocked_stands(scenario), _wingtips(scenario))
    context = Context(scenario, delays, obstructions)
    costs = [COSTS[name](context) for name in levels]
    problem = GateProblem(
        start,
        end,
        scenario.horizon,
        fits,
        pinned=np.array([bool(turn.pinned) for turn in scenario.turns]),
        bridge=np.array([bool(stand.bridge) for stand in scenario.stands]),
        passengers=np.array([turn.passengers or 0 for turn in scenario.turns]),
        entrance=np.array([stand.distance or 0 for stand in scenario.stands], float),
        closed=tuple(_closed_spans(scenario, name) for name in scenario.stand),
        separations=obstructions + _separations(fits, _handlers(scenario)),
        costs=tuple(cost for cost, _ in costs),
    )
    return problem, [factor for _, factor in costs]


def _suits(scenario: Scenario) -> Flags:
    turns = scenario.turns
    size = np.array([turn.size for turn in turns])
    terminal = np.array([turn.terminal for turn in turns])
    arrives = np.array([turn.arrival_type for turn in turns])
    departs = np.array([turn.departure_type for turn in turns])
    remote_only = np.array([turn.bridge is False or bool(turn.night_stop) for turn in turns])
    wingspan = np.array([turn.wingspan for turn in turns], float)  # NaN exceeds no width
    fits = np.ones((len(turns), len(scenario.stands)), bool)
    for column, stand in zip(fits.T, scenario.stands, strict=True):
        column &= (size == "") | ((stand.min_size <= size) & (size <= (stand.max_size or "F")))
        if stand.bridge:
            column &= ~remote_only
        if stand.width is not None:
            column &= ~(wingspan + 2 * scenario.settings.safety_distance > stand.width)
        if stand.terminal:
            column &= np.isin(terminal, ["", stand.terminal])
        if stand.arrival_types:
            column &= np.isin(arrives, ["", *stand.arrival_types])
        if stand.departure_types:
            column &= np.isin(departs, ["", *stand.departure_types])
    return fits


def _is_open(scenario: Scenario, start: Ints, end: Ints) -> Flags:
    is_open = np.ones((len(start), len(scenario.stands)), bool)
    for column, name in zip(is_open.T, scenario.stand, strict=True):
        for shut, reopened in scenario.closed(stand=name):
            column &= (end <= shut) | (reopened <= start)
    return is_open


def _is_permitted(scenario: Scenario) -> Flags:
    pinned = np.array([turn.pinned for turn in scenario.turns])[:, np.newaxis]
    permitted: Flags = (pinned == "") | (pinned == np.array(list(scenario.stand)))
    row, column = _places(scenario.turn), _places(scenario.stand)
    for preference in scenario.preferences:
        if preference.utility is None and preference.stand in column:
            permitted[row[preference.turn], column[preference.stand]] = False
    return permitted


def _closed_spans(scenario: Scenario, stand: str) -> Ints:
    first, last = scenario.horizon
    merged: list[list[int]] = []
    for shut, reopened in scenario.closed(stand=stand):
        if merged and shut <= merged[-1][1]:
            merged[-1][1] = max(merged[-1][1], min(reopened, last))
        elif shut < last and first < reopened:
            merged.append([max(shut, first), min(reopened, last)])
    return np.array(merged, np.int64).reshape(-1, 2)


def _blocked_stands(scenario: Scenario) -> Separation:
    return Separation(_links(scenario, "blocks"), np.arange(len(scenario.turns)))


def _wingtips(scenario: Scenario) -> Separation:
    limit = scenario.settings.separate_size
    large = [bool(limit) and turn.size >= limit for turn in scenario.turns]
    camp = np.where(large, np.arange(len(large)), EXEMPT)
    return Separation(_links(scenario, "neighbours"), camp)


def _handlers(scenario: Scenario) -> Separation:
    handlers = np.array([turn.handler for turn in scenario.turns])
    apart = (handlers != "") & scenario.settings.separate_handlers
    camp = np.where(apart, np.unique(handlers, return_inverse=True)[1], EXEMPT)
    return Separation(_links(scenario, "neighbours"), camp)


def _separations(fits: Flags, *rules: Separation) -> tuple[Separation, ...]:
    """The rules without the links on which no two turns could ever clash."""
    kept = []
    for rule in rules:
        camps = [set(rule.camp[column].tolist()) - {EXEMPT} for column in fits.T]
        live = [bool(camps[a] and camps[b]) and len(camps[a] | camps[b]) > 1 for a, b in rule.links]
        if any(live):
            kept.append(Separation(rule.links[live], rule.camp))
    return tuple(kept)


def _links(scenario: Scenario, column: str) -> Ints:
    index = _places(scenario.stand)
    pairs = {
        tuple(sorted((index[stand.name], index[other])))
        for stand in scenario.stands
        for other in getattr(stand, column)
        if other != stand.name
    }
    return np.array(sorted(pairs), np.int64).reshape(-1, 2)


def _places(names: Iterable[str]) -> dict[str, int]:
    return {name: place for place, name in enumerate(names)}
