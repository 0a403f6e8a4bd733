"""Stands, boarding gates and belts, each on its board."""

import pytest
from playwright.sync_api import expect

from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario
from tests.browser.dashboard import Dashboard
from tests.service.days import APRON, saved, turn
from tests.service.test_resources import terminal

pytestmark = pytest.mark.slow


def test_a_delayed_flight_has_its_stand_gate_and_belt_repaired_together(browser, own):
    terminal(own.data, now=400)
    with own, Dashboard(browser, own) as app:
        app.visit("gates")
        app.tell("T1", "Delay", {"New arrival": "10:25"})
        app.page.keyboard.press("Escape")
        fix = app.side("Alerts").get_by_role("button", name="Move T1 to stand 2")
        expect(fix).to_contain_text("Boarding gate of T1: G1 → G2")
        fix.click()
        app.is_at("T1", "stand 2")
        app.tap("Boarding gates")
        app.is_at("T1", "boarding gate G2")
        app.drag("T1", "Bus")
        app.sees("that does not serve stand 2")
        app.tap("Belts")
        app.is_at("T1", "belt Y")
        app.drag("T1", "X")
        app.click("Swap with T2 on belt X")
        app.is_at("T2", "belt Y")
        app.page.reload()
        app.is_at("T1", "belt X")


def test_an_exception_places_one_flight(browser, own):
    rules = (Rule("only", "Pier only", stands="1"),)
    day = Scenario((turn(1, 500, 600), turn(2, 510, 610)), APRON, rules=rules)
    saved(own.data, day, gates={"T1": "1", "T2": ""})
    with own, Dashboard(browser, own) as app:
        app.visit("gates")
        app.click_bar("T2")
        app.click("As an exception: move to stand 2")
        app.is_at("T2", "stand 2")
        app.sees("Exception for T2 alone: let off the rule “Pier only”")
