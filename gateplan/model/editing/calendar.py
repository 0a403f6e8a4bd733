"""Scenarios in time: which day one is about, and the same times counted from another day."""

from collections import Counter
from dataclasses import replace
from datetime import date, timedelta
from typing import Any

from gateplan.model.scenario import DAY, Scenario

_TIME_FIELDS = (
    "arrival", "departure", "actual_arrival", "actual_departure",
    "start", "end", "open", "close", "day_start", "day_end",
)  # fmt: skip


def main_day(scenario: Scenario) -> int:
    """The day with the most arrivals or check-ins, counted from the first."""
    starts = [turn.arrival for turn in scenario.turns] or [c.open for c in scenario.checkins]
    days = Counter(start // DAY for start in starts)
    return max(days, key=days.__getitem__, default=0) if scenario.day else 0


def main_date(scenario: Scenario) -> date | None:
    return scenario.day and scenario.day + timedelta(main_day(scenario))


def shifted(scenario: Scenario, minutes: int) -> Scenario:
    """With so many minutes added to every time."""
    if not minutes:
        return scenario

    def later(record: Any) -> Any:
        times = {name: getattr(record, name, None) for name in _TIME_FIELDS}
        return replace(record, **{n: t + minutes for n, t in times.items() if t is not None})

    return replace(
        scenario,
        turns=tuple(map(later, scenario.turns)),
        closures=tuple(map(later, scenario.closures)),
        checkins=tuple(map(later, scenario.checkins)),
        settings=later(scenario.settings),
    )


def counted_from(scenario: Scenario, day: date | None) -> Scenario:
    """The same moments, in minutes from the start of another day. Clock times stay as they are."""
    if scenario.day is None or day is None or day == scenario.day:
        return scenario
    return replace(shifted(scenario, (scenario.day - day).days * DAY), day=day)


def from_first_day(scenario: Scenario) -> Scenario:
    """Counted from the first day with a flight, as every dated scenario that is read is."""
    starts = [turn.arrival for turn in scenario.turns] + [c.open for c in scenario.checkins]
    if scenario.day is None or not starts:
        return scenario
    return counted_from(scenario, scenario.day + timedelta(min(starts) // DAY))
