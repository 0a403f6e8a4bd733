"""The two objectives that have the planner's own fractions in them, in whole numbers."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from gateplan.model.legs import LEGS
from gateplan.model.scenario import Scenario, Turn
from gateplan.resources.scaling import EXACT_IN_A_FLOAT, Scale, scale_for
from gateplan.resources.stands import scores
from gateplan.resources.stands.compiling.day import Day
from solvers.arrays import Floats, Ints

# A walk between positions sums four rounded numbers, and the default for the unassigned doubles it.
ROUNDINGS_IN_A_WALK = 8


def utility_table(day: Day) -> tuple[Ints, Ints, Scale]:
    """Rows of utility by stand and then UNASSIGNED, each stay's row, and their scale."""
    fit, points, kind = _fits_and_points(day)
    weight = np.array([1 if s.utility is None else s.utility for s in day.scenario.stands], float)
    turn_count = len(day.turn_number)
    most = turn_count * (np.abs(fit * weight).max() + 2 * np.abs(points).max())
    # Each of the three is rounded once, if it must be, so that equal products stay equal.
    rounded = [_snapped(most, own) for own in (fit, weight, points)]
    (near_fit, fit_scale), (near_weight, weight_scale), (near_points, points_scale) = rounded
    legs = near_fit[:, np.newaxis] * near_weight / 2 + near_points
    true_legs = fit[:, np.newaxis] * weight / 2 + points

    # The least number that makes both terms of a leg whole.
    factor = float(np.lcm(2 * fit_scale * weight_scale, points_scale))
    if most * factor > EXACT_IN_A_FLOAT:
        factor = EXACT_IN_A_FLOAT / most
    whole_legs = Scale(factor).whole(legs)
    stray = np.abs(whole_legs / factor - true_legs)
    exact = np.allclose(stray, 0, atol=1e-13 * np.abs(true_legs).max())
    error = 0 if exact else 2 * turn_count * stray.max()

    keys = np.column_stack([kind[day.stays.turn], day.legs])
    distinct, row = np.unique(keys, axis=0, return_inverse=True)
    table = (whole_legs[distinct[:, 0]] * distinct[:, 1:, np.newaxis]).sum(axis=1)
    divisor = int(np.gcd.reduce(table, axis=None)) or 1
    return np.pad(table // divisor, ((0, 0), (0, 1))), row, Scale(factor / divisor, error)


def _snapped(largest_total: float, values: Floats) -> tuple[Floats, int]:
    """The values as multiples of one over a whole number, and that number."""
    factor = max(round(scale_for(largest_total, values, 1).factor), 1)
    return np.round(values * factor) / factor, factor


def _fits_and_points(day: Day) -> tuple[Floats, Floats, Ints]:
    """For each kind of turn, its fit by stand and its points by leg and stand. And the kinds."""
    scenario = day.scenario
    stated: dict[str, dict[int, float]] = defaultdict(dict)
    for (flight, stand), utility in scenario.preference.items():
        if utility is not None and stand in day.stand_number:
            stated[flight][day.stand_number[stand]] = utility
    favoured = {airline for stand in scenario.stands for airline in stand.priority}

    def usual_traits(turn: Turn) -> Hashable:
        return (
            turn.airline if turn.airline in favoured else None,
            turn.arrival_type,
            turn.departure_type,
        )

    def traits(turn: Turn) -> Hashable:
        is_its_own = turn.id in stated or any(scenario.habits_of(turn, leg) for leg in LEGS)
        return usual_traits(turn), day.rules(turn, "prefer"), is_its_own and turn.id

    examples, kind = day.kinds(traits)
    plain = replace(scenario, preferences=())
    usual: dict[Hashable, list[float]] = {}
    fit = np.zeros((len(examples), len(scenario.stands)))
    points = np.zeros((len(examples), len(LEGS), len(scenario.stands)))
    for own_fit, own_points, turn in zip(fit, points, examples, strict=True):
        if (key := usual_traits(turn)) not in usual:
            usual[key] = [scores.fit(plain, turn, stand) for stand in scenario.stands]
        own_fit[:] = usual[key]
        if turn.id in stated:
            own_fit[list(stated[turn.id])] = list(stated[turn.id].values())
        for rule in day.rules(turn, "prefer"):
            shares = [float(rule.leg == leg) if rule.leg else 0.5 for leg in LEGS]
            own_points += float(rule.value) * np.outer(shares, day.named_by(rule))
        for of_leg, leg in zip(own_points, LEGS, strict=True):
            for stand, value in scenario.habits_of(turn, leg).items():
                if stand in day.stand_number:
                    of_leg[day.stand_number[stand]] += value
    return fit, points, kind


def whole_walks(scenario: Scenario, passengers: float) -> tuple[Ints, Ints, Scale]:
    """The walks to the entrance and between stands, with UNASSIGNED last, and one walk's scale."""
    stands, stated = scenario.stands, scenario.settings.overflow_distance
    entrance = np.array([stand.distance or 0 for stand in stands], float)
    position = np.array([(stand.x, stand.y) for stand in stands], float)
    located = ~np.isnan(position).any(axis=1)
    if scenario.distances:
        given = np.array([[scenario.distances[a.name][b.name] for b in stands] for a in stands])
    else:
        given = np.where(located[:, np.newaxis], position, 0)
    longest = max(4 * np.ptp(given), 2 * given.min(), 4 * entrance.max(), stated or 0)
    scale = scale_for(passengers * longest, entrance, given, stated or 0)

    to_entrance, between = scale.whole(entrance), scale.whole(given)
    if not scenario.distances:
        direct = sum(np.abs(np.subtract.outer(axis, axis)) for axis in between.T)
        by_the_entrance = np.add.outer(to_entrance, to_entrance)
        between = np.where(np.outer(located, located), direct, by_the_entrance)
        np.fill_diagonal(between, 0)
    overflow = 2 * max(to_entrance.max(), between.max()) if stated is None else scale.whole(stated)
    to_entrance, between = (
        np.pad(own, (0, 1), constant_values=overflow) for own in (to_entrance, between)
    )
    return to_entrance, between, scale.summed(ROUNDINGS_IN_A_WALK)
