"""A batch of news, applied to a scenario. An item that cannot be used costs no other."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from msgspec import structs

from gateplan.files.cells import values
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.reader import Reader
from gateplan.model.calendar import DAY
from gateplan.model.editing.cancelling import all_turns, with_all_turns
from gateplan.model.editing.pairing import ASSUMED_STAY, join_turns, split_turn
from gateplan.model.editing.updates import in_order
from gateplan.model.errors import GateplanError
from gateplan.model.flight_numbers import flight_number
from gateplan.model.legs import (
    LEGS,
    OTHER,
    as_scheduled,
    best_known,
    leg_of,
    real_leg,
    scheduled_times,
    timed,
)
from gateplan.model.names import free_name
from gateplan.model.news import EITHER, Ignored, Item
from gateplan.model.scenario import Scenario, Turn
from gateplan.model.stays import PARTS, tow_times
from gateplan.planning.live import telling
from gateplan.planning.live.partners import named_partner, partner_for
from gateplan.planning.live.placing import Legs, Times, When, own_field, same_aircraft
from gateplan.planning.live.telling import OF_THE_AIRCRAFT, changed, known_at, stamped

AHEAD = 120  # minutes. No two clocks differ by more, so a later time has not come yet
_JUST_AHEAD = 5
_MOST_EXTRAS = 200
_FARTHEST = 30 * DAY  # between a leg's scheduled time and any other
_FIELDS = (
    "scheduled", "estimated", "actual", "status",
    "aircraft", "size", "registration", "passengers", "stand",
)  # fmt: skip


class Heard(NamedTuple):
    scenario: Scenario
    ignored: list[Ignored]
    latest: int | None  # the latest time at which any item was known


def hear(
    scenario: Scenario,
    items: Sequence[Item],
    now: int | None,
    filed: Mapping[str, Turn],
    limit: int | None = None,
) -> Heard:
    """`filed` is what a value that is taken back returns to. No item is known after `limit`."""
    listener, ignored = _Listener(scenario, now, filed, limit), []
    links = []
    for item in items:
        try:
            links += [(leg, listener.take(leg)) for leg in listener.by_leg(item)]
        except ValueError as error:
            ignored.append(Ignored(item.where, item.flight, str(error)))
    # The other leg may come later in the batch, so pairing waits until all are in.
    for item, second in links:
        try:
            listener.link(item, second)
        except (ValueError, GateplanError) as error:
            reason = f"Its link was not used. {error}"
            ignored.append(Ignored(item.where, item.flight, reason, in_part=True))
    listener.pair_extras()
    return Heard(listener.scenario(), ignored, listener.latest)


def next_second(scenario: Scenario, now: int | None) -> int:
    """News that gives no time is the latest there is, even if the clock has been put back."""
    heard = (own or () for turn in all_turns(scenario) for own in (turn.heard_in, turn.heard_out))
    latest = max((second for own in heard for _, second in own), default=-1)
    return max(latest + 1, 0 if now is None else 60 * (scenario.calendar.origin + now))


def as_if_heard(old: Scenario, new: Scenario, now: int | None) -> Scenario:
    """A planner's entry is news too, so what differs is known as of now and outlasts older news."""
    second = next_second(old, now)

    def heard(turn: Turn) -> Turn:
        was = old.turn.get(turn.id, turn)
        for leg in LEGS if was != turn else ():
            fields = {name: f"{name}_{leg}" for name in ("estimated", "actual")}
            for name, field in (fields | {name: name for name in OF_THE_AIRCRAFT}).items():
                if getattr(was, field) != getattr(turn, field):
                    turn = stamped(turn, leg, name, second)
        return turn

    return timed(replace(new, turns=tuple(map(heard, new.turns))))


class _Listener:
    def __init__(
        self, scenario: Scenario, now: int | None, filed: Mapping[str, Turn], limit: int | None
    ) -> None:
        self._now, self._filed, self._limit = now, filed, limit
        self._times, self._received = Times(scenario), next_second(scenario, now)
        self._names = Reader(ImportOptions())
        self._names.learn("stand", list(scenario.stand))
        self._extras: list[str] = []
        self.latest: int | None = None
        self._start_from(scenario)

    @cached_property
    def _days(self) -> range:
        """Those that the timeline has reached."""
        scenario = self._scenario
        days = [scenario.calendar.day_of(scheduled_times(t)[0]) for t in all_turns(scenario)]
        return range(min(days, default=0), max(days, default=-1) + 1)

    def _start_from(self, scenario: Scenario) -> None:
        self._scenario, self._legs = scenario, Legs(all_turns(scenario), self._times, self._now)

    def scenario(self) -> Scenario:
        turns = [in_order(turn) for turn in self._legs.turns.values()]
        return timed(with_all_turns(self._scenario, turns))

    def by_leg(self, item: Item) -> list[Item]:
        if item.direction != EITHER:
            return [item]
        legs = [structs.replace(item, direction=direction) for direction in LEGS]
        if found := [leg for leg in legs if self._leg(leg, leg.direction)]:
            return found
        raise ValueError("The schedule has no such flight on that day.")

    def take(self, item: Item) -> int:
        """All of the item but its link, or nothing of it. Returns the second it was known at."""
        if item.fault or not (item.flight or item.turn):
            raise ValueError(item.fault or "It names no flight. Give its flight number.")
        direction, (time, second) = _direction(item), self._known(item)
        turn = self._leg(item, direction) or self._extra(item, direction)
        is_extra, turn = turn.id not in self._legs.turns, as_scheduled(turn)
        for name in _FIELDS:
            said = getattr(item, name)
            is_news = said != "" and second >= known_at(turn, direction, name)
            if name == "actual" and item.is_rough:
                if leg_of(turn, direction).actual is None:
                    turn = self._told(turn, direction, name, item, second) or turn
            elif is_news and (told := self._told(turn, direction, name, item, second)):
                turn = stamped(told, direction, name, second)
        self._refuse_the_future(turn, direction, item, time, second)
        turn = telling.as_flown(turn, direction, item)
        if is_extra:
            self._legs.add(turn)
            self._extras.append(turn.id)
        self._keep(turn)
        return second

    def _refuse_the_future(
        self, turn: Turn, direction: str, item: Item, time: int | None, second: int
    ) -> None:
        known = self._now if time is None else time
        limit = None if known is None else known + AHEAD
        if item.turn and self._now is not None:  # it was typed, by our own clock
            limit = self._now + _JUST_AHEAD
        actual = leg_of(turn, direction).actual
        is_its_own = item.actual and known_at(turn, direction, "actual") == second
        if is_its_own and actual is not None and limit is not None and actual > limit:
            raise ValueError("Its actual time has not come yet. Give it as an estimate.")

    def link(self, item: Item, second: int) -> None:
        if item.linked == "":
            return
        direction = _direction(item)
        turn, other = self._leg(item, direction), OTHER[direction]
        if turn is None or second < known_at(turn, direction, "linked"):
            return
        if item.linked is None:
            if not turn.assumed:
                self._keep(
                    stamped(stamped(turn, direction, "linked", second), other, "linked", second)
                )
                self._start_from(split_turn(self.scenario(), turn.id, renames=False))
            return
        partner = named_partner(turn, direction, item.linked, self._legs.turns.values())
        if second < known_at(partner, other, "linked"):
            return
        self._keep(stamped(turn, direction, "linked", second))
        self._keep(stamped(self._legs.turns[partner.id], other, "linked", second))
        if partner.id != turn.id:
            self._join(turn, direction, partner)

    def pair_extras(self) -> None:
        for id in self._extras:
            turn = self._legs.turns.get(id)
            if turn and turn.assumed and (partner := partner_for(turn, self._flying())):
                with suppress(ValueError, GateplanError):  # it then stays a lone leg
                    self._join(turn, real_leg(turn), partner)

    def _flying(self) -> list[Turn]:
        cancelled = {gone.turn.id for gone in self._scenario.cancelled}
        return [turn for id, turn in self._legs.turns.items() if id not in cancelled]

    def _keep(self, turn: Turn) -> None:
        self._legs.turns[turn.id] = turn

    def _join(self, turn: Turn, direction: str, partner: Turn) -> None:
        arrives, departs = (turn, partner) if direction == "arrival" else (partner, turn)
        scenario = self.scenario()
        if not {arrives.id, departs.id} <= scenario.turn.keys():
            raise ValueError("One of the two is cancelled.")
        self._start_from(join_turns(scenario, arrives.id, departs.id, renames=False))

    def _known(self, item: Item) -> tuple[int | None, int]:
        when = self._times.read("time", item.time)
        if when is None:
            return None, self._received
        time = self._times.near(when, self._now)
        if self._limit is not None and time > self._limit:
            raise ValueError(
                f"Its time, {item.time}, is far in the future. Correct it, or for a replay let the "
                "clock follow the news."
            )
        self.latest = time if self.latest is None else max(self.latest, time)
        return time, 60 * (self._scenario.calendar.origin + time) + when.seconds

    def _leg(self, item: Item, direction: str) -> Turn | None:
        if item.turn and item.turn not in self._legs.turns:
            raise ValueError(f"{item.turn} is no longer in the schedule.")
        if item.turn:
            return self._legs.turns[item.turn]
        names = ("scheduled", "near", "actual", "estimated", "time")
        given = (self._times.read(name, getattr(item, name)) for name in names)
        return self._legs.find(item, direction, next(filter(None, given), None))

    def _extra(self, item: Item, direction: str) -> Turn:
        when, scenario = self._times.read("scheduled", item.scheduled), self._scenario
        if when is None:
            raise ValueError(
                f"The schedule has no such {direction} within 12 hours. "
                "If it is an extra flight, give its scheduled time."
            )
        time = self._times.near(when, self._now)
        if len(self._extras) >= _MOST_EXTRAS:
            raise ValueError("The message has too many extra flights. Give them as a schedule.")
        if flown := self._legs.flown_as(item, direction, time):
            raise ValueError(f"It is a codeshare of {flown.flight or 'another flight'}.")
        if item.codeshare and not values.is_no(item.codeshare):
            raise ValueError("It is a codeshare.")
        if item.status and telling.status_of(item.status):
            raise ValueError("It is not in the schedule, and does not fly.")
        if scenario.calendar.day_of(time) not in self._days:
            raise ValueError("It is of a day that the plan does not have. Add that day's schedule.")
        airline = flight_number(item.flight).airline
        kin = next((t for t in scenario.turns if _airline_of(t) == airline), Turn("", 0, 0))
        start = time if direction == "arrival" else time - ASSUMED_STAY
        turn = Turn(
            free_name(item.flight, self._legs.turns),
            start,
            start + ASSUMED_STAY,
            airline=kin.airline or airline,
            handler=kin.handler,
            assumed=OTHER[direction],
        )
        far_end = "origin" if direction == "arrival" else "destination"
        return changed(
            turn, {own_field("flight", direction): item.flight, far_end: item.airport or ""}
        )

    def _told(self, turn: Turn, direction: str, name: str, item: Item, second: int) -> Turn | None:
        """None if the value says nothing."""
        said: str | None = getattr(item, name)
        match name, said:
            case "scheduled", _:
                time = self._time(turn, direction, name, self._times.read(name, said))
                return None if time is None else telling.with_schedule(turn, direction, time)
            case "estimated" | "actual", _:
                time = self._time(turn, direction, name, self._times.read(name, said))
                return changed(turn, {f"{name}_{direction}": time})
            case "status", _:
                status = telling.status_of(said)
                return None if status is None else telling.with_status(turn, direction, status)
            case "stand", _:
                stand = self._names.resolve("stand", said) if said else ""
                may_be_towed = tow_times(self._scenario, best_known(turn)) is not None
                return telling.on_stand(turn, (direction,) if may_be_towed else PARTS, stand)
            case _, None:
                return telling.as_filed(turn, self._filed.get(turn.id), name, direction)
            case "aircraft", str():
                keeps_size = known_at(turn, direction, "size") > second
                typed = telling.with_type(turn, said, keeps_size=keeps_size)
                return (
                    typed if typed.size == turn.size else stamped(typed, direction, "size", second)
                )
            case "registration", str():
                return turn if same_aircraft(item, turn) else replace(turn, registration=said)
        try:
            if name == "size":
                return telling.with_size(turn, said or "")
            return changed(turn, {own_field("passengers", direction): values.people(said or "")})
        except ValueError as error:
            raise ValueError(f"Its {name}, '{said:.40}', cannot be used. {error}") from None

    def _time(self, turn: Turn, direction: str, name: str, when: When | None) -> int | None:
        if when is None:
            return None
        leg = leg_of(best_known(turn), direction)
        time = self._times.near(when, leg.scheduled if name == "scheduled" else leg.time)
        if abs(time - leg.scheduled) > _FARTHEST:
            raise ValueError(f"Its {name} time is weeks from the schedule. Correct the date.")
        return time


def _direction(item: Item) -> str:
    if item.direction in LEGS:
        return item.direction
    if not values.could_be_direction(item.direction):
        raise ValueError("Its direction must be arrival or departure.")
    return values.direction(item.direction)


def _airline_of(turn: Turn) -> str | None:
    return flight_number(turn.flight_in or turn.flight_out).airline or None
