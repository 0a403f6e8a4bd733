from dataclasses import replace

import pytest

from gateplan.exports.edition import Edition
from gateplan.exports.formats import plan_file
from gateplan.model.scenario import Turn
from tests.exports.days import DAY, DESKS, TOWED

MOVED = replace(TOWED, places=TOWED.places | {"S1": "R2"})


def after(*plans):
    """The edition that follows exports of these plans at 01:00, 02:00 and so on."""
    earlier = {}
    for hour, plan in enumerate(plans, 1):
        earlier = {plan.kind: Edition(f"0{hour}:00", earlier=earlier).remembering(plan)}
    return Edition("09:00", earlier=earlier)


def test_moves_new_times_and_new_and_cancelled_flights_are_listed():
    night, short, _ = DAY.turns
    turns = (night, replace(short, departure=1345), Turn("X1", 60, 120))
    day = replace(DAY, turns=turns, closures=())
    changed = replace(TOWED, scenario=day, places={"N1": "A1", "S1": "R2", "X1": "A1"})
    news = after(TOWED).news(changed)
    assert news.summary == "Changes since the last export, of 01:00:"
    assert [tuple(row) for row in news.rows()[1:]] == [
        ("S1", "Stand", "A1", "R2"),
        ("S1", "Times", "2026-03-14 21:30–22:20", "2026-03-14 21:30–22:25"),
        ("X1", "New", "", "A1, 2026-03-14 01:00–02:00"),
        ("L1", "Removed", "Unassigned, 2026-03-14 21:40–22:40, South", ""),
        ("Stand A2 closed", "Removed", "2026-03-14 20:30–2026-03-15 01:00", ""),
    ]


def test_a_moved_check_in_is_named_by_its_departing_flight():
    moved = replace(DESKS, places={"N1": "2", "S1": "3"})
    [row] = after(DESKS).news(moved).rows()[1:]
    assert tuple(row) == ("XA2 (N1)", "Counters", "1 to 2", "2 to 3")


def test_a_second_file_of_one_plan_still_says_what_is_new_in_it():
    assert after().news(TOWED).summary == "This is the first export."
    assert not after(TOWED, TOWED).news(TOWED).differences
    news = after(TOWED, MOVED, MOVED).news(MOVED)
    assert "Nothing has changed since the last export, of 03:00" in news.summary
    assert (news.flights, "of 01:00" in news.summary) == ({"S1"}, True)


@pytest.mark.parametrize(
    ("suffix", "signs"),
    [
        (".csv", ["exported,out_of_date,changed", "09:00,yes,Stand was A1"]),
        (".html", ["Exported 09:00. Out of date", "<td>Stand</td><td>A1</td><td>R2</td>"]),
    ],
)
def test_a_file_says_when_it_was_made_and_what_changed(suffix, signs):
    text = plan_file(MOVED, suffix, edition=replace(after(TOWED), outdated=True)).decode()
    assert [sign for sign in signs if sign not in text] == []
