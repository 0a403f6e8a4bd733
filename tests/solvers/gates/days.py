"""Days small enough to work by hand, as problems."""

from gateplan.model.delays import Delays
from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from gateplan.planning.compiled import Compiled
from solvers.gates.building.first_plan import first_plan
from solvers.runtime.search import Limits, Search

BRIDGE, REMOTE = Stand("B", True), Stand("R", False)


def compiled_of(scenario, objectives):
    return Compiled(scenario, "gates", objectives.split(","), Delays())


def problem_of(scenario, objectives="bridges"):
    return compiled_of(scenario, objectives).problem


def started(problem):
    search = Search(problem, Limits(60))
    first_plan(problem, search)
    return search


def long_stay_and_visitors(*stands, visitors=2, **settings):
    """L stays from 00:00 to 10:00, and each visitor comes and goes while it could be parked."""
    turns = [
        Turn("L", 0, 600),
        *(Turn(f"V{n}", 100 + 120 * n, 160 + 120 * n) for n in range(visitors)),
    ]
    return Scenario(
        tuple(turns), stands or (BRIDGE, REMOTE), settings=Settings(tow_after=300, **settings)
    )
