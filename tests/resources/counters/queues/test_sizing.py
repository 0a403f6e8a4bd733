from dataclasses import replace
from itertools import pairwise, product

import pytest

from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import CheckIn
from gateplan.resources.counters.demand import checkins
from gateplan.resources.counters.queues.forecast import forecast
from gateplan.resources.counters.queues.sizing import fewest_desks
from gateplan.resources.counters.queues.summary import desk_hours
from tests.resources.counters.queues.days import BY_AIRLINE, MORNING, day, flight, simulated


def steps(scenario, group):
    return [(c.id, c.open, c.close, c.counters) for c in checkins(scenario) if c.group == group]


def test_every_flight_meets_the_level_in_a_simulation():
    scenario = day(*MORNING, max_wait=5, service_level=95)
    assert min(share for share, _ in simulated(scenario, checkins(scenario)).values()) > 93


@pytest.mark.parametrize("passengers", [40, 110])
def test_no_table_for_one_flight_has_fewer_desk_hours(passengers):
    scenario = day(flight("X1", 480, passengers), max_wait=10)
    least = desk_hours(checkins(scenario))
    for desks in product(range(1, 6), repeat=4):
        table = [CheckIn("", 330 + 30 * n, 360 + 30 * n, d, group="X") for n, d in enumerate(desks)]
        if desk_hours(table) == least - 0.5:
            assert forecast(scenario, table).in_time < 90


@pytest.mark.parametrize("step", [1, 25, 60, 1440])
def test_desks_are_open_throughout_and_change_no_more_often_than_the_step(step):
    own = steps(day(*MORNING, checkin_step=step), "X")
    assert (own[0][1], own[-1][2]) == (330, 570)
    for (_, opens, closes, desks), (_, reopens, _, later_desks) in pairwise(own):
        assert closes == reopens and closes - opens >= step and 1 <= desks != later_desks


@pytest.mark.parametrize(
    "settings",
    [{"max_wait": 0}, {"max_wait": 1440}, {"service_level": 99.9}, {"service_level": 1}, {"service_time": 1}, {"service_time": 3600}, {"desk_share": 0.1}],
)  # fmt: skip
def test_extreme_settings_still_give_a_table_that_meets_them(settings):
    scenario = day(*MORNING[3:], **settings)
    assert forecast(scenario, checkins(scenario)).below_level == []


def test_a_delay_only_shifts_the_steps_of_a_flight_alone():
    before, after = (steps(day(flight("X1", t, 200), rules=()), "X1") for t in (480, 497))
    assert after == [(name, opens + 17, closes + 17, n) for name, opens, closes, n in before]


def test_an_evening_delay_sizes_only_its_pool_and_leaves_the_morning_alone():
    shuttle = [flight(f"X{n}", 480 + 60 * n, 150) for n in range(4, 12)]
    scenario = day(*MORNING, *shuttle)
    delayed = replace(scenario, turns=(*scenario.turns[:-1], flight("X11", 1175, 150)))
    before, sized = steps(scenario, "X"), fewest_desks.cache_info().misses
    after = steps(delayed, "X")
    assert fewest_desks.cache_info().misses == sized + 1
    assert before != after
    assert [s for s in before if s[2] < 800] == [s for s in after if s[2] < 800]


def test_a_planner_sets_the_desks_for_some_hours():
    rule = Rule("desks", value="12", flight="X", since="06:45", until="08:00")
    usual, own = day(*MORNING), day(*MORNING, rules=(BY_AIRLINE, rule))
    assert ("X@0645", 405, 480, 12) in steps(own, "X")
    assert steps(own, "X")[0] == steps(usual, "X")[0]
    assert steps(own, "Y") == steps(usual, "Y")


def test_the_table_is_the_one_that_stored_plans_were_made_for():
    """A stored plan is checked against demand that is derived afresh when it is opened.

    So a change to this table, however much better, needs a migration that writes the old table
    into the scenarios of stored plans.
    """
    roomy, small = (checkins(day(*MORNING, counters=counters)) for counters in (20, 9))
    assert " ".join(f"{c.id}={c.counters}" for c in roomy) == (
        "X@0530=1 X@0600=5 X@0630=9 X@0700=4 X@0730=3 X@0800=2 X@0900=1 Y@0540=2 Y@0630=4 "
        "Y@0730=3 Y@0800=2 Y@0830=1 Z@0550=1 Z@0630=2 Z@0700=1"
    )
    assert " ".join(f"{c.id}={c.counters}" for c in small) == (
        "X@0530=1 X@0600=5 X@0630=7 X@0700=3 X@0730=5 X@0800=3 X@0830=2 X@0900=1 Y@0540=2 "
        "Y@0630=1 Y@0700=5 Y@0730=3 Y@0800=4 Y@0830=1 Z@0550=1"
    )
