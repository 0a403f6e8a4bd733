import pytest

from gateplan import GateplanError
from gateplan.model.delays import Delays
from gateplan.planning.compiled import Compiled
from tests.helpers import brute_force, gate_plans, plan, rank, small_day, towing_day
from tests.solvers.gates.aims import ORDERS, TOWING_ORDERS

SEEDS = 10


@pytest.mark.parametrize("objectives", ORDERS)
def test_auto_proves_the_brute_force_optimum(objectives):
    for seed in range(14):
        scenario = small_day(seed + 20 * ORDERS.index(objectives))
        found = plan(scenario, objectives)
        assert rank(scenario, objectives, found.places) == brute_force(scenario, objectives), seed
        assert found.status == "optimal"
        assert found.bounds == found.values | {"unassigned": len(found.unassigned)}


@pytest.mark.parametrize("objectives", TOWING_ORDERS)
def test_auto_proves_the_brute_force_optimum_with_tows_and_house_rules(objectives):
    for seed in range(SEEDS):
        scenario = towing_day(seed + 1000 * TOWING_ORDERS.index(objectives))
        if not gate_plans(scenario):
            with pytest.raises(GateplanError, match="pins cannot hold"):
                plan(scenario, objectives)
            continue
        found = plan(scenario, objectives)
        if Compiled(scenario, "gates", ["tows"], Delays()).problem.overcautious:
            assert (found.status, found.bounds) == ("feasible", {})
            continue
        best = brute_force(scenario, objectives)
        assert rank(scenario, objectives, found.places, found.tows) == best, seed
        assert found.status == "optimal"
