from random import Random

import pytest

from gateplan.checking.checker import find_violations
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Closure
from gateplan.resources.counters.demand import checkins
from gateplan.resources.counters.queues import summary, table
from tests.helpers import plan
from tests.resources.counters.queues.days import BY_AIRLINE, MORNING, day, flight


def desks_at(scenario, time):
    return {c.group: c.counters for c in checkins(scenario) if c.open <= time < c.close}


def test_a_hall_with_room_changes_nothing_and_gets_no_note():
    scenario = day(*MORNING, counters=20)
    assert checkins(scenario) == checkins(day(*MORNING))
    assert list(summary.shortage_notes(scenario)) == []


def test_a_small_hall_says_who_waits_how_long():
    first, worst, *_ = summary.shortage_notes(day(*MORNING, counters=9))
    assert "the hall has 9 counters" in first
    assert "% wait at most 15 minutes, and the mean wait is" in worst


def test_the_desk_that_is_missed_least_is_the_one_to_close():
    """Y is sized so that nobody waits, and can spare a desk far better than X."""
    turns, eager = (
        (flight("X1", 480, 200), flight("Y1", 480, 200)),
        Rule("max_wait", value="0", airline="Y"),
    )
    wanted = desks_at(day(*turns, rules=(BY_AIRLINE, eager)), 370)
    scenario = day(*turns, rules=(BY_AIRLINE, eager), counters=sum(wanted.values()) - 1)
    assert desks_at(scenario, 370) == {"X": wanted["X"], "Y": wanted["Y"] - 1}


def test_a_pool_gets_back_later_the_desk_time_that_it_lost():
    only_flight = flight("X1", 480, 300)
    roomy, narrow = day(only_flight), day(only_flight, counters=4)
    assert desks_at(narrow, 370)["X"] == 4 < desks_at(roomy, 370)["X"]
    assert desks_at(narrow, 440)["X"] > desks_at(roomy, 440)["X"]


@pytest.mark.parametrize("seed", range(8))
def test_a_trimmed_table_comes_with_a_layout_that_obeys_every_rule(seed):
    rng = Random(seed)
    turns = [
        flight(f"{rng.choice('WXYZ')}{n}", rng.randrange(400, 800, 5), rng.randrange(50, 300))
        for n in range(10)
    ]
    scenario = day(
        *turns,
        rules=(BY_AIRLINE, Rule("only", counters="A", airline="X"), Rule("never", counters="8", airline="Y")),
        counters=12,
        row=rng.choice([4, 6]),
        closures=(Closure(455, 520, counter=str(rng.randrange(1, 13))),),
    )  # fmt: skip
    assert summary.trimming_note(scenario)
    places = {name: str(first + 1) for name, first in table.fitted(scenario).layout.items()}
    assert find_violations(scenario, "counters", places) == []


def test_no_flight_is_left_out_of_a_small_hall():
    assert plan(day(*MORNING, counters=7, row=4), "balanced", seconds=0.3).unassigned == []


def test_with_more_pools_than_counters_some_are_left_out_and_none_loses_its_last_desk():
    scenario = day(*MORNING, counters=2)
    assert desks_at(scenario, 400) == {"X": 1, "Y": 1, "Z": 1}
    assert plan(scenario, "balanced", seconds=0.3).unassigned
