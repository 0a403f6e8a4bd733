from dataclasses import replace

from gateplan.files.formats.sheet import Upload
from gateplan.files.formats.sources import open_sheets
from gateplan.files.formats.text import write_csv
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import guess_layouts
from gateplan.files.readers.answers import Answers, answers_behind, read_files
from gateplan.files.tables import clean_tables
from tests.files.said import column, stays

OURS = Answers(
    ImportOptions(day_first=True, utc=True, time_zone="Africa/Nairobi"),
    columns={"arrival": "ein", "departure": "aus"},
)


def uploads(**files):
    return [Upload(f"{name}.csv", text.encode()) for name, text in files.items()]


def first_day():
    files = uploads(day="ein,aus\n03/04/2026 04:00,05:00", stands="stand,terminal\nA1,T1")
    return read_files(files, OURS).accepted()


def test_a_file_that_needed_no_answer_keeps_none():
    scenario = read_files(uploads(flights="STA,STD\n7:00,8:00"), Answers()).accepted()
    assert "mapping" not in clean_tables(scenario)


def test_the_next_file_is_read_with_the_answers_zone_and_stands_of_the_first():
    tomorrow = uploads(next="aus,ein,pinned,terminal\n06:00,04/04/2026 05:00,a1,1")
    reading = read_files(tomorrow, Answers(), first_day())
    assert stays(reading) == ["04 08:00-04 09:00"]
    assert (column(reading, "pinned"), column(reading, "terminal")) == (["A1"], ["T1"])
    assert reading.scenario.mapping == first_day().mapping


def test_a_mapping_that_does_not_fit_the_next_file_gives_way():
    reading = read_files(uploads(next="STA,STD\n2026-04-04 05:00,06:00"), Answers(), first_day())
    assert stays(reading) == ["04 08:00-04 09:00"]


def test_clean_tables_are_not_put_through_their_mapping_again():
    scenario = first_day()
    files = [
        Upload(f"{name}.csv", write_csv(grid)) for name, grid in clean_tables(scenario).items()
    ]
    assert read_files(files, Answers()).accepted() == scenario
    assert read_files(files, Answers(), scenario).accepted() == scenario


def test_clicks_in_the_dashboard_become_the_same_answers():
    [sheet] = open_sheets(uploads(day="ein,aus\n04:00,05:00"), ImportOptions())
    chosen = replace(guess_layouts([sheet])[sheet.label], columns={"arrival": 0, "departure": 1})
    assert answers_behind([sheet], {sheet.label: chosen}, OURS.options) == OURS


def test_a_sheets_leg_is_remembered_though_its_name_holds_the_date():
    said = Answers(tables={"board-0314": "departures"})
    first = read_files([Upload("board-0314.csv", b"time,flight\n07:45,QZ2")], said).accepted()
    tomorrow = [Upload("board-0315.csv", b"time,flight\n08:00,QZ2")]
    assert stays(read_files(tomorrow, Answers(), first)) == ["-08:00"]


def test_nothing_to_use_is_said_of_one_file():
    files = [Upload("a.csv", b"STA,STD\n07:00,08:00"), Upload("b.csv", b"STA,STD\n09:00,10:00")]
    first = read_files(files, Answers(tables={"b": ""})).accepted()
    assert (len(first.turns), len(read_files(files, Answers(), first).accepted().turns)) == (1, 2)
