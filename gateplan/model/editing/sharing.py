"""The part of a scenario that outlasts its day, and how a change to it reaches another day."""

from dataclasses import replace

from gateplan.model.editing.dates import counted_from
from gateplan.model.editing.merging import merged
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Settings

_TABLES = (
    "stands", "counters", "resources", "kinds", "distances", "showup", "closures",
    "habits", "lateness", "learnt",
)  # fmt: skip
_OF_THE_DAY = ("day_start", "day_end", "live", "clock", "tracking", "fixes", "fix_ahead")


def airport_of(scenario: Scenario) -> Scenario:
    usual = {name: getattr(Settings(), name) for name in _OF_THE_DAY}
    return Scenario(
        **{table: getattr(scenario, table) for table in _TABLES},
        rules=tuple(rule for rule in scenario.rules if not _is_of_one_turn(rule)),
        settings=replace(scenario.settings, **usual),
        day=scenario.day,
    )


def with_airport_change(day: Scenario, before: Scenario, after: Scenario) -> Scenario:
    """Where the day has changed the same thing itself, the change to the airport wins."""
    own = airport_of(day)
    before, after = (counted_from(side, day.day) for side in (before, after))
    if not (day.day and after.day):  # with no dates, a closure's times are those of its own day
        before, after = (replace(side, closures=own.closures) for side in (before, after))
    new = merged(*(replace(side, day=day.day) for side in (before, after, own)))
    settings = replace(new.settings, **{name: getattr(day.settings, name) for name in _OF_THE_DAY})
    changed = replace(
        day,
        **{table: getattr(new, table) for table in _TABLES},
        rules=(*new.rules, *filter(_is_of_one_turn, day.rules)),
        settings=settings,
    )
    stays = (preference for preference in day.preferences if preference.stand in changed.stand)
    return day if new == own else replace(changed, preferences=tuple(stays))


def _is_of_one_turn(rule: Rule) -> bool:
    """The board makes these when a tow is allowed or retimed."""
    return rule.rule.startswith("tow_") and bool(rule.flight)
