"""The dialogs for feeds, people, publishing and what is saved."""

import pytest

from gateplan.checking.obstacles import Spot
from gateplan.service import feeds
from gateplan.service.events import Move
from gateplan.service.workspace import Workspace
from tests.service.days import after, departures, live_day, places, turn
from tests.ui.tab import Tab


@pytest.fixture
def space(data):
    return live_day(data, {turn(1, 500, 600, handler="North"): "1"}, 480)


def test_a_folder_is_previewed_with_nothing_changed_and_then_watched(space, tmp_path_factory):
    folder = tmp_path_factory.mktemp("inbox")
    (folder / "news.csv").write_text(
        "flight,direction,estimated\nXA11,departure,10:30\nQZ9,arrival,11:00"
    )
    values = {"Name": "AODB", "Folder on the server": str(folder)}
    tab = Tab("gates", scenario=1).send("Feeds", values, "Preview")
    assert "Items that would be used: 1. Ignored: 1." in tab
    assert (departures(space), [*feeds.feeds_of(space.reloaded())]) == ([600], [])
    assert "Not heard yet" in tab.click("Feeds", "Add this feed")
    assert [own.location for own in feeds.feeds_of(space.reloaded())] == [str(folder)]


def test_a_feed_with_no_name_is_refused(space):
    assert "name" in Tab("gates", scenario=1).send("Feeds", {}, "Add this feed").errors


def test_a_second_publishing_says_that_nothing_is_new(space):
    tab = Tab("gates", scenario=1).click("Publish")
    assert space.reloaded().desk.published
    assert "Nothing has changed since" in tab.click("Publish").app.toast[0].value


def test_a_period_with_no_flight_gives_no_empty_file(space):
    tab = Tab("gates", scenario=1).fill({"Period from": "15:00", "Period to": "16:00"})
    assert "The plan has no flight for" in tab.run()
    assert "The period is not used" in tab.fill({"Period to": "teatime"}).run().errors


def test_a_what_ifs_move_reaches_the_live_day_only_when_it_is_applied(space):
    Tab("gates", scenario=1).click("Try a what-if")
    copy = Workspace(space.library, space.library.saved_scenario(2))
    after(copy, Move(copy.live("gates").id, (Spot("T1", "2"),)))
    assert places(space) == {"T1": "1"}
    Tab("gates", scenario=2).click("Apply its decisions")
    assert places(space) == {"T1": "2"}


def test_a_scenario_is_renamed_deleted_and_brought_back_with_its_plan(space):
    tab = Tab("saved", scenario=1).send("Rename scenario", {"New name": "Monday"}, "Save the name")
    tab.send("Delete scenario", {}, "Yes, delete it")
    assert space.library.scenarios() == []
    tab.click("Bring it back")
    assert (space.reloaded().saved.name, places(space)) == ("Monday", {"T1": "1"})
