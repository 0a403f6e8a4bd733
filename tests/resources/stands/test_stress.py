from dataclasses import replace

import pytest

from gateplan import GateplanError, Scenario
from gateplan.model.delays import Delays, profile_named
from gateplan.model.scenario import Lateness, Settings, Stand, Turn
from gateplan.planning.adjusting import adopted
from gateplan.resources.stands.scores import conflict_risk
from gateplan.resources.stands.stress import stress_test
from tests.helpers import plan, small_day

STANDS = (Stand("1", blocks=("2",), neighbours=("3",)), Stand("2"), Stand("3"), Stand("4"))


def own(turns, stands, **settings):
    scenario = Scenario(tuple(turns), STANDS, settings=Settings(**settings))
    return adopted(scenario, "gates", dict(zip(scenario.turn, stands, strict=True)))[0]


@pytest.mark.parametrize(("second", "exposed"), [("1", 1), ("2", 1), ("3", 1), ("4", 0)])
def test_the_simulation_agrees_with_a_closed_form(second, exposed):
    # Only departures slip, geometrically with ratio q = 10/11. A gap of g minutes then fails with
    # chance q^(g+1), and the expected wait is that times 11.
    delays = Delays("test", 0, 0, 0, late_departures=1, mean_held=10)
    made = own(
        [Turn("A", 0, 60, size="E"), Turn("B", 75, 140, size="E")], ["1", second], separate_size="E"
    )
    chance = exposed * (10 / 11) ** 16
    figures = stress_test(made, delays, days=40_000).summary()
    assert figures["conflicts"] == pytest.approx(chance, abs=0.007)
    assert figures["chance_of_no_conflict"] == pytest.approx(1 - chance, abs=0.007)
    assert figures["waiting_minutes"] == pytest.approx(11 * chance, abs=0.12)
    assert conflict_risk(made.scenario, made.places, delays) == pytest.approx(chance, abs=0.0006)


def test_late_arrivals_delay_departures_as_the_objective_expects():
    made = own([Turn("A", 0, 50), Turn("B", 70, 400)], "11")
    stress = stress_test(made, Delays(), days=40_000)
    assert stress.conflicts.mean() == pytest.approx(
        conflict_risk(made.scenario, made.places, Delays()), abs=0.008
    )
    assert (stress.fragile[0].holder, stress.fragile[0].waiter) == ("A", "B")


def test_only_what_lies_ahead_of_now_can_go_wrong():
    delays = Delays("test", 0, 0, 0, late_departures=1, mean_held=10)
    made = own([Turn("A", 0, 60), Turn("B", 75, 140), Turn("C", 155, 200)], "111")
    assert {own.waiter for own in stress_test(made, delays).fragile} == {"B", "C"}
    assert {own.waiter for own in stress_test(made, delays, now=100).fragile} == {"C"}


def test_a_tow_makes_a_hand_over_and_an_aircraft_never_waits_for_itself():
    delays = Delays("test", 0, 0, 0, late_departures=1, mean_held=10)
    made = own([Turn("N", 0, 400), Turn("B", 500, 560)], "14", tow_after=240)
    turns = (made.scenario.turns[0], Turn("B", 75, 140))
    scenario, places = replace(made.scenario, turns=turns), {"N": "4", "B": "4"}
    towed = replace(made, scenario=scenario, places=places, tows={"N": ("1", "2")})
    stress = stress_test(towed, delays, days=20_000)
    assert [(own.holder, own.waiter, own.stand) for own in stress.fragile] == [("N", "B", "4")]
    assert stress.conflicts.mean() == pytest.approx((10 / 11) ** 16, abs=0.01)


def test_own_delays_come_from_actual_times_and_knock_on():
    turns = [
        Turn(f"T{n}", 55 * n, 55 * n + 40, actual_arrival=55 * n, actual_departure=55 * n + 60)
        for n in range(20)
    ]
    made = own(turns, "1" * 20)
    assert set(stress_test(made, profile_named("own", made.scenario), days=5).waiting) == {19 * 5}
    with pytest.raises(GateplanError, match="actual_arrival"):
        profile_named("own", small_day(0))


def test_planning_for_conflicts_gains_on_days_it_never_saw(demo):
    plain, robust = (
        plan(demo, aims, "annealing", iterations=1_500_000)
        for aims in ("bridges", "bridges,conflicts")
    )
    before, after = (stress_test(p, Delays(), seed=7).conflicts.mean() for p in (plain, robust))
    assert after < 0.75 * before


def test_a_turn_with_no_stand_is_a_conflict_on_every_day():
    made = own([Turn("A", 0, 60), Turn("B", 0, 60)], ["4", ""])
    assert set(stress_test(made, Delays(), days=5).conflicts) == {1}


def test_learnt_delays_are_each_airlines_own():
    # QZ always leaves 30 minutes late, and everything else is on time.
    rows = [Lateness(leg, *[0] * 8) for leg in ("arrival", "departure")]
    rows.append(Lateness("departure", *[30] * 8, airline="QZ"))
    turns = [Turn("A", 0, 60, airline="QZ"), Turn("B", 80, 140), Turn("C", 160, 220)]
    made = own(turns, "444")
    made = replace(made, scenario=replace(made.scenario, lateness=tuple(rows)))
    delays = profile_named("", made.scenario)
    assert conflict_risk(made.scenario, made.places, delays) == 1
    assert set(stress_test(made, delays, days=5).waiting) == {10}
