"""A checked plan, with the data it was made from and what is known of its quality."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from gateplan.checking.checker import allocations, find_violations, not_tolerated
from gateplan.model.allocation import Allocation, Assignment, Kind
from gateplan.model.breach import Breach
from gateplan.model.delays import Delays
from gateplan.model.errors import GateplanError
from gateplan.model.kpi import Kpi
from gateplan.model.scenario import Scenario
from gateplan.resources.kind import ResourceKind
from gateplan.resources.registry import KINDS, OBJECTIVES

# `Origin.method` of plans that are not one method's own result
EDITED, UPLOADED, REPAIRED, LIVE = "edited", "uploaded", "repaired", "live"


@dataclass(frozen=True)
class Origin:
    """How a plan was made, and what the method proved."""

    method: str
    objectives: tuple[str, ...] = ()
    delays: Delays = field(default_factory=Delays)
    proved: bool = False
    bounds: dict[str, float] = field(default_factory=dict)  # by objective, and "unassigned"
    seconds: float | None = None
    model_size: dict[str, int] = field(default_factory=dict)
    history: tuple[tuple[float, int, float], ...] = ()  # seconds, unassigned, first objective
    notes: tuple[str, ...] = ()
    later_pins: frozenset[str] = frozenset()  # added since, so that no proof rests on them
    kept_until: int | None = None  # what had begun by then stayed put, and any proof rests on that


@dataclass(frozen=True)
class Change:
    """One line of a re-plan's list of changes."""

    id: str
    before: str
    after: str
    why: str
    is_gone: bool = False  # the flight is no longer in the schedule, so this is no move

    @property
    def words(self) -> str:
        return f"from {self.before or 'none'} to {self.after or 'none'}. {self.why}"


@dataclass(frozen=True, repr=False)
class Plan(Assignment):
    """Where each flight goes.

    Making one runs the checker, so a Plan obeys every rule but for those in `breaches`. A stand
    that the ramp has reported may be among them, as it is a fact whatever the rules say. Any other
    is refused, unless the plan is `as_found`: news has put it in conflict, or it was kept by a
    release whose rules it obeyed.
    """

    scenario: Scenario
    kind: Kind
    places: dict[str, str]
    origin: Origin
    pins: frozenset[str] = frozenset()  # flights that the planner fixed on this plan
    changes: tuple[Change, ...] | None = None  # only a re-plan has them
    tows: dict[str, tuple[str, str]] = field(default_factory=dict)  # see `model.stays`
    by_hand: frozenset[str] = frozenset()  # flights that the planner moved, which repairs respect
    left: dict[str, tuple[str, ...]] = field(default_factory=dict)  # places that fixes moved it off
    part_of: "Plan | None" = field(default=None, compare=False)  # if it has only some flights
    as_found: bool = field(default=False, compare=False)
    breaches: tuple[Breach, ...] = field(default=(), init=False, compare=False)

    def __post_init__(self) -> None:
        found = find_violations(self.scenario, self.kind, self.places, self.tows)
        object.__setattr__(self, "breaches", tuple(found))
        if self.conflicts and not self.as_found:
            raise GateplanError(" ".join(breach.message for breach in self.conflicts[:5]))
        if found:
            object.__setattr__(self, "origin", replace(self.origin, proved=False, bounds={}))

    @cached_property
    def conflicts(self) -> list[Breach]:
        """The breaches that a repair would mend."""
        return not_tolerated(self.scenario, self.kind, self.breaches) if self.breaches else []

    @property
    def resource(self) -> ResourceKind[Any]:
        return KINDS[self.kind]

    def __repr__(self) -> str:
        return f"<Plan for {self.kind}: {self.status}, {len(self.unassigned)} unassigned>"

    @property
    def status(self) -> str:
        return "optimal" if self.origin.proved else "feasible"

    @property
    def bounds(self) -> dict[str, float]:
        return self.origin.bounds

    @cached_property
    def allocations(self) -> list[Allocation]:
        """In order of time, with one on no place for each unassigned flight."""
        return allocations(self.scenario, self.kind, self.places, self.tows)

    @cached_property
    def kpis(self) -> dict[str, Kpi]:
        return self.resource.kpis(self.scenario, self.places, self.tows)

    @cached_property
    def values(self) -> dict[str, float]:
        """Of each objective, named or implied, from the plan itself and never from a solver."""
        given = self.scenario, self.places, self.origin.delays, self.tows
        named = self.origin.objectives
        implied = self.resource.implied(self.scenario, named)
        names = (*implied, *named) if self.scenario.settings.overflow_first else (*named, *implied)
        return {name: round(OBJECTIVES[name].value(*given), 6) for name in names}
