from dataclasses import replace
from datetime import date

import pytest

from gateplan.model.gates.stays import pinned_stands
from gateplan.model.house_rules import Rule
from gateplan.model.plan import Origin, Plan
from gateplan.model.scenario import DAY, Closure, Scenario, Settings, Stand, Transfer, Turn
from gateplan.planning.live.days import after, like, next_name, revised
from gateplan.planning.live.differences import differences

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


def test_a_revision_matches_by_flight_number_keeps_pins_and_cancels_the_rest():
    old = replace(
        TODAY,
        turns=(replace(TODAY.turns[0], pinned="2", passengers=80), *TODAY.turns[1:]),
        transfers=(Transfer("X1/X2", "X3/X4", 4), Transfer("X1/X2", "X5/X6", 9)),
    )
    file = Scenario((turn("X1/X8", 615, 675), turn("X3/X4", 1300, DAY + 360), turn("Y1/Y2", 0, 60)))
    new = revised(file, old)
    assert (new.turn["X1/X2"].pinned, new.turn["X1/X2"].passengers, new.transfers) == (
        "2",
        80,
        old.transfers[:1],
    )
    assert differences(old, new) == [
        "X5/X6: cancelled.",
        "X1/X2: now 2026-03-16 10:15–11:15, was 2026-03-16 10:00–11:00, flight out now X8.",
        "Y1/Y2: extra flight, 2026-03-16 00:00–01:00.",
        "The table Transfers changed.",
    ]


def test_in_a_revision_a_stated_id_decides():
    old = Scenario((Turn("R1", 0, 60, "X1"), Turn("R2", 100, 160, "X2")))
    new = revised(Scenario((Turn("R1", 900, 960, "X2"), Turn("R3", 0, 60, "X1"))), old)
    assert [(t.id, t.arrival) for t in new.turns] == [("R1", 900), ("R3", 0)]


def test_the_next_day_is_named_after_the_last():
    assert next_name("Ops, 2026-03-16", TUESDAY) == "Ops, 2026-03-17"
    assert next_name(next_name("Ops", None), None) == "Ops, day 3"
