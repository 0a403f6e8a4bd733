from dataclasses import replace
from datetime import date

import pytest

from gateplan.checking.plan import Origin, Plan
from gateplan.model.calendar import DAY
from gateplan.model.editing.updates import with_swapped_departures
from gateplan.model.errors import GateplanError
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Closure, Scenario, Settings, Stand, Turn
from gateplan.model.stays import pinned_stands
from gateplan.planning.live.days import after, like, next_name

MONDAY, TUESDAY = date(2026, 3, 16), date(2026, 3, 17)


def turn(flights, arrival, departure, **fields):
    flight_in, _, flight_out = flights.partition("/")
    return Turn(flights.strip("/"), arrival, departure, flight_in, flight_out, **fields)


TODAY = Scenario(
    (turn("X1/X2", 600, 660), turn("X3/X4", 1300, DAY + 360), turn("X5/X6", 1380, 1430)),
    (Stand("1"), Stand("2"), Stand("3")),
    (Closure(0, 100, "1"), Closure(1000, DAY + 100, "3")),
    settings=Settings(day_start=0, buffer=20),
    day=MONDAY,
    rules=(Rule("never", stands="3", airline="Z"),),
)
PLAN = Plan(TODAY, "gates", {"X1/X2": "1", "X3/X4": "1", "X5/X6": "2"}, Origin("auto"))


def listed(scenario):
    return [(t.id, scenario.period(t.arrival, t.departure), t.pinned) for t in scenario.turns]


def test_like_keeps_the_airport_and_none_of_its_flights():
    day = like(Scenario((turn("X1/X2", 600, 660),), day=TUESDAY), TODAY)
    assert (day.stands, day.rules, day.settings) == (TODAY.stands, TODAY.rules, Settings(buffer=20))
    assert (len(day.turns), day.closures) == (1, (Closure(1000 - DAY, 100, "3"),))


@pytest.mark.parametrize("dated", [TUESDAY, None])
def test_aircraft_still_there_carry_over_pinned_and_a_daily_flight_is_not_one_of_them(dated):
    tomorrow = Scenario((turn("X1/X2", 600, 660), turn("X3/X4", 1300, DAY + 360)), day=dated)
    assert listed(after(tomorrow, PLAN)) == [
        ("X3/X4", "2026-03-16 21:40–2026-03-17 06:00", "1"),
        ("X5/X6", "2026-03-16 23:00–23:50", "2"),  # its buffer runs past midnight
        ("X1/X2", "2026-03-17 10:00–11:00", ""),
        ("X3/X4 (2)", "2026-03-17 21:40–2026-03-18 06:00", ""),
    ]


@pytest.mark.parametrize(
    "again", [turn("X3/X4", 1300, DAY + 390), turn("/X4", DAY + 330, DAY + 390, assumed="arrival")]
)
def test_a_night_stop_that_is_listed_again_is_one_turn_with_its_new_departure(again):
    day = after(Scenario((again, turn("X1/X2", DAY + 600, DAY + 660)), day=MONDAY), PLAN)
    assert listed(day)[0] == ("X3/X4", "2026-03-16 21:40–2026-03-17 06:30", "1")
    assert list(day.turn) == ["X3/X4", "X5/X6", "X1/X2"]


def test_without_dates_the_old_day_is_the_day_before():
    plan = replace(PLAN, scenario=replace(TODAY, day=None))
    assert listed(after(Scenario((turn("X1/X2", 600, 660),)), plan))[0] == (
        "X3/X4",
        "21:40-1–06:00",
        "1",
    )


def test_only_the_parts_of_a_towed_turn_that_have_begun_are_pinned():
    towing = replace(TODAY, settings=Settings(tow_after=240), closures=())
    plan = replace(PLAN, scenario=towing, tows={"X3/X4": ("3", "2")})
    day = after(Scenario((turn("X1/X2", 600, 660),), day=TUESDAY), plan)
    assert pinned_stands(day.turn["X3/X4"]) == ("1", "3", "")


@pytest.mark.parametrize(
    ("listed_id", "first", "second"),
    [("X3/X4", ("X6", 400), ("X4", 380)), ("R7", ("X4", 380), ("X6", 400))],
)
def test_a_swap_of_night_stops_loses_no_departure_when_one_is_listed_again(
    listed_id, first, second
):
    stops = (turn("X3/X4", 1300, DAY + 360), turn("X5/X6", 1380, DAY + 400))
    swapped = with_swapped_departures(replace(TODAY, turns=stops), "X3/X4", "X5/X6")
    plan = Plan(swapped, "gates", {"X3/X4": "1", "X5/X6": "2"}, Origin("auto"))
    listed = (replace(turn("X3/X4", -140, 380), id=listed_id), turn("X1/X2", 600, 660))
    day = after(Scenario(listed, day=TUESDAY), plan)
    assert [(t.flight_out, t.departure % DAY) for t in day.turns[:2]] == [first, second]


@pytest.mark.parametrize("day", [MONDAY, date(2026, 3, 15)])
def test_a_schedule_that_is_not_of_a_later_day_is_refused(day):
    with pytest.raises(GateplanError, match=f"for {day}, which is not after 2026-03-16"):
        after(replace(TODAY, day=day), PLAN)


def test_the_next_day_is_named_after_the_last():
    assert next_name("Ops, 2026-03-16", TUESDAY) == "Ops, 2026-03-17"
    assert next_name(next_name("Ops", None), None) == "Ops, day 3"
