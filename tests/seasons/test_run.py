from dataclasses import replace
from datetime import date, timedelta
from random import Random

import pytest

import gateplan
from gateplan import GateplanError
from gateplan.model.calendar import DAY
from gateplan.model.resources import Resource
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from gateplan.model.stays import tow_count
from gateplan.planning.capacity.what_if import WhatIf
from gateplan.seasons import run as run_module
from gateplan.seasons.outcomes import Summary, day_plan, whole_plan
from gateplan.seasons.run import Run
from gateplan.seasons.starting import start, start_what_if
from gateplan.seasons.store import Brief
from solvers.runtime.search import Limits
from tests.helpers import InProcess

MONDAY = date(2027, 6, 7)
STANDS = (Stand("wide", True), Stand("narrow", False, max_size="C"))


@pytest.fixture(autouse=True)
def _no_child_processes(monkeypatch):
    monkeypatch.setattr(run_module, "Job", InProcess)


def daily(days, *turns):
    return tuple(
        replace(t, id=f"{t.id}/{day}", flight_in=t.id, arrival=t.arrival + day * DAY, departure=t.departure + day * DAY)
        for day in range(days)
        for t in turns
    )  # fmt: skip


def book_of(folder, days, turns, stands=STANDS, **settings):
    schedule = Scenario(turns, stands, settings=Settings(**settings), day=MONDAY)
    brief = Brief(
        "season", MONDAY, date.fromordinal(MONDAY.toordinal() + days - 1), limits=Limits(0.3)
    )
    return start(folder / "season.sqlite", brief, schedule)


def planned(season, cores=1):
    Run(season, cores).run()
    return whole_plan(season)


def test_a_night_stop_leaves_the_bridge_to_the_wide_body_of_the_next_morning(tmp_path):
    turns = daily(3, Turn("night", 1320, DAY + 420, size="C"), Turn("big", 300, 400, size="E"))
    plan = planned(book_of(tmp_path, 3, turns))
    assert [plan.places[f"night/{day}"] for day in range(3)] == ["narrow", "narrow", "wide"]
    assert plan.unassigned == []


@pytest.mark.slow
def test_stretches_planned_side_by_side_join_into_one_valid_plan(tmp_path):
    rng, days = Random(1), 22
    turns = tuple(
        Turn(f"T{n}", (at := rng.randrange(days * DAY)), at + rng.choice([60, 300, 700, 3000]), size=rng.choice("CE"))
        for n in range(70)
    )  # fmt: skip
    turns = (replace(turns[0], pinned="wide"), *turns[1:])
    stands = (*STANDS, Stand("blocking", False, blocks=("narrow",)))
    season = book_of(tmp_path, days, turns, stands, tow_after=240, max_tows=1)
    plan = planned(season, cores=3)
    assert gateplan.check(plan.scenario, plan) == []
    for day in range(days):
        own = {t: plan.tows[t] for t in plan.tows if plan.scenario.turn[t].arrival // DAY == day}
        assert tow_count(plan.places, own) <= 1
    assert Summary(season).totals()["unassigned"].value == len(plan.unassigned) < 35


def test_a_flight_keeps_its_stand_when_that_costs_nothing(tmp_path):
    once = Turn("once", 0, 200, pinned="1")
    turns = (once, *daily(3, Turn("A", 100, 160)))
    plan = planned(book_of(tmp_path, 3, turns, (Stand("1", True), Stand("2", True))))
    assert [plan.places[f"A/{day}"] for day in range(3)] == ["2", "2", "2"]


def test_a_stopped_season_goes_on_with_the_days_that_are_left(tmp_path):
    turns = daily(4, Turn("A", 100, 160))
    season, seen = book_of(tmp_path, 4, turns), []
    first = Run(season, 1)
    first.run(lambda day: first.stop() if day == 1 else None)
    with pytest.raises(GateplanError, match="2 days of the season are not planned"):
        whole_plan(season)
    Run(book_of(tmp_path, 4, turns), 1).run(seen.append)
    assert seen == [2, 3]
    assert book_of(tmp_path, 4, turns[:3]).days_left() == [0, 1, 2, 3]


def test_the_summary_names_the_days_sizes_and_flights_that_are_short(tmp_path):
    extra = Turn("extra", DAY + 130, DAY + 150, size="E", pinned="wide")
    season = book_of(tmp_path, 3, (*daily(3, Turn("big", 100, 160, size="E")), extra))
    planned(season)
    summary = Summary(season)
    assert (summary.short_days(), summary.often_left_out()) == ([date(2027, 6, 8)], [("big", 1)])
    assert [(own.size, own.turns) for own in summary.shortfalls()] == [("E", 1)]
    assert summary.peak_days()[0] == (date(2027, 6, 8), 2, 2)
    assert day_plan(season, 1).places == {"big/1": "", "extra": "wide"}
    what_if = start_what_if(tmp_path / "more.sqlite", season, WhatIf(added=("E",)))
    assert planned(what_if).places["big/1"] == "New 1"


@pytest.mark.parametrize(
    ("first", "gap", "placed"),
    [(date(2027, 3, 27), (115, 180), 1), (date(2027, 10, 30), (170, 180), 2)],
)
def test_days_start_at_real_midnights_when_the_clocks_change(tmp_path, first, gap, placed):
    airport = Scenario(stands=STANDS[:1], settings=Settings(time_zone="Europe/Paris"), day=first)
    real = airport.calendar.real
    turns = (
        Turn("night", real(1400), real(DAY + gap[0])),
        Turn("next", real(DAY + gap[1]), real(DAY + 300)),
        Turn("late", real(2 * DAY - 30), real(2 * DAY - 5)),
        Turn("early", real(2 * DAY + 30), real(2 * DAY + 50)),
    )
    brief = Brief("Season", first, first + timedelta(2), limits=Limits(1))
    season = start(tmp_path / "season.sqlite", brief, replace(airport, turns=turns))
    Run(season).run()
    days = list(Summary(season).days.values())
    assert [own.kpis["turns"].value for own in days] == [1, 2, 1]
    assert (days[1].hourly[22:], days[2].hourly[:3]) == ((0, 1), (1, 1, 0))
    assert sum(bool(whole_plan(season).places[id]) for id in ("night", "next")) == placed


@pytest.mark.parametrize("cores", [1, 2])
@pytest.mark.parametrize("stands", [STANDS, ()])
def test_a_belt_that_runs_past_midnight_is_not_given_to_the_next_day(tmp_path, stands, cores):
    # The late flight has left its stand by midnight, and its belt runs until 00:10.
    turns = daily(15, Turn("late", 1410, 1415), Turn("early", 0, 30))
    rules = (Rule("opens", value="0", kind="belt"),)
    belts = (Resource("1", "belt"), Resource("2", "belt"))
    schedule = Scenario(turns, stands, day=MONDAY, rules=rules, resources=belts)
    brief = Brief("belts", MONDAY, MONDAY + timedelta(14), ("sharing",), limits=Limits(0.2))
    season = start(tmp_path / "season.sqlite", brief, schedule)
    assert len(planned(season, cores).uses["belt"]) == 30
    assert Summary(season).totals()["unserved"].value == 0
    assert day_plan(season, 3).uses["belt"].keys() == {"late/3", "early/3"}
