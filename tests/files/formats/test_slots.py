from datetime import date

import pytest

from gateplan import GateplanError
from tests.files.said import SATURDAY, column, said, stays
from tests.helpers import read


def message(*lines, **options):
    text = "\n".join(["SCR", "/planner", "W25", "02OCT", "AAA", *lines, "GI BRGDS 14MAR"])
    return read({"slots.txt": text}, **{"days": (SATURDAY,)} | options)


def test_a_winter_period_runs_into_the_next_year():
    reading = message("NQZ101 QZ102 26OCT28MAR 0000060 180320 CCCBBB0700 0745DDDEEE JJ")
    assert stays(reading) == ["14 07:00-14 07:45"]
    assert (column(reading, "origin"), column(reading, "destination")) == (["BBB"], ["DDD"])
    assert "UTC" in said(reading)


def test_single_lines_pair_and_a_digit_after_the_time_counts_nights():
    reading = message(
        "KQZ1 14MAR 180320 BBB0700 J",
        "K QZ2 14MAR 180320 0900BBB J",
        "KQY1 QY2 14MAR 189738 CCC2100 22001CCC JJ",
        "/ RA.ZZAAA /",
    )
    assert stays(reading) == ["14 07:00-14 09:00", "14 21:00-15 22:00"]


def test_only_the_revised_slot_of_a_change_is_held():
    reading = message(
        "CQZ1 QZ2 01MAR28MAR 1234567 180320 BBB0700 0745BBB JJ",
        "RQZ1 QZ2 01MAR28MAR 1234567 180320 BBB0800 0845BBB JJ",
    )
    assert stays(reading) == ["14 08:00-14 08:45"]


def test_the_day_is_the_local_one():
    line = "HQZ1 QZ2 13MAR 180320 BBB2200 2300BBB JJ"
    assert stays(message(line, time_zone="Asia/Tokyo")) == ["14 07:00-14 08:00"]
    assert not message(line, time_zone="Asia/Tokyo", days=(date(2026, 3, 13),)).scenario.turns


def test_a_line_that_cannot_be_read_is_named():
    with pytest.raises(GateplanError, match="row 6"):
        message("HQZ1 QZ2 01MAR28MAR 1234567 180320 BBB07 0745BBB JJ")


WEEKS = "QZ1 QZ2 01MAR28MAR 1234567 180320"
LATER = "SCR\nW25\n09OCT\nAAA"


@pytest.mark.parametrize(
    ("later", "held"),
    [
        ([f"U{WEEKS} BBB1000 1100BBB JJ", f"O{WEEKS} BBB0955 1055BBB JJ"], ["14 07:00-14 08:00"]),
        ([LATER, f"K{WEEKS} BBB1400 1500BBB JJ"], ["14 14:00-14 15:00"]),
        ([LATER, "XQZ1 QZ2 14MAR 180320 BBB0700 0800BBB JJ"], []),
        ([LATER, "DQZ1 QZ2 15MAR28MAR 1234567 180320 BBB0700 0800BBB JJ"], ["14 07:00-14 08:00"]),
        ([LATER, "D QZ2 14MAR 180320 0800BBB J"], ["14 07:00-"]),
    ],
)
def test_later_lines_take_back_or_replace_and_offers_do_neither(later, held):
    other = "KQY1 QY2 14MAR 180320 BBB2000 2100BBB JJ"
    reading = message(other, f"H{WEEKS} BBB0700 0800BBB JJ", *later)
    assert stays(reading) == [*held, "14 20:00-14 21:00"]


def test_a_request_that_was_refused_is_not_held():
    lines = [f"N{WEEKS} BBB0700 0800BBB JJ", LATER, f"U{WEEKS} BBB0700 0800BBB JJ"]
    assert "4 slots that are not held" in said(message(*lines))


def test_a_freighter_has_nobody_to_check_in():
    assert column(message("KQZ1 QZ2 14MAR 000744 BBB0700 0900BBB PP"), "passengers_out") == [0]
