"""What a planner asks for."""

from dataclasses import dataclass, field

from gateplan.model.allocation import Kind
from gateplan.model.delays import Delays
from gateplan.model.resources import Uses
from gateplan.model.scenario import Scenario
from solvers.runtime.search import Limits


@dataclass(frozen=True)
class Request:
    scenario: Scenario
    kind: Kind
    objectives: tuple[str, ...]
    method: str = "auto"
    limits: Limits = field(default_factory=Limits)
    delays: Delays = field(default_factory=Delays)
    start: dict[str, str] | None = None  # a valid plan to improve on
    pins: frozenset[str] = frozenset()  # flights that keep their place in `start`
    start_tows: dict[str, tuple[str, str]] = field(default_factory=dict)
    held: frozenset[str] = frozenset()  # flights that a repair moves only if it must
    start_uses: Uses = field(default_factory=dict)
