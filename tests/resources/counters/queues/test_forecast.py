from math import exp, factorial

import pytest

from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import CheckIn, ShowUp
from gateplan.resources.counters.demand import checkins
from gateplan.resources.counters.queues.forecast import forecast
from gateplan.resources.registry import KINDS
from tests.resources.counters.queues.days import BY_AIRLINE, MORNING, day, flight, simulated


def erlang_c(load, desks):
    """The chance of waiting at all."""
    queueing = load**desks / factorial(desks) * desks / (desks - load)
    return queueing / (queueing + sum(load**n / factorial(n) for n in range(desks)))


@pytest.mark.parametrize(
    ("load", "desks", "wait"), [(0.5, 1, 3), (4, 5, 2), (10, 12, 0), (36, 40, 1)]
)
def test_a_long_steady_queue_is_as_erlang_c_says(load, desks, wait):
    steady = ShowUp("domestic", 1440, 0), ShowUp("domestic", 0, 100)
    scenario = day(
        flight("X1", 1440, int(load * 720)),
        showup=steady,
        checkin_opens=1440,
        checkin_closes=0,
        desk_share=100,
        max_wait=wait,
    )
    [found] = forecast(scenario, [CheckIn("", 0, 1440, desks, group="X")]).flights
    spare_rate = (desks - load) / 2  # people a minute, at two minutes each
    late = erlang_c(load, desks) * exp(-spare_rate * wait)
    assert found.in_time == pytest.approx(100 * (1 - late), abs=1)
    assert found.mean_wait == pytest.approx(erlang_c(load, desks) / spare_rate, rel=0.05)


@pytest.mark.slow
def test_a_changing_queue_is_as_a_simulation_finds_it():
    slow = Rule("service_time", value="160", departure_type="I")
    scenario = day(*MORNING, rules=(BY_AIRLINE, slow), counters=12, max_wait=10)
    found = simulated(scenario, checkins(scenario), days=1000)
    for own in forecast(scenario, checkins(scenario)).flights:
        share, wait = found[own.turn.id]
        assert own.in_time == pytest.approx(share, abs=4)
        assert own.mean_wait == pytest.approx(wait, rel=0.15, abs=0.3)


def test_a_plan_that_leaves_a_flight_out_serves_none_of_its_passengers():
    scenario = day(flight("X1", 480, 100), flight("Y1", 900, 100), counters=6)
    places = {c.id: "1" if c.group == "X" else "" for c in checkins(scenario)}
    figures = KINDS["counters"].kpis(scenario, places, {})
    assert figures["worst_in_time"].value == pytest.approx(0, abs=0.01)
    assert 45 <= figures["in_time"].value <= 50
