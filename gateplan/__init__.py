"""Gate and check-in counter planning. What `__all__` names is public; all else is internal."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gateplan.api import check, export, load, solve
    from gateplan.checking.plan import Plan
    from gateplan.model.errors import GateplanError
    from gateplan.model.scenario import Scenario

__all__ = ["GateplanError", "Plan", "Scenario", "check", "export", "load", "solve"]


def __getattr__(name: str) -> object:
    """The names load on first use, so that the command can take charge of Ctrl-C before that."""
    if name in __all__:
        return getattr(import_module("gateplan.api"), name)
    raise AttributeError(f"module 'gateplan' has no attribute '{name}'")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
