"""The counter rules compiled once, as a cross-check on the checker's own statement of them."""

from collections.abc import Collection, Sequence
from functools import cache

import numpy as np

from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import CheckIn, Scenario
from gateplan.resources.counters.demand import checkins, require_sound_demand
from gateplan.resources.counters.queues.table import fitted
from gateplan.resources.counters.reserving import forbids, house_rules
from gateplan.resources.counters.scores import counter_costs
from gateplan.resources.scaling import Scale, scale_for
from solvers.arrays import UNASSIGNED, Flags, Ints
from solvers.counters.problem import NO_GROUP, CounterProblem


def compile_counters(
    scenario: Scenario, objectives: Sequence[str], held: Collection[str] = ()
) -> tuple[CounterProblem, list[Scale]]:
    """The problem, and for each level the scale from the objective's value to its cost.

    In a repair, the moves of the `held` check-ins are a level before all moves.
    """
    require_sound_demand(scenario)
    demand, settings = checkins(scenario), scenario.settings
    opens, closes, width = np.array([(*c.span, c.counters) for c in demand]).T.copy()
    labels = np.array([counter.row for counter in scenario.counters])
    row = np.append(0, (labels[1:] != labels[:-1]).cumsum())
    groups = np.array(["" if checkin.reported else checkin.group for checkin in demand])
    layout = fitted(scenario).layout
    levels = list(objectives)
    if held and "moves" in levels:
        levels.insert(levels.index("moves"), "held")

    price = np.array(counter_costs(scenario)) * settings.weight_position
    penalties = np.array([settings.weight_neighbours, settings.weight_airlines])
    # A counter taken adds its price and perhaps an airline. Whoever opens touches at most one
    # neighbour on each side, and so a plan has at most two such pairs for each check-in.
    terms = 2 * int(width.sum()) + 2 * len(demand)
    scale = scale_for(terms * max(price.max(), penalties.max()), price, penalties)
    neighbour_price, airline_price = scale.whole(penalties).tolist()
    problem = CounterProblem(
        open=opens,
        close=closes,
        width=width,
        airline=np.unique([checkin.airline for checkin in demand], return_inverse=True)[1],
        group=np.where(groups == "", NO_GROUP, np.unique(groups, return_inverse=True)[1]),
        fits=_fits(scenario, demand, row),
        pinned=np.array([bool(checkin.pinned) for checkin in demand]),
        current=np.array([_current(scenario, checkin) for checkin in demand]),
        held=np.array([checkin.id in held for checkin in demand]),
        sketch=np.array([layout.get(checkin.id, UNASSIGNED) for checkin in demand]),
        row=row,
        price=scale.whole(price),
        neighbour_price=neighbour_price,
        airline_price=airline_price,
        objectives=tuple(levels),
    )
    return problem, [
        scale.summed(terms) if level == "balanced" else Scale() for level in problem.levels
    ]


def _current(scenario: Scenario, checkin: CheckIn) -> int:
    """A counter that is no longer in the hall becomes the place past its end, where none fits."""
    if not checkin.current:
        return UNASSIGNED
    return scenario.counter_index.get(checkin.current, len(scenario.counters))


def _fits(scenario: Scenario, demand: Sequence[CheckIn], row: Ints) -> Flags:
    """Check-ins by first counters."""
    first = np.arange(len(row))
    end = first + np.array([[checkin.counters] for checkin in demand])
    in_one_row = end <= np.searchsorted(row, row, "right")
    barred = _closed(scenario, demand) | _forbidden(scenario, demand)
    barred[[bool(checkin.reported and checkin.pinned) for checkin in demand]] = False
    barred_before = np.pad(barred.cumsum(axis=1), ((0, 0), (1, 0)))
    barred_before_end = np.take_along_axis(barred_before, np.minimum(end, len(row)), axis=1)
    clear = barred_before_end == barred_before[:, :-1]
    names = np.array([counter.name for counter in scenario.counters])
    pins = np.array([[checkin.pinned] for checkin in demand])
    return np.asarray(in_one_row & clear & ((pins == "") | (pins == names)))


def _closed(scenario: Scenario, demand: Sequence[CheckIn]) -> Flags:
    opens, closes = np.array([checkin.span for checkin in demand]).T
    closed = np.zeros((len(demand), len(scenario.counters)), bool)
    for place, counter in enumerate(scenario.counters):
        for shut, reopened in scenario.closed(counter=counter.name):
            closed[:, place] |= (opens < reopened) & (shut < closes)
    return closed


def _forbidden(scenario: Scenario, demand: Sequence[CheckIn]) -> Flags:
    @cache
    def counters_of(rule: Rule) -> Flags:
        return np.array([forbids(rule, counter) for counter in scenario.counters])

    forbidden = np.zeros((len(demand), len(scenario.counters)), bool)
    for own, rules in zip(forbidden, house_rules(scenario, demand), strict=True):
        for rule in rules:
            own |= counters_of(rule)
    return forbidden
