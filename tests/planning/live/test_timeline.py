from dataclasses import replace
from datetime import timedelta

import pytest

from gateplan.model.errors import WrongDayError
from gateplan.model.scenario import Closure, Scenario
from gateplan.planning.live.timeline import with_next_day, without_the_past
from tests.service.days import MONDAY, turn

TODAY = Scenario((turn(1, 500, 600, handler="North"), turn(2, 900, 990)))


@pytest.mark.parametrize(
    ("today", "tomorrow"), [(None, None), (MONDAY, None), (MONDAY, MONDAY + timedelta(1))]
)
def test_the_same_flights_join_a_day_later_with_or_without_dates(today, tomorrow):
    schedule = Scenario((turn(1, 500, 600), turn(2, 900, 990)), day=tomorrow)
    joined = with_next_day(replace(TODAY, day=today), schedule)
    assert [own.arrival for own in joined.turns] == [500, 900, 1940, 2340]
    assert len(joined.turn) == 4


def test_todays_file_is_not_taken_for_tomorrows():
    day = replace(TODAY, day=MONDAY)
    with pytest.raises(WrongDayError, match="most of these flights already"):
        with_next_day(day, day)


def test_a_new_flight_gets_the_handler_that_its_airline_has_today():
    day = replace(TODAY, turns=TODAY.turns[:1])
    assert with_next_day(day, Scenario((turn(7, 300, 400),))).turn["T7"].handler == "North"


def test_only_what_ended_over_a_day_ago_leaves():
    day = replace(TODAY, closures=(Closure(0, 700, "1"), Closure(0, 900, "2")))
    recent = without_the_past(day, 1440 + 800)
    assert ([*recent.turn], [own.stand for own in recent.closures]) == (["T2"], ["2"])
