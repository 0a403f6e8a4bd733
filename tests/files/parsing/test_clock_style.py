import pytest

from tests.files.said import SATURDAY, asked, column, said, stays
from tests.helpers import read


def turns(*rows, header="arrival,departure", **options):
    return read("\n".join([header, *rows]), **options)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["5.0,745.0", "1010.0,1100.0"], ["00:05-07:45", "10:10-11:00"]),
        (["25,170", "368,420"], ["00:25-02:50", "06:08-07:00"]),
        (["6.25,7.15", "8.3,10"], ["06:25-07:15", "08:30-10:00"]),
        (["6.25,7.75", "8.5,9.75"], ["06:15-07:45", "08:30-09:45"]),
        (["0.25,0.3125", "0.9375,1.0625"], ["06:00-07:30", "22:30-01:30+1"]),
        (["8:05A,12:10P", "2330,2515"], ["08:05-12:10", "23:30-01:15+1"]),
        (
            ["070000,0 days 08:00:00", "1899-12-30 09:00:00,10:00 CET"],
            ["07:00-08:00", "09:00-10:00"],
        ),
        (["1773474300,1773477900000"], ["14 07:45-14 08:45"]),
    ],
)
def test_the_whole_column_says_what_a_number_means(rows, expected):
    assert stays(turns(*rows)) == expected


def test_one_mistyped_clock_does_not_turn_the_column_into_minutes():
    [problem] = turns("700,745", "810,875", "900,945").problems
    assert (problem.row, problem.value) == (3, "875")


def test_tenths_and_quarters_alone_could_be_either():
    assert "fraction of an hour" in str(turns("6.5,7.25", "8.25,9.25").problems[0])


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Date (MM/DD/YYYY)", "03/04/2026"),
        ("Date (dd/mm/yy)", "04/03/26"),
        ("Date", "04.03.2026"),
        ("Date", "Wed 4 Mar 2026"),
        ("Datum", "4. März 2026"),
        ("FL_DATE", "20260304"),
        ("Year,Month,Day", "2026,3,4"),
    ],
)
def test_ways_to_give_the_date(header, cell):
    assert (
        str(turns(f"{cell},7:00,8:00", header=f"{header},STA,STD").accepted().day) == "2026-03-04"
    )


def test_an_open_date_order_is_one_question():
    rows = ["03/04/2026,7:00,8:00", "03/05/2026,7:00,8:00"]
    assert asked(turns(*rows, header="Date,STA,STD")) == ["day_first"]


def test_a_date_written_once_holds_for_the_rows_below():
    rows = ["2026-03-14,7:00,8:00", ",9:00,9:30", "2026-03-15,7:00,8:00", ",9:00,9:30"]
    assert stays(turns(*rows, header="Date,STA,STD"))[-1] == "15 09:00-15 09:30"


def test_days_may_be_numbered():
    reading = turns("14,22:00,06:00", "15,07:00,08:00", header="Day,STA,STD")
    assert stays(reading) == ["22:00-06:00+1", "07:00+1-08:00+1"]


def test_a_sheet_for_each_day_has_its_date_in_its_name():
    files = {f"plan_2026-03-{day}.csv": "Flight,STA,STD\nQZ1,7:00,8:00" for day in (14, 15)}
    assert stays(read(files)) == ["14 07:00-14 08:00", "15 07:00-15 08:00"]


def test_a_wrong_date_is_blamed_on_its_own_column():
    header = "arr_date,arr_time,dep_date,dep_time"
    reading = turns("2026-03-14,7:00,2021-03-14,8:00", "2026-03-14,7:00,,8:00", header=header)
    assert [(p.column, p.value) for p in reading.problems] == [("dep_date", "2021-03-14")]


def test_an_actual_time_belongs_to_its_own_rows_date():
    rows = ["2026-03-14,07:00,08:00,Landed 7:04 AM", "2026-03-20,23:40,06:00,00:10+1"]
    assert column(turns(*rows, header="Date,STA,STD,ATA"), "actual_arrival") == [424, 7 * 1440 + 10]


@pytest.mark.parametrize(
    ("header", "rows", "options"),
    [
        ("STA (UTC),STD (UTC)", "2026-07-01 05:00,2026-07-01 06:00", {}),
        ("All times UTC\nSTA,STD", "2026-07-01 05:00,2026-07-01 06:00", {}),
        ("STA,STD", "2026-07-01T05:00Z,2026-07-01T06:00Z", {}),
        ("STA,STD", "2026-07-01 05:00,2026-07-01 06:00", {"utc": True}),
    ],
)
def test_utc_becomes_local_once_the_zone_is_named(header, rows, options):
    assert "time zone" in said(turns(rows, header=header, **options))
    reading = turns(rows, header=header, time_zone="brussels", **options)
    assert stays(reading) == ["01 07:00-01 08:00"]
    assert reading.scenario.settings.time_zone == "Europe/Brussels"


def test_each_side_of_a_clock_change_has_its_own_local_time():
    rows = ["2026-03-28T21:00Z,2026-03-29T04:00Z", "2026-03-29T10:00Z,2026-03-29T11:00Z"]
    assert stays(turns(*rows, time_zone="Europe/Brussels")) == [
        "28 22:00-29 06:00",
        "29 12:00-29 13:00",
    ]


def test_a_stay_in_the_hour_that_is_lived_twice_keeps_its_order_and_length():
    rows = ["A,2026-10-25T00:45Z,ZZ-AAA", "D,2026-10-25T01:25Z,ZZ-AAA"]
    assert stays(turns(*rows, header="A/D,Time,Reg", time_zone="Europe/Brussels")) == [
        "25 02:45+02:00-25 02:25+01:00"
    ]


def test_utc_with_no_date_needs_one_only_where_clocks_change():
    header = "STA UTC,STD UTC"
    assert stays(turns("05:00,06:00", header=header, time_zone="Africa/Nairobi")) == ["08:00-09:00"]
    assert asked(turns("05:00,06:00", header=header, time_zone="Europe/Paris")) == ["days"]
    assert "no such time zone" in said(turns("05:00,06:00", time_zone="Mars"))


@pytest.mark.parametrize(
    ("first", "second"), [("14/03", "15/03"), ("14.3.", "15.3."), ("3/14", "3/15"), ("14-03", "15-03")]
)  # fmt: skip
def test_a_day_and_month_take_the_year_of_the_chosen_day(first, second):
    for text in (
        f"Flight,Date,STA,STD\nQZ1,{first},07:00,08:00\nQZ1,{second},07:05,08:05",
        f"Flight,STA,STD\nQZ1,{first} 07:00,{first} 08:00\nQZ1,{second} 07:05,{second} 08:05",
    ):
        assert stays(read(text, days=(SATURDAY,))) == ["14 07:00-14 08:00"]
        assert asked(read(text)) == ["days"]


def test_dates_under_a_header_that_says_time_are_the_dates():
    text = "STD,Flight,Time,A/D\n2026-03-14,QZ1,23:00,A\n2026-03-15,QZ2,23:30,D"
    assert stays(read(text, assumed_stay=10)) == ["14 23:00-", "-15 23:30"]


@pytest.mark.parametrize("odd", ["0.25", "06:00"])
def test_one_odd_cell_leaves_a_column_of_minutes_as_it_is(odd):
    text = f"STA,STD\n{odd},420\n485,595\n780,900"
    assert stays(read(text)) == ["06:00-07:00", "08:05-09:55", "13:00-15:00"]


@pytest.mark.parametrize(
    ("zone", "clock"),
    [("GMT+2", "11:00"), ("utc-3", "06:00"), ("+05:30", "14:30"), ("Etc/GMT+2", "07:00"), ("Istanbul", "12:00")],
)  # fmt: skip
def test_a_zone_by_its_offset_or_its_city(zone, clock):
    reading = read("STA,STD\n2026-06-01T09:00Z,2026-06-01T09:00Z", time_zone=zone)
    assert stays(reading) == [f"01 {clock}-01 {clock}"]


@pytest.mark.parametrize("city", ["San Juan", "Cordoba", "Santiago"])
def test_a_city_that_could_mean_two_zones_is_a_question(city):
    assert "Which is yours?" in said(read("STA,STD\n09:00Z,10:00Z", time_zone=city))


@pytest.mark.parametrize(
    "text",
    ["STA,STD\n{0} 08:00 UTC-5,{0} 09:00 GMT-5", "STA (UTC-5),STD (UTC-5)\n{0} 08:00,{0} 09:00"],
)
def test_an_offset_in_a_cell_or_a_header_is_in_hours(text):
    assert stays(read(text.format("2026-03-14"), time_zone="UTC")) == ["14 13:00-14 14:00"]
