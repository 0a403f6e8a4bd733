"""A scenario as a gate problem: its stays, what fits, what clashes and what each level costs."""

from collections.abc import Collection, Sequence

import numpy as np

from gateplan.model.delays import Delays
from gateplan.model.legs import local_passengers
from gateplan.model.objective import in_priority
from gateplan.model.scenario import Scenario
from gateplan.model.stays import is_pinned
from gateplan.resources.scaling import Scale
from gateplan.resources.stands.compiling.costs import COSTS, Context
from gateplan.resources.stands.compiling.day import Day
from gateplan.resources.stands.compiling.fits import fitting
from gateplan.resources.stands.compiling.separations import handlers, obstructions
from gateplan.resources.stands.objectives import OBJECTIVES
from solvers.arrays import Ints
from solvers.gates.problem import GateProblem


def compile_gates(
    scenario: Scenario,
    objectives: Sequence[str],
    delays: Delays,
    held: Collection[str] = (),
    ties: Sequence[str] = (),
    implied: Sequence[str] = (),
) -> tuple[GateProblem, list[Scale]]:
    """The problem, and the scale of each level.

    The changes among the `held` turns are a level before all changes. Of the `ties`, those that
    can tell two plans apart follow the last level. The `implied` objectives follow the unassigned.
    """
    day = Day(scenario)
    fits = fitting(day)
    context = Context(day, delays, obstructions(day, fits), held)
    levels = in_priority(scenario, objectives, implied)
    if held and "changes" in levels:
        levels.insert(levels.index("changes"), "held")
    ties = [name for name in ties if name not in levels and _breaks_ties(day, name, levels)]
    costs = [COSTS[name](context) for name in [*levels, *ties]]
    problem = GateProblem(
        day.stays,
        day.arrival,
        day.free_at,
        scenario.horizon,
        fits,
        pinned=np.array([is_pinned(turn) for turn in scenario.turns]),
        bridge=np.array([bool(stand.bridge) for stand in scenario.stands]),
        passengers=np.array([round(local_passengers(turn)) for turn in scenario.turns]),
        entrance=np.array([stand.distance or 0 for stand in scenario.stands], float),
        closed=tuple(_closed_spans(scenario, name) for name in scenario.stand),
        separations=context.obstructions + handlers(day, fits),
        costs=tuple(cost for cost, _ in costs),
        tie_count=len(ties),
    )
    return problem, [scale for _, scale in costs]


def _breaks_ties(day: Day, name: str, levels: Sequence[str]) -> bool:
    if name == "tows":
        return bool(day.stays.towable.any())
    if name == "tight_gaps":
        return "idle" not in levels and "conflicts" not in levels
    return not OBJECTIVES[name].lacks(day.scenario)


def _closed_spans(scenario: Scenario, stand: str) -> Ints:
    """The stand's closures within the horizon, with those that touch made one."""
    first, last = scenario.horizon
    merged: list[list[int]] = []
    for shut, reopened in scenario.closed(stand=stand):
        if merged and shut <= merged[-1][1]:
            merged[-1][1] = max(merged[-1][1], min(reopened, last))
        elif shut < last and first < reopened:
            merged.append([max(shut, first), min(reopened, last)])
    return np.array(merged, np.int64).reshape(-1, 2)
