"""One saved scenario, with its plans, its clock and its log."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace

from gateplan.checking.plan import Plan
from gateplan.files.problems import listing
from gateplan.model.allocation import Kind
from gateplan.model.calendar import Span
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario, Turn
from gateplan.planning.live.holds import begun_elsewhere
from gateplan.planning.live.repair import Terms
from gateplan.resources.registry import KINDS
from gateplan.store.journal import Entry, Record
from gateplan.store.library import Library, SavedPlan, SavedScenario

PROPOSAL = "proposal"  # the memo in which changes wait to be accepted


@dataclass(frozen=True)
class Workspace:
    """`saved` is the scenario as it was when this was made, so that another's edit is noticed."""

    library: Library
    saved: SavedScenario

    @property
    def scenario(self) -> Scenario:
        return self.library.scenario(self.saved.snapshot)

    def reloaded(self) -> "Workspace":
        return replace(self, saved=self.library.saved_scenario(self.saved.id))

    @property
    def now(self) -> int | None:
        """The time now in the scenario's minutes, or None if the day has not begun."""
        return self.now_in(self.scenario)

    def now_in(self, scenario: Scenario) -> int | None:
        """The same in the minutes of another version of the scenario, such as a plan's own."""
        if self.saved.now is None or bool(scenario.day) != bool(self.scenario.day):
            return None
        return self.saved.now - scenario.calendar.origin

    def set_clock(self, now: int | None, freeze: int) -> None:
        on_the_calendar = None if now is None else now + self.scenario.calendar.origin
        self.library.set_clock(self.saved.id, on_the_calendar, freeze)

    def terms(self, scenario: Scenario) -> Terms:
        """For a repair to this version of the scenario."""
        return Terms(self.now_in(scenario), self.saved.freeze, record_breaches=True)

    def plans(self, kind: Kind | None = None) -> list[SavedPlan]:
        """The newest first."""
        return self.library.plans(self.saved.id, kind)

    def in_force(self) -> dict[Kind, SavedPlan]:
        return self.library.in_force(self.saved.id)

    def live(self, kind: Kind) -> SavedPlan | None:
        return self.in_force().get(kind)

    def objectives(self, kind: Kind) -> tuple[str, ...]:
        """Those of the plan in force, or else those of the day before, if any."""
        live = self.live(kind)
        own = self.library.plan(live).origin.objectives if live else ()
        return own or tuple(self.library.memo(self.saved.id, f"{kind} objectives", list) or ())

    def take_objectives_from(self, other: "Workspace") -> None:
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
        return {id: f"{own} #{id}" if counts[own] > 1 else own for id, own in titles.items()}

    def add_plan(self, name: str, plan: Plan, basis: str = "", *, draft: bool = False) -> SavedPlan:
        """The first of its kind goes in force, unless it is only a `draft`."""
        basis = basis or self.saved.snapshot
        return self.library.add_plan(self.saved.id, basis, name, plan, draft=draft)

    def edit_plan(self, saved: SavedPlan, plan: Plan, reason: str) -> SavedPlan:
        """Replace a plan by its edited self, as one step of the log."""
        self.library.journal.change_plan(saved, plan, self.record(reason))
        return self.library.saved_plan(saved.id)

    def put_in_force(self, saved: SavedPlan) -> None:
        live, plan = self.live(saved.kind), self.library.plan(saved)
        in_force = self.library.plan(live) if live else plan
        now = self.now_in(in_force.scenario)
        if now is not None and (moved := begun_elsewhere(in_force, plan, now)):
            raise GateplanError(
                f"This plan would move flights that have begun: {listing(moved, 5)}. "
                "Plan afresh, which keeps them, or clear the time now."
            )
        self.library.journal.put_in_force(saved, self.record(f"Put “{saved.name}” in force"))

    def record(self, reason: str) -> Record:
        return Record(reason, clock="" if self.now is None else self.scenario.clock(self.now))

    def log(self) -> list[Entry]:
        """The newest first."""
        return self.library.journal.entries(self.saved.id)

    def to_undo(self) -> Entry | None:
        return self.library.journal.to_undo(self.saved.id)

    def to_redo(self) -> Entry | None:
        return self.library.journal.to_redo(self.saved.id)

    def undo(self) -> str:
        """Take back the last change, and return its reason."""
        return self._turn_over(self.to_undo(), "undo")

    def redo(self) -> str:
        return self._turn_over(self.to_redo(), "redo")

    def earlier_times(self) -> dict[str, list[Span]]:
        """Each retimed turn's earlier times: first as scheduled, and last the previous ones."""
        origin = self.scenario.calendar.origin
        times: dict[str, list[Span]] = {}
        for entry in reversed(self.log()):
            for turn, (arrival, departure) in entry.record.retimed.items():
                if entry.state == "done":
                    times.setdefault(turn, []).append((arrival - origin, departure - origin))
        return times

    def as_filed(self, scenario: Scenario) -> dict[str, Turn]:
        """The turns of a version of the scenario, with what the log holds of entries taken back."""
        turns: dict[str, Turn | None] = dict(scenario.turn)
        for entry in reversed(self.log()):
            if entry.state == "done":
                turns |= entry.record.filed
        return {id: turn for id, turn in turns.items() if turn}

    def _turn_over(self, entry: Entry | None, verb: str) -> str:
        if entry is None:
            raise GateplanError(f"There is nothing to {verb}.")
        if self.library.memo(self.saved.id, PROPOSAL, dict):
            raise GateplanError("Accept or discard the changes that are waiting first.")
        self.library.journal.turn_over(self.saved.id, entry)
        return entry.record.reason
