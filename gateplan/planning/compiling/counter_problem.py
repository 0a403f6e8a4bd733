"""The counter rules compiled once, as a cross-check on the checker's own statement of them."""

from collections.abc import Sequence

import numpy as np

from gateplan.model.counters.demand import checkins
from gateplan.model.counters.scores import counter_costs
from gateplan.model.scenario import Scenario
from gateplan.planning.compiling.scaling import common_scale, whole
from solvers.counters.problem import CounterProblem


def compile_counters(
    scenario: Scenario, objectives: Sequence[str]
) -> tuple[CounterProblem, list[int]]:
    """The problem, and for each level the factor from the objective's value to its cost."""
    demand, settings = checkins(scenario), scenario.settings
    opens, closes, width = np.array([(*c.span, c.counters) for c in demand]).T.copy()
    names = np.array([counter.name for counter in scenario.counters])
    labels = np.array([counter.row for counter in scenario.counters])
    row = np.append(0, (labels[1:] != labels[:-1]).cumsum())
    first = np.arange(len(names))
    end = first + width[:, np.newaxis]
    fits = end <= np.searchsorted(row, row, "right")
    for place, counter in enumerate(scenario.counters):
        for shut, reopened in scenario.closed(counter=counter.name):
            during = (opens < reopened) & (shut < closes)
            fits[during] &= (place < first) | (end[during] <= place)
    pins = np.array([checkin.pinned for checkin in demand])[:, np.newaxis]
    fits &= (pins == "") | (pins == names)

    price = np.array(counter_costs(scenario)) * settings.weight_position
    penalties = np.array([settings.weight_neighbours, settings.weight_airlines])
    scale = common_scale(width.sum() * (price.max() + 10 * penalties.sum()), price, penalties)
    neighbour_price, airline_price = whole(penalties, scale).tolist()
    problem = CounterProblem(
        opens,
        closes,
        width,
        airline=np.unique([checkin.airline for checkin in demand], return_inverse=True)[1],
        fits=fits,
        pinned=pins[:, 0] != "",
        row=row,
        price=whole(price, scale),
        neighbour_price=neighbour_price,
        airline_price=airline_price,
        objectives=tuple(objectives),
    )
    return problem, [1, *(scale if name == "balanced" else 1 for name in objectives)]
