import pytest

import gateplan
from gateplan import GateplanError, Scenario
from gateplan.model.scenario import Closure, Stand, Turn
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from tests.conftest import CASES
from tests.helpers import plan
from tests.solvers.gates.aims import GATES, first_aim


@pytest.mark.parametrize(
    ("case", "objective", "methods", "unassigned", "value"),
    [
        ("idle-4", "idle", "auto idle-flow idle-successors idle-quadratic", 0, 12),
        ("idle-closures", "idle", "auto idle-successors", 0, 261),
        ("idle-overflow", "idle", "auto idle-flow idle-successors idle-quadratic", 3, 30),
        ("walk-5", "walking", "auto linearised branch-and-bound longest-path", 1, 909_910),
        ("walk-10", "walking", "auto linearised branch-and-bound", 0, 64_034),
    ],
)
def test_worked_examples(case, objective, methods, unassigned, value):
    for method in methods.split():
        found = plan(gateplan.load(CASES / case), objective, method)
        assert (len(found.unassigned), found.values[objective]) == (unassigned, value), method


@pytest.mark.parametrize(
    ("method", "objective", "reason"),
    [
        ("linearised", "walking", "too many for memory"),
        ("idle-flow", "idle", "identical stands"),
        ("two-stage", "idle", "only bridges"),
    ],
)
def test_methods_decline_with_the_reason(hub, method, objective, reason):
    with pytest.raises(GateplanError, match=reason):
        Task(Request(hub, "gates", (objective,), method))


def day(*turns, stands=1, closures=()):
    return Scenario(turns, (Stand("1", True, distance=5),) * stands, closures)


def turn(name, arrival, departure, pinned=""):
    return Turn(name, arrival, departure, passengers=9, pinned=pinned)


ODD_DAYS = {
    "no flights": (day(), "No flight needs a stand"),
    "no stands": (day(turn("A", 0, 60), stands=0), "There are no stands"),
    "one turn": (day(turn("A", 0, 60)), 0),
    "a stay of zero minutes": (day(turn("A", 30, 30)), 0),
    "everything pinned": (day(turn("A", 0, 60, "1"), turn("B", 90, 99, "1")), 0),
    "contradictory pins": (
        day(turn("A", 0, 60, "1"), turn("B", 9, 99, "1")),
        "B on stand 1 clashes with A",
    ),
    "every stand closed": (day(turn("A", 0, 60), closures=(Closure(0, 999, "1"),)), 1),
    "a stay longer than a day": (day(turn("A", 0, 3000), turn("B", 1500, 1600)), 1),
}


@pytest.mark.parametrize("method", GATES)
def test_odd_days_give_a_plan_or_a_message(method):
    for name, (scenario, expected) in ODD_DAYS.items():
        if isinstance(expected, str):
            with pytest.raises(GateplanError, match=expected):
                plan(scenario, first_aim(method), method)
        else:
            found = plan(scenario, first_aim(method), method, iterations=5000)
            assert len(found.unassigned) == expected, name
