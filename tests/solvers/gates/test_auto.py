import pytest

from tests.helpers import brute_force, plan, rank, small_day
from tests.solvers.gates.aims import ORDERS


@pytest.mark.parametrize("objectives", ORDERS)
def test_auto_proves_the_brute_force_optimum(objectives):
    for seed in range(14):
        scenario = small_day(seed + 20 * ORDERS.index(objectives))
        found = plan(scenario, objectives)
        assert rank(scenario, objectives, found.places) == brute_force(scenario, objectives), seed
        assert found.status == "optimal"
        assert found.bounds == found.values | {"unassigned": len(found.unassigned)}
