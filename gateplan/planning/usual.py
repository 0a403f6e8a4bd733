"""What is asked for when the planner has no wishes."""

from gateplan.model.allocation import Kind
from gateplan.model.delays import usual_delays
from gateplan.model.scenario import Scenario
from gateplan.planning.request import Request
from gateplan.resources.registry import OBJECTIVES, objectives_for
from solvers.runtime.search import Limits

_LARGE_DAY = 400  # turns


def objectives(scenario: Scenario, kind: Kind) -> list[str]:
    """Those that the scenario has the data for. The first is the usual one."""
    usable = [name for name in objectives_for(kind) if not OBJECTIVES[name].lacks(scenario)]
    return sorted(usable, key=lambda name: _is_moot(name, scenario))


def unstated_objective(scenario: Scenario, kind: Kind) -> str:
    """For a program that names none. It is the same for all data that allows it."""
    first = objectives_for(kind)[0]
    return objectives(scenario, kind)[0] if OBJECTIVES[first].lacks(scenario) else first


def _is_moot(objective: str, scenario: Scenario) -> bool:
    """Every plan would score the same, as the airport has only remote stands."""
    return objective.startswith("bridge") and not any(stand.bridge for stand in scenario.stands)


def seconds(scenario: Scenario) -> int:
    return 10 if len(scenario.turns) <= _LARGE_DAY else 30


def request(scenario: Scenario, kind: Kind) -> Request:
    aim = objectives(scenario, kind)[0]
    return Request(
        scenario, kind, (aim,), "auto", Limits(seconds(scenario)), usual_delays(scenario)
    )
