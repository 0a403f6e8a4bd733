"""Takes the manual's pictures: `python -m pytest tests/browser/pictures.py`."""

from playwright.sync_api import expect

from gateplan.samples.bundle import ROOT

IMAGES = ROOT / "docs" / "images"


def take(page, name):
    page.wait_for_timeout(800)
    page.screenshot(path=IMAGES / f"{name}.png")


def test_the_demo(app, browser, tmp_path):
    app.open_sample("Demo airport")
    app.finished()
    take(app.page, "gates")
    app.hold(app.bars().nth(30), "B4")
    take(app.page, "adjust")
    app.page.keyboard.press("Escape")
    app.page.mouse.up()
    report = browser.new_page()
    report.set_viewport_size({"width": 1200, "height": 800})
    report.goto(app.download("Report", tmp_path, "Download").as_uri())
    busiest = max(report.locator("svg").all(), key=lambda chart: chart.locator("rect").count())
    busiest.screenshot(path=IMAGES / "report.png")
    app.go("Compare")
    app.fill("Time limit for each (s)", "3")
    app.click("Run all")
    app.sees("waiting for its turn")
    expect(app.page.get_by_test_id("stProgress")).to_have_count(0, timeout=300_000)
    app.visit("compare?scenario=1")
    take(app.page, "compare")


def test_a_live_morning(app):
    app.open_sample("A live morning")
    app.tap("60×")
    expect(app.page.locator(".bar.breach").first).to_be_attached(timeout=200_000)
    app.tap("Pause")
    take(app.page, "live")
