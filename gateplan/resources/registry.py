"""The kinds of resource, and the objectives of them all."""

from collections.abc import Iterable
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from gateplan import resources
from gateplan.model.allocation import Kind
from gateplan.model.objective import Objective
from gateplan.model.scenario import Scenario
from gateplan.resources.kind import ResourceKind

_FOLDERS = {module.name for module in iter_modules(resources.__path__) if module.ispkg}
# The kinds in `shared` are those of a scenario's own tables, and have no plans of their own.
_FOUND = (import_module(f"{resources.__name__}.{name}.kind").KIND for name in _FOLDERS - {"shared"})

KINDS: dict[Kind, ResourceKind[Any]] = {
    kind.name: kind for kind in sorted(_FOUND, key=lambda kind: kind.rank)
}
OBJECTIVES: dict[str, Objective] = {
    name: objective for kind in KINDS.values() for name, objective in kind.objectives.items()
}


def objectives_for(kind: Kind) -> list[str]:
    """Those that a planner can choose."""
    return [name for name, objective in KINDS[kind].objectives.items() if objective.offered]


def objective_names(given: str | Iterable[str]) -> tuple[str, ...]:
    """As they are typed, such as "Bridges, idle"."""
    names = given.split(",") if isinstance(given, str) else given
    return tuple(filter(None, (name.strip().lower() for name in names)))


def kind_with(objective: str) -> Kind | None:
    return next((kind.name for kind in KINDS.values() if objective in kind.objectives), None)


def has_places(scenario: Scenario, kind: Kind) -> bool:
    """Whether there is anything to plan. An airport with no stands may plan its belts alone."""
    return bool(KINDS[kind].places(scenario) or (kind == "gates" and scenario.resources))
