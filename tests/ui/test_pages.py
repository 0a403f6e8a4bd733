"""The pages, run without a browser."""

import pytest

from gateplan.checking.plan import Origin, Plan
from gateplan.ui.navigation import PAGES
from tests.service.days import DAY, saved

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


def words(tab):
    return " ".join(str(getattr(part, "proto", "")) for part in tab.main)


@pytest.mark.parametrize("page", [*PAGES, "replan", "stress", "rules", "saved"])
def test_each_page_opens_on_a_saved_day(data, visit, page):
    saved(data, gates={"A": "1", "B": "2"})
    assert SIGNS[page] in words(visit(page, scenario=1))


def test_a_rerun_that_still_brings_the_old_address_stays_on_the_plan_turned_to(data, visit):
    space = saved(data, gates={"A": "1", "B": "2"})
    space.add_plan("Draft", Plan(DAY, "gates", {"A": "2", "B": "2"}, Origin("auto")))
    tab = visit("gates", scenario=1, plan=2)
    assert "This is a draft" in words(tab)
    next(own for own in tab.button if own.label == "Back to the plan in force").click().run()
    tab.query_params["plan"] = "2"
    assert "This is a draft" not in words(tab.run())
    next(own for own in tab.selectbox if own.label == "Plan").set_value(2).run()
    assert "This is a draft" in words(tab)
