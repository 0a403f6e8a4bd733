"""Synthetic news for any schedule, and the sample that plays it.

Each flight has a hidden delay. Its estimates come closer to that as it nears, and its on-block and
off-block are reported as they happen.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from random import Random
from typing import Any, NamedTuple

from gateplan.model.legs import LEGS, QUICKEST_TURN, as_scheduled, leg_of
from gateplan.model.news import Item
from gateplan.model.scenario import Scenario, Turn
from gateplan.samples.synthetic import synthetic_day

MORNING = 7 * 60  # when the sample opens
ORIGIN = "Synthetic: a generated day of 120 turns, with generated estimates and actual times."
_ESTIMATES = (150, 70, 25)  # minutes before the arrival
_LATE, _CANCELLED = 0.2, 0.015  # shares of the turns


class _Known(NamedTuple):
    time: int
    leg: str
    field: str  # "estimated", "actual" or "status"
    minutes: int = 0


def live_morning(day: date) -> Scenario:
    scenario = synthetic_day(120, seed=2, day=day)
    settings = replace(scenario.settings, live=True, clock="news", tracking=True, tow_after=240)
    return replace(scenario, settings=settings)


def synthetic_news(scenario: Scenario, since: int | None, until: int) -> list[Item]:
    """What becomes known after one time and until another, in order."""
    known = (
        (news, turn)
        for turn in map(as_scheduled, scenario.turns)
        for news in _course(turn, Random(f"{turn.id} {turn.arrival}"))
        if (since is None or since < news.time) and news.time <= until
    )
    return [_item(scenario, turn, news) for news, turn in sorted(known, key=lambda own: own[0])]


def _item(scenario: Scenario, turn: Turn, news: _Known) -> Item:
    leg, value = leg_of(turn, news.leg), scenario.clock(news.minutes)
    told: dict[str, Any] = {news.field: "cancelled" if news.field == "status" else value}
    times = scenario.clock(leg.scheduled), scenario.clock(news.time)
    return Item(leg.flight or turn.id, news.leg, *times, **told)


def _course(turn: Turn, rng: Random) -> Iterator[_Known]:
    if rng.random() < _CANCELLED:
        yield from (_Known(turn.arrival - 120, leg, "status") for leg in LEGS)
        return
    delay = round(rng.expovariate(1 / 35) if rng.random() < _LATE else rng.gauss(-2, 6))
    arrives = turn.arrival + delay
    for lead in _ESTIMATES:
        estimate = arrives + round(rng.gauss(0, lead / 20))
        if abs(estimate - turn.arrival) >= 5:
            yield _Known(min(turn.arrival, arrives) - lead, "arrival", "estimated", estimate)
    yield _Known(arrives, "arrival", "actual", arrives)
    ready = max(turn.departure, arrives + min(QUICKEST_TURN, turn.departure - turn.arrival))
    leaves = ready + round(rng.expovariate(1 / 6))
    if leaves - ready >= 10 and rng.random() < 0.7:
        yield _Known(max(arrives + 1, ready - 20), "departure", "estimated", leaves)
    yield _Known(leaves, "departure", "actual", leaves)
