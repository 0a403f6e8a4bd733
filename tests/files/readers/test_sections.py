from tests.files.said import said, stays
from tests.helpers import read

LISTS = """ARRIVÉES;;;DÉPARTS;;
Vol;Heure;Pax;Vol;Heure;Pax
QZ1;08h15;150;QX2;06h00;120
QY1;14h;130;QZ2;09h;140
QW1;22h30;100;QY2;14h50;125
"""


def test_a_total_under_lists_side_by_side_is_left_out_of_both():
    reading = read(f"{LISTS}Total;;380;;;385")
    assert stays(reading) == ["-06:00", "08:15-09:00", "14:00-14:50", "22:30-"]
    assert reading.rows == 3


def test_the_shorter_lists_total_hides_no_flight_of_the_longer():
    assert "-23:00" in stays(read(f"{LISTS}Total;;380;QV2;23h;90"))


def test_a_title_holds_for_both_lists():
    reading = read(f"All times UTC;;;;;\n{LISTS}", time_zone="Asia/Dubai")
    assert stays(reading)[:2] == ["-10:00", "12:15-13:00"]


def test_a_titles_date_is_not_dropped_in_silence():
    reading = read(f"Vols du lundi 14 juin 2027;;;;;\n{LISTS}")
    assert "'Vols du lundi 14 juin 2027' was not used" in said(reading)
