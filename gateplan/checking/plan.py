"""A checked plan, with the data it was made from and what is known of its quality."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any

from gateplan.checking.checker import allocations, find_violations, not_tolerated
from gateplan.model.allocation import Allocation, Assignment, Kind
from gateplan.model.breach import Breach
from gateplan.model.delays import Delays
from gateplan.model.errors import GateplanError
from gateplan.model.kpi import Kpi
from gateplan.model.objective import in_priority
from gateplan.model.remembering import once_for_each
from gateplan.model.resources import Uses, word_for
from gateplan.model.scenario import Scenario
from gateplan.model.stays import Places, Tows
from gateplan.resources.kind import ResourceKind
from gateplan.resources.registry import KINDS, OBJECTIVES
from gateplan.resources.shared.kind import SharedKind
from gateplan.resources.shared.needs import leg_stands
from gateplan.resources.stands.kpis import gate_kpis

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
    kind: str = ""  # of the resource, if it is no change of stand or counter

    @property
    def words(self) -> str:
        move = f"from {self.before or 'none'} to {self.after or 'none'}"
        return f"{word_for(self.kind)} {move}. {self.why}".lstrip()


@once_for_each
def _checker(scenario: Scenario) -> Callable[..., tuple[Breach, ...]]:
    """It keeps its last answer, as a plan is often made again with only other notes on it."""

    @lru_cache(1)
    def check(kind: Kind, places: Any, tows: Any, uses: Any) -> tuple[Breach, ...]:
        used = {name: dict(own) for name, own in uses}
        return tuple(find_violations(scenario, kind, dict(places), dict(tows), used))

    return check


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
    uses: Uses = field(default_factory=dict)  # a blank: the planner has taken its resource away
    use_pins: frozenset[tuple[str, str]] = frozenset()  # as `pins`, each with its kind first
    breaches: tuple[Breach, ...] = field(default=(), init=False, compare=False)

    def __post_init__(self) -> None:
        uses = tuple((kind, tuple(own.items())) for kind, own in self.uses.items())
        given = self.kind, tuple(self.places.items()), tuple(self.tows.items()), uses
        found = _checker(self.scenario)(*given)
        object.__setattr__(self, "breaches", found)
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

    @cached_property
    def views(self) -> dict[Kind, "View"]:
        """Each kind of resource that is planned with the stands, as if it had a plan of its own."""
        kinds = self.scenario.resource if self.kind == "gates" else ()
        return {kind: View.of(self, kind) for kind in kinds}

    def view(self, kind: Kind) -> "Plan":
        """Of its own kind, or of none, it is the plan itself."""
        if kind not in ("", self.kind, *self.views):
            raise GateplanError(f"The airport no longer has a {word_for(kind)}.")
        return self.views.get(kind, self)

    @property
    def is_moot(self) -> bool:
        """Whether it is a plan of stands at an airport that has none, so only its views count."""
        return self.kind == "gates" and self.scenario.has_only_resources

    @property
    def unassigned(self) -> list[str]:
        return [] if self.is_moot else super().unassigned

    @property
    def own_breaches(self) -> list[Breach]:
        """Without those of its views."""
        return [breach for breach in self.breaches if breach.kind not in self.views]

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
        return kpis_of(self.scenario, self.resource, self.places, self.tows, self.uses)

    @cached_property
    def values(self) -> dict[str, float]:
        """Of each objective, named or implied, from the plan itself and never from a solver."""
        named, delays = self.origin.objectives, self.origin.delays
        levels = in_priority(self.scenario, named, self.resource.implied(self.scenario, named))
        return {name: self.value(name, delays) for name in levels if name != "unassigned"}

    def value(self, objective: str, delays: Delays) -> float:
        given = self.scenario, self.places, delays, self.tows, self.uses
        return round(OBJECTIVES[objective].value(*given), 6)


@dataclass(frozen=True, repr=False, kw_only=True)
class View(Plan):
    """A plan's boarding gates, say, in the shape that the board, hand moves and fixes work on."""

    whole: Plan = field(compare=False)

    @classmethod
    def of(cls, plan: Plan, kind: Kind) -> "View":
        uses, turns = (
            plan.uses.get(kind, {}),
            leg_stands(plan.scenario, kind, plan.places, plan.tows),
        )
        return cls(
            plan.scenario,
            kind,
            {turn: uses.get(turn, "") for turn in turns},
            Origin(plan.origin.method, delays=plan.origin.delays),
            frozenset(turn for own, turn in plan.use_pins if own == kind),
            plan.changes and tuple(change for change in plan.changes if change.kind == kind),
            by_hand=frozenset(turn for turn, name in uses.items() if not name),
            whole=plan,
        )

    def __post_init__(self) -> None:
        """The whole plan has been checked."""
        own = tuple(breach for breach in self.whole.breaches if breach.kind == self.kind)
        object.__setattr__(self, "breaches", own)

    @cached_property
    def conflicts(self) -> list[Breach]:
        return [breach for breach in self.whole.conflicts if breach.kind == self.kind]

    @cached_property
    def resource(self) -> SharedKind:
        return SharedKind(self.scenario, self.kind, self.whole.places, self.whole.tows)

    @cached_property
    def allocations(self) -> list[Allocation]:
        turns, allocation = self.scenario.turn, self.resource.allocation
        found = (allocation(self.scenario, turns[id], name) for id, name in self.places.items())
        return sorted(found, key=lambda one: one.held)


def kpis_of(
    scenario: Scenario, kind: ResourceKind[Any], places: Places, tows: Tows, uses: Uses
) -> dict[str, Kpi]:
    """Only the figures of the stands know of resources."""
    if kind.name == "gates":
        return gate_kpis(scenario, places, tows, uses)
    return kind.kpis(scenario, places, tows)
