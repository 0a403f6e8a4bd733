from gateplan.model.scenario import CheckIn, Closure
from tests.helpers import plan
from tests.solvers.counters.halls import hall


def first_fit(scenario):
    return plan(scenario, "balanced", "first-fit").places


def test_flights_take_the_lowest_free_block_in_order_of_opening():
    scenario = hall(
        CheckIn("c", 60, 90, 1, "Z"), CheckIn("b", 30, 90, 3, "Y"), CheckIn("a", 0, 60, 2, "X")
    )
    assert first_fit(scenario) == {"a": "1", "b": "3", "c": "1"}


def test_a_block_beside_its_own_airline_comes_before_a_lower_one():
    scenario = hall(
        CheckIn("a", 0, 60, 2, "X", pinned="4"),
        CheckIn("b", 0, 60, 1, "X"),
        CheckIn("c", 0, 60, 1, "Y"),
    )
    assert first_fit(scenario) == {"a": "4", "b": "3", "c": "1"}


def test_a_pool_starts_where_it_will_have_room_to_grow():
    steps = CheckIn("early", 0, 30, 1, group="X"), CheckIn("late", 30, 60, 3, group="X")
    scenario = hall(*steps, closures=(Closure(30, 60, counter="3"),))
    assert first_fit(scenario) == {"early": "4", "late": "4"}


def test_a_step_with_no_room_does_not_cost_the_pool_its_other_steps():
    steps = [
        CheckIn(f"X{n}", 30 * n, 30 * n + 30, desks, group="X") for n, desks in enumerate([2, 7, 1])
    ]
    assert first_fit(hall(*steps)) == {"X0": "1", "X1": "", "X2": "1"}
