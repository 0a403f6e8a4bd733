from random import Random

import pytest

from gateplan.model.delays import Delays
from gateplan.planning.compiled import Compiled
from gateplan.resources.registry import OBJECTIVES, objectives_for
from gateplan.resources.shared.compiling import OF_RESOURCES
from tests.helpers import gate_plans, plan, towing_day


def assert_costs_equal_objectives(compiled, scenario, places, tows):
    assignment = compiled.assignment(places, tows)
    assert (compiled.places(assignment), compiled.tows(assignment)) == (places, tows)
    costs = compiled.in_units(compiled.problem.score(assignment))
    for name in set(objectives_for("gates")) - set(OF_RESOURCES):
        value = OBJECTIVES[name].value(scenario, places, Delays(), tows)
        assert costs[name] == pytest.approx(value), name


def test_compiled_costs_equal_the_objectives(demo):
    compiled = Compiled(demo, "gates", objectives_for("gates"), Delays())
    assert_costs_equal_objectives(compiled, demo, plan(demo, "bridges", "muga").places, {})


def test_compiled_costs_equal_the_objectives_of_plans_with_tows():
    for seed in range(120):
        scenario = towing_day(seed)
        compiled, plans = (
            Compiled(scenario, "gates", objectives_for("gates"), Delays()),
            gate_plans(scenario),
        )
        for places, tows in Random(seed).sample(plans, min(len(plans), 12)):
            assert_costs_equal_objectives(compiled, scenario, places, tows)
