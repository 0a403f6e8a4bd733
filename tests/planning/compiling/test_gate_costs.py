import pytest

from gateplan.model.gates.delays import Delays
from gateplan.model.objectives import OBJECTIVES
from gateplan.planning.task import Compiled
from tests.helpers import plan


def test_compiled_costs_equal_the_objectives(demo):
    names = ["bridges", "utility", "walking", "idle", "conflicts"]
    compiled, places = (
        Compiled(demo, "gates", names, Delays()),
        plan(demo, "bridges", "muga").places,
    )
    costs = compiled.in_units(compiled.problem.score(compiled.assignment(places)))
    for name in names:
        assert costs[name] == pytest.approx(OBJECTIVES[name].value(demo, places, Delays()))
