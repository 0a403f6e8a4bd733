"""The pages, run without a browser."""

import pytest

import gateplan
from gateplan.checking.plan import Origin, Plan
from gateplan.ui.navigation import PAGES
from tests.conftest import SAMPLES
from tests.service.days import DAY, places, saved
from tests.ui.tab import Tab

SIGNS = {
    "start": "Or try a sample",
    "gates": "Plan afresh",
    "counters": "Make a plan",
    "replan": "Plan afresh",
    "compare": "Add plans",
    "stress": "Stand conflicts a day",
    "data": "Save changes",
    "rules": "Add a rule",
    "season": "Time for each day",
    "saved": "Duplicate as a what-if",
    "airport": "MARS stand",
    "reports": "Movements on bridges",
}


@pytest.mark.parametrize("page", [*PAGES, "replan", "stress", "rules", "saved"])
def test_each_page_opens_on_a_saved_day(data, page):
    saved(data, gates={"A": "1", "B": "2"})
    assert SIGNS[page] in Tab(page, scenario=1)


@pytest.mark.parametrize("page", ["gates", "counters", "compare", "data", "airport"])
def test_with_no_scenario_a_page_leads_to_the_start(data, page):
    assert "There is no scenario yet" in Tab(page)


def test_a_link_to_a_deleted_scenario_says_so(data):
    saved(data)
    assert "That scenario has been deleted" in Tab("gates", scenario=7)


def test_a_rerun_that_still_brings_the_old_address_stays_on_the_plan_turned_to(data):
    space = saved(data, gates={"A": "1", "B": "2"})
    space.add_plan("Draft", Plan(DAY, "gates", {"A": "2", "B": "2"}, Origin("auto")))
    tab = Tab("gates", scenario=1, plan=2)
    assert "Against the plan in force, it moves 1 turn" in tab
    tab.click("Back to the plan in force").app.query_params["plan"] = "2"
    assert "This is a draft" not in tab.run()
    assert "This is a draft" in tab.fill({"Plan": 2}).run()
    tab.click("Put in force")
    assert places(space) == {"A": "2", "B": "2"}


@pytest.mark.parametrize(
    "part", ["stands", "resources", "counters", "rules", "closures", "settings", "kinds", "weights"]
)
def test_looking_at_a_part_of_the_airport_edits_nothing(data, part):
    saved(data, gateplan.load(SAMPLES / "terminal"))
    assert "Not saved yet" not in Tab("airport", scenario=1, part=part).run()
