"""Curfews and breakable rules on arrays: a second statement of them, for the solvers."""

import math

import numpy as np

from gateplan.model.legs import LEGS
from gateplan.model.rules.rule import Rule
from gateplan.resources.scaling import Scale, scale_for
from gateplan.resources.stands.compiling.day import Day
from solvers.arrays import Flags, Ints
from solvers.gates.costs import Cost, GapCost
from solvers.gates.stays import ARRIVAL, DEPARTURE, ROUND_TRIP


def times_broken(day: Day, rule: Rule) -> tuple[Ints, Flags]:
    """How often each stay breaks an `only`, `never` or `curfew` rule, and on which stands.

    A round trip is two stays to the planner, which are just like those of its two ends.
    """
    if rule.rule == "curfew":
        spans = zip(day.arrival.tolist(), day.departure.tolist(), strict=True)
        binds = np.array([rule.touches(*day.scenario.calendar.walls(span)) for span in spans])
    elif rule.leg:
        binds = day.legs[:, LEGS.index(rule.leg)] > 0
    else:
        binds = (day.legs.sum(axis=1) > 0) | (rule.rule == "never")
    times = (binds & _selected(day, rule)).astype(np.int64)
    trips = np.flatnonzero(day.stays.parts == ROUND_TRIP)
    times[trips] = times[day.stays.of[day.stays.turn[trips]][:, [ARRIVAL, DEPARTURE]]].sum(axis=1)
    return times, day.named_by(rule) != (rule.rule == "only")


def penalty_cost(day: Day) -> tuple[Cost, Scale]:
    rules = day.scenario.breakable
    points = np.array([rule.penalty for rule in rules], float)
    scale = scale_for(3 * len(day.turn_number) * points.sum(), points)
    table = np.zeros((len(day.arrival), len(day.stand_number) + 1), np.int64)
    buffers = []
    for rule, price in zip(rules, scale.whole(points).tolist(), strict=True):
        if rule.rule == "buffer":
            buffers.append((rule, price))
        else:
            times, stands = times_broken(day, rule)
            table[:, :-1] += price * np.outer(times, stands)
    distinct, row = np.unique(table, axis=0, return_inverse=True)
    cost = Cost("penalty", distinct, row, gaps=_tight_gaps(day, buffers) if buffers else None)
    is_rounded = not np.allclose(scale.whole(points), points * scale.factor, 0, 1e-9)
    is_exact = not (is_rounded or any(_reaches_past_a_return(day, rule) for rule, _ in buffers))
    return cost, scale if is_exact else Scale(scale.factor, math.inf)


def _tight_gaps(day: Day, buffers: list[tuple[Rule, int]]) -> GapCost:
    """A gap counts from the end of the real buffer. Stays with the same prices are one kind."""
    minutes = np.arange(max(int(rule.value) for rule, _ in buffers) + 1)
    table = np.zeros((len(day.arrival), len(minutes)), np.int64)
    for rule, price in buffers:
        is_tight = day.buffer[:, np.newaxis] + minutes < int(rule.value)
        table += price * (is_tight & _selected(day, rule)[:, np.newaxis])
    distinct, kind = np.unique(table, axis=0, return_inverse=True)
    return GapCost(kind, distinct, edges=False)


def _reaches_past_a_return(day: Day, rule: Rule) -> bool:
    """A gap's cost sees only the next stay. That is not enough if an aircraft can be towed away,
    come back, leave, and be followed by another, all within the rule's minutes."""
    first = np.flatnonzero((day.stays.parts == ARRIVAL) & _selected(day, rule))
    rest = day.free_at[day.stays.turn[first]] - day.departure[first]
    return bool((rest < int(rule.value)).any())


def _selected(day: Day, rule: Rule) -> Flags:
    scenario, breakable = day.scenario, rule.penalty is not None
    by_turn = [rule in scenario.rules_for(turn, breakable=breakable) for turn in scenario.turns]
    selected: Flags = np.array(by_turn)[day.stays.turn]
    return selected
