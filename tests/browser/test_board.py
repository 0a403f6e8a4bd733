"""The board, driven for real on days that are small enough to know by heart."""

import re
from dataclasses import replace
from datetime import date

import pytest
from playwright.sync_api import expect

from gateplan import Scenario
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Counter, Settings, Stand, Turn
from gateplan.planning.adjusting import adopted, current_places
from gateplan.service.workspace import Workspace
from gateplan.store.library import Library
from tests.browser.dashboard import Dashboard

DAY = Scenario(
    (
        Turn("AA1", 480, 540, size="C", airline="AA", stand="A1", registration="G-ABCD"),
        Turn("BB2", 490, 550, size="C", airline="BB", stand="A2"),
        Turn("WIDE", 500, 620, size="E", airline="AA", stand="R1"),
        Turn("LONG", 700, 1200, size="C", airline="BB", stand="A1"),
    ),
    (
        Stand("A1", True, max_size="E"),
        Stand("A2", True, max_size="C"),
        Stand("R1", False, max_size="E"),
        Stand("R2", False, max_size="C"),
    ),
    settings=Settings(tow_after=300),
    rules=(Rule("never", "AA stays off R2", stands="R2", airline="AA"),),
)


def open_board(app, scenario, kind="gates", places=None):
    """Save it with a plan in force, and return a way to read that plan back from the store."""
    library = Library(app.server.data / "gateplan.sqlite")
    space = Workspace(library, library.add_scenario("Board", scenario))
    space.add_plan("By hand", adopted(scenario, kind, places or current_places(scenario))[0])
    app.visit(f"{kind}?scenario={space.saved.id}")
    app.finished()
    return lambda: library.plan(space.live(kind))


def test_drag_refuse_swap_make_room_undo_redo_and_reload(app):
    page, stored = app.page, open_board(app, DAY)
    app.hold(app.bar("BB2"), "R2")
    lit = page.locator(".name[data-state=free]")
    expect(lit).to_have_count(1)
    expect(lit).to_have_attribute("data-place", "R2")
    page.mouse.up()
    app.is_at("BB2", "stand R2")
    app.sees("−1 on bridges")

    app.drag("AA1", "R2")
    app.sees("the rule “AA stays off R2” does not allow it")
    app.is_at("AA1", "stand A1")

    app.drag("WIDE", "A1")
    app.sees("AA1 has stand A1 for 08:00–09:15")
    app.sees("AA1: A1 → A2")
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Swap with AA1")).to_have_count(0)
    app.drag("WIDE", "A1")
    page.get_by_role("button", name="Swap with AA1").click()
    app.is_at("AA1", "stand R1")
    app.drag("BB2", "")
    app.is_at("BB2", "unassigned")
    assert stored().places == {"AA1": "R1", "BB2": "", "WIDE": "A1", "LONG": "A1"}

    for _ in range(3):
        page.get_by_role("button", name="Zoom in").click()
    page.locator(".chart").evaluate("chart => chart.scrollLeft = 90")
    page.get_by_role("button", name="Undo").click()
    app.is_at("BB2", "stand R2")
    box = app.bar("WIDE").bounding_box()
    page.reload()
    app.is_at("WIDE", "stand A1")
    assert app.bar("WIDE").bounding_box() == pytest.approx(box, abs=1.5)
    page.get_by_role("button", name="Redo").click()
    app.is_at("BB2", "unassigned")


def test_three_quick_drops_all_arrive(app):
    stored = open_board(app, DAY)
    for flight, stand in (("BB2", "R2"), ("AA1", "A2"), ("WIDE", "A1")):
        app.drag(flight, stand)  # each is allowed only after the one before it
    app.confirmed()
    assert stored().places == {"AA1": "A2", "BB2": "R2", "WIDE": "A1", "LONG": "A1"}


def test_the_keyboard_finds_moves_pins_and_undoes(app):
    page, stored = app.page, open_board(app, DAY)

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    press("/")
    page.keyboard.type("gabcd")
    press("Enter")
    expect(app.panel()).to_contain_text("G-ABCD")
    press("Escape", "ArrowDown")
    expect(app.panel()).to_be_hidden()
    expect(app.bar("BB2")).to_be_focused()
    press("Space", "ArrowDown", "ArrowDown", "Space", "p")
    app.confirmed()
    assert (stored().places["BB2"], stored().pins) == ("R2", {"BB2"})
    press("Delete")
    app.sees("BB2 cannot be unassigned: it is pinned")
    press("Control+z", "Control+z")
    app.is_at("BB2", "stand A2")


def test_a_stay_is_split_retimed_dragged_and_joined(app):
    page, stored = app.page, open_board(app, DAY)
    app.click_bar("LONG")
    page.get_by_label("Tow to", exact=True).select_option("To stand R2")
    page.get_by_role("button", name="Split").click()
    expect(app.bar("LONG")).to_have_count(3)
    app.hold(app.bar("LONG").nth(2), "R1")
    page.mouse.up()
    app.confirmed()
    assert stored().stands("LONG") == ("A1", "R1", "A1")

    expect(app.panel()).to_have_attribute("aria-busy", "false")
    page.get_by_label("Tow off at").fill("12:10")
    page.get_by_role("button", name="Retime the tow").click()
    expect(app.bar("LONG").first).to_have_attribute("aria-label", re.compile("11:40 to 12:10"))
    assert stored().scenario.rules[-1] == Rule(
        "tow_arrival", "Tow off of LONG", "30", flight="LONG"
    )
    page.get_by_role("button", name="Join on stand A1").click()
    expect(app.bar("LONG")).to_have_count(1)


def test_a_delay_a_cancellation_and_a_fact_from_the_ramp(app):
    page, stored = app.page, open_board(app, DAY)
    app.click_bar("BB2")
    page.get_by_role("button", name="Delay").click()
    page.get_by_label("New arrival").fill("0830")
    page.keyboard.press("Enter")
    expect(app.panel()).to_contain_text("09:30 (estimated, scheduled 09:10)")
    page.get_by_role("button", name="Cancel flight").click()
    page.get_by_role("button", name="Yes, cancel it").click()
    expect(app.bar("BB2")).to_have_count(0)

    app.click("Time now")
    app.fill("The time now", "08:10")
    page.keyboard.press("Escape")
    app.drag("AA1", "R2")
    app.sees("it is on its stand already")
    page.get_by_role("button", name="Record that it is on stand R2").click()
    app.is_at("AA1", "stand R2")
    app.sees("AA1 cannot use stand R2: the rule “AA stays off R2”")
    assert len(stored().breaches) == 1


def test_a_block_of_counters_is_dragged_and_named_by_its_departing_flight(app):
    turns = (Turn("IN1", 300, 480, flight_out="OUT1", counters=3),)
    hall = Scenario(turns, counters=tuple(Counter(str(n), "AB"[n > 4]) for n in range(1, 9)))
    stored = open_board(app, hall, "counters", {"IN1": "1"})
    expect(app.bar("IN1")).to_have_text("OUT1 (IN1)")
    app.drag("IN1", "5")
    app.is_at("IN1", "counters 5 to 7")
    assert stored().places == {"IN1": "5"}


def test_bars_keep_their_clock_times_over_midnight_and_a_change_of_the_clocks(browser, server):
    """London's clocks go forward at 01:00 on 28 March 2027."""
    turns = (Turn("NIGHT", 1380, 1620, stand="A1"), Turn("DAWN", 1680, 1740, stand="A1"))
    night = replace(DAY, turns=turns, day=date(2027, 3, 27))
    with Dashboard(browser, server, apart=True, timezone_id="Europe/London") as app:
        open_board(app, night)

        def tick(text):
            return app.page.locator(".tick").get_by_text(text, exact=True).bounding_box()["x"]

        first, second = (app.bar(turn.id).bounding_box() for turn in turns)
        edges = [first["x"], first["x"] + first["width"], second["x"]]
        assert edges == pytest.approx([tick("23:00"), tick("03:00"), tick("04:00")], abs=1)
        assert tick("Sun 28 Mar") == pytest.approx(first["x"] + first["width"] / 4, abs=1)


def test_an_undo_that_takes_the_stands_away_can_be_redone_there(app, tmp_path):
    (tmp_path / "two.csv").write_text("id,arrival,departure\nA,07:00,08:00\nB,07:30,09:00")
    app.visit()
    app.upload(tmp_path / "two.csv")
    app.click("Use this schedule")
    app.click("Use these stands")
    app.finished()
    app.click("Undo")
    app.sees("How many stands are there?")
    app.sees("Undone: Added stands.")
    app.click("Redo")
    app.finished()
    app.drag("A", "")
    app.is_at("A", "unassigned")
