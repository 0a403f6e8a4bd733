"""Where the day's features meet: a second tab, and the night on which the clocks change."""

import re
from datetime import date

import pytest
from playwright.sync_api import expect

from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from tests.browser.dashboard import Dashboard
from tests.service.days import departures, in_force, live_day, saved, turn

pytestmark = pytest.mark.slow
STANDS = (Stand("1", True), Stand("2", True))


def test_two_tabs_that_each_type_a_delay_before_either_enters_it_lose_neither(browser, own):
    day = Scenario((Turn("A", 480, 600), Turn("B", 500, 700)), STANDS)
    space = saved(own.data, day, gates={"A": "1", "B": "2"})
    with (
        own,
        Dashboard(browser, own) as first,
        Dashboard(browser, own) as second,
    ):
        tabs = {first: ("A", "10:20"), second: ("B", "12:00")}
        for tab, (flight, time) in tabs.items():
            tab.visit("replan")
            tab.click_bar(flight)
            tab.click("Delay")
            tab.panel().get_by_label("New departure").fill(time)
        first.click("Set times")
        first.sees("A: now 08:00–10:20")
        expect(second.bar("A")).to_have_attribute("aria-label", re.compile("08:00 to 10:20"))
        second.click("Set times")
        second.sees("B: now 08:20–12:00")
    assert departures(space) == [620, 720]


def test_the_board_skips_the_hour_that_the_clocks_skip(browser, own):
    turns = (Turn("A", 30, 115), Turn("B", 120, 240))
    day = Scenario(
        turns, STANDS, settings=Settings(time_zone="Europe/Paris"), day=date(2027, 3, 28)
    )
    space = saved(own.data, day, gates={"A": "1", "B": "2"})
    with own, Dashboard(browser, own) as app:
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


def test_an_evening_across_midnight(browser, own, tmp_path):
    def post(time, flight, direction, **told):
        item = {"time": f"2027-03-{time}", "flight": flight, "direction": direction, **told}
        assert own.post("scenarios/1/news", json=[item]).json()["applied"] == 1

    day = {
        turn(1, 1260, 1330, handler="North"): "1",
        turn(2, 1350, 1420, handler="North"): "1",
        turn(3, 1450, 1520, handler="South"): "2",
        turn(4, 1440, 1800, handler="South"): "1",
    }
    live_day(own.data, day, 1250, tracking=True, clock="news")
    tomorrow = tmp_path / "tuesday.csv"
    tomorrow.write_text("id,arrival,departure\nEARLY,2027-03-02 05:30,2027-03-02 07:00\n")
    with own, Dashboard(browser, own) as app:
        app.visit("gates")
        app.click_bar("T1")
        app.click("On-block now")
        app.tell("T1", "Delay", {"New departure": "22:40"})
        app.tell("T1", "Remark", {"Remark": "Waits for <crew>"})
        app.page.keyboard.press("Escape")
        fix = app.side("Alerts").get_by_role("button", name="Move T2 to stand 2")
        fix.hover()
        expect(app.page.locator(".outline")).to_have_text("T2")
        fix.click()
        app.is_at("T2", "stand 2")

        app.click("Live")
        app.tap("Make all")
        app.page.keyboard.press("Escape")
        app.click("Download")
        app.tap("Publish every decision at once")
        app.page.keyboard.press("Escape")
        phone = browser.new_page()
        phone.set_viewport_size({"width": 360, "height": 640})
        phone.goto(f"{own.url}/api/v1/scenarios/1/movements?handler=South")
        app.hold(app.bar("T4"), "R")
        post("01 22:40", "XA11", "departure", actual="22:40")
        post("01 22:41", "XA20", "arrival", actual="22:35")
        post("01 23:20", "XA21", "departure", estimated="00:20")
        app.is_at("T3", "stand R")  # by itself, and while a bar is held
        expect(app.bar("T4")).to_have_class(re.compile("held"))
        app.page.keyboard.press("Escape")
        app.page.mouse.up()
        expect(phone.get_by_role("row", name="XA30")).to_contain_text(re.compile(r"R\s+was 2"))
        expect(phone.get_by_text("XA20")).to_have_count(0)
        phone.close()

        post("02 00:21", "XA21", "departure", actual="00:21")
        expect(app.side("Alerts")).to_contain_text("T4 was due in at 00:00")
        app.sees("Now 00:21")
        app.bar("T4").press("i")
        expect(app.bar("T4")).to_have_attribute("aria-label", re.compile(", in$"))
        app.change("Plan the next day")
        app.upload(tomorrow)
        app.click("Add this day")
        app.is_at("EARLY", "stand 2")

    with own, Dashboard(browser, own) as app:
        app.visit("gates")
        app.sees("Now 00:21")
        app.click("Log")
        expect(app.side("Log")).to_contain_text("Automatic fix")
        sheet = app.download("Handover sheet", tmp_path, "Download").read_text("utf-8")
    for words in ("Waits for &lt;crew&gt;", "Moved T2 from stand 1 to 2", "Added the next day"):
        assert words in sheet


def test_the_live_sample_is_one_click_away_and_plays(app):
    app.open_sample("A live morning")
    app.tap("60×")
    app.sees(re.compile(r"Now 07:[1-5]\d"))
    app.tap("Pause")
    expect(app.page.locator(".bar.in").first).to_be_attached()
    app.click("Live")
    app.click("Try a what-if")
    app.sees("This is a what-if")
