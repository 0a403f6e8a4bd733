from dataclasses import replace
from typing import get_args

import pytest

from gateplan import GateplanError
from gateplan.checking.obstacles import Spot
from gateplan.model.person import NotAllowedError, Person
from gateplan.service import feeds, keeping, publishing
from gateplan.service.accounts import Accounts
from gateplan.service.dispatch import submit
from gateplan.service.edits import AddStands, Hear
from gateplan.service.events import Event, Move, Redo, Undo, What
from gateplan.ui.board.commands import Clerk, Command
from tests.service.days import departures, live_day, news, places, turn

DAY = {turn(1, 480, 600): "1", turn(2, 500, 700): "2", turn(3, 800, 900): "1"}


@pytest.fixture(params=[True, False], ids=["live", "planned"])
def team(tmp_path, request):
    space = live_day(tmp_path, DAY, live=request.param)
    return [replace(space, by=Person(name, "planner")) for name in ("planner-a", "planner-b")]


def move(space, flight, stand, seen=None):
    return submit(space, Event(Move(space.live("gates").id, (Spot(flight, stand),)), seen=seen))


def test_different_flights_never_cross_and_of_one_the_second_is_told(team):
    first, second = team
    move(first, "T1", "R", seen=0)
    move(second, "T3", "2", seen=0)
    with pytest.raises(GateplanError, match=r"planner-a got there first.*T1 from stand 1 to R"):
        move(second, "T1", "1", seen=0)
    outcome = submit(second, Event(news("T1", departure=610), seen=0))
    assert (outcome.crossed.who, departures(first)[0]) == ("planner-a", 610)


def test_undo_takes_back_ones_own_step_and_leaves_the_others(team):
    first, second = team
    move(first, "T1", "R")
    move(second, "T3", "2")
    submit(first, Undo())
    assert places(first) == {"T1": "1", "T2": "2", "T3": "2"}
    with pytest.raises(GateplanError, match="nothing to undo"):
        submit(first, Undo())
    with pytest.raises(NotAllowedError):
        submit(first, Undo(entry=second.to_undo().id))
    move(second, "T3", "R")
    submit(first, Redo())
    assert places(first) == {"T1": "R", "T2": "2", "T3": "R"}


@pytest.mark.parametrize("later", [[("T2", "1")], [("T1", "1")]])
def test_undo_says_whose_later_change_is_in_the_way(team, later):
    first, second = team
    move(first, "T1", "R")
    for flight, stand in later:
        move(second, flight, stand)
    with pytest.raises(GateplanError, match="change by planner-b is in the way"):
        submit(first, Undo())


@pytest.mark.parametrize("role", ["viewer", "feed"])
def test_no_event_and_no_command_of_the_board_is_open_to_a_viewer_or_a_feed(tmp_path, role):
    space = replace(live_day(tmp_path, DAY), by=Person("somebody", role))
    for kind in set(get_args(What)) - ({Hear} if role == "feed" else set()):
        required = len(kind.__struct_fields__) - len(kind.__struct_defaults__)
        with pytest.raises(NotAllowedError):
            submit(space, kind(*[None] * required))
    for type in get_args(Command.__annotations__["type"]):
        with pytest.raises(NotAllowedError):
            Clerk(space, space.live("gates")).carry_out(Command(type))
    with pytest.raises(NotAllowedError):
        publishing.export(space, space.live("gates"), ".csv")


def test_only_an_admin_manages_people_feeds_and_the_airport_and_deletes(team):
    space = team[0]
    for action in (
        lambda: Accounts(space.library.people, space.by),
        lambda: feeds.set_up(space, feeds.Feed("AODB")),
        lambda: feeds.latest_message(space, feeds.Feed("AODB", "folder")),
        lambda: feeds.remove(space, "AODB"),
        lambda: submit(space, AddStands("other stands", 3, 3)),
        lambda: keeping.delete(space.library, space.by, space.saved),
    ):
        with pytest.raises(NotAllowedError, match="the role admin"):
            action()
