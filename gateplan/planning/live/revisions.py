"""A whole new version of the day's schedule, merged with what was entered since the last one.

It is a three-way merge. The last file is the common ancestor of the new file and of the scenario,
so where the new file agrees with the last, any difference in the scenario is the newer news. Each
leg is merged by itself, so a departure that the planner gave to another aircraft is found there.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any, NamedTuple

from gateplan.model.aircraft import FROM_THE_TYPE, with_dimensions
from gateplan.model.calendar import DAY, Calendar
from gateplan.model.editing.dates import (
    counted_from,
    in_zone,
    main_date,
    main_day,
    on_date,
    with_times,
)
from gateplan.model.editing.updates import as_departure_of, with_turns
from gateplan.model.errors import WrongDayError
from gateplan.model.legs import FIELDS, LEGS, as_scheduled, real_leg, timed, with_leg
from gateplan.model.names import stem_of
from gateplan.model.scenario import Closure, Scenario, Settings, Turn
from gateplan.model.stays import is_pinned, pinned_stands, pinned_to
from gateplan.planning.live.days import new_day, on_one_calendar
from gateplan.planning.live.matching import match_turns, with_ids

# Each group is taken whole from one side, so that no turn has one type's name and another's wings.
_OF_THE_TYPE = ("aircraft", *FROM_THE_TYPE)
_OF_THE_LOAD = ("passengers", "passengers_in", "passengers_out")
_OF_THE_DEPARTURE = tuple(name for name in FIELDS["departure"] if name not in _OF_THE_LOAD)
_EARLIER_BY_A_DAY = 18 * 60  # minutes; a clock that is later by more is the evening before


class Revision(NamedTuple):
    scenario: Scenario
    filed: dict[str, Turn]  # the new file's own turns, under the scenario's ids


def revise(
    schedule: Scenario, scenario: Scenario, filed: Mapping[str, Turn] | None = None
) -> Revision:
    """`filed` is the last file's turns. Without it, the new file wins wherever it speaks."""
    current = {turn.id: as_scheduled(turn) for turn in scenario.turns}
    if filed is None:
        filed = current = {id: _without_estimates(turn, *LEGS) for id, turn in current.items()}
    filed, has_dates = {id: as_scheduled(turn) for id, turn in filed.items()}, bool(schedule.day)
    schedule = in_zone(schedule, scenario.settings.time_zone)
    schedule, _ = on_one_calendar(schedule, scenario, days_later=0)
    schedule = counted_from(schedule, scenario.day or main_date(schedule))
    schedule = schedule if scenario.day else on_date(schedule, None)
    _refuse_another_day(schedule, scenario)
    known = {**current, **filed}
    elsewhen = _of_other_days(known, schedule) if scenario.settings.live else set()
    taken, known = set(known), {id: turn for id, turn in known.items() if id not in elsewhen}
    if not has_dates:
        schedule = _on_their_days(schedule, _todays(schedule.turns, known), scenario.calendar)
    matched = match_turns(list(known.values()), schedule.turns, same_day=True)
    schedule = with_ids(schedule, matched, taken)
    if not has_dates:
        schedule = _on_their_days(schedule, known, scenario.calendar)
    merge = _Merge(schedule, current, {id: t for id, t in filed.items() if id not in elsewhen})
    merged = replace(
        scenario,
        preferences=schedule.preferences or scenario.preferences,
        transfers=schedule.transfers or scenario.transfers,
        closures=_closures(scenario.closures, schedule.closures),
        checkins=schedule.checkins or scenario.checkins,
        mapping=schedule.mapping or scenario.mapping,
    )
    if not schedule.turns:
        return Revision(with_turns(merged, scenario.turns), dict(filed))
    revised = timed(with_turns(merged, [*merge.listed(), *merge.unlisted()]))
    return Revision(revised, {id: t for id, t in filed.items() if id in elsewhen} | merge.new)


def unused_tables(schedule: Scenario, scenario: Scenario) -> str:
    """A sentence on the tables of the airport that came with a revision, which leaves them be."""
    names = ("stands", "counters", "resources", "kinds", "distances", "rules", "showup")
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
    if not any(scenario.calendar.day_of(turn.arrival) == theirs for turn in scenario.turns):
        raise WrongDayError(
            f"This schedule is for {main_date(schedule)}, and the scenario for "
            f"{main_date(scenario)}. To go on to another day, use “Plan the next day”, or "
            "gateplan import with --like and --after."
        )


def _of_other_days(known: Mapping[str, Turn], schedule: Scenario) -> set[str]:
    """On a timeline of several days, a file revises only its own."""

    def day(turn: Turn, leg: str) -> int:
        return schedule.calendar.day_of(getattr(turn, leg))

    counts = Counter(day(turn, real_leg(turn)) for turn in schedule.turns)
    own = {one for one, count in counts.items() if count * 4 >= max(counts.values())}
    listed = match_turns(list(known.values()), schedule.turns, same_day=False).values()
    others = {id for id, turn in known.items() if day(turn, real_leg(turn)) not in own}
    # One day alone has its few flights before and after midnight, which the file may cancel.
    return others - set(listed) if len(others) * 4 >= len(known) else set()


def _todays(new: Sequence[Turn], known: Mapping[str, Turn]) -> dict[str, Turn]:
    """For each new arrival, the day's own turn that it is. Last night's may be nearer in time."""
    carried = {id for id, turn in known.items() if turn.carried_over}
    today = {
        stem if (stem := stem_of(id)) in carried else id: turn
        for id, turn in known.items()
        if id not in carried
    }
    arrivals = [turn for turn in new if turn.assumed != "arrival" and turn.arrival >= 0]
    renamed = [replace(turn, id=id) for id, turn in today.items()]
    return {id: today[old] for id, old in match_turns(renamed, arrivals, same_day=True).items()}


def _on_their_days(schedule: Scenario, known: Mapping[str, Turn], calendar: Calendar) -> Scenario:
    """Clock times alone do not say which day is meant: 00:30 after 23:50 is the next."""

    def moved(new: Turn) -> Turn:
        leg = real_leg(new)
        gap = getattr(new, leg) - getattr(known.get(new.id, new), leg)
        days = 1 if -DAY <= gap < -DAY // 2 else -1 if _EARLIER_BY_A_DAY < gap <= DAY else 0
        if not days:
            return new
        turn: Turn = with_times(new, lambda time: calendar.real(calendar.wall(time) + days * DAY))
        return turn

    return replace(schedule, turns=tuple(map(moved, schedule.turns)))


def _closures(old: tuple[Closure, ...], new: tuple[Closure, ...]) -> tuple[Closure, ...]:
    """The file's closure of a place, from the same time, is the newer version of it."""
    listed = {(c.place, c.start) for c in new}
    merged = (*(c for c in old if (c.place, c.start) not in listed), *new)
    return old if set(merged) == set(old) else merged


def _without_estimates(turn: Turn, *legs: str) -> Turn:
    blanks: dict[str, Any] = {f"estimated_{leg}": None for leg in legs}
    return replace(turn, **blanks, arrival_is_newer=None)


class _Merge:
    """All turns here are as scheduled, and go by the scenario's ids."""

    def __init__(
        self, schedule: Scenario, current: Mapping[str, Turn], filed: Mapping[str, Turn]
    ) -> None:
        self._schedule, self._current, self._filed = schedule, current, filed
        self.new = {turn.id: as_scheduled(turn) for turn in schedule.turns}
        self._stated = {
            field.name
            for field in fields(Turn)
            if any(getattr(turn, field.name) not in ("", None) for turn in self.new.values())
        } | {"assumed"}
        # For each turn that was given another's departure, the turn that the last file had it in.
        self._swaps = {
            id: source
            for id, turn in current.items()
            if id in filed and (source := _source(turn, filed)) != id
        }

    def listed(self) -> Iterator[Turn]:
        holders = {source: id for id, source in self._swaps.items()}
        swaps = self._swaps if self._swaps_hold() else {}
        for id, new in self.new.items():
            if id not in self._current:
                if not self._stays_cancelled(id):
                    yield new
                continue
            turn, source = self._merged(id, self._current[id]), swaps.get(id, id)
            if source in holders:
                leaves = self._merged(source, self._current[holders[source]])
                turn = replace(turn, **{name: getattr(leaves, name) for name in _OF_THE_DEPARTURE})
                turn = as_departure_of(turn, self.new[source])
            elif id in self._swaps:  # its own departure is back, of which nothing else is known
                turn = with_leg(turn, "departure", new)
            if turn.departure < turn.arrival:
                turn = replace(turn, arrival=new.arrival, departure=new.departure)
            yield turn

    def unlisted(self) -> Iterator[Turn]:
        """A turn that the file leaves out is cancelled, unless it never was the file's to list."""
        midnight = new_day(self._schedule, {})
        for id, turn in self._current.items():
            unplanned = turn.reported and not (turn.flight_in or turn.flight_out)
            # Before version 2.0, only its pin showed that an aircraft had stayed the night.
            carried_over = turn.carried_over or (is_pinned(turn) and turn.arrival < midnight)
            if id not in self.new and (unplanned or carried_over or id not in self._filed):
                yield turn

    def _swaps_hold(self) -> bool:
        """To keep one half of a swap would double one departure, unless the other is cancelled."""
        return len(set(self._swaps.values())) == len(self._swaps) and all(
            (source in self._swaps or self._stays_cancelled(source))
            and self._is_as_filed(id, ("flight_out",))
            and self._is_as_filed(source, ("flight_out",))
            and (
                self.new[id].arrival <= self.new[source].departure
                or (
                    self._is_as_filed(id, ("arrival",))
                    and self._is_as_filed(source, ("departure",))
                )
            )
            for id, source in self._swaps.items()
        )

    def _stays_cancelled(self, id: str) -> bool:
        return id not in self._current and self._is_as_filed(id, (*LEGS, "flight_in", "flight_out"))

    def _is_as_filed(self, id: str, names: Iterable[str]) -> bool:
        new, old = self.new.get(id), self._filed.get(id)
        stated = self._stated.intersection(names)
        return bool(new and old) and all(getattr(new, n) == getattr(old, n) for n in stated)

    def _has_its_filed_type(self, id: str) -> bool:
        """What a type implies is no news, though the table of aircraft may have grown since."""
        new = self.new[id]
        implied = with_dimensions(Turn(id, 0, 0, aircraft=new.aircraft))
        is_implied = all(getattr(new, name) == getattr(implied, name) for name in _OF_THE_TYPE)
        return self._is_as_filed(id, ["aircraft"] if new.aircraft and is_implied else _OF_THE_TYPE)

    def _merged(self, id: str, old: Turn) -> Turn:
        """The file's turn, with whatever of `old` it says nothing new about."""
        new = self.new[id]
        if old.carried_over and new.assumed == "arrival":  # only its departure is listed
            new = with_leg(new, "arrival", old)
        retimed = [leg for leg in LEGS if not self._is_as_filed(id, (leg,))]
        moved = [leg for leg in retimed if getattr(new, leg) != getattr(old, leg)]
        old = _without_estimates(old, *moved) if moved else old
        kept = {field.name for field in fields(Turn)} - self._stated
        if self._has_its_filed_type(id):
            kept.update(_OF_THE_TYPE)
        elif new.aircraft not in ("", old.aircraft):
            kept -= set(_OF_THE_TYPE)
        times = [(f"estimated_{leg}",) for leg in LEGS] + [(f"actual_{leg}",) for leg in LEGS]
        for group in (_OF_THE_LOAD, (*LEGS, "assumed"), *times):
            if self._is_as_filed(id, group) and not (moved and group in times):
                kept.update(group)
        turn = replace(new, **{name: getattr(old, name) for name in kept})
        if old.withdrawn_in or old.withdrawn_out:  # a schedule does not reinstate a leg
            turn = replace(turn, assumed=old.assumed)
        if old.reported or (is_pinned(old) and not is_pinned(new)):
            return replace(pinned_to(turn, pinned_stands(old)), reported=old.reported)
        return turn


def _source(turn: Turn, filed: Mapping[str, Turn]) -> str:
    """The turn of the last file whose departure this one now flies."""
    if not turn.flight_out:
        was = filed[turn.id].checkin_id or turn.id
        return turn.checkin_id if turn.checkin_id in filed and turn.checkin_id != was else turn.id
    if filed[turn.id].flight_out == turn.flight_out:
        return turn.id
    same = [other for other in filed.values() if other.flight_out == turn.flight_out]
    return min(same, key=lambda other: abs(other.departure - turn.departure), default=turn).id
