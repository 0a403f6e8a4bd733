"""The changes to a scenario's data, as plain values that can be stored and sent.

Each says what is to be so, and is applied to the scenario as it is by then. So one that was made
on a page that is a moment old still means what its planner meant, or else is refused.
"""

from dataclasses import replace
from typing import Any

from msgspec import Struct

from gateplan.files.merging import Hunk, patched
from gateplan.files.readers.scenario import Reading
from gateplan.files.tables import clean_tables, read_tables
from gateplan.model.calendar import Span
from gateplan.model.editing import airport
from gateplan.model.editing.dates import counted_from, from_first_day, start_of_the_day
from gateplan.model.editing.merging import merged
from gateplan.model.editing.pairing import join_turns, split_turn
from gateplan.model.editing.sharing import with_airport_change
from gateplan.model.editing.stands import with_stands_put
from gateplan.model.editing.updates import Update, apply_updates, with_swapped_departures
from gateplan.model.errors import GateplanError
from gateplan.model.legs import LEGS, gone_live
from gateplan.model.news import Item
from gateplan.model.rules.rule import LEARNT, Rule
from gateplan.model.scenario import Closure, Scenario, Stand, Turn
from gateplan.planning.by_hand import schedule
from gateplan.planning.live.days import like
from gateplan.planning.live.hearing import as_if_heard, hear
from gateplan.planning.live.revisions import Revision, revise
from gateplan.planning.live.timeline import with_next_day


class Edit(Struct, frozen=True, tag=True, omit_defaults=True):
    reason: str  # for the log

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        raise NotImplementedError


class Fact(Edit, frozen=True):
    """What the world tells us. On a day that has begun, it applies at once."""

    def starts_the_day(self, scenario: Scenario) -> bool:
        """Whether it can only be of a day that is being run, and not of one that is planned."""
        return False


class Hear(Fact, frozen=True):
    """Items of news, from a feed, a table or the board."""

    items: tuple[Item, ...]
    until: int | None = None  # a replay has come to this time, even if no item is as late

    def starts_the_day(self, scenario: Scenario) -> bool:
        return True


class RunDay(Fact, frozen=True):
    """The settings of the clock, of tracking and of fixes."""

    settings: dict[str, bool | int | str]

    def starts_the_day(self, scenario: Scenario) -> bool:
        return True

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        settings = replace(scenario.settings, **dict[str, Any](self.settings))
        return replace(scenario, settings=settings)


class News(Fact, frozen=True):
    """Of whole turns, and closures. New times are estimates, which only a live day goes by."""

    updates: tuple[Update, ...] = ()
    closures: tuple[Closure, ...] = ()

    def starts_the_day(self, scenario: Scenario) -> bool:
        retimed = (u for u in self.updates if u.delay or (u.arrival, u.departure) != (None, None))
        return any(update.id in scenario.turn for update in retimed)

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        extras = {u.id for u in self.updates if None not in (u.arrival, u.departure)}
        for id in {update.id for update in self.updates} - extras:
            _turn(scenario, id)
        if not (scenario.settings.live or self.starts_the_day(scenario)):
            return apply_updates(scenario, [*self.updates, *self.closures], now)
        scenario, flying = gone_live(scenario), [u for u in self.updates if not u.cancelled]
        told = as_if_heard(scenario, apply_updates(scenario, [*flying, *self.closures], now), now)
        # A turn that is cancelled as news can be reinstated.
        cancelled = (update.id for update in self.updates if update.cancelled)
        items = [Item("", leg, turn=id, status="cancelled") for id in cancelled for leg in LEGS]
        return hear(told, items, now, {}).scenario if items else told


class Reopen(Fact, frozen=True):
    """A closure ends now, or before a day that has not begun. One that starts later is dropped."""

    closure: Closure

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        if self.closure not in scenario.closures:
            raise GateplanError("That closure has just been changed. Look at it again.")
        closures = [closure for closure in scenario.closures if closure != self.closure]
        end = start_of_the_day(scenario) if now is None else now
        if end > self.closure.start:
            closures.append(replace(self.closure, end=min(end, self.closure.end)))
        return replace(scenario, closures=tuple(closures))


class Swap(Fact, frozen=True):
    """Two aircraft swap their departures."""

    first: str
    second: str

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        first, second = _turn(scenario, self.first), _turn(scenario, self.second)
        return with_swapped_departures(scenario, first.id, second.id)


class Pair(Fact, frozen=True):
    """One turn's arrival goes on as another's departure. With none, it is split from its own."""

    arrives: str
    departs: str | None

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        # On a live day, others know a turn by its id.
        arrives, renames = _turn(scenario, self.arrives).id, not scenario.settings.live
        if self.departs is None:
            return from_first_day(split_turn(scenario, arrives, renames=renames))
        departs = _turn(scenario, self.departs).id
        return from_first_day(join_turns(scenario, arrives, departs, renames=renames))


class RetimeCheckIn(Fact, frozen=True):
    """Of a row of the check-in table. With no hours, it is cancelled."""

    id: str
    hours: Span | None

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        return schedule.with_checkin_hours(scenario, self.id, self.hours)


class Tow(Edit, frozen=True):
    """A turn is to be parked between these times. With none, it just may be towed."""

    turn: str
    parking: Span | None

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        turn = _turn(scenario, self.turn)
        if self.parking is None:
            return schedule.with_towing_allowed(scenario, turn)
        return schedule.with_tow_times(scenario, turn, self.parking, now)


class SetRule(Edit, frozen=True):
    """A rule is added if there is no old one, and removed if there is no new one."""

    old: Rule | None
    new: Rule | None

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        rules = list(scenario.rules)
        if self.old and self.old not in rules:
            raise GateplanError("That rule has just been changed in another tab. Look at it again.")
        place = rules.index(self.old) if self.old else len(rules)
        new = self.new
        if new and self.old and replace(new, off=self.old.off) != self.old:
            new = replace(new, name=new.name.removeprefix(LEARNT))  # it is now the planner's own
        rules[place : place + 1] = [new] if new else []
        # What was done to a learnt rule here is newer than any answer to its suggestion.
        name = self.old.name if self.old else ""
        learnt = (replace(a, value="") if LEARNT + a.name == name else a for a in scenario.learnt)
        return replace(scenario, rules=tuple(rules), learnt=tuple(learnt))


class SizeDesks(Edit, frozen=True):
    """Settings of check-in, and perhaps a rule in place of any for the same pool and hours."""

    settings: dict[str, float | str]
    desks: Rule | None = None

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        rules, settings = scenario.rules, dict[str, Any](self.settings)
        if self.desks:
            same = replace(self.desks, name="", value="")
            rules = (*(r for r in rules if replace(r, name="", value="") != same), self.desks)
        return replace(scenario, settings=replace(scenario.settings, **settings), rules=rules)


class WeighStands(Edit, frozen=True):
    utilities: dict[str, float]

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        weighed = (
            replace(s, utility=self.utilities.get(s.name, s.utility)) for s in scenario.stands
        )
        return replace(scenario, stands=tuple(weighed))


class EditTables(Edit, frozen=True):
    """The tables go through the same reader as an uploaded file."""

    hunks: tuple[Hunk, ...]

    def reading(self, scenario: Scenario) -> Reading:
        return read_tables(patched(clean_tables(scenario, complete=True), self.hunks))

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        edited = replace(self.reading(scenario).accepted(), pinned=scenario.pinned)
        if not scenario.settings.live:
            return edited
        # A live day knows more than its tables show, so only what was edited is taken.
        unedited = replace(EditTables("", ()).reading(scenario).accepted(), pinned=scenario.pinned)
        return as_if_heard(scenario, merged(unedited, scenario, edited), now)


class AddStands(Edit, frozen=True):
    bridges: int
    remotes: int

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        return airport.with_stands(scenario, self.bridges, self.remotes)


class AddNamedStands(Edit, frozen=True):
    """Those that the flight list names."""

    bridges: tuple[str, ...]

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        return airport.with_named_stands(scenario, self.bridges)


class PutStands(Edit, frozen=True):
    """Stands in place of those of their names or else new, perhaps not to open until later."""

    stands: tuple[Stand, ...]
    closures: tuple[Closure, ...] = ()
    map_credit: str = ""

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        settings = replace(
            scenario.settings, map_credit=self.map_credit or scenario.settings.map_credit
        )
        closures = (*scenario.closures, *self.closures)
        return replace(with_stands_put(scenario, self.stands), closures=closures, settings=settings)


class ChangeAirport(Edit, frozen=True):
    """What changed on another day of the same airport."""

    before: Scenario
    after: Scenario

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        return with_airport_change(scenario, self.before, self.after)


class TakeAirport(Edit, frozen=True):
    """For a schedule that came without one."""

    airport: Scenario

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        # With no dates, a closure's times are those of its own day.
        lasting = self.airport.closures if scenario.day and self.airport.day else ()
        return like(scenario, replace(self.airport, closures=lasting))


class AddCounters(Edit, frozen=True):
    rows: int
    per_row: int

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        return airport.with_counters(scenario, self.rows, self.per_row)


class AddSchedule(Edit, frozen=True):
    """The first schedule of an airport that came without one."""

    schedule: Scenario

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        return like(self.schedule, scenario)


class AddDay(Edit, frozen=True):
    """The next day's schedule joins the timeline."""

    schedule: Scenario

    def applied(self, scenario: Scenario, now: int | None) -> Scenario:
        return with_next_day(scenario, self.schedule)


class Revise(Edit, frozen=True):
    """A whole new schedule. With `keep_entries`, a row that is as it was undoes no later entry."""

    schedule: Scenario
    keep_entries: bool = True

    def merged(self, scenario: Scenario, filed: Scenario) -> Revision:
        last = counted_from(filed, scenario.day).turn
        return revise(self.schedule, scenario, last if self.keep_entries else None)


def _turn(scenario: Scenario, id: str) -> Turn:
    if id not in scenario.turn:
        raise GateplanError(f"{id} is no longer in the schedule.")
    return scenario.turn[id]
