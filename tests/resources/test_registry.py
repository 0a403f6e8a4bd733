import pytest

import gateplan
from tests.service.days import DAY


def test_objectives_are_read_as_they_are_typed():
    assert gateplan.solve(DAY, "Bridges, idle", method="fuga").origin.objectives == (
        "bridges",
        "idle",
    )


@pytest.mark.parametrize("nothing", ["", " , ", []])
def test_no_objective_at_all_is_refused(nothing):
    with pytest.raises(gateplan.GateplanError, match="objective"):
        gateplan.solve(DAY, nothing)
