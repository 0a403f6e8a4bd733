from dataclasses import replace
from random import Random

import pytest

from gateplan import GateplanError, Scenario
from gateplan.files.formats.text import read_csv
from gateplan.files.readers.updates import read_time, read_updates
from gateplan.model.gates.delays import Delays, profile_named
from gateplan.model.gates.scores import conflict_risk
from gateplan.model.gates.stress import stress_test
from gateplan.model.scenario import Closure, Settings, Stand, Turn
from gateplan.model.updates import Update
from gateplan.planning.adjusting import adopted, moved, with_pin
from gateplan.planning.replanning import Replan
from solvers.runtime.search import Limits
from tests.helpers import brute_force, plan, rank, run, small_day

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


def repaired(made, news, now):
    repair = Replan(made, news, now)
    return repair, repair.with_changes(run(repair.request(Limits())))


def test_the_repair_equals_brute_force():
    for seed in range(25):
        rng, made = Random(seed), plan(small_day(seed), "utility")
        news = [
            Update("T1", delay=rng.choice([20, 50])),
            Update("extra", arrival=70, departure=110),
            Closure(60, 90, rng.choice("123")),
        ]
        repair, after = repaired(made, news, now=30)
        aims = ",".join(after.origin.objectives)
        assert rank(repair.scenario, aims, after.places) == brute_force(repair.scenario, aims)
        parked = [t.id for t in repair.scenario.turns if t.arrival <= 30 and made.places[t.id]]
        for flight in parked:
            assert after.places[flight] == made.places[flight] or any(
                n.startswith(flight) for n in repair.notes
            )


def test_two_parked_aircraft_on_one_stand_are_named_and_the_rest_is_planned():
    made = own(
        [Turn("A", 0, 60), Turn("B", 80, 140), Turn("C", 300, 360), Turn("D", 400, 460)], "1111"
    )
    repair, after = repaired(made, [Update("A", delay=60), Update("D", cancelled=True)], now=90)
    assert "B is already on its stand" in after.origin.notes[0]
    assert (after.places["A"], after.places["C"], len(repair.clashes)) == ("1", "1", 1)
    assert [(c.id, c.before, c.why[:12]) for c in after.changes] == [
        ("B", "1", "B on stand 1"),
        ("D", "1", "D: cancelled"),
    ]


def test_the_planners_pins_hold_in_a_repair_and_can_be_lifted_after_it():
    made = with_pin(own([Turn("A", 100, 160), Turn("B", 180, 240)], "11"), "A", True)
    _, after = repaired(made, [Update("A", delay=60)], now=0)
    assert (after.places["A"], after.pins) == ("1", {"A"})
    assert "A" in moved(with_pin(after, "A", False), "A", "").unassigned


def test_changes_are_read_from_a_table(demo):
    turn, now = demo.turns[100], read_time("09:00", demo)
    text = f"flight,delay,arrival,departure,aircraft,stand,from,to\n{turn.flight_out},25,,,77W\nNEW,,23:30,00:30\n,,,,,a2,10:00,11:00"
    assert read_updates(read_csv("c.csv", text), demo, now) == [
        Update(turn.id, 25, aircraft="77W"), Update("NEW", 0, 1410, 1470), Closure(600, 660, "A2"),
    ]  # fmt: skip
    with pytest.raises(GateplanError, match="row 2, column flight, value 'XZ1'"):
        read_updates(read_csv("c.csv", "flight,delay\nXZ1,5"), replace(demo, transfers=()), now)
