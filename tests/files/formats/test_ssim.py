from datetime import date

import pytest

from gateplan import GateplanError
from tests.files.said import SATURDAY, asked, column, said, stays
from tests.helpers import read


def leg(flight, route, period="01MAR2631MAR26", days="1234567", kind="320", **rest):
    """`route` is such as `BBB0530 AAA0700`. Both airports are two hours ahead of UTC."""
    (origin, leaves), (destination, lands) = ((end[:3], end[3:]) for end in route.split())
    record = (
        f"3 {flight[:2]} {flight[2:]:>4}0101J{period}{days}{rest.get('rate', ' ')}"
        f"{origin}{leaves * 2}+0200  {destination}{lands * 2}+0200  {kind}"
    ).ljust(137)
    if onward := rest.get("onward"):
        record += f"{onward[:2]} {onward[2:]:>4}{rest.get('layover', '')}"
    return (record.ljust(148) + rest.get("disclosure", "")).ljust(192) + rest.get("variation", "")


def season(*records, mode="L", **options):
    text = "\n".join(["1AIRLINE STANDARD SCHEDULE DATA SET", f"2{mode}QZ", *records])
    return read({"season.txt": text}, **{"airport": "aaa", "days": (SATURDAY,)} | options)


IN, OUT = leg("QZ1", "BBB0530 AAA0700"), leg("QZ2", "AAA0745 BBB0915")


def test_the_airport_and_the_date_are_asked_for():
    reading = season(IN, OUT, airport="", days=())
    assert asked(reading) == ["airport", "days"]
    assert "2026-03-01 to 2026-03-31" in str(reading.problems[1])


def test_times_in_utc_become_local_and_may_fall_on_the_next_day():
    friday = leg("QZ1", "BBB2100 AAA2300", days="    5  ")
    saturday = leg("QZ2", "AAA0400 BBB0600", days="     6 ")
    assert stays(season(friday, saturday, mode="U")) == ["14 01:00-14 06:00"]


def test_a_night_stop_is_there_on_both_its_days():
    reading = season(leg("QZ1", "BBB1900 AAA2100"), leg("QZ2", "AAA0600 BBB0800"))
    assert stays(reading) == ["13 21:00-14 06:00", "14 21:00-15 06:00"]


def test_a_later_leg_has_its_own_days_but_its_variation_counts_from_the_first():
    first = leg("QZ1", "BBB2200 AAA0100", days="    5  ", variation="01")
    second = leg("QZ1", "AAA0120 CCC0500", days="     6 ", variation="11")
    assert stays(season(first, second)) == ["14 01:00-14 01:20"]


def test_the_onward_flight_decides_even_for_a_short_turn():
    early = leg("QZ1", "BBB0530 AAA0700", onward="QZ4")
    late = leg("QZ3", "CCC0600 AAA0730", onward="QZ2")
    reading = season(early, late, OUT, leg("QZ4", "AAA1500 BBB1630"))
    assert stays(reading) == ["14 07:00-14 15:00", "14 07:30-14 07:45"]


def test_a_layover_passes_over_the_first_departure_of_that_number():
    stays_a_day = leg("QZ1", "BBB0530 AAA0700", "14MAR2614MAR26", onward="QZ2", layover="1")
    assert "14 07:00-15 07:45" in stays(season(stays_a_day, OUT))


def test_a_departures_onward_flight_is_at_the_far_end():
    out = leg("QZ2", "AAA0745 BBB0915", kind="738", onward="QZ1")
    assert stays(season(IN, out)) == ["-14 07:45", "14 07:00-"]


def test_open_periods_and_fortnights():
    always = leg("QZ1", "BBB0530 AAA0700", "00XXX0000XXX00")
    fortnightly = leg("QZ2", "AAA0745 BBB0915", "07MAR2631MAR26", "     6 ", rate="2")
    assert stays(season(always, fortnightly)) == ["14 07:00-"]
    assert "21 07:00-21 07:45" in stays(season(always, fortnightly, days=(date(2026, 3, 21),)))


def test_duplicates_buses_and_repeated_data_sets_need_no_stand():
    marketed = leg("QY7001", "BBB0530 AAA0700", disclosure="L")
    pointing = [leg("QX9001", "BBB0530 AAA0700"), "4 QX 90010101J".ljust(28) + "AB050BBBAAAQZ    1"]
    reading = season(IN, OUT, IN, marketed, *pointing, leg("QZ9", "XXB0800 AAA0900", kind="BUS"))
    assert column(reading, "id") == ["QZ1/QZ2"]
    assert "QY7001 (row 6)" in said(reading)


def test_a_damaged_leg_is_named_by_its_line():
    with pytest.raises(GateplanError, match="row 4"):
        season(IN, leg("QZ2", "AAA0775 BBB0915"))


def test_an_open_end_stops_where_the_carriers_schedule_does():
    legs = [leg("QZ1", "BBB0530 AAA0700", "01MAR2600XXX00"), leg("QY1", "BBB0930 AAA1100")]

    def until(last):
        return stays(season(f"2LQZ      W25 26OCT25{last}", *legs))

    assert until("13MAR26") == ["14 11:00-"]
    assert until("00XXX00") == until("28MAR26") == ["14 07:00-", "14 11:00-"]


def test_a_file_that_stops_in_a_record_is_reported():
    assert "cut short" in said(season(IN, OUT[:100]))
    assert "cut short" not in said(season(IN, OUT[:100], ""))
