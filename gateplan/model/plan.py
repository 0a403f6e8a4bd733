"""A checked plan, with the data it was made from and what is known of its quality."""

from dataclasses import dataclass, field
from functools import cached_property

from gateplan.model.checker import Kind, find_violations, is_tolerated
from gateplan.model.errors import GateplanError
from gateplan.model.gates.delays import Delays
from gateplan.model.gates.stays import Stands, Stay, all_stays, stands_of
from gateplan.model.objectives import OBJECTIVES
from gateplan.model.scenario import Scenario

# `Origin.method` of plans that are not one method's own result
EDITED, UPLOADED, REPAIRED = "edited", "uploaded", "repaired"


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


@dataclass(frozen=True, repr=False)
class Plan:
    """Where each flight goes.

    Making one runs the checker, so every Plan obeys every rule. The one exception is a stand that
    the ramp has reported, which is a fact whatever the rules say, and is listed in `breaches`.
    """

    scenario: Scenario
    kind: Kind
    places: dict[str, str]
    origin: Origin
    pins: frozenset[str] = frozenset()  # flights that the planner fixed on this plan
    changes: tuple[Change, ...] | None = None  # only a re-plan has them
    tows: dict[str, tuple[str, str]] = field(default_factory=dict)  # see `gates.stays`
    by_hand: frozenset[str] = frozenset()  # flights that the planner moved, which repairs respect
    breaches: tuple[str, ...] = field(default=(), init=False, compare=False)

    def __post_init__(self) -> None:
        found = find_violations(self.scenario, self.kind, self.places, self.tows)
        if broken := [v for v in found if not is_tolerated(self.scenario, self.kind, v)]:
            raise GateplanError(" ".join(violation.message for violation in broken[:5]))
        object.__setattr__(self, "breaches", tuple(violation.message for violation in found))

    def __repr__(self) -> str:
        return f"<Plan for {self.kind}: {self.status}, {len(self.unassigned)} unassigned>"

    @property
    def status(self) -> str:
        return "optimal" if self.origin.proved else "feasible"

    @property
    def unassigned(self) -> list[str]:
        return [flight for flight, place in self.places.items() if not place]

    @property
    def bounds(self) -> dict[str, float]:
        return self.origin.bounds

    def stands(self, flight: str) -> Stands:
        """Where it arrives, parks and departs. For a check-in, its first counter three times."""
        return stands_of(flight, self.places, self.tows)

    @cached_property
    def stays(self) -> list[Stay]:
        """Of a gate plan, in order of time."""
        return all_stays(self.scenario, self.places, self.tows)

    @cached_property
    def values(self) -> dict[str, float]:
        """The value of each objective, from the plan itself and never from a solver."""
        given = self.scenario, self.places, self.origin.delays, self.tows
        return {name: round(OBJECTIVES[name].value(*given), 6) for name in self.origin.objectives}
