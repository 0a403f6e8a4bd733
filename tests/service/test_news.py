"""Items of news, with the best-known times worked out by hand."""

from dataclasses import replace
from itertools import permutations

import pytest

import gateplan
from gateplan.files.merging import hunks
from gateplan.files.tables import clean_tables
from gateplan.model.news import Item
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Preference
from gateplan.planning.live.hearing import hear
from gateplan.service.dispatch import submit
from gateplan.service.edits import EditTables, Hear, RunDay, SetRule
from gateplan.service.events import Accept, Discard, Undo
from gateplan.service.proposing import is_stale
from tests.service.days import after, at, heard, live_day, news, places, settled, topics, turn

DAY = {turn(1, 480, 600): "1", turn(2, 630, 700): "1"}


def times(space, id="T1"):
    own = space.reloaded().scenario.turn[id]
    return own.arrival, own.departure


def test_news_gives_the_same_day_in_any_order_and_however_often(tmp_path):
    day = live_day(tmp_path, DAY).scenario
    items = [
        Item("XA10", "arrival", time="07:00", estimated="08:30"),
        Item("XA11", "departure", time="07:10", estimated="09:50"),
        Item("XA010", "arrival", time="07:20", estimated="09:30", aircraft="321"),
        Item("XA11", "departure", time="07:05", aircraft="738", status="cancelled"),
        Item("XA11", "departure", time="07:15", status="scheduled"),
    ]
    days = []
    for order in permutations(items):
        told = day
        for item in (*order, order[0]):
            told = hear(told, [item], 420, {}).scenario
        days.append(told)
    # The departure's estimate is older than the arrival's, so the quickest turn decides.
    assert {(d.turns[0].arrival, d.turns[0].departure, d.turns[0].aircraft) for d in days} == {
        (570, 610, "321")
    }


def test_a_fact_applies_at_once_and_outlasts_a_proposal_either_way(tmp_path):
    space = live_day(tmp_path, DAY, 420)
    rule = SetRule("rule", None, Rule("never", "Works", stands="1"))
    for settle, rules in (
        (lambda own: Discard(own.changes_id), 0),
        (lambda own: Accept(own.repairs_id), 1),
    ):
        proposal = after(space, rule).waiting
        space = after(space.reloaded(), news("T1", delay=5))
        space = after(space, settle(proposal))
        assert (times(space)[1], len(space.scenario.rules)) == (605 + 5 * rules, rules)
    assert "1" not in places(space).values()


def test_with_tracking_only_reports_bring_an_aircraft_in_and_take_it_away(tmp_path):
    space = at(live_day(tmp_path, DAY, 420, tracking=True), 505)
    assert (times(space), topics(space)) == ((505, 600), ["overdue"])
    space = at(heard(space, "XA10", "arrival", actual="08:24"), 612)
    assert (times(space), topics(space)) == ((504, 617), ["conflict"])
    space = heard(at(space, 625), "XA11", "departure", actual="10:25")
    assert (times(space), topics(space)) == ((504, 625), [])


def test_what_has_begun_is_in_when_tracking_is_switched_on(tmp_path):
    space = after(live_day(tmp_path, DAY, 500), RunDay("track", {"tracking": True}))
    assert [own.actual_arrival for own in space.scenario.turns] == [480, None]


def test_an_on_block_at_a_taken_stand_gets_another_to_be_confirmed(tmp_path):
    space = at(live_day(tmp_path, DAY, 490, tracking=True), 630)
    space = heard(space, "XA20", "arrival", actual="10:30")
    assert (places(space), "stand" in topics(space)) == ({"T1": "1", "T2": "2"}, True)
    space = heard(space, "XA20", "arrival", stand="r")
    assert (places(space)["T2"], "stand" in topics(space)) == ("R", False)


def test_one_cancelled_leg_leaves_the_other_and_two_come_back_whole(tmp_path):
    space = heard(live_day(tmp_path, DAY, 420), "XA10", "arrival", status="diverted")
    assert (topics(space), space.scenario.turn["T1"].assumed) == (["lone leg"], "arrival")
    day = replace(space.scenario, preferences=(Preference("T1", "2", 3),))
    gone = hear(day, [Item("XA11", "departure", status="cancelled")], 420, {}).scenario
    assert (list(gone.turn), gone.preferences) == (["T2"], ())
    items = [Item("XA10", "arrival", status="scheduled"), Item("XA11", "departure", status=None)]
    back = hear(gone, items, 420, {}).scenario
    assert (back.turn["T1"].assumed, back.preferences) == ("", day.preferences)


def test_two_unknown_legs_of_one_aircraft_make_an_extra_turn_that_needs_a_stand(tmp_path):
    items = (
        Item("XB2", "departure", "14:00", registration="FABCD"),
        Item("XB1", "arrival", "12:00", registration="FABCD", aircraft="320"),
    )
    space = after(live_day(tmp_path, DAY, 420), Hear("extra", items))
    [extra] = space.scenario.turns[2:]
    assert (extra.flight_in, extra.arrival, extra.flight_out, extra.departure) == (
        "XB1",
        720,
        "XB2",
        840,
    )
    assert topics(space) == ["unassigned"]


def test_a_link_pairs_the_legs_anew_and_loses_none(tmp_path):
    space = heard(live_day(tmp_path, DAY, 420), "XA10", "arrival", linked="XA21")
    legs = [(own.flight_in, own.flight_out) for own in space.scenario.turns]
    assert ("XA10", "XA21") in legs
    assert {flight for pair in legs for flight in pair} >= {"XA10", "XA11", "XA20", "XA21"}


@pytest.mark.parametrize(
    ("item", "words"),
    [
        (Item("ZZ9", "arrival", estimated="09:00"), "no such arrival"),
        (Item("XA10", "sideways"), "arrival or departure"),
        (Item("XA10", "arrival", estimated="soon"), "'soon'"),
        (Item("XA10", "arrival", time="2099-03-05 07:00"), "far in the future"),
        (Item("XA10", "arrival", actual="2027-03-01 12:00"), "has not come yet"),
        (Item("XA10", "arrival", stand="Z9"), "Z9"),
        (Item("XB1", "arrival", "2027-03-04 09:00"), "a day that the plan does not have"),
    ],
)
def test_a_bad_item_is_listed_and_costs_no_other(tmp_path, item, words):
    space = live_day(tmp_path, DAY, 420)
    good = Item("XA20", "arrival", estimated="10:35")
    [ignored] = submit(space, Hear("news", (item, good))).effect.ignored
    assert (words in ignored.reason, times(space), times(space, "T2")) == (
        True,
        (480, 600),
        (635, 700),
    )


def test_an_entry_in_a_table_is_news_that_older_news_does_not_overrule(tmp_path):
    space = heard(live_day(tmp_path, DAY, 420), "XA20", "arrival", status="cancelled")
    before = clean_tables(space.scenario, complete=True)
    flights = [list(row) for row in before["flights"]]
    flights[1][flights[0].index("estimated_arrival")] = "2027-03-01 08:10"
    space = settled(space, EditTables("edited", tuple(hunks(before, {"flights": flights}))))
    space = heard(space, "XA10", "arrival", time="06:50", estimated="08:20")
    space = heard(space, "XA20", "arrival", time="06:50", status="scheduled")
    assert (times(space), topics(space)) == ((490, 600), ["lone leg"])


def test_undo_takes_one_entry_out_and_leaves_the_news_that_came_since(tmp_path):
    space = after(live_day(tmp_path, DAY, 420), news("T1", departure=610))
    [entry] = space.log()
    space = heard(at(space, 430), "XA10", "arrival", estimated="08:05")
    assert times(after(space, Undo(entry=entry.id))) == (485, 600)


def test_a_live_day_is_exported_and_read_back_with_its_times(tmp_path):
    space = heard(live_day(tmp_path, DAY, 420), "XA10", "arrival", estimated="09:30")
    space = heard(space, "XA21", "departure", status="cancelled")
    gateplan.export(space.scenario, tmp_path / "day.zip")
    unheard = [replace(own, heard_in=None, heard_out=None) for own in space.scenario.turns]
    assert list(gateplan.load(tmp_path / "day.zip").turns) == unheard


def test_an_aircraft_that_is_in_keeps_its_stand_when_its_flight_is_cancelled(tmp_path):
    space = heard(live_day(tmp_path, DAY, 500), "XA10", "arrival", actual="08:05")
    space = after(space, news("T1", cancelled=True))
    assert (places(space)["T1"], topics(space)) == ("1", ["lone leg"])


@pytest.mark.parametrize(
    ("typed", "words"), [("08:00", "before its on-block"), ("08:40", "not come yet")]
)
def test_an_off_block_that_cannot_be_is_refused(tmp_path, typed, words):
    space = heard(live_day(tmp_path, DAY, 500), "XA10", "arrival", actual="08:05")
    entry = Hear("typed", (Item("", "departure", actual=typed, turn="T1"),))
    assert words in submit(space, entry).effect.ignored[0].reason


def test_a_move_that_waited_until_its_flight_came_in_is_neither_offered_nor_logged(tmp_path):
    space = live_day(tmp_path, DAY, 470, tracking=True)
    proposal = after(space, SetRule("rule", None, Rule("never", "Works", stands="1"))).waiting
    assert not is_stale(at(space, 475), proposal)
    space = heard(space, "XA10", "arrival", actual="07:55")
    assert is_stale(space, proposal)
    space = after(space, Accept(proposal.repairs_id))
    assert [line[:2] for line in space.log()[0].record.details[1:]] == ["T2"]
    assert not after(space, SetRule("other", None, Rule("buffer", "Wide", "20"))).waiting


def test_a_replay_takes_news_of_any_later_time(tmp_path):
    space = live_day(tmp_path, DAY, clock="news")
    space = heard(space, "XA10", "arrival", time="2027-03-05 00:00", actual="2027-03-01 08:05")
    assert (space.now, times(space)) == (4 * 1440, (485, 600))


def test_a_link_is_to_the_next_departure_of_that_number_and_never_to_an_earlier_one(tmp_path):
    later = replace(turn(2, 2100, 2200), id="T2 again")
    day = {turn(2, 300, 400): "1", turn(1, 500, 600): "2", later: "1"}
    space = heard(live_day(tmp_path, day, 200), "XA10", "arrival", linked="XA21")
    assert ("XA10", 2200) in [(own.flight_in, own.departure) for own in space.scenario.turns]
