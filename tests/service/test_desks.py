from dataclasses import replace

import pytest

import gateplan
from gateplan.checking.plan import Origin, Plan
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Closure, Counter, Scenario, Settings, Stand, Turn
from gateplan.planning.live import days
from gateplan.resources.counters.demand import checkins
from gateplan.service.edits import AddCounters, News, SetRule, SizeDesks, Swap
from tests.helpers import plan
from tests.service.days import at, in_force, news, saved, settled

# Check-in is from 150 to 30 minutes before departure, so QZ2's opens at 07:30.
HALL = Scenario(
    (
        Turn("QZ1/QZ2", 480, 600, "QZ1", "QZ2", "QZ", counters=2),
        Turn("QY3/QY4", 500, 840, "QY3", "QY4", "QY", counters=3),
    ),
    (Stand("1"), Stand("2")),
    counters=tuple(Counter(str(n)) for n in range(1, 7)),
)
NOW = 520  # 08:40


def desks(space):
    return [
        (one.demand.airline, one.place, one.width, *one.span)
        for one in in_force(space, "counters").allocations
    ]


def until_now(rows):
    return [(*row[:4], min(row[4], NOW)) for row in rows if row[3] <= NOW]


@pytest.fixture
def space(tmp_path):
    plans = {"QZ1/QZ2": "1", "QY3/QY4": "2"}
    return at(saved(tmp_path, HALL, gates=plans, counters=plans), NOW)


def test_desks_stay_with_their_departure_when_aircraft_swap(space):
    space = settled(space, Swap("swap", "QZ1/QZ2", "QY3/QY4"))
    assert space.scenario.turn["QZ1/QZ2"].flight_out == "QY4"
    assert desks(space) == [("QZ", "1", 2, 450, 570), ("QY", "2", 3, 690, 810)]


def test_open_desks_stay_open_through_a_delay_and_others_make_way(space):
    space = settled(space, news("QZ1/QZ2", departure=780))
    qz, qy = desks(space)
    assert (qz, int(qy[1]) > 2) == (("QZ", "1", 2, 450, 750), True)
    assert desks(settled(space, news("QZ1/QZ2", departure=600)))[0] == ("QZ", "1", 2, 450, 570)


@pytest.mark.parametrize("now", [NOW, 580])
@pytest.mark.parametrize("is_a_table", [False, True])
@pytest.mark.parametrize(
    "edit",
    [
        News("closed", closures=(Closure(500, 900, counter="2"),)),
        SetRule("rule", None, Rule("never", "Works", counters="2")),
    ],
)
def test_desks_that_have_opened_stay_against_a_rule_and_later_ones_obey(
    tmp_path, edit, is_a_table, now
):
    day = replace(HALL, checkins=checkins(HALL)) if is_a_table else HALL
    space = at(saved(tmp_path, day, counters={"QZ1/QZ2": "1", "QY3/QY4": "2"}), now)
    space = settled(space, edit, review=True)
    qz, qy = desks(space)
    assert (qz, int(qy[1]) > 2, bool(space.scenario.checkins)) == (
        ("QZ", "1", 2, 450, 570),
        True,
        is_a_table,
    )
    assert [breach.ids for breach in in_force(space, "counters").breaches] == [("QZ1/QZ2",)]
    gateplan.export(space.scenario, tmp_path / "day.zip")
    afresh = plan(gateplan.load(tmp_path / "day.zip"), "compact")
    assert (afresh.places["QZ1/QZ2"], afresh.status) == ("1", "feasible")


def test_open_desks_whose_counters_are_gone_give_way_even_as_a_fact(space):
    space = settled(space, News("closed", closures=(Closure(500, 900, counter="2"),)))
    space = settled(space, AddCounters("rows of one", 6, 1))
    assert set(in_force(space, "counters").places.values()) == {""}


def test_desks_that_have_closed_do_not_open_again(space):
    space = settled(at(space, 580), news("QZ1/QZ2", departure=780))
    assert desks(space)[0] == ("QZ", "1", 2, 450, 570)


@pytest.mark.parametrize("level", [50, 99])
def test_a_new_service_level_leaves_desks_that_are_open_or_past(tmp_path, level):
    turns = (Turn(f"T{n}", 0, 420 + 70 * n, airline="QZ", passengers_out=150) for n in range(5))
    counters = tuple(Counter(str(n)) for n in range(20))
    day = Scenario(tuple(turns), counters=counters, settings=Settings(checkin_demand="queue"))
    space = at(saved(tmp_path, day, counters=plan(day, "compact", seconds=1).places), NOW)
    before = desks(space)
    now = desks(settled(space, SizeDesks("level", {"service_level": level, "max_wait": 2})))
    assert until_now(now) == until_now(before)
    assert now != before


@pytest.mark.parametrize("has_gate_plan", [False, True])
def test_check_in_that_opens_before_midnight_carries_into_the_next_day(has_gate_plan):
    day = replace(HALL, turns=(Turn("N", 1380, 1530, "QZ1", "QZ2", "QZ", counters=2),))
    stands, counters = (
        Plan(day, kind, {"N": "2"}, Origin("auto")) for kind in ("gates", "counters")
    )
    file = Scenario((Turn("M", 30, 100, "QY3", "QY4", "QY", counters=3),))
    tomorrow = (
        days.after(file, stands, counters) if has_gate_plan else days.like(file, day, counters)
    )
    made = plan(tomorrow, "compact")
    assert {(one.demand.airline, one.place, *one.span) for one in made.allocations} == {
        ("QZ", "2", -60, 60),
        ("QY", "4", -50, 70),
    }


def one_queue(departure):
    turn = Turn("T", departure - 60, departure, airline="QZ", passengers_out=300)
    counters = tuple(Counter(str(n)) for n in range(20))
    settings = Settings(checkin_demand="queue", desk_share=100)
    return Scenario((turn,), (Stand("1"),), counters=counters, settings=settings)


def test_a_long_delay_that_is_taken_back_gives_a_queue_its_steps_again(tmp_path):
    day = one_queue(660)
    space = at(saved(tmp_path, day, counters=plan(day, "compact", seconds=1).places), NOW)
    before = [row[2:] for row in desks(space)]
    space = settled(settled(space, news("T", departure=900)), news("T", departure=660))
    assert (len(before) > 1, [row[2:] for row in desks(space)]) == (True, before)


def test_a_flights_own_queue_does_not_open_again_once_it_has_closed(tmp_path):
    day = one_queue(540)
    space = at(saved(tmp_path, day, counters=plan(day, "compact", seconds=1).places), NOW)
    before = desks(space)
    assert desks(settled(space, news("T", departure=900))) == before


def test_a_pool_whose_step_starts_at_midnight_goes_on_at_its_counters():
    day = one_queue(1560)
    assert 1440 in {checkin.open for checkin in checkins(day)}
    counters = Plan(day, "counters", {checkin.id: "3" for checkin in checkins(day)}, Origin("auto"))
    tomorrow = days.after(Scenario((Turn("M", 600, 700),)), plan(day, "utility"), counters)
    assert [(c.open, c.pinned) for c in checkins(tomorrow) if c.open <= 0] == [(0, "3")]


def test_a_queue_moves_on_at_its_next_step_from_a_counter_that_closes_under_it(tmp_path):
    day = one_queue(660)
    space = at(saved(tmp_path, day, counters={checkin.id: "0" for checkin in checkins(day)}), NOW)
    space = settled(space, News("closed", closures=(Closure(NOW, 900, counter="0"),)))
    first, *later = (row[1] for row in desks(space))
    assert (first, bool(later), {"", "0"} & set(later)) == ("0", True, set())
