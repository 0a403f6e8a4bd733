import subprocess
import sys
import threading
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext, suppress
from dataclasses import replace
from typing import get_args

import msgspec
import pytest

from gateplan import GateplanError
from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Origin, Plan
from gateplan.files.merging import hunks
from gateplan.files.tables import clean_tables
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Closure, Scenario, Settings, Stand, Turn
from gateplan.planning.request import Request
from gateplan.service import dispatch, facts
from gateplan.service.dispatch import submit
from gateplan.service.edits import Edit, EditTables, Fact, SetRule
from gateplan.service.events import (
    Accept,
    BringUpToDate,
    Decision,
    Discard,
    Event,
    Move,
    PutInForce,
    Reconsider,
    Redo,
    Undo,
    What,
)
from gateplan.service.repairing import afresh
from gateplan.service.what_ifs import save_what_if, what_would_help
from gateplan.service.workspace import Workspace
from tests.helpers import run
from tests.service.days import (
    DAY,
    after,
    at,
    departures,
    in_force,
    live,
    news,
    restarted,
    revision,
    saved,
    settled,
)

ONES = {"A": "1", "B": "1"}
TWOS = Plan(DAY, "gates", {"A": "2", "B": "2"}, Origin("auto"))


@pytest.fixture
def space(tmp_path):
    return saved(tmp_path, gates=ONES, counters=ONES)


def test_the_first_plan_goes_in_force_and_later_ones_only_by_choice(space):
    first, draft = space.live("gates"), space.add_plan("other", TWOS)
    assert space.live("gates") == first
    submit(space, PutInForce(draft.id))
    assert space.titles(space.plans("gates")) == {draft.id: "other (in force)", first.id: "gates"}
    assert after(space, Undo()).live("gates") == first
    with pytest.raises(GateplanError, match=r"that have begun: A\."):
        submit(at(space, 510), PutInForce(draft.id))


def test_a_plan_that_is_out_of_date_goes_in_force_only_once_it_is_repaired(space):
    draft = space.add_plan("other", TWOS)
    space = settled(space, revision(replace(DAY.turns[0], departure=660), DAY.turns[1]))
    with pytest.raises(GateplanError, match="bring it up to date first"):
        submit(space, PutInForce(draft.id))
    space = after(after(space, BringUpToDate(draft.id)), PutInForce(draft.id))
    mended = in_force(space, "gates")
    assert (mended.scenario, sorted(mended.places.values())) == (space.scenario, ["1", "2"])


def test_one_delay_repairs_both_plans_waits_through_a_restart_and_can_be_undone(space):
    proposal = after(at(space, 510), news("A", departure=660), review=True).waiting
    space = restarted(space)
    assert (space.waiting, space.scenario, space.now) == (proposal, DAY, 510)
    with pytest.raises(GateplanError, match="nothing to undo"):
        submit(space, Undo())
    space = after(space, Accept(proposal.repairs_id))
    assert live(space) == [{"A": "1", "B": "2"}] * 2
    assert (len(space.plans()), any(map(space.is_outdated, space.plans()))) == (2, False)
    [entry] = restarted(space).log()
    assert (entry.record.clock, space.earlier_times("A")) == ("08:30", [(500, 600)])
    assert (after(space, Undo()).scenario, live(space)) == (DAY, [ONES] * 2)
    assert (departures(after(space, Redo())), live(space)[0]["B"]) == ([660, 730], "2")


def test_changes_that_wait_add_up_and_a_new_time_replaces_the_one_before(space):
    first = after(space, news("B", departure=750), review=True).waiting
    second = after(space, news("B", departure=740), review=True).waiting
    assert second.differences == ("B: now 10:20–12:20, was 10:20–12:10.",)
    for unseen in (Accept(first.repairs_id), Discard(first.changes_id)):
        with pytest.raises(GateplanError, match="another tab"):
            submit(space, unseen)
    space = after(space, Discard(second.changes_id))
    assert (space.waiting, space.scenario) == (None, DAY)
    with pytest.raises(GateplanError, match="settled"):
        submit(space, Discard(second.changes_id))


@pytest.mark.parametrize("review", [False, True])
def test_a_slip_that_is_corrected_leaves_the_departure_as_scheduled(tmp_path, review):
    space = saved(tmp_path, replace(DAY, turns=(Turn("A", 480, 600),)), gates={"A": "1"})
    space = after(space, news("A", arrival=690), review=review)
    assert space.asked.turn["A"].departure == 730
    turn = after(space, news("A", arrival=490), review=review).asked.turn["A"]
    assert (turn.scheduled_arrival, turn.arrival, turn.departure) == (480, 490, 600)


def test_an_edit_to_a_table_can_be_corrected_while_it_waits(space):
    def typed(space, departure):
        before = clean_tables(space.asked, complete=True)
        edited = [list(row) for row in before["flights"]]
        edited[1][edited[0].index("departure")] = departure
        return EditTables("edited", tuple(hunks(before, {"flights": edited})))

    space = after(space, typed(space, "11:00"))
    assert space.waiting.needs_review
    assert departures(settled(space, typed(space, "10:01"))) == [601, 730]


def test_a_new_change_ends_what_could_be_redone_but_not_its_record(space):
    space = after(after(after(space, news("B", cancelled=True)), Undo()), news("B", delay=5))
    assert [entry.state for entry in space.log()] == ["done", "abandoned"]
    assert space.to_redo() is None


def test_undo_is_refused_once_it_would_move_an_aircraft_that_has_come_since(space):
    submit(at(space, 400), Move(space.live("gates").id, (Spot("A", "2"),)))
    with pytest.raises(GateplanError, match=r"begun since: A\."):
        submit(at(space, 510), Undo())
    assert live(after(at(space, 499), Undo()))[0] == ONES


def test_a_proposal_follows_a_hand_move_made_meanwhile(space):
    proposal = after(space, news("B", delay=5), review=True).waiting
    submit(space, Move(space.live("gates").id, (Spot("A", "2"),)))
    with pytest.raises(GateplanError, match="another tab"):
        submit(space, Accept(proposal.repairs_id))
    assert live(settled(space, Reconsider()))[0] == {"A": "2", "B": "1"}


@pytest.mark.parametrize("shares_a_process", [True, False])
def test_two_tabs_that_enter_a_delay_at_once_lose_neither(space, monkeypatch, shares_a_process):
    """Without a shared lock, both have read the scenario before either writes."""
    together, told = threading.Barrier(2), facts.told

    def in_step(*given):
        with suppress(threading.BrokenBarrierError):
            together.wait(0.3)
        return told(*given)

    monkeypatch.setattr(facts, "told", in_step)
    if not shares_a_process:
        monkeypatch.setattr(dispatch, "_LOCKS", defaultdict(nullcontext))
    with ThreadPoolExecutor(2) as tabs:
        list(tabs.map(lambda id: submit(restarted(space), news(id, delay=2)), "AB"))
    assert (departures(space), len(space.log())) == ([602, 732], 2)


KILLED = """
import os, pathlib, sqlite3, sys
from gateplan.service.dispatch import submit
from gateplan.service.events import Accept
from gateplan.service.workspace import Workspace
from gateplan.store.library import Library

def connect(*given, real=sqlite3.connect, **options):
    db = real(*given, **options)
    db.execute("PRAGMA cache_size = 1")
    db.set_trace_callback(lambda statement: statement.startswith(sys.argv[2]) and os._exit(9))
    return db

library = Library(pathlib.Path(sys.argv[1]))
space = Workspace(library, *library.scenarios())
sqlite3.connect = connect
submit(space, Accept(space.waiting.repairs_id))
"""


@pytest.mark.parametrize("statement", ["DELETE FROM memos", "UPDATE plans"])
def test_a_kill_during_accept_leaves_a_proposal_that_can_still_be_accepted(space, statement):
    proposal = after(space, news("A", departure=660), review=True).waiting
    command = [sys.executable, "-c", KILLED, space.library.path, statement]
    assert subprocess.run(command).returncode == 9
    space = restarted(space)
    assert (space.scenario, space.waiting, space.log()) == (DAY, proposal, [])
    assert departures(after(space, Accept(proposal.repairs_id))) == [660, 730]


def test_the_log_keeps_each_event_as_it_was_given(space):
    event = Event(news("B", delay=5), "a feed", "the ramp", "2027-01-02 03:04:05")
    [entry] = restarted(after(space, event)).log()
    what = space.library.journal.event(entry, What)
    assert Event(what, entry.source, entry.who, entry.made) == event


def test_every_kind_of_event_can_be_read_back_from_the_log():
    kinds = {kind for base in (Edit, Fact, Decision) for kind in base.__subclasses__()}
    assert set(get_args(What)) == kinds - {Fact}
    with pytest.raises(msgspec.ValidationError, match="Invalid value 'Gossip'"):
        msgspec.json.decode('{"type": "Gossip"}', type=What)


def test_a_rule_that_another_tab_has_changed_is_not_overwritten(space):
    rule = Rule("buffer", "Wide", "10")
    submit(space, SetRule("added", None, rule))
    submit(space, SetRule("changed", rule, replace(rule, value="12")))
    with pytest.raises(GateplanError, match="another tab"):
        submit(space, SetRule("removed", rule, None))


def test_a_repair_places_the_most_flights_even_if_a_new_plan_need_not(tmp_path):
    stands = (Stand("wide"), Stand("narrow", max_size="C"))
    day = Scenario((Turn("A", 0, 60, size="C"),), stands, settings=Settings(overflow_first=False))
    space = saved(tmp_path, day, gates={"A": "wide"})
    space = settled(space, news("big", arrival=10, departure=50, size="E"))
    assert live(space) == [{"A": "narrow", "big": "wide"}]


def test_planning_afresh_keeps_what_has_begun(space):
    submit(space, Move(space.live("gates").id, (Spot("A", "2"), Spot("B", "2"))))
    request, finish = afresh(at(space, 510), Request(DAY, "gates", ("bridges",)))
    plan = finish(run(request))
    assert (plan.places, plan.scenario, plan.origin.kept_until) == ({"A": "2", "B": "1"}, DAY, 510)


def test_only_the_rule_and_the_closure_that_cost_a_stand_would_help(space):
    turns = (Turn("A", 0, 60, airline="X"), Turn("B", 0, 60, airline="X"))
    rules = (Rule("never", "Not there", stands="2", airline="X"), Rule("buffer", "Wide", "30"))
    closures = (Closure(0, 30, "3"), Closure(500, 600, "1"))
    day = Scenario(turns, (Stand("1"), Stand("2"), Stand("3")), closures, rules=rules)
    findings = what_would_help(space, Plan(day, "gates", {"A": "1", "B": ""}, Origin("auto")))
    assert [(own.label, own.gain) for own in findings.helps] == [
        ("the rule “Not there”", 1),
        ("the closure of stand 3, 00:00–00:30", 1),
    ]
    what_if = Workspace(space.library, save_what_if(space, "free", findings.helps[0].plan))
    assert (live(what_if), what_if.scenario.rules[0].off) == ([{"A": "1", "B": "2"}], True)


def test_an_entry_outlasts_files_that_repeat_the_row_and_undo_takes_a_file_back(space):
    def revised(space, leaves, **options):
        return settled(
            space, revision(DAY.turns[0], replace(DAY.turns[1], departure=leaves), **options)
        )

    space = revised(revised(settled(space, news("A", departure=590)), 750), 730)
    assert departures(space) == [590, 730]
    space = revised(restarted(after(space, Undo())), 730)
    assert departures(space) == [590, 730]
    assert departures(revised(space, 730, keep_entries=False)) == [600, 730]


def test_a_file_that_drops_an_aircraft_that_is_in_says_so(space):
    proposal = after(at(space, 510), revision(DAY.turns[1])).waiting
    assert proposal.cautions[0].startswith("A is already in")


def test_the_first_news_brings_a_files_own_actual_times_into_play(tmp_path):
    day = replace(DAY, turns=(replace(DAY.turns[0], actual_arrival=520), DAY.turns[1]))
    space = after(saved(tmp_path, day, gates=ONES), news("B", delay=5))
    assert [turn.arrival for turn in space.scenario.turns] == [520, 625]


def test_an_unplanned_aircraft_takes_no_counter(space):
    space = after(space, news("GZZZ", arrival=500, departure=700, stand="2", unplanned=True))
    assert [[move.id for move in own.moves] for own in space.waiting.plans] == [["GZZZ"], []]


def test_the_next_day_starts_from_the_same_objectives(space):
    aimed = Plan(DAY, "gates", ONES, Origin("auto", ("bridges", "idle")))
    submit(space, PutInForce(space.add_plan("aimed", aimed).id))
    tomorrow = Workspace(space.library, space.library.add_scenario("next", DAY))
    tomorrow.take_choices_from(space)
    assert [tomorrow.objectives(kind) for kind in ("gates", "counters")] == [
        ("bridges", "idle"),
        (),
    ]


def test_a_file_with_no_differences_is_dropped_unless_it_catches_up_with_an_entry(space):
    assert not after(space, revision(*reversed(DAY.turns))).waiting
    space = settled(space, news("A", departure=590))
    assert not after(space, revision(*DAY.turns)).waiting
    space = after(space, revision(replace(DAY.turns[0], departure=590), DAY.turns[1]))
    assert space.waiting.differences == ("A: now scheduled for 08:20–09:50.",)
    assert departures(settled(space, Reconsider())) == [590, 730]
