"""Where the day's features meet: a second tab, and the night on which the clocks change."""

import re
from datetime import date

import pytest
from playwright.sync_api import expect

from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from tests.browser.dashboard import Dashboard, Server
from tests.service.days import departures, in_force, saved

pytestmark = pytest.mark.slow
STANDS = (Stand("1", True), Stand("2", True))


def test_two_tabs_that_each_type_a_delay_before_either_enters_it_lose_neither(browser, tmp_path):
    day = Scenario((Turn("A", 480, 600), Turn("B", 500, 700)), STANDS)
    space = saved(tmp_path / "data", day, gates={"A": "1", "B": "2"})
    with (
        Server(tmp_path / "data") as server,
        Dashboard(browser, server) as first,
        Dashboard(browser, server) as second,
    ):
        tabs = {first: ("A", "10:20"), second: ("B", "12:00")}
        for tab, (flight, time) in tabs.items():
            tab.visit("replan")
            tab.choose("Flight", flight)
            tab.fill("New departure", time)
        for tab in tabs:
            tab.page.get_by_role("button", name="Enter").click()
        first.sees("A: now 08:00–10:20")
        second.sees("B: now 08:20–12:00")
    assert departures(space) == [620, 720]


def test_the_board_skips_the_hour_that_the_clocks_skip(browser, tmp_path):
    turns = (Turn("A", 30, 115), Turn("B", 120, 240))
    day = Scenario(
        turns, STANDS, settings=Settings(time_zone="Europe/Paris"), day=date(2027, 3, 28)
    )
    space = saved(tmp_path / "data", day, gates={"A": "1", "B": "2"})
    with Server(tmp_path / "data") as server, Dashboard(browser, server) as app:
        app.visit("gates")
        expect(app.bar("B")).to_have_attribute("aria-label", re.compile("03:00.*05:00"))
        ticks = app.page.locator(".board .tick").all_inner_texts()
        assert ("03:00" in ticks, [tick for tick in ticks if tick.startswith("02")]) == (True, [])
        app.drag("B", "1")
        app.sees("a stand holds one aircraft at a time")
        app.page.keyboard.press("Escape")
        app.click_bar("A")
        app.page.get_by_role("button", name="Delay").click()
        app.panel().get_by_label("New departure").fill("03:10")
        app.sees("New departure: 15 min later")
        app.panel().get_by_label("New departure").press("Enter")
        app.sees("A: now 2027-03-28 00:30–03:10")
    assert in_force(space, "gates").scenario.turn["A"].departure == 130
