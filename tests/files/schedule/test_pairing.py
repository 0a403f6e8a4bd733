from collections import Counter
from datetime import datetime, timedelta
from random import Random

import pytest

from tests.files.said import SATURDAY, column, stays
from tests.helpers import read


def movements(header, *rows):
    return read("\n".join([f"Flight,A/D,Time,{header}", *rows]))


def test_the_stated_link_comes_before_the_registration():
    rows = ["QZ1,A,07:00,QZ 004,ZZ-AAA", "QZ2,D,08:00,,ZZ-AAA", "QZ4,D,09:00,,ZZ-AAB"]
    assert stays(movements("Next flight,Reg", *rows)) == ["07:00-09:00", "-08:00"]


def test_rows_that_share_a_rotation_are_one_turn():
    rows = ["QZ1,A,07:00,R1", "QZ3,A,07:10,R2", "QZ4,D,07:30,R2", "QZ2,D,09:00,R1"]
    assert stays(movements("Rotation", *rows)) == ["07:00-09:00", "07:10-07:30"]


@pytest.mark.parametrize(
    "placeholder", ["NA", "n/a", "TBA", "UNKNOWN", "-", "?", "0", "XXXXX", "None"]
)
def test_a_placeholder_is_no_registration(placeholder):
    rows = [
        f"QZ1,A,07:00,A388,{placeholder}",
        f"QY2,D,07:05,AT76,{placeholder}",
        f"QZ2,D,10:00,A388,{placeholder}",
    ]
    assert stays(movements("Type,Reg", *rows)) == ["-07:05", "07:00-10:00"]


def test_a_callsign_names_its_airline():
    rows = ["QZA1KP,A,07:00,320", "QYB22X,A,07:05,320", "QYB23X,D,08:00,320", "QZA2KP,D,11:00,320"]
    assert stays(movements("Type", *rows)) == ["07:00-11:00", "07:05-08:00"]


def test_a_livery_is_no_airline():
    reading = movements("Airline", "QZ1,A,07:00,Quz Air (Retro Livery)", "QZ2,D,08:00,Quz Air")
    assert column(reading, "airline") == ["Quz Air"]


def test_a_type_that_only_one_list_gives_does_not_part_them():
    assert stays(movements("Type", "QZ1,A,07:00,A320", "QZ2,D,08:00,")) == ["07:00-08:00"]


def test_a_missing_row_makes_no_stay_of_weeks():
    rows = ["QZ1,A,2026-03-14 21:00,N901ZZ", "QZ2,D,2026-04-20 07:00,N901ZZ"]
    assert stays(movements("Reg", *rows)) == ["14 21:00-", "-20 07:00"]


def test_a_missing_departure_does_not_lengthen_every_later_stay():
    rows = [
        f"QZ1,{leg},2026-03-{day} {hour + later}:00,320"
        for day in range(10, 15)
        for hour in (10, 14, 18)
        for later, leg in enumerate("AD")
        if (day, hour, leg) != (11, 14, "D")
    ]
    turns = movements("Type", *rows).accepted().turns
    assert Counter((turn.departure - turn.arrival, turn.assumed) for turn in turns) == {
        (60, ""): 14,
        (60, "departure"): 1,
    }


@pytest.mark.parametrize("seed", range(5))
def test_every_movement_is_in_exactly_one_turn(seed):
    rng, start = Random(seed), datetime(2026, 3, 14)
    listed = {
        (f"Q{rng.choice('AB')}{n}", rng.choice("AD"), minute, rng.choice(["", "ZZ-AAA", "ZZ-AAB"]))
        for n, minute in enumerate(rng.sample(range(60, 6000), 150), 1)
    }
    rows = [f"{f},{leg},{start + timedelta(minutes=m)},{reg}" for f, leg, m, reg in sorted(listed)]
    turns = movements("Reg", *rows).accepted().turns
    found = [(t.flight_in, "A", t.arrival) for t in turns if t.assumed != "arrival"]
    found += [(t.flight_out, "D", t.departure) for t in turns if t.assumed != "departure"]
    assert sorted(found) == sorted(movement[:3] for movement in listed)
    assert all(turn.arrival <= turn.departure for turn in turns)


def test_a_busy_fleet_that_flies_the_same_every_day_is_paired_throughout():
    rng = Random(1)
    landings = [(n, rng.randrange(1440), rng.randrange(40, 300)) for n in range(1, 80)]
    rows = [
        f"QZ{n},{leg},{time // 60 % 24}:{time % 60:02},1234567"
        for n, landing, stay in landings
        for leg, time in (("A", landing), ("D", landing + stay))
    ]
    reading = read("\n".join(["Flight,A/D,Time,Days", *rows]), days=(SATURDAY,))
    assert set(column(reading, "assumed")) == {""}
