"""Two planners, an admin and a handler's viewer work one morning."""

import pytest
from playwright.sync_api import expect

from tests.browser.dashboard import Dashboard
from tests.http.people import PASSWORD, office

pytestmark = pytest.mark.slow


def test_a_morning_together(browser, own):
    office(own.data)
    with (
        own,
        Dashboard(browser, own, apart=True) as first,
        Dashboard(browser, own, apart=True) as second,
        Dashboard(browser, own, apart=True) as viewer,
    ):
        first.sign_in("planner-a", PASSWORD, "gates?scenario=1")
        second.sign_in("planner-b", PASSWORD, "gates?scenario=1")
        viewer.sign_in("north", PASSWORD)
        viewer.sees("XA10")

        second.hold(second.bar("T1"), "2")
        first.sees("Also here: planner-b on T1")
        first.drag("T1", "R")
        second.is_at("T1", "stand R")
        second.page.mouse.up()
        second.sees("planner-a got there first. Moved T1 from stand 1 to R.")
        viewer.sees("was 1")
        expect(viewer.page.get_by_text("XA20")).to_have_count(0)

        second.drag("T2", "2")
        first.is_at("T2", "stand 2")
        first.click("Undo")
        second.is_at("T1", "stand 1")
        second.is_at("T2", "stand 2")
        first.click("Log")
        first.page.get_by_label("Filter").fill("planner-b")
        expect(first.side("Log").get_by_role("article")).to_have_count(1)
        first.go_to_saved()
        expect(first.page.get_by_role("button", name="Delete scenario")).to_have_count(0)
        first.visit("people")
        first.sees("This needs the role admin")

        first.page.get_by_role("link", name="planner-a").click()
        first.page.get_by_role("button", name="Sign out").click()
        first.sign_in("chief", PASSWORD, "people")
        first.click("Add a token")
        first.fill("Name", "AODB")
        first.click("Add it")
        first.sees("gp_")
        first.page.keyboard.press("Escape")
        first.click("Change planner-b")
        first.click("Remove")
        expect(second.page.get_by_role("button", name="Sign in")).to_be_visible()
