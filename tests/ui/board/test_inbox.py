import pytest

from gateplan.model.scenario import Turn
from gateplan.model.stays import PARTS
from gateplan.service.workspace import Workspace
from gateplan.store.library import Library
from gateplan.ui import session
from gateplan.ui.board import inbox as module
from gateplan.ui.board.inbox import NO_PLAN, Inbox
from tests.planning.by_hand.plans import made

PLAN = made([Turn("A", 0, 60)], "123", {"A": "1"})


@pytest.fixture
def space(tmp_path, monkeypatch):
    library = Library(tmp_path / "store.sqlite")
    monkeypatch.setattr(session, "library", lambda: library)
    monkeypatch.setattr(module.st, "session_state", {})
    space = Workspace(library, library.add_scenario("Day", PLAN.scenario))
    space.add_plan("Live", PLAN)
    return space


def post(space, commands, plan=None, token=None):
    """The commands by number, as the board posts them. Returns the inbox that took them."""
    inbox, plan = Inbox.of(space, "gates"), space.live("gates").id if plan is None else plan
    orders = [{"number": n, "plan": plan, "command": own} for n, own in commands.items()]
    module.st.session_state[inbox.key] = {"post": {"token": token or inbox.token, "orders": orders}}
    inbox.work_through(space)
    return inbox


def drop(stand):
    return {"type": "drop", "flight": "A", "place": stand, "parts": PARTS}


def test_a_command_that_is_posted_again_is_carried_out_once_and_a_refusal_stops_no_other(space):
    post(space, {1: drop("2")})
    inbox = post(space, {1: drop("2"), 2: drop("nowhere"), 3: drop("3")})
    assert [reply["tone"] for reply in inbox.replies] == ["done", "refused", "done"]
    assert [entry.record.reason for entry in space.log()] == [
        "Moved A from stand 2 to 3",
        "Moved A from stand 1 to 2",
    ]


def test_commands_from_before_a_restart_are_not_carried_out_again(space):
    assert post(space, {1: drop("2")}, token="of the old server").done == 0
    assert space.log() == []


def test_a_move_that_is_sent_again_after_a_restart_leaves_one_step_to_undo(space):
    post(space, {1: drop("2"), 2: drop("2")})
    assert len(space.log()) == 1


def test_a_draft_takes_moves_but_no_change_to_the_schedule(space):
    draft = space.add_plan("Draft", PLAN)
    inbox = post(space, {1: drop("2"), 2: {"type": "cancel", "flight": "A"}}, draft.id)
    assert [reply["tone"] for reply in inbox.replies] == ["done", "refused"]
    assert space.library.plan(space.live("gates")) == PLAN


def test_a_plan_that_is_still_being_made_takes_no_moves(space):
    assert "still being made" in post(space, {1: drop("2")}, NO_PLAN).replies[0]["text"]


def test_undo_on_a_drafts_board_takes_back_only_its_own_moves(space):
    draft, undo = space.add_plan("Draft", PLAN).id, {"type": "undo"}
    post(space, {1: drop("2")}, draft)
    post(space, {2: drop("3")})
    inbox = post(space, {3: undo, 4: undo}, draft)
    assert [reply["text"] for reply in list(inbox.replies)[2:]] == [
        "Undone: Moved A from stand 1 to 2.",
        "There is nothing to undo.",
    ]
    assert [space.library.plan(saved).places["A"] for saved in space.plans()] == ["1", "3"]
