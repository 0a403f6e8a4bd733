import re

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.conftest import SAMPLES

pytestmark = pytest.mark.slow


def open_compare(app, sample):
    app.visit()
    app.click(f"Open: {sample}")
    app.page.wait_for_url("**/*scenario=*")
    app.settle()
    app.go("Compare")


def rows(app):
    return app.page.locator("[class*=st-key-ranked-]:not(.st-key-ranked-heading)")


def finish(app, count):
    expect(rows(app)).to_have_count(count)
    expect(app.page.get_by_test_id("stProgress")).to_have_count(0)
    app.settle()


def test_plans_are_ranked_set_side_by_side_and_put_in_force(app, tmp_path):
    open_compare(app, "A Turkish airport")
    app.tap("Automatic (recommended)")
    app.tap("First to arrive, first served (FAFA)")
    app.tap("First free stand, bridges first (FUGA)")
    app.upload(SAMPLES / "turkey-day" / "published-plan.csv")
    app.click("Add this plan")
    app.click("Run 2 in turn")
    finish(app, 3)
    app.click("Add the published plan")
    finish(app, 4)
    expect(rows(app).first).to_contain_text("97 turns ★")
    expect(rows(app).last).to_contain_text("First to arrive")
    expect(rows(app).filter(has_text="As published")).to_contain_text("96 turns")
    expect(app.page.get_by_text("In force", exact=True)).to_have_count(0)

    expect(app.page.locator(".chart")).to_have_count(2)
    rows(app).last.locator("label").click()
    expect(app.page.locator(".chart")).to_have_count(3)
    app.page.locator(".chart").first.evaluate("chart => chart.scrollTop = 90")
    expect(app.page.locator(".chart").last).to_have_js_property("scrollTop", 90)
    for tab, sign in (
        ("All figures", "Shortest gap between aircraft"),
        ("Flights that differ", "on which the plans differ"),
        ("Value against time", "Best so far"),
    ):
        app.click(tab, "tab")
        app.sees(sign)

    app.click("Put in force")
    expect(rows(app).first).to_contain_text("(in force)")
    header, *plans = openpyxl.load_workbook(app.download("Table as XLSX", tmp_path)).active.values
    assert (len(plans), header[2], plans[0][2]) == (4, "On bridges (turns)", 97)


def test_a_point_of_the_trade_off_is_clicked_and_put_in_force(app):
    open_compare(app, "A Turkish airport")
    app.tap("Trade-off")
    app.choose("Objective", "Utility")
    app.fill("Time limit for each (s)", "1")
    app.click("Show the trade-off")
    app.sees("Click a point")
    app.settle()
    point = app.page.locator(".scatterlayer .point").nth(1)
    box = point.bounding_box()
    # Plotly takes a click only on a point that the mouse has rested on.
    app.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    app.page.locator(".hovertext").wait_for()
    app.page.mouse.down()
    app.page.mouse.up()
    app.sees(re.compile(r"Point 2\s+Trade-off 2 of \d: Utility against Walking distance"))
    app.click("Put in force")
    app.sees(re.compile(r"Point 2\s+Trade-off 2 of .* \(in force\)"))
