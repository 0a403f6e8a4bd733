"""Gate and check-in counter planning. What `__all__` names is public; all else is internal."""

from gateplan.api import check, export, load, solve
from gateplan.model.errors import GateplanError
from gateplan.model.plan import Plan
from gateplan.model.scenario import Scenario

__all__ = ["GateplanError", "Plan", "Scenario", "check", "export", "load", "solve"]
