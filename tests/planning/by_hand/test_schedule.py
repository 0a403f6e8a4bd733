from dataclasses import replace

import pytest

from gateplan import GateplanError, Scenario
from gateplan.model.scenario import CheckIn, Settings, Turn
from gateplan.model.stays import tow_times
from gateplan.planning.by_hand import schedule

A, B = Turn("A 1", 0, 600, flight_out="A2"), Turn("A", 0, 600)
DAY = Scenario((A, B), settings=Settings(tow_after=300))


def test_retiming_a_tow_writes_one_rule_for_that_flight_alone():
    once = schedule.with_tow_times(DAY, A, (45, 510), None)
    twice = schedule.with_tow_times(once, A, (30, 510), None)
    assert [(rule.name, rule.value) for rule in twice.rules] == [("Tow off of A 1", "30")]
    assert (tow_times(twice, A), tow_times(twice, B)) == ((30, 510), (60, 510))


@pytest.mark.parametrize(
    ("parking", "now", "reason"),
    [((60, 600), None, "within its stay"), ((90, 80), None, "off and then on"), ((90, 510), 70, "past")],
)  # fmt: skip
def test_a_tow_is_not_retimed_out_of_its_stay_or_once_it_has_happened(parking, now, reason):
    with pytest.raises(GateplanError, match=reason):
        schedule.with_tow_times(DAY, A, parking, now)


def test_one_long_stay_can_be_allowed_a_tow_where_the_airport_has_none():
    day = replace(DAY, settings=Settings())
    assert schedule.would_be_towable(day, A)
    assert not schedule.would_be_towable(Scenario((short := Turn("S", 0, 150),)), short)
    allowed = schedule.with_towing_allowed(day, A)
    assert (tow_times(allowed, A), tow_times(allowed, B)) == ((60, 510), None)


def test_a_check_in_is_retimed_through_its_turn_or_else_by_its_own_row():
    follows, alone = CheckIn("A2", 400, 550, 2), CheckIn("Z", 0, 60, 1)
    day = replace(DAY, checkins=(follows, alone))
    assert [schedule.schedule_record(day, own) for own in day.checkins] == [A, alone]
    assert schedule.with_checkin_hours(day, alone.id, (30, 90)).checkins[1].span == (30, 90)
    assert schedule.with_checkin_hours(day, alone.id, None).checkins == (follows,)
    with pytest.raises(GateplanError, match="must close after it opens"):
        schedule.with_checkin_hours(day, alone.id, (50, 40))
