"""The pages that show figures: Compare, Reports and Season."""

import pytest

from gateplan.checking.plan import Origin, Plan
from gateplan.history.figures import GROUPINGS, TOPICS
from gateplan.model.scenario import Scenario
from gateplan.seasons.run import Run
from gateplan.seasons.starting import start
from gateplan.seasons.store import Brief
from gateplan.store.backups import SEASONS
from solvers.runtime.search import Limits
from tests.helpers import InProcess
from tests.service.days import APRON, MONDAY, saved, turn
from tests.ui.tab import Tab

DAY = Scenario((turn(1, 500, 600), turn(2, 510, 610), turn(3, 700, 800)), APRON, day=MONDAY)


@pytest.fixture
def space(data):
    return saved(data, DAY, gates={"T1": "1", "T2": "R", "T3": "1"})


def test_compare_lists_just_the_turn_on_which_two_plans_differ(space):
    space.add_plan("Better", Plan(DAY, "gates", {"T1": "1", "T2": "2", "T3": "1"}, Origin("auto")))
    tab = Tab("compare", scenario=1)
    tab.app.session_state["views"] = "Flights that differ"
    (stands,) = tab.run().table.values()
    assert sorted(stands) == ["2", "R"]


@pytest.mark.parametrize("topic", [topic.title for topic in TOPICS])
def test_each_report_is_a_table_or_says_what_it_needs(space, topic):
    tab = Tab("reports", scenario=1)
    assert {own.label: own.value for own in tab.app.metric}["Movements on bridges"] == "66.7%"
    for by in GROUPINGS:
        tab.fill({"Show": topic, "By": by}).run()
        assert ("This needs" in tab) != bool(tab.app.dataframe), by


def test_a_season_shows_its_short_day_and_opens_it_once(space, data, monkeypatch):
    monkeypatch.setattr("gateplan.seasons.run.Job", InProcess)
    (data / SEASONS).mkdir()
    schedule = Scenario(DAY.turns, APRON[:1], day=MONDAY)
    season = start(
        data / SEASONS / "a.sqlite", Brief("Summer", MONDAY, MONDAY, limits=Limits(1)), schedule
    )
    assert "Stopped with 0 of 1 days planned" in Tab("season", scenario=1)
    Run(season, 1).run()
    for _ in range(2):
        tab = Tab("season", scenario=1)
        assert "1 turn has no stand" in tab
        tab.fill({"Open a day": MONDAY}).run()
    assert sorted(own.name for own in space.library.scenarios()) == ["Summer, 2027-03-01", "day"]
    Tab("season", scenario=1).send("Delete season", {}, "Yes, delete it")
    assert not season.path.exists()


def test_a_damaged_season_is_named_and_the_page_goes_on(space, data):
    (data / SEASONS).mkdir()
    (data / SEASONS / "torn.sqlite").write_bytes(b"not a database" * 100)
    tab = Tab("season", scenario=1)
    assert ("torn.sqlite" in tab, "Time for each day" in tab) == (True, True)
