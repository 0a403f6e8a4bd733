"""A whole new version of the day's schedule, merged with what was entered since the last one.

It is a three-way merge. The last file is the common ancestor of the new file and of the scenario,
so where the new file agrees with the last, any difference in the scenario is the newer news.
"""

from collections.abc import Mapping
from dataclasses import fields, replace
from typing import NamedTuple

from gateplan.model.editing.calendar import counted_from, main_date, main_day
from gateplan.model.editing.updates import OF_THE_DEPARTURE, with_turns
from gateplan.model.errors import WrongDayError
from gateplan.model.gates.stays import is_pinned, pinned_stands, pinned_to
from gateplan.model.scenario import DAY, Scenario, Settings, Turn
from gateplan.planning.live.days import new_day, on_one_calendar
from gateplan.planning.live.matching import match_turns, with_ids

# Each group is taken whole from one side, so that a turn never leaves before it arrives, nor has
# one type's name and another's wings.
_OF_THE_TYPE = ("aircraft", "size", "wingspan", "length", "bridge")
_OF_THE_LEGS = ("arrival", "assumed", *OF_THE_DEPARTURE)
_OF_THE_LOAD = ("passengers", "passengers_in", "passengers_out")


class Revision(NamedTuple):
    scenario: Scenario
    filed: dict[str, Turn]  # the new file's own turns, under the scenario's ids


def revise(
    schedule: Scenario, scenario: Scenario, filed: Mapping[str, Turn] | None = None
) -> Revision:
    """`filed` is the last file's turns. Without it, the new file wins wherever it speaks."""
    filed = scenario.turn if filed is None else filed
    schedule, _ = on_one_calendar(schedule, scenario, days_later=0)
    schedule = counted_from(schedule, scenario.day) if scenario.day else _undated(schedule)
    _refuse_another_day(schedule, scenario)
    known = {**scenario.turn, **filed}
    matched = match_turns(list(known.values()), schedule.turns, same_day=True)
    schedule = with_ids(schedule, matched, set(known))
    if schedule.turns:
        turns = [*_listed(schedule, scenario, filed), *_unlisted(schedule, scenario, filed)]
        filed = schedule.turn
    else:
        turns = list(scenario.turns)
    # The file's closure of a place, from the same time, is the newer version of it.
    listed_anew = {(c.stand, c.counter, c.start) for c in schedule.closures}
    closures = [c for c in scenario.closures if (c.stand, c.counter, c.start) not in listed_anew]
    is_same = set(closures) | set(schedule.closures) == set(scenario.closures)
    merged = replace(
        scenario,
        preferences=schedule.preferences or scenario.preferences,
        transfers=schedule.transfers or scenario.transfers,
        closures=scenario.closures if is_same else (*closures, *schedule.closures),
        checkins=schedule.checkins or scenario.checkins,
        mapping=schedule.mapping or scenario.mapping,
    )
    return Revision(with_turns(merged, turns), dict(filed))


def unused_tables(schedule: Scenario, scenario: Scenario) -> str:
    """A sentence on the tables of the airport that came with a revision, which leaves them be."""
    names = ("stands", "counters", "distances", "rules", "showup")
    unused = [
        n for n in names if getattr(schedule, n) and getattr(schedule, n) != getattr(scenario, n)
    ]
    usual, settings = vars(Settings()), vars(scenario.settings)
    if any(
        own not in (usual[name], settings[name]) for name, own in vars(schedule.settings).items()
    ):
        unused.append("settings")
    return ", ".join(unused) and (
        "A revised schedule changes flights and closures. These came with it and were not used: "
        f"{', '.join(unused)}. Change them in the scenario itself."
    )


def _refuse_another_day(schedule: Scenario, scenario: Scenario) -> None:
    """Tomorrow's file would cancel all of today."""
    if not (schedule.day and schedule.turns and scenario.turns):
        return
    theirs = main_day(schedule)
    if not any(turn.arrival // DAY == theirs for turn in scenario.turns):
        raise WrongDayError(
            f"This schedule is for {main_date(schedule)}, and the scenario for "
            f"{main_date(scenario)}. To go on to another day, use “Plan the next day”, or "
            "gateplan import with --like and --after."
        )


def _undated(schedule: Scenario) -> Scenario:
    return replace(counted_from(schedule, main_date(schedule)), day=None)


def _listed(schedule: Scenario, scenario: Scenario, filed: Mapping[str, Turn]) -> list[Turn]:
    absent = _absent_columns(schedule)

    def is_as_filed(id: str, group: tuple[str, ...]) -> bool:
        new, old = schedule.turn.get(id), filed.get(id)
        stated = (name for name in group if name not in absent)
        return bool(new and old) and all(getattr(new, n) == getattr(old, n) for n in stated)

    # To keep one half of a swap would double one departure and lose another.
    swapped = {t.id for t in scenario.turns if filed.get(t.id, t).flight_out != t.flight_out}
    undone = set() if all(is_as_filed(id, _OF_THE_LEGS) for id in swapped) else swapped
    turns = []
    for new in schedule.turns:
        if old := scenario.turn.get(new.id):
            groups = (
                [_OF_THE_TYPE] if new.id in undone else [_OF_THE_TYPE, _OF_THE_LEGS, _OF_THE_LOAD]
            )
            as_filed = [name for group in groups if is_as_filed(new.id, group) for name in group]
            turns.append(_merged(old, new, absent, as_filed))
        elif not is_as_filed(new.id, _OF_THE_LEGS):  # else it was cancelled since
            turns.append(new)
    return turns


def _unlisted(schedule: Scenario, scenario: Scenario, filed: Mapping[str, Turn]) -> list[Turn]:
    """A turn that the file leaves out is cancelled, unless it never was the file's to list."""
    midnight = new_day(schedule, {})

    def stays(turn: Turn) -> bool:
        unplanned = turn.reported and not (turn.flight_in or turn.flight_out)
        carried_over = is_pinned(turn) and turn.arrival < midnight
        return unplanned or carried_over or turn.id not in filed

    return [turn for turn in scenario.turns if turn.id not in schedule.turn and stays(turn)]


def _absent_columns(schedule: Scenario) -> list[str]:
    """The fields of which a file says nothing at all."""
    return [
        own.name
        for own in fields(Turn)
        if own.name != "assumed"
        and all(getattr(turn, own.name) in ("", None) for turn in schedule.turns)
    ]


def _merged(old: Turn, new: Turn, absent: list[str], as_filed: list[str]) -> Turn:
    retyped = new.aircraft not in ("", old.aircraft)
    unsaid = (name for name in absent if not (retyped and name in _OF_THE_TYPE))
    turn = replace(new, **{name: getattr(old, name) for name in (*unsaid, *as_filed)})
    if old.reported or (is_pinned(old) and not is_pinned(new)):
        return replace(pinned_to(turn, pinned_stands(old)), reported=old.reported)
    return turn
