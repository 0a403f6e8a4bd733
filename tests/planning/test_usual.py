import pytest

from gateplan.model.scenario import Scenario, Stand, Turn
from gateplan.planning import usual


@pytest.mark.parametrize(("bridge", "is_first"), [(True, True), (False, False), (None, False)])
def test_aerobridge_use_comes_first_only_where_there_is_a_bridge(bridge, is_first):
    day = Scenario((Turn("A", 0, 60),), (Stand("1", bridge),))
    assert (usual.objectives(day, "gates")[0] == "bridges") == is_first
