import pytest

import gateplan
from tests.conftest import SAMPLES
from tests.helpers import brute_force, plan, rank, small_day
from tests.solvers.gates.aims import GATES

EXACT = [(name, aim) for name, m in GATES.items() if not m.rule_of_thumb for aim in m.objectives]


@pytest.mark.parametrize(("method", "objective"), EXACT)
def test_each_exact_method_proves_the_brute_force_optimum(method, objective):
    for seed in range(10):
        scenario = small_day(seed, identical=method == "idle-flow")
        found = plan(scenario, objective, method)
        assert rank(scenario, objective, found.places) == brute_force(scenario, objective), seed
        assert found.status == "optimal"
        assert found.origin.model_size


def test_capraz_has_67_remote_turns_at_ataturk():
    assert len(plan(gateplan.load(SAMPLES / "ataturk-5day"), "idle").unassigned) == 67
