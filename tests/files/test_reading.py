import io
import zipfile
from datetime import date, datetime, time, timedelta
from random import Random

import openpyxl
import pandas as pd
import pytest
import xlwt
from hypothesis import given
from hypothesis import strategies as st

from gateplan import GateplanError
from gateplan.files import limits
from gateplan.files.cells.times import Style, parse_time
from gateplan.model.aircraft import find_aircraft
from gateplan.resources.counters.demand import checkins
from tests.helpers import read

ROWS = [
    ["id", "arrival", "departure", "airline", "wingspan", "night_stop"],
    ["007", "06:25", "07:30", "Aérée", "35.8", "no"],
    ["NA", "23:10", "00:40", "NA", "60.3", "yes"],
]
TEXT = "\n".join(map(",".join, ROWS)) + "\n"


def spans(reading):
    return [(turn.arrival, turn.departure) for turn in reading.accepted().turns]


def workbook(rows, formats=None):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cell, number_format in (formats or {}).items():
        book.active[cell].number_format = number_format
    book.save(out)
    return out.getvalue()


def saved_as(suffix):
    out = io.BytesIO()
    if suffix == "xls":
        book = xlwt.Workbook()
        sheet = book.add_sheet("Sheet1")
        for r, row in enumerate(ROWS):
            for c, cell in enumerate(row):
                sheet.write(r, c, cell)
        book.save(out)
    elif suffix == "zip":
        with zipfile.ZipFile(out, "w") as archive:
            archive.writestr("day/flights.csv", TEXT)
            archive.writestr("__MACOSX/._flights.csv", b"\0\5")
    else:
        pd.DataFrame(ROWS).to_excel(
            out, header=False, index=False, engine={"ods": "odf", "xlsx": "openpyxl"}[suffix]
        )
    return out.getvalue()


VARIANTS = {
    **{f"{code}.csv": TEXT.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")},
    **{f"day.{suffix}": saved_as(suffix) for suffix in ("xlsx", "xls", "ods", "zip")},
    "tabs.tsv": TEXT.replace(",", "\t"),
    "decimal commas.csv": "sep=;\r\n" + TEXT.replace(",", ";").replace(".", ","),
    "padded.csv": TEXT.replace(",", " , ").replace("no", "N").replace("yes", "TRUE"),
    "titled.csv": f"Summer schedule\n\n{TEXT}\n,,,\n{','.join(ROWS[0])}\nTotal,2,,,,\n",
    "aviation.csv": TEXT.replace(
        "arrival,departure,airline,wingspan", '"On\nBlock",SOBT,CARRIER,Span (m)'
    ),
    "two headers.csv": ",Arrival,Departure\n" + TEXT.replace("arrival,departure", "Time,Time"),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_every_way_of_saving_gives_the_same_scenario(name):
    clean = read(TEXT).accepted()
    assert [(t.id, t.airline, t.departure) for t in clean.turns] == [
        ("007", "Aérée", 450),
        ("NA", "NA", 1480),
    ]
    assert read({name: VARIANTS[name]}).accepted() == clean


@pytest.mark.parametrize(
    ("text", "minutes"),
    [
        ("6:5", 365),
        ("625", 385),
        ("6.25", 385),
        ("6:25 PM", 1105),
        ("12:05 am", 5),
        ("24:00", 1440),
        ("25:10", 1510),
        ("06:25+1", 1825),
        ("06:24:59.9", 385),
        ("6h25", 385),
    ],
)
def test_clock_spellings(text, minutes):
    assert parse_time(text, Style()).minutes == minutes


@pytest.mark.parametrize(
    "text",
    ["6:75", "13:00 PM", "6.5", "6", "2026-02-30 06:25", "2026-03-14", "03/04/2026 06:25", "soon"],
)
def test_doubtful_times_are_refused(text):
    with pytest.raises(ValueError):
        parse_time(text, Style())


@given(
    st.datetimes(datetime(1990, 1, 1), datetime(2060, 1, 1)),
    st.sampled_from(
        [
            "%Y-%m-%dT%H:%M:00",
            "%d%b%y %H%M",
            "%d.%m.%Y %H.%M",
            "%Y/%m/%d %I:%M %p",
            "%a, %d %B %Y %H:%M",
            "%H:%M %d-%b-%Y",
        ]
    ),
)
def test_any_written_moment_reads_back(moment, layout):
    stamp = parse_time(moment.strftime(layout), Style(day_first=True))
    assert (stamp.day, stamp.minutes) == (moment.date(), 60 * moment.hour + moment.minute)


def test_spreadsheet_time_cells():
    rows = [["STA", "STD"], [time(0, 0), 0.26736110], [time(23, 0), 1.05], [1, timedelta(hours=26)]]
    content = workbook(rows, dict.fromkeys(("B2", "B3", "A4"), "hh:mm"))
    assert spans(read({"a.xlsx": content})) == [(0, 385), (1380, 1512), (1440, 1560)]
    dated = workbook([["STA", "STD"], [datetime(2026, 3, 14, 22), datetime(2026, 3, 15)]])
    assert spans(read({"a.xlsx": dated})) == [(1320, 1440)]


def test_day_and_month_are_never_guessed():
    text = "date,arrival,departure\n03/04/2026,23:00,01:00\n"
    assert "either way round" in str(read(text).problems[0])
    assert not read(text).skippable
    assert read(text, day_first=False).accepted().day == date(2026, 3, 4)
    assert read(text + "13/04/2026,1:00,2:00").accepted().day == date(2026, 4, 3)


def test_a_stay_across_a_clock_change_keeps_its_length():
    assert spans(read("arrival,departure\n2026-03-29T01:30+01:00,2026-03-29T03:30+02:00")) == [
        (90, 150)
    ]


def test_choosing_days_keeps_turns_that_touch_them():
    text = "id,arr date,sta,std\na,13MAR26,0900,1000\nb,13MAR26,2300,0600\nc,14MAR26,0900,1000"
    assert list(read(text, days=(date(2026, 3, 14),)).accepted().turn) == ["b", "c"]


def test_scheduled_comes_before_estimated_and_actual():
    [turn] = read("ATA,ETA,STA,ETD,ATD\n0:10,23:55,23:50,1:00,1:20").accepted().turns
    assert (turn.arrival, turn.departure, turn.actual_arrival, turn.actual_departure) == (
        1430,
        1500,
        1450,
        1520,
    )


def test_movements_pair_by_registration_then_in_order_of_time():
    text = """time,kind,flight,reg,equipment,status
        08:00,ARR,XA1,AAA,320,
        08:10,ARR,XA3,BBB,320,
        09:00,DEP,XA4,BBB,320,
        10:00,DEP,XA2,AAA,320,
        11:00,A,XB1,,738,
        11:10,D,XB2,,738,
        12:00,D,XB4,,B738,
        13:00,D,XB6,,738,Cancelled"""
    reading = read(text, assumed_stay=45)
    assert [(t.id, t.arrival, t.departure, t.assumed) for t in reading.accepted().turns] == [
        ("XA1/XA2", 480, 600, ""), ("XA3/XA4", 490, 540, ""), ("XB2", 625, 670, "arrival"), ("XB1/XB4", 660, 720, ""),
    ]  # fmt: skip
    assert any("XB6 (row 9)" in note for note in reading.remarks)


def test_departures_alone_are_enough_for_counters():
    [checkin] = checkins(read("Flight,STD,Aircraft\nXA1,10:00,Boeing 737-800 Winglets").accepted())
    assert (checkin.id, checkin.span, checkin.counters) == ("XA1", (450, 570), 3)


@pytest.mark.parametrize(
    ("text", "size", "wingspan"),
    [
        ("73H", "C", 35.8),
        ("B77W (A6-EQL)", "E", 64.8),
        ("AIRBUS A380-800", "F", 79.8),
        ("EMBRAER ERJ-195-E2", "C", 35.1),
        ("BOEING B-767-400", "D", 51.9),
    ],
)
def test_aircraft_types(text, size, wingspan):
    assert (find_aircraft(text).size, find_aircraft(text).wingspan) == (size, wingspan)


def test_an_unknown_type_is_reported_and_a_stated_size_wins():
    reading = read(
        "arrival,departure,aircraft,size\n1:00,2:00,ZZ9,\n1:00,2:00,744,C\n1:00,2:00,AT7,"
    )
    assert [(t.size, t.bridge) for t in reading.accepted().turns] == [
        ("F", None),
        ("C", None),
        ("C", False),
    ]
    assert any("ZZ9" in note for note in reading.notes)


def test_all_problems_are_listed_and_rows_go_only_by_choice():
    reading = read(
        {
            "flights.csv": "id,arrival,departure,pax,pinned\nA,1:00,2:00,9,g1\nB,soon,2:00,-4,\nA,3:00,4:00,,\nD,1:00,,,G9\nE,1:00,2:00,1,,5",
            "stands.csv": "stand,bridge\nG1,yes\nG2,perhaps",
        }
    )
    assert [(p.file[0], p.row, p.column, p.value) for p in reading.problems] == [
        ("f", 3, "arrival", "soon"), ("f", 3, "pax", "-4"), ("f", 4, "id", "A"), ("f", 5, "departure", ""),
        ("f", 5, "pinned", "G9"), ("f", 6, "", ""), ("s", 3, "bridge", "perhaps"),
    ]  # fmt: skip
    with pytest.raises(GateplanError, match="row 3, column arrival, value 'soon'"):
        reading.accepted()
    assert [(t.id, t.pinned) for t in reading.accepted(skip_bad_rows=True).turns] == [("A", "G1")]


def test_foreign_headers_need_a_mapping():
    files = {"a.csv": "Érkezés,Indulás\n 8:5,9:00"}
    assert "which column holds 'arrival'" in str(read(files).problems[0])
    assert spans(read(files, columns={"arrival": "Érkezés", "departure": "#2"})) == [(485, 540)]


def test_limits_refuse(monkeypatch):
    assert "limit is 400" in str(
        read("arrival,departure\n2026-01-01 1:00,2062-01-01 2:00").problems[0]
    )
    monkeypatch.setattr(limits, "UNZIPPED_BYTES", 10)
    with pytest.raises(GateplanError, match="unzips"):
        read({"day.zip": VARIANTS["day.zip"]})


def test_fuzzed_files_give_a_scenario_or_a_message():
    rng, outcomes = Random(0), set()
    files = {
        "flights.csv": "id,arrival,departure,pinned,size,ata\nA,2026-03-14 06:25,07:30,1,C,6:30\nB,2026-03-14T23:00+01:00,0040,,E,",
        "stands.csv": "stand,bridge,x,y,neighbours\n1,yes,1,2,2\n2,no,3,4,",
        "distances.csv": "stand,1,2\n1,0,5\n2,5,0",
        "closures.csv": "stand,from,to\n2,01:00,02:00",
        "transfers.csv": "from,to,passengers\nA,B,5",
        "checkin.csv": "id,open,close,counters\nA,04:00,06:00,2",
        "settings.csv": "name,value\nbuffer,5\nday_end,00:00+1\ncheckin_opens,90",
    }
    pieces = [*',;"\n\t:+-. 0919', "", "é", "nan", "1e999", "\0", "²", "99999999", "14MAR26", "Z"]
    for _ in range(500):
        name = rng.choice(list(files))
        text = list(files[name])
        for _ in range(rng.randint(1, 4)):
            place = rng.randrange(len(text))
            text[place : place + rng.randint(0, 3)] = [rng.choice(pieces)]
        try:
            read(files | {name: "".join(text)}).accepted(skip_bad_rows=True)
            outcomes.add("read")
        except GateplanError:
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}


def test_a_word_for_no_stand_yet_is_not_a_stand():
    flights = "id,arrival,departure,bay\nA,08:00,09:00,TBA\nB,08:00,09:00,-\nC,08:00,09:00,02"
    reading = read(flights)
    assert [turn.stand for turn in reading.accepted().turns] == ["", "", "02"]
    assert any("'TBA'" in note for note in reading.notes)
    assert (
        read({"flights.csv": flights, "stands.csv": "stand\nTBA"}).scenario.turns[0].stand == "TBA"
    )
