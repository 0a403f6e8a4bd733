from dataclasses import replace

import pytest

from gateplan import GateplanError
from gateplan.checking.plan import Origin, Plan
from gateplan.model.editing.updates import Update, apply_updates
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Closure, Counter, Scenario, Stand, Turn
from gateplan.operations import changes
from gateplan.operations.what_ifs import save_what_if, what_would_help
from gateplan.operations.workspace import Workspace
from gateplan.planning.request import Request
from gateplan.store.library import Library
from tests.helpers import run

DAY = Scenario(
    (Turn("A", 500, 600, counters=1), Turn("B", 620, 730, counters=1)),
    (Stand("1", True), Stand("2", False)),
    counters=(Counter("1"), Counter("2")),
)


@pytest.fixture
def space(tmp_path):
    library = Library(tmp_path / "gateplan.sqlite")
    space = Workspace(library, library.add_scenario("day", DAY))
    for kind in ("gates", "counters"):
        space.add_plan(kind, Plan(DAY, kind, {"A": "1", "B": "1"}, Origin("auto")))
    return space


def restarted(space):
    return Workspace(Library(space.library.path), space.saved).reloaded()


def live(space):
    return [space.library.plan(saved).places for saved in space.in_force().values()]


def tell(space, update):
    return changes.propose(space, lambda day: apply_updates(day, [update], space.now), "news")


def test_the_first_plan_goes_in_force_and_later_ones_only_by_choice(space):
    first = space.live("gates")
    draft = space.add_plan("other", Plan(DAY, "gates", {"A": "2", "B": "2"}, Origin("auto")))
    assert space.live("gates") == first
    space.put_in_force(draft)
    assert space.titles(space.plans("gates")) == {draft.id: "other (in force)", first.id: "gates"}
    space.undo()
    assert space.live("gates") == first
    space.set_clock(510, 0)
    with pytest.raises(GateplanError, match=r"that have begun: A\."):
        space.reloaded().put_in_force(draft)


@pytest.mark.slow
def test_one_delay_repairs_both_plans_waits_through_a_restart_and_can_be_undone(space):
    space.set_clock(510, 0)
    proposal = tell(space.reloaded(), Update("A", departure=660))
    assert proposal.needs_review
    space = restarted(space)
    assert (changes.pending(space), space.scenario, space.now) == (proposal, DAY, 510)
    with pytest.raises(GateplanError, match="nothing to undo"):
        space.undo()
    space = changes.accept(space, proposal)
    assert live(space) == [{"A": "1", "B": "2"}] * 2
    assert (len(space.plans()), any(map(space.is_outdated, space.plans()))) == (2, False)
    [entry] = restarted(space).log()
    assert (entry.record.clock, space.earlier_times()) == ("08:30", {"A": [(500, 600)]})
    space.undo()
    assert (space.reloaded().scenario, live(space)) == (DAY, [{"A": "1", "B": "1"}] * 2)
    space.redo()
    assert (space.reloaded().scenario.turns[0].departure, live(space)[0]["B"]) == (660, "2")


def test_changes_that_wait_add_up_and_a_new_time_replaces_the_one_before(space):
    tell(space, Update("B", departure=750))
    proposal = tell(space, Update("B", departure=740))
    assert proposal.differences == ("B: now 10:20–12:20, was 10:20–12:10.",)
    changes.discard(space)
    assert (changes.pending(space), space.reloaded().scenario) == (None, DAY)


def test_a_new_change_ends_what_could_be_redone_but_not_its_record(space):
    space = changes.accept(space, tell(space, Update("B", cancelled=True)))
    space.undo()
    space = space.reloaded()
    space = changes.accept(space, tell(space, Update("B", delay=5)))
    assert ([entry.state for entry in space.log()], space.to_redo()) == (
        ["done", "abandoned"],
        None,
    )


def test_a_proposal_follows_a_hand_move_made_meanwhile(space):
    proposal, saved = tell(space, Update("B", delay=5)), space.live("gates")
    space.edit_plan(saved, replace(space.library.plan(saved), places={"A": "2", "B": "1"}), "move")
    with pytest.raises(GateplanError, match="another tab"):
        changes.accept(space, proposal)
    assert live(changes.accept(space, changes.refreshed(space, proposal)))[0] == {
        "A": "2",
        "B": "1",
    }


def test_planning_afresh_keeps_what_has_begun(space):
    saved = space.live("gates")
    space.edit_plan(saved, replace(space.library.plan(saved), places={"A": "2", "B": "2"}), "move")
    space.set_clock(510, 0)
    request, finish = changes.afresh(space.reloaded(), Request(DAY, "gates", ("bridges",)))
    plan = finish(run(request))
    assert (plan.places, plan.scenario, plan.origin.kept_until) == ({"A": "2", "B": "1"}, DAY, 510)


@pytest.mark.slow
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
    def revised(space, leaves, keep_entries=True):
        file = Scenario((DAY.turns[0], replace(DAY.turns[1], departure=leaves)))
        return changes.accept(
            space, changes.propose_revision(space, file, keep_entries=keep_entries)
        )

    def departures(space):
        return [turn.departure for turn in space.scenario.turns]

    space = changes.accept(space, tell(space, Update("A", departure=590)))
    space = revised(revised(space, 750), 730)
    assert departures(space) == [590, 730]
    space.undo()
    space = revised(restarted(space), 730)
    assert departures(space) == [590, 730]
    assert departures(revised(space, 730, keep_entries=False)) == [600, 730]


def test_cancelling_an_aircraft_that_is_in_waits_for_review(space):
    space.set_clock(510, 0)
    proposal = tell(space.reloaded(), Update("A", cancelled=True))
    assert proposal.needs_review
    assert proposal.cautions[0].startswith("A is already in")


def test_an_unplanned_aircraft_takes_no_counter(space):
    proposal = tell(space, Update("GZZZ", arrival=500, departure=700, stand="2", unplanned=True))
    assert [[move.id for move in own.moves] for own in proposal.plans] == [["GZZZ"], []]


def test_the_next_day_starts_from_the_same_objectives(space):
    aimed = Plan(DAY, "gates", {"A": "1", "B": "1"}, Origin("auto", ("bridges", "idle")))
    space.put_in_force(space.add_plan("aimed", aimed))
    tomorrow = Workspace(space.library, space.library.add_scenario("next", DAY))
    tomorrow.take_objectives_from(space)
    assert (tomorrow.objectives("gates"), tomorrow.objectives("counters")) == (
        ("bridges", "idle"),
        (),
    )


def test_a_file_with_no_differences_is_dropped_unless_it_catches_up_with_an_entry(space):
    def is_empty(space, *turns):
        proposal = changes.propose_revision(space, Scenario(turns), keep_entries=True)
        return changes.discard_if_empty(space, proposal)

    assert is_empty(space, *reversed(DAY.turns))
    assert changes.pending(space) is None
    space = changes.accept(space, tell(space, Update("A", departure=590)))
    assert is_empty(space, *DAY.turns)
    assert not is_empty(space, *space.scenario.turns)
    assert "now agrees" in changes.pending(space).differences[0]
