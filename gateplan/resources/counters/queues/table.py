"""The check-in table that follows from the queues: sized, overruled by the planner, trimmed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from gateplan.model.remembering import once_for_each
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import CheckIn, Scenario
from gateplan.resources.counters.queues.pools import Pool, Session, pools
from gateplan.resources.counters.queues.sizing import fewest_desks
from gateplan.resources.counters.queues.trimming import Fit, trimmed
from gateplan.resources.counters.queues.wishes import Desk, Step, Wish
from gateplan.resources.counters.reserving import binds, forbids, pool_rules

SHORTEST_STEP = 10  # minutes; finer steps take long to size, and nobody rosters them


class Table(NamedTuple):
    checkins: tuple[CheckIn, ...]
    layout: dict[str, int]  # a first counter for each, by its place in the hall, with which all fit


@once_for_each
def needed(scenario: Scenario) -> Table:
    """For a hall of any size."""
    return _table(scenario, [Fit(wish.steps) for wish in _wishes(scenario)])


@once_for_each
def fitted(scenario: Scenario) -> Table:
    """For the scenario's own hall."""
    if not scenario.counters or not pools(scenario):
        return needed(scenario)
    hall = tuple(Desk(c.row, tuple(scenario.closed(counter=c.name))) for c in scenario.counters)
    return _table(scenario, trimmed(_wishes(scenario), hall))


def desk_rules(scenario: Scenario, pool: Pool) -> list[Rule]:
    """The rules in which the planner has set this pool's desks."""
    return [
        rule
        for rule in scenario.rules
        if rule.rule == "desks"
        and not rule.off
        and binds(scenario, replace(rule, since="", until=""), pool)
    ]


@once_for_each
def _wishes(scenario: Scenario) -> tuple[Wish, ...]:
    wishes = []
    for pool in pools(scenario).values():
        rules, overruling = pool_rules(scenario)[pool.name], desk_rules(scenario, pool)
        allowed = frozenset(
            place
            for place, counter in enumerate(scenario.counters)
            if not any(forbids(rule, counter) for rule in rules)
        )
        for session in pool.sessions:
            steps = _sized(scenario, pool, session)
            steps = [
                part for step in steps for part in _overruled(scenario, pool, step, overruling)
            ]
            wishes.append(Wish(session.flows, tuple(steps), allowed))
    return tuple(wishes)


def _sized(scenario: Scenario, pool: Pool, session: Session) -> list[Step]:
    """A flight alone counts its steps from its opening, so that a delay only shifts them.

    A pool's steps keep to the clock, so that a delay to its first flight leaves the later ones.
    """
    length = max(scenario.settings.checkin_step, SHORTEST_STEP)
    first = length if pool.alone else length + -session.opens % length
    minutes = session.closes - session.opens
    edges = (0, *range(first, minutes, length), minutes)
    desks = fewest_desks(session.flows, edges, scenario.settings.service_level)
    return [
        Step(session.opens + start, session.opens + end, count)
        for (start, end), count in zip(pairwise(edges), desks, strict=True)
    ]


def _overruled(scenario: Scenario, pool: Pool, step: Step, rules: list[Rule]) -> Iterator[Step]:
    """The step, cut where a rule begins or ends. The last rule that holds gives the desks."""
    if not rules:
        yield step
        return
    hours = [Rule("desks", value=rule.value, since=rule.since, until=rule.until) for rule in rules]
    checkin = CheckIn(pool.name, step.open, step.close, step.desks)

    def stated(minute: int) -> str | None:
        wall = scenario.calendar.wall(minute)
        holding = [rule.value for rule in hours if rule.selects(checkin, wall, wall + 1)]
        return holding[-1] if holding else None

    for value, run in groupby(range(step.open, step.close), stated):
        minutes = list(run)
        desks = step.desks if value is None else int(value)
        yield Step(minutes[0], minutes[-1] + 1, desks, fixed=value is not None)


def _table(scenario: Scenario, by_session: list[Fit]) -> Table:
    rows, layout, remaining = [], {}, iter(by_session)
    for pool in pools(scenario).values():
        airline, fits = pool.airline, [next(remaining) for _ in pool.sessions]
        steps = [(step, fit.anchor) for fit in fits for step in _merged(fit.steps)]
        for number, (step, anchor) in enumerate(steps, start=1):
            name = (
                f"{pool.name}#{number}"
                if pool.alone
                else f"{pool.name}@{_stamp(scenario, step.open)}"
            )
            rows.append(CheckIn(name, step.open, step.close, step.desks, airline, group=pool.name))
            if anchor:
                layout[name] = anchor.first_counter(step.desks)
    return Table(tuple(rows), layout)


def _merged(steps: Sequence[Step]) -> Iterator[Step]:
    for desks, run in groupby(steps, lambda step: step.desks):
        same = list(run)
        yield Step(same[0].open, same[-1].close, desks)


def _stamp(scenario: Scenario, minutes: int) -> str:
    days = scenario.calendar.day_of(minutes)
    return scenario.calendar.hours(minutes).replace(":", "") + (f"{days:+}" if days else "")
