"""One saved scenario, to be read: its plans, its clock, its log and what waits."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from gateplan.checking.plan import Plan
from gateplan.model.allocation import Kind
from gateplan.model.calendar import Span
from gateplan.model.delays import LEARNT, OWN, Delays, has_actual_times, profile_named, usual_delays
from gateplan.model.editing.dates import counted_from
from gateplan.model.editing.merging import merged
from gateplan.model.errors import GateplanError
from gateplan.model.person import OWNER, Person
from gateplan.model.scenario import Scenario
from gateplan.planning.by_hand.advice import Adviser
from gateplan.planning.live.alerts import Alert, alerts_of
from gateplan.planning.live.repair import Terms
from gateplan.resources.registry import KINDS
from gateplan.service.day import Day
from gateplan.service.desk import DESK, Desk
from gateplan.service.proposal import Proposal
from gateplan.store.journal import WAITING, Effect, Entry, State
from gateplan.store.library import Library
from gateplan.store.records import Record, Rows, SavedPlan, SavedScenario, changed_elsewhere

DELAYS = "delays"  # the memo
_LOOKED_BACK = 300  # entries of the log, for a flight's earlier times


@dataclass(frozen=True)
class Workspace:
    """`saved` is the scenario as it was when this was made, and `by` who is working on it."""

    library: Library
    saved: SavedScenario
    by: Person = OWNER

    def reloaded(self) -> "Workspace":
        return replace(self, saved=self.library.saved_scenario(self.saved.id))

    @property
    def scenario(self) -> Scenario:
        return self.library.scenario(self.saved.snapshot)

    @property
    def filed(self) -> Scenario:
        """Its turns are those of the last schedule file."""
        return self.library.scenario(self.saved.filed)

    @property
    def waiting(self) -> Proposal | None:
        return _waiting(self.library, self.saved)

    @property
    def asked(self) -> Scenario:
        """With the changes that wait, which a further one builds on."""
        waiting = self.waiting
        if waiting is None or waiting.base.snapshot in (None, self.saved.snapshot):
            return waiting.asked if waiting else self.scenario
        # News has come since.
        return merged(self.library.scenario(waiting.base.snapshot), self.scenario, waiting.asked)

    @property
    def asked_id(self) -> str:
        return f"{self.saved.snapshot} {self.waiting.changes_id if self.waiting else ''}"

    @property
    def is_live(self) -> bool:
        """Whether the day is being run, so that news applies at once."""
        return self.scenario.settings.live

    @property
    def desk(self) -> Desk:
        return _desk(self.library, self.saved)

    @property
    def day(self) -> Day:
        plans = {kind: self.library.plan(saved) for kind, saved in self.in_force().items()}
        return Day(self.scenario, plans)

    @property
    def rows(self) -> Rows:
        """By which `day_at` finds this version again."""
        live = self.in_force().values()
        plans = {saved.id: saved.row for saved in live}
        return Rows(self.saved.snapshot, plans={**plans}, in_force={s.kind: s.id for s in live})

    def day_at(self, rows: Rows) -> Day:
        plans = {
            kind: self.library.plan_at(kind, row.snapshot, row.body)
            for kind, id in rows.in_force.items()
            if id and (row := rows.plans.get(id))
        }
        return Day(self.library.scenario(rows.snapshot or self.saved.snapshot), plans)

    def becoming(self, day: Day, record: Record | None = None) -> Effect:
        """The effect that puts this day in place of its own."""
        live = self.in_force()
        plans = {live[kind]: plan for kind, plan in day.plans.items()}
        return Effect(record, scenario=day.scenario, repaired=plans)

    def alerts(self) -> list[Alert]:
        """Of the plans in force, the soonest first. A day that is only planned has none."""
        plans = self.in_force().values() if self.is_live else ()
        found = [alert for saved in plans for alert in _alerts(self.adviser(saved))]
        for feed, trouble in self.desk.troubles.items():
            found.insert(0, Alert("feed", self.now or 0, f"{feed}: {trouble}", detail=feed))
        return sorted(found, key=lambda alert: alert.due)

    def alert(self, key: str) -> Alert:
        for alert in self.alerts():
            if alert.key == key:
                return alert
        raise GateplanError("That alert has gone, as the day has moved on.")

    @property
    def now(self) -> int | None:
        """The time now in the scenario's minutes, or None if the day has not begun."""
        return self.now_in(self.scenario)

    def now_in(self, scenario: Scenario) -> int | None:
        """The same in the minutes of another version of the scenario, such as a plan's own."""
        return scenario.calendar.read(self.saved.now)

    def terms(self, scenario: Scenario) -> Terms:
        """For a repair to this version of the scenario."""
        return Terms(self.now_in(scenario), self.saved.freeze, record_breaches=True)

    def footing(self) -> str:
        """All that a repair rests on besides the change. It holds while this stays the same."""
        if self.is_live:  # it never stands still, so a repair is merged with what came since
            return " ".join(str(saved.id) for saved in self.in_force().values())
        plans = (f"{saved.id}:{saved.revision}" for saved in self.in_force().values())
        return f"{self.saved.now} {self.saved.freeze} {' '.join(plans)}"

    def saved_plan(self, id: int) -> SavedPlan:
        saved = self.library.saved_plan(id)
        if saved.scenario != self.saved.id:
            raise changed_elsewhere("plan")
        return saved

    def adviser(self, saved: SavedPlan) -> Adviser:
        """For moves by hand."""
        return _adviser(self.library, saved, self.now_in(self.library.plan(saved).scenario))

    def plans(self, kind: Kind | None = None) -> list[SavedPlan]:
        """The newest first."""
        return self.library.plans(self.saved.id, kind)

    def in_force(self) -> dict[Kind, SavedPlan]:
        return self.library.in_force(self.saved.id)

    def live(self, kind: Kind) -> SavedPlan | None:
        """Boarding gates, belts and the like are in the plan for stands."""
        return self.in_force().get(kind if kind in KINDS else "gates")

    def objectives(self, kind: Kind) -> tuple[str, ...]:
        """Those of the plan in force, or else those of the day before, if any."""
        live = self.live(kind)
        aims = self.library.plan(live).origin.objectives if live else ()
        return aims or tuple(self.library.memo(self.saved.id, f"{kind} objectives", list) or ())

    @property
    def delays(self) -> Delays:
        """The profile that was chosen for it. One that is drawn from its data follows that."""
        chosen, scenario = self.library.memo(self.saved.id, DELAYS, Delays), self.scenario
        if chosen and chosen.name == OWN and has_actual_times(scenario):
            return profile_named(OWN, scenario)
        return chosen if chosen and chosen.name not in (OWN, LEARNT) else usual_delays(scenario)

    def take_choices_from(self, other: "Workspace") -> None:
        self.library.keep_memo(
            self.saved.id, DELAYS, other.library.memo(other.saved.id, DELAYS, Delays)
        )
        for kind in KINDS:
            self.library.keep_memo(self.saved.id, f"{kind} objectives", other.objectives(kind))

    def is_outdated(self, plan: SavedPlan) -> bool:
        return plan.basis != self.saved.snapshot

    def title(self, plan: SavedPlan) -> str:
        return self.titles([plan])[plan.id]

    def titles(self, plans: Iterable[SavedPlan]) -> dict[int, str]:
        """Names with each plan's standing. A menu knows its options by them, so none is twice."""
        live, titles = {plan.id for plan in self.in_force().values()}, {}
        for plan in plans:
            marks = ["in force"] if plan.id in live else []
            marks += ["out of date"] if self.is_outdated(plan) else []
            titles[plan.id] = f"{plan.name} ({', '.join(marks)})" if marks else plan.name
        counts = Counter(titles.values())
        return {
            id: f"{title} #{id}" if counts[title] > 1 else title for id, title in titles.items()
        }

    def add_plan(self, name: str, plan: Plan, basis: str = "", *, draft: bool = False) -> SavedPlan:
        """The first of its kind goes in force, unless it is only a `draft`."""
        self.by.must("plan")
        basis = basis or self.saved.snapshot
        return self.library.add_plan(self.saved.id, basis, name, plan, draft=draft)

    def record(
        self,
        reason: str,
        details: Iterable[str] = (),
        new: Scenario | None = None,
        flights: Iterable[str] = (),
    ) -> Record:
        """With the earlier times of the turns that a `new` version of the scenario retimes."""
        old = counted_from(self.scenario, new.day) if new else self.scenario
        retimed = {
            turn.id: (old.clock(was.arrival), old.clock(was.departure))
            for turn in (new.turns if new else ())
            if (was := old.turn.get(turn.id))
            and (was.arrival, was.departure) != (turn.arrival, turn.departure)
        }
        clock = "" if self.now is None else self.saved.now
        return Record(reason, tuple(details), clock, retimed, tuple(flights))

    def keeping(self, desk: Desk, record: Record | None = None) -> Effect:
        """The effect that puts this desk in place of its own."""
        return Effect(record, is_step=False, memos={DESK: desk})

    def log(self, most: int = -1) -> list[Entry]:
        """The newest first."""
        return self.library.journal.entries(self.saved.id, most=most)

    def to_undo(self, plan: int | None = None) -> Entry | None:
        """One's own last step: on a plan's board, or else anywhere."""
        return self._next_step("done", plan)

    def to_redo(self, plan: int | None = None) -> Entry | None:
        return self._next_step("undone", plan)

    def earlier_times(self, turn: str) -> list[Span]:
        """The times that the turn had before each change of them, the oldest first."""
        entries = reversed(self.log(_LOOKED_BACK))
        done = (entry.record.retimed for entry in entries if entry.state in ("done", "told"))
        times = (
            tuple(map(self.scenario.calendar.read, retimed[turn]))
            for retimed in done
            if turn in retimed
        )
        return [(start, end) for start, end in times if start is not None and end is not None]

    def _next_step(self, state: State, plan: int | None) -> Entry | None:
        """A draft's board has only its own edits, and a live one has all but those of drafts."""
        next_step = partial(self.library.journal.next_step, self.saved.id, self.by.name, state)
        if plan is None:
            return next_step(None)
        live = [saved.id for saved in self.in_force().values()]
        return next_step(live if plan in live else [plan], shared=plan in live)


@lru_cache(maxsize=4)
def _waiting(library: Library, saved: SavedScenario) -> Proposal | None:
    """Each change gives `saved` a new version, and so is not hidden by the cache."""
    return library.memo(saved.id, WAITING, Proposal)


@lru_cache(maxsize=4)
def _adviser(library: Library, saved: SavedPlan, now: int | None) -> Adviser:
    return Adviser(library.plan(saved), now)


@lru_cache(maxsize=4)
def _desk(library: Library, saved: SavedScenario) -> Desk:
    return library.memo(saved.id, DESK, Desk) or Desk()


@lru_cache(maxsize=4)
def _alerts(adviser: Adviser) -> list[Alert]:
    return alerts_of(adviser.mover)
