from playwright.sync_api import expect

from gateplan.ui.shell import PAGES
from tests.browser.dashboard import Dashboard, Server


def test_work_survives_a_kill_and_each_page_opens_cold(browser, tmp_path):
    server = Server(tmp_path / "data")
    with server, Dashboard(browser, server) as app:
        app.open_sample("Demo airport")
        app.choose("Method", "First free stand")
        app.plan()
        app.finished()
    signs = {
        "data": "Save changes",
        "gates": "Rule of thumb",
        "counters": "Make a plan",
        "compare": "Add plans",
    }
    signs |= {
        "stress": "Stand conflicts a day",
        "replan": "What changed",
        "saved": "(FUGA)",
        "start": "Or try a sample",
    }
    for name in PAGES:
        with server, Dashboard(browser, server) as app:
            app.visit(name)
            app.sees(signs[name])


def test_an_edit_outdates_plans_and_a_second_tab_is_told(app, browser, server):
    app.open_sample("Tunis rush hour")
    app.plan()
    app.finished()
    app.go("Data")
    app.tap("Settings")
    with Dashboard(browser, server) as other:
        other.visit(app.page.url.removeprefix(f"{server.url}/"))
        other.tap("Settings")
        for tab, minutes, outcome in (
            (app, "20", "Saved."),
            (other, "30", "this change was not saved"),
        ):
            tab.fill("Buffer after a departure (min)", minutes)
            tab.click("Save changes")
            tab.sees(outcome)
    app.tap("Stand weights")
    app.click("Use these weights")
    app.sees("Saved.")
    app.go("Gates")
    app.sees("The data has changed since this plan was made")


def test_a_cell_is_edited_kept_through_other_pages_and_validated(app):
    app.open_sample("A Turkish airport")
    app.go("Data")
    for text, outcome in (("soon", "This is not a time"), ("20:05", "Saved.")):
        for _ in range(2):  # the first click selects the cell
            app.page.get_by_test_id("stDataFrame").click(position={"x": 150, "y": 52})
            app.settle()
        app.page.keyboard.press("Control+A")
        app.page.keyboard.type(text, delay=30)
        app.page.keyboard.press("Enter")
        app.page.wait_for_timeout(500)  # the grid holds an edit back for a moment
        app.settle()
        app.sees("Not saved yet: Flights")
        app.go("Gates")
        app.sees("are not saved yet")
        app.go("Data")
        app.click("Save changes")
        app.sees(outcome)


def test_duplicate_rename_and_delete(app, tmp_path):
    app.visit()
    assert app.download("Excel template", tmp_path).stat().st_size
    app.click("Make a synthetic day")
    app.click("Make it")
    app.go("Saved")
    app.click("Duplicate as a what-if")
    app.click("Rename scenario")
    app.fill("New name", "**plain** :smile:")
    app.click("Save the name")
    app.sees("**plain**")
    app.click("Delete scenario")
    app.click("Yes, delete it")
    expect(app.page.get_by_text("**plain**")).to_have_count(0)
