from tests.browser.dashboard import Dashboard

PATTERNS = """Flight in,Flight out,Equip,STA,STD,Eff Date,Disc Date,Op Days
QZ1,QZ2,320,0700,0800,2026-03-02,2026-03-04,1234567
QY1,QY2,77W,0710,0900,2026-03-02,2026-03-04,.2.....
"""


def test_a_season_is_planned_its_need_tried_and_a_day_opened(browser, own, tmp_path):
    files = {
        "flights.csv": "arrival,departure\n07:00,08:00",
        "stands.csv": "stand,bridge,max_size\n1,yes,C",
    }
    for name, text in (files | {"summer.csv": PATTERNS}).items():
        (tmp_path / name).write_text(text)
    with own, Dashboard(browser, own) as app:
        app.visit()
        app.upload(*(tmp_path / name for name in files))
        app.click("Use this schedule")
        app.go("Season")
        app.upload(tmp_path / "summer.csv")
        app.click("Plan the season")
        app.sees("1 turn has no stand, on 1 of 3 days.")
        app.click("How many more stands")
        app.sees("It takes 1 more stand: 1 of size E. It is proved")
        app.click("Try them")
        app.page.get_by_test_id("stDataFrame").filter(has_text="0 turns (-1)").wait_for()
        assert "QZ1/QZ2" in app.download("Plan as CSV", tmp_path, "Download").read_text()
        tuesday = app.page.locator(".scatterlayer .point").nth(1)
        tuesday.scroll_into_view_if_needed()
        box = tuesday.bounding_box()
        app.page.mouse.move(box["x"] + 10, box["y"] + 10)
        app.page.wait_for_timeout(200)
        app.page.mouse.click(box["x"] + 10, box["y"] + 10)
        app.finished()
        app.is_at("QY1/QY2", "unassigned")
