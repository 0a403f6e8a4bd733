from dataclasses import replace
from random import Random

import pytest

import gateplan
from gateplan.checking.plan import Origin, Plan
from gateplan.model.editing.updates import Update, apply_updates
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import CheckIn, Closure, Counter, Scenario, Settings, Stand, Turn
from gateplan.model.stays import pinned_to
from gateplan.planning.live.repair import Repair, Terms
from gateplan.resources.counters.following import with_desks_kept
from solvers.runtime.search import Limits
from tests.helpers import brute_force, gate_plans, plan, rank, run, small_day, towing_day

STANDS = (Stand("1"), Stand("2"), Stand("3", max_size="C"))


def made(turns, stands, places=STANDS, settings=None, **fields):
    scenario = Scenario(tuple(turns), places, settings=settings or Settings())
    return Plan(
        scenario, "gates", dict(zip(scenario.turn, stands, strict=True)), Origin("auto"), **fields
    )


def repaired(old, change, now=None, **terms):
    """`change` is a list of news, or the changed scenario."""
    scenario = change if isinstance(change, Scenario) else apply_updates(old.scenario, change, now)
    repair = Repair(old, scenario, Terms(now, **terms))
    return repair, repair.finished(run(repair.request(Limits())) if repair.needs_search else None)


@pytest.mark.slow
def test_the_repair_equals_brute_force():
    for seed in range(20):
        rng, old = Random(seed), plan(small_day(seed), "utility")
        news = [
            Update("T1", delay=rng.choice([20, 50])),
            Update("extra", arrival=70, departure=110),
            Closure(60, 90, rng.choice("123")),
        ]
        repair = Repair(old, apply_updates(old.scenario, news, 30), Terms(30))
        after = repair.explained(run(repair.request(Limits())))
        aims = ",".join(after.origin.objectives)
        assert rank(repair.frozen, aims, after.places) == brute_force(repair.frozen, aims)
        for turn in (t for t in repair.frozen.turns if t.arrival <= 30 and old.places[t.id]):
            told = any(note.startswith(turn.id) for note in repair.holds.notes)
            assert told or after.places[turn.id] == old.places[turn.id]


def random_news(rng, scenario, now):
    turn, stand = rng.choice(scenario.turns), rng.choice(list(scenario.stand))
    return rng.choice(
        [
            Update(turn.id, delay=rng.choice([-20, 20, 60])),
            Update(turn.id, size=rng.choice("CF")),
            Update(turn.id, stand=stand),
            Update(f"extra{now}", arrival=now, departure=now + 70, stand=rng.choice(["", stand])),
            Closure(now + rng.choice([0, 40]), now + 90, stand),
        ]
    )


def a_day_of_news(seed):
    """Each plan, the time now, and its repair."""
    day, rng = towing_day(seed), Random(seed)
    unpinned = replace(day, turns=tuple(pinned_to(turn, ("", "", "")) for turn in day.turns))
    old = plan(day if gate_plans(day) else unpinned, "bridges")
    for now in range(20, 200, 60):
        old = replace(
            old, pins=frozenset(f for f, s in old.places.items() if s and rng.random() < 0.2)
        )
        news = [random_news(rng, old.scenario, now)]
        repair, new = repaired(old, news, now, record_breaches=seed % 2 == 0)
        yield old, now, repair, new
        old = new


@pytest.mark.slow
def test_through_a_day_of_any_news_nothing_held_moves_without_a_word():
    for seed in range(30):
        for old, now, repair, new in a_day_of_news(seed):
            told = " ".join([*repair.holds.notes, *(pin.message for pin in repair.holds.lifted)])
            for turn in (t for t in new.scenario.turns if old.places.get(t.id) and not t.reported):
                held = turn.arrival <= now or turn.id in old.pins
                assert not held or turn.id in told or new.places[turn.id] == old.places[turn.id], (
                    seed
                )
            for turn in (t for t in new.scenario.turns if t.reported and t.pinned):
                assert new.stands(turn.id) == (turn.pinned,) * 3, seed


def test_a_change_that_breaks_nothing_needs_no_search():
    old = made([Turn("A", 0, 60), Turn("B", 200, 260)], "11")
    repair, new = repaired(old, [Update("A", delay=15)])
    assert (repair.needs_search, new.places, new.changes) == (False, old.places, ())


def test_of_two_aircraft_in_one_spot_the_later_moves_and_is_named():
    old = made([Turn("A", 0, 60), Turn("B", 80, 140), Turn("D", 400, 460)], "111")
    news = [Update("A", delay=60), Update("D", cancelled=True)]
    repair, new = repaired(old, news, 90, record_breaches=True)
    assert "B is already on its stand" in repair.holds.notes[0]
    assert [(c.id, c.before, c.why[:12]) for c in new.changes] == [
        ("B", "1", "B on stand 1"),
        ("D", "1", "D: cancelled"),
    ]


def test_a_new_rule_leaves_what_has_begun_where_it_is_as_a_breach():
    old = made([Turn("A", 0, 60), Turn("B", 200, 260)], "11")
    ruled = replace(old.scenario, rules=(Rule("never", "Works", stands="1"),))
    _, new = repaired(old, ruled, 30, record_breaches=True)
    assert (new.places["A"], new.places["B"] in "23") == ("1", True)
    assert [(breach.rule, breach.ids) for breach in new.breaches] == [("house_rule", ("A",))]
    assert gateplan.check(new.scenario, new) == [
        "A cannot use stand 1: the rule “Works” does not allow it."
    ]


def test_a_fact_from_the_ramp_is_recorded_against_a_rule_and_others_make_way():
    old = made([Turn("big", 100, 160, size="E"), Turn("C", 120, 180)], "13", pins=frozenset("C"))
    repair, new = repaired(old, [Update("big", stand="3")], 0)
    assert (new.places["big"], new.places["C"] in "12", new.pins) == ("3", True, frozenset())
    assert "too large" in new.breaches[0].message
    assert [pin.flight for pin in repair.holds.lifted] == ["C"]


def test_a_pin_holds_and_of_two_that_clash_the_planner_chooses():
    turns, news = [Turn("A", 100, 160), Turn("B", 180, 240)], [Update("A", delay=60)]
    assert repaired(made(turns, "11", pins=frozenset("B")), news)[1].places["B"] == "1"
    both = made(turns, "11", pins=frozenset("AB"))
    repair, new = repaired(both, news)
    assert ([(p.flight, p.rival) for p in repair.holds.lifted], new.pins) == ([("B", "A")], {"A"})
    assert repaired(both, news, favoured=frozenset("B"))[1].pins == {"B"}


@pytest.mark.parametrize(
    ("fields", "terms"), [({"by_hand": frozenset("A")}, {}), ({}, {"now": 50, "freeze": 60})]
)
def test_two_others_move_before_a_hand_move_or_a_turn_that_is_due(fields, terms):
    turns = [Turn("A", 100, 160), Turn("B", 180, 240), Turn("C", 260, 320)]
    news = [Update("A", departure=300)]
    assert [c.id for c in repaired(made(turns, "111"), news)[1].changes] == ["A"]
    assert [c.id for c in repaired(made(turns, "111", **fields), news, **terms)[1].changes] == [
        "B",
        "C",
    ]


def test_a_towed_turn_keeps_its_begun_parts_and_moves_the_rest():
    old = made([Turn("N", 0, 600)], "1", settings=Settings(tow_after=240), tows={"N": ("2", "1")})
    _, new = repaired(old, [Closure(500, 700, "1")], 100)
    assert new.stands("N") in {("1", "2", "2"), ("1", "2", "3")}
    assert new.changes[0].before == "1 → 2 → 1"


def test_a_turn_with_no_time_left_for_its_tow_stays_on_one_stand():
    old = made([Turn("N", 0, 600)], "1", settings=Settings(tow_after=240), tows={"N": ("2", "3")})
    assert repaired(old, [Update("N", arrival=500, departure=600)])[1].stands("N") == (
        "1",
        "1",
        "1",
    )


def test_a_delay_reaches_the_check_in_table_and_the_counter_plan():
    turns = (Turn("A", 100, 200, flight_out="X1"), Turn("B", 200, 300))
    demand = (CheckIn("X1", 50, 170, 1), CheckIn("B", 180, 270, 1))
    scenario = Scenario(turns, checkins=demand, counters=(Counter("1"), Counter("2")))
    old = Plan(scenario, "counters", {"X1": "1", "B": "1"}, Origin("auto"))
    late = apply_updates(scenario, [Update("A", delay=30)], 60)
    _, new = repaired(old, with_desks_kept(scenario, late, 60), 60)
    assert (new.scenario.checkins[0].span, new.places) == ((50, 200), {"X1": "1", "B": "2"})


def test_an_earlier_departure_makes_no_tow_in_the_past():
    old = made([Turn("N", 0, 600)], "1", settings=Settings(tow_after=240), tows={"N": ("2", "3")})
    # Parked on 2 until 510. Leaving at 450 would have needed the tow at 360.
    assert repaired(old, [Update("N", departure=450)], 400)[1].stands("N") == ("1", "2", "2")


def test_a_stand_named_for_later_does_not_move_the_aircraft_that_is_on_it():
    old = made([Turn("A", 0, 120), Turn("B", 60, 100)], "12")
    repair, new = repaired(old, [Update("B", stand="1")], 30, record_breaches=True)
    assert new.places == {"A": "1", "B": "1"}
    assert repair.holds.notes == [f"The plan will show a broken rule. {new.breaches[0]}"]
    assert [change.why for change in new.changes] == ["B: reported on stand 1."]


def test_a_fact_does_not_excuse_a_part_that_has_not_begun():
    parked = replace(pinned_to(Turn("N", 0, 600, size="E"), ("1", "2", "")), reported=True)
    day = Scenario((parked,), STANDS, (Closure(200, 900, "2"),), settings=Settings(tow_after=240))
    assert plan(day, "utility").stands("N") == ("1", "2", "1")
