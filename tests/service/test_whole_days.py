"""Random days of work. After each step nothing is lost, the past stands, and the log adds up."""

from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from random import Random

import pytest

from gateplan import GateplanError
from gateplan.checking.obstacles import Spot
from gateplan.model.editing.dates import main_date, main_day
from gateplan.model.legs import as_scheduled
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Closure, Counter, Scenario, Settings, Stand, Turn
from gateplan.planning.live import days
from gateplan.service.dispatch import submit
from gateplan.service.edits import News, Revise, SetRule, Swap
from gateplan.service.events import (
    Accept,
    Discard,
    FixAll,
    Move,
    Reconsider,
    Redo,
    SetClock,
    Undo,
)
from gateplan.store.records import PlanRow
from tests.helpers import plan
from tests.service.days import (
    after,
    in_force,
    live,
    news,
    restarted,
    saved,
)

STANDS = tuple(Stand(str(n), n < 2) for n in range(5))
COUNTERS = tuple(Counter(str(n)) for n in range(9))


def timetable(rng, day, first=0):
    turns = (
        Turn(f"X{n}/Y{n}", comes, comes + rng.choice([50, 90, 200]), f"X{n}", f"Y{n}", "XY"[n % 2],
             counters=rng.choice([1, 2]))
        for n, comes in enumerate(sorted(rng.sample(range(400, 1400, 10), 8)), first)
    )  # fmt: skip
    return Scenario(tuple(turns), day=day)


class Desk:
    """A planner, and what they remember: the flights, and the departures that they entered."""

    def __init__(self, seed, folder):
        self.rng, self.folder, self.steps = Random(seed), folder, []
        # The second day of a dated schedule is that on which the clocks go forward.
        self.file = timetable(self.rng, date(2027, 3, 27) if seed % 2 else None)
        settings = Settings(time_zone="Europe/Paris" if seed % 2 else "")
        self.start(replace(self.file, stands=STANDS, counters=COUNTERS, settings=settings))

    def start(self, day):
        plans = {kind: plan(day, aim, seconds=1).places for kind, aim in AIMS.items()}
        self.space = saved(self.folder, day, **plans)
        self.known = self.accepted = {turn.flight_out: None for turn in day.turns}
        self.done, self.undone, self.now = [], [], None

    def change(self, what, entered=(), gone=None):
        before = self.state(), self.accepted
        outcome = submit(self.space, what)

        def with_it(known):
            return {own: time for own, time in (known | dict(entered)).items() if own != gone}

        self.known = with_it(self.known)
        self.accepted = self.accepted if outcome.waits else with_it(self.accepted)
        if outcome.effect.record:
            self.done.append(before)
            self.undone = []
        if not self.space.reloaded().waiting:
            self.accepted = self.known

    def state(self):
        space = self.space.reloaded()
        turns = {turn.id: as_scheduled(turn) for turn in space.scenario.turns}
        return turns, set(space.scenario.rules), set(space.scenario.closures), live(space)[0]

    def turn(self):
        """One that has not left, nor stayed over from the day before."""
        now, turns = self.space.now or 0, self.space.asked.turns
        return self.rng.choice(
            [t for t in turns if t.departure > now and not t.carried_over] or turns
        )

    def tick(self):
        self.now = (self.now or self.space.scenario.horizon[0]) + self.rng.randrange(150)
        submit(self.space, SetClock(self.now, 30))

    def delay(self):
        turn = self.turn()
        time = turn.departure + self.rng.randrange(5, 120)
        self.change(news(turn.id, departure=time), {turn.flight_out: time})

    def cancel(self):
        if len(self.known) > 5:
            turn = self.turn()
            self.change(news(turn.id, cancelled=True), gone=turn.flight_out)

    def swap(self):
        if (first := self.turn()) != (second := self.turn()):
            self.change(Swap("swap", first.id, second.id))

    def move(self):
        kind = self.rng.choice(list(AIMS))
        flight = self.rng.choice(list(in_force(self.space, kind).places))
        self.change(Move(self.space.live(kind).id, (Spot(flight, str(self.rng.randrange(5))),)))

    def rule(self):
        rule = Rule(
            "never", f"Rule {len(self.steps)}", stands=str(self.rng.randrange(5)), airline="X"
        )
        old = self.space.asked.rules
        self.change(SetRule("rule", *((old[0], None) if old else (None, rule))))

    def close(self):
        place = {self.rng.choice(["stand", "counter"]): str(self.rng.randrange(5))}
        start = (self.now or 400) + self.rng.randrange(-60, 200)
        self.change(News("closed", closures=(Closure(start, start + 120, **place),)))

    def fix(self):
        self.change(FixAll())

    def revise(self):
        """Only the destinations are new, so the file says nothing against any entry."""
        turns = (replace(t, destination=f"D{len(self.steps)}") for t in self.file.turns)
        self.change(Revise("revised", replace(self.file, turns=tuple(turns))))

    def accept(self):
        if self.space.waiting:
            waiting = after(self.space, Reconsider()).waiting
            # News may put two aircraft in one spot. One must then go, and the planner is told.
            self.told = {
                note.split()[0]
                for own in waiting.plans
                for note in own.notes
                if "cannot stay" in note
            }
            self.change(Accept(waiting.repairs_id))

    def discard(self):
        if self.space.waiting:
            submit(self.space, Discard(self.space.waiting.changes_id))
            self.known = self.accepted

    def undo(self, step=None):
        source, target = (self.undone, self.done) if step else (self.done, self.undone)
        here = self.state(), self.accepted
        submit(self.space, step or Undo())
        state, self.accepted = source.pop()
        self.known = self.asked() if self.space.waiting else self.accepted
        target.append(here)
        assert self.state() == state

    def asked(self):
        return {t.flight_out: t.estimated_departure for t in self.space.reloaded().asked.turns}

    def redo(self):
        self.undo(Redo())

    def restart(self):
        state, waiting = self.state(), self.space.waiting
        self.space = restarted(self.space)
        assert (self.state(), self.space.waiting) == (state, waiting)

    def next_day(self):
        old, last = self.space.scenario, main_date(self.space.scenario)
        if self.space.waiting:
            return
        self.file = timetable(self.rng, last and last + timedelta(1), 10 * self.space.saved.id)
        gates, counters = (in_force(self.space, kind) for kind in AIMS)
        self.start(days.after(self.file, gates, counters))
        for one in gates.allocations:
            if one.place and one.start < old.calendar.midnight(main_day(old) + 1) < one.end:
                assert in_force(self.space, "gates").places[one.flight] == one.place

    def step(self):
        action = self.rng.choice(ACTIONS)
        self.steps.append(action)
        id, past, self.told = self.space.saved.id, self.past(), set()
        with suppress(GateplanError):  # a refusal must leave all as it was, which is checked too
            getattr(self, action)()
        self.space = space = self.space.reloaded()

        flights = self.asked()
        assert flights.keys() == self.known.keys(), self.steps
        assert all(time in (None, flights[own]) for own, time in self.known.items()), self.steps
        if space.saved.id == id and action not in ("tick", "undo", "redo"):
            later = self.past()
            changed = {key for key, own in past.items() if later.get(key) != own}
            cancelled = {key for key in past if key[1] not in in_force(space, key[0]).places}
            assert {flight for _, flight in changed - cancelled} <= self.told, self.steps
        for saved_plan in space.in_force().values():
            assert not space.is_outdated(saved_plan)
            assert space.is_live or not space.library.plan(saved_plan).conflicts
        assert rebuilt(space) == stored(space), self.steps

    def past(self):
        """Where and how all that has begun began."""
        return {
            (kind, one.flight): (one.place, one.start, one.width)
            for kind in AIMS
            for one in in_force(self.space, kind).allocations
            if one.place and self.now is not None and one.start <= self.now
        }


AIMS = {"gates": "bridges", "counters": "compact"}
ACTIONS = [
    *["tick", "delay", "accept"] * 4, *["move", "undo", "fix"] * 3,
    "cancel", "swap", "swap", "rule", "close", "close",
    "revise", "revise", "discard", "redo", "restart", "next_day",
]  # fmt: skip


def rebuilt(space):
    journal, state = space.library.journal, {}
    for entry in reversed(journal.entries(space.saved.id, noted=True)):
        rows = journal.sides(entry)[1]
        own = {"snapshot": rows.snapshot, "filed": rows.filed, "clock": rows.clock}
        state |= {name: value for name, value in own.items() if value} | rows.plans | rows.in_force
    return state


def stored(space):
    own = {"snapshot": space.saved.snapshot, "filed": space.saved.filed, "clock": space.saved.clock}
    plans = {plan.id: PlanRow(plan.basis, plan.snapshot, plan.body) for plan in space.plans()}
    return own | plans | {kind: plan.id for kind, plan in space.in_force().items()}


@pytest.mark.parametrize("seed", range(20))
def test_any_day_of_work(seed, tmp_path):
    desk = Desk(seed, tmp_path)
    for _ in range(60):
        desk.step()
