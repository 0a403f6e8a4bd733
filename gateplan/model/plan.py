"""A checked plan, with the data it was made from and what is known of its quality."""

from dataclasses import dataclass, field
from functools import cached_property

from gateplan.model.checker import Kind, find_violations
from gateplan.model.errors import GateplanError
from gateplan.model.gates.delays import Delays
from gateplan.model.objectives import OBJECTIVES
from gateplan.model.scenario import Scenario

EDITED, UPLOADED = "edited", "uploaded"  # `Origin.method` of plans that no solver made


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


@dataclass(frozen=True)
class Change:
    """One line of a re-plan's list of changes."""

    id: str
    before: str
    after: str
    why: str


@dataclass(frozen=True, repr=False)
class Plan:
    """Where each flight goes. Making one runs the checker, so every Plan obeys every rule."""

    scenario: Scenario
    kind: Kind
    places: dict[str, str]
    origin: Origin
    pins: frozenset[str] = frozenset()  # flights that the planner fixed on this plan
    changes: tuple[Change, ...] | None = None  # only a re-plan has them

    def __post_init__(self) -> None:
        if broken := find_violations(self.scenario, self.kind, self.places):
            raise GateplanError(" ".join(violation.message for violation in broken[:5]))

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

    @cached_property
    def values(self) -> dict[str, float]:
        """The value of each objective, from the plan itself and never from a solver."""
        return {
            name: round(OBJECTIVES[name].value(self.scenario, self.places, self.origin.delays), 6)
            for name in self.origin.objectives
        }
