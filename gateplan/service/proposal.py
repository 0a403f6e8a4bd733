"""Changes that wait to be accepted, with the repair of each plan in force."""

from dataclasses import dataclass, field

from gateplan.checking.plan import Change
from gateplan.model.allocation import Kind
from gateplan.model.kpi import Kpi
from gateplan.model.scenario import Scenario
from gateplan.planning.live.holds import LiftedPin
from gateplan.store.records import PlanBody, Rows


@dataclass(frozen=True)
class Repaired:
    """What becomes of one plan in force."""

    kind: Kind
    body: PlanBody
    moves: tuple[Change, ...] = ()
    lifted: tuple[LiftedPin, ...] = ()
    notes: tuple[str, ...] = ()
    kpis: dict[str, Kpi] = field(default_factory=dict)  # of the repaired plan, if anything moves


@dataclass(frozen=True)
class Proposal:
    asked: Scenario  # as the planners changed it
    filed: Scenario | None = None  # the turns of a schedule file, if one is among the changes
    reasons: tuple[str, ...] = ()
    favoured: frozenset[str] = frozenset()
    changes_id: str = ""  # new whenever a change joins
    base: Rows = field(default_factory=Rows)  # the version that was changed
    adds_a_day: bool = False
    # What follows from those:
    repairs_id: str = ""  # new whenever it is worked out
    rests_on: str = ""  # the clock and the plans in force by then
    scenario: Scenario = field(default_factory=Scenario)  # with pins lifted and facts recorded
    differences: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    plans: tuple[Repaired, ...] = ()

    @property
    def reason(self) -> str:
        return "; ".join(dict.fromkeys(self.reasons))

    @property
    def needs_review(self) -> bool:
        """Whether it does anything that the planner did not ask for."""
        moves = (move for plan in self.plans for move in plan.moves if not move.is_gone)
        return (
            any(plan.lifted or plan.notes for plan in self.plans)
            or any(moves)
            or any(self.cautions)
        )
