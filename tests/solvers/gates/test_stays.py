from dataclasses import replace

import numpy as np
import pytest

from gateplan import GateplanError
from gateplan.model.scenario import Closure, Stand
from gateplan.planning.request import Request
from gateplan.planning.task import NO_TOWING, Task
from solvers.gates.stays import ARRIVAL, DEPARTURE, PARKING, ROUND_TRIP
from tests.helpers import plan, run
from tests.solvers.gates.days import BRIDGE, REMOTE, long_stay_and_visitors, problem_of


def with_long_stay(day, **changes):
    return replace(day, turns=(replace(day.turns[0], **changes), *day.turns[1:]))


def parts_in_use(day, stands):
    stays = problem_of(day).stays
    assignment = stays.assignment(np.array([stands]))
    assert stays.part_stands(assignment).tolist() == [stands]
    return stays.parts[assignment >= 0].tolist(), stays.tow_count(assignment)


def test_parts_that_follow_each_other_on_a_stand_are_one_stay():
    day = long_stay_and_visitors(visitors=0)
    assert parts_in_use(day, [0, 1, 1]) == ([ARRIVAL, PARKING | DEPARTURE], 1)
    assert parts_in_use(day, [0, 1, 0]) == ([ARRIVAL, PARKING, DEPARTURE], 2)


def test_a_return_within_the_buffer_holds_the_first_stand_throughout():
    day = long_stay_and_visitors(visitors=0, tow_arrival=300, tow_departure=295)
    assert parts_in_use(day, [0, 1, 0]) == ([PARKING, ROUND_TRIP], 2)


@pytest.mark.parametrize("method", ["auto", "annealing"])
@pytest.mark.parametrize(("max_tows", "bridges"), [(None, 3), (1, 2.5), (0, 2)])
def test_a_long_stay_is_towed_off_the_bridge_as_far_as_the_limit_allows(method, max_tows, bridges):
    found = plan(long_stay_and_visitors(max_tows=max_tows), "bridges", method, iterations=20_000)
    assert found.values == {"bridges": bridges}


def test_an_aircraft_may_be_towed_to_a_stand_that_its_first_one_blocks():
    stands = replace(BRIDGE, blocks=("R",)), REMOTE
    day = with_long_stay(long_stay_and_visitors(*stands, visitors=0), night_stop=True)
    assert plan(day, "bridges").tows == {"L": ("R", "B")}


def test_a_published_method_does_not_tow_and_claims_nothing():
    found = plan(long_stay_and_visitors(), "bridges", "two-stage")
    assert (found.values, found.tows) == ({"bridges": 2}, {})
    assert (found.status, found.bounds, found.origin.notes) == ("feasible", {}, (NO_TOWING,))


def test_pins_that_force_a_tow_are_held_by_auto_and_declined_by_a_published_method():
    day = with_long_stay(long_stay_and_visitors(), pinned_arrival="B", pinned_departure="R")
    assert plan(day, "bridges").stands("L") == ("B", "R", "R")
    with pytest.raises(GateplanError, match="the pins of L need a tow"):
        plan(day, "bridges", "fuga")
    assert Task(Request(day, "gates", ("bridges",))).suitable_methods() == ["auto", "annealing"]


def test_a_pinned_arrival_with_nowhere_to_go_afterwards_is_named():
    day = with_long_stay(long_stay_and_visitors(BRIDGE, visitors=0), pinned_arrival="B")
    with pytest.raises(GateplanError, match="Part of L is pinned"):
        plan(replace(day, closures=(Closure(200, 300, "B"),)), "bridges")


def test_a_plan_that_is_stopped_at_once_still_loses_its_needless_tows():
    day = long_stay_and_visitors(BRIDGE, REMOTE, Stand("B2", True))
    start = {"L": "B", "V0": "B", "V1": "B"}
    task = Task(Request(day, "gates", ("bridges",), start=start, start_tows={"L": ("R", "B")}))
    found = task.plan(task.rule_of_thumb())
    assert (found.places["L"], found.tows) == ("B2", {})


def test_a_repair_moves_two_others_to_spare_a_held_turn():
    day = long_stay_and_visitors(BRIDGE, REMOTE, max_tows=0)
    day = replace(day, turns=tuple(replace(turn, stand="B") for turn in day.turns))
    request = Request(day, "gates", ("changes",), start={"L": "", "V0": "B", "V1": "B"})
    assert run(request).places == {"L": "R", "V0": "B", "V1": "B"}
    held = run(replace(request, held=frozenset("L")))
    assert (held.places, held.status) == ({"L": "B", "V0": "R", "V1": "R"}, "optimal")
    assert held.bounds == {"unassigned": 0, "changes": 2}
