import re

import pytest
from playwright.sync_api import expect

from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Stand, Turn
from tests.browser.dashboard import Dashboard
from tests.service.days import saved

pytestmark = pytest.mark.slow
MADE_NAME = "All flights keep their stand for 20 minutes after they leave"


def test_a_rule_is_softened_renamed_and_shown_where_it_is_bent(browser, own):
    turns, rules = (Turn("A", 480, 600), Turn("B", 625, 700)), (Rule("buffer", MADE_NAME, "20"),)
    saved(own.data, Scenario(turns, (Stand("1"),), rules=rules), gates={"A": "1", "B": "1"})
    with own, Dashboard(browser, own) as app:
        app.visit("rules")
        app.click("Edit")
        app.fill("Name", "Abandoned")
        app.page.keyboard.press("Escape")
        app.click("Edit")
        expect(app.page.get_by_label("Name", exact=True)).to_have_value("")
        app.fill("Minutes", "40")
        app.tap("Should")
        app.click("Save the rule")
        app.sees("for 40 minutes after they leave, or else pay 10 points")
        expect(app.page.get_by_text(MADE_NAME)).to_have_count(0)
        app.go("Gates")
        expect(app.bar("A")).to_have_attribute("aria-label", re.compile("bends a rule"))
        app.tap("Bent rules, and for whom")
        app.sees("A on 1")
