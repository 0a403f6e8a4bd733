from playwright.sync_api import expect

from tests.browser.dashboard import Dashboard


def test_work_survives_a_kill_and_an_old_address_opens_cold(browser, own):
    with own, Dashboard(browser, own) as app:
        app.open_sample("Tunis rush hour")
        app.plan(method="First free stand")
        app.finished()
    with own, Dashboard(browser, own) as app:
        app.visit("replan?scenario=1")
        app.sees("Rule of thumb")


def test_of_two_tabs_that_edit_one_row_the_second_is_told(app, browser, server):
    app.open_sample("Tunis rush hour")
    app.plan(method="First free stand")
    app.finished()
    app.go("Airport")
    app.tap("Settings")
    with Dashboard(browser, server) as other:
        other.visit(app.page.url.removeprefix(f"{server.url}/"))
        other.fill("Buffer after a departure (min)", "12")
        app.fill("Buffer after a departure (min)", "10")
        app.click("Save changes")
        app.click("Accept")
        other.click("Save changes")
        other.sees("this change was not saved")
        other.click("Discard my edits")
    app.go("Gates")
    app.click("Undo")
    app.sees("Undone: Edited Settings")


def test_an_edit_outlasts_other_pages_and_a_refresh_and_is_validated(app):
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
        if text == "soon":
            app.page.reload()
            app.click("Bring them back")
        app.click("Save changes")
        app.sees(outcome)
    app.go("Airport")
    app.tap("Stand weights")
    app.click("Use these weights")
    app.sees("Saved.")


def test_duplicate_rename_and_delete(app, tmp_path):
    app.visit()
    assert app.download("Excel template", tmp_path).stat().st_size
    app.click("Make a synthetic day")
    app.click("Make it")
    app.go_to_saved()
    app.click("Duplicate as a what-if")
    app.click("Rename scenario")
    app.fill("New name", "**plain** :smile:")
    app.click("Save the name")
    app.sees("**plain**")
    app.click("Delete scenario")
    app.click("Yes, delete it")
    expect(app.page.get_by_text("**plain**").locator("visible=true")).to_have_count(0)
    app.tap("Deleted in the last 30 days")
    app.click("Bring it back")
    app.sees("**plain**")
