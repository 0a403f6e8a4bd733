from playwright.sync_api import expect

import gateplan
from tests.conftest import SAMPLES

TURKEY = SAMPLES / "turkey-day"


def test_upload_solve_see_and_download(app, tmp_path):
    app.visit()
    app.upload(*(TURKEY / f"{name}.csv" for name in ("flights", "stands", "closures", "settings")))
    app.sees("105 turns, 35 stands")
    app.click("Use this schedule")
    app.plan(seconds=120)
    app.finished()
    app.sees("103 turns on bridges, proved")
    expect(app.bars()).to_have_count(105)
    expect(app.page.locator(".field .closure")).to_have_count(19)
    for label in ("Plan as CSV", "Excel workbook"):
        assert (
            gateplan.check(gateplan.load(TURKEY), app.download(label, tmp_path, "Download")) == []
        )
    report = app.download("Report with charts", tmp_path, "Download")
    app.go_to_saved()
    for label in ("Scenario as zip", "Scenario as XLSX"):
        assert gateplan.load(app.download(label, tmp_path)) == gateplan.load(TURKEY)
    app.page.goto(report.as_uri())
    expect(app.page.locator("rect.flight").first).to_be_attached()


def test_a_foreign_file_is_mapped_remembered_and_planned(app, tmp_path):
    file = tmp_path / "gün.csv"
    file.write_text("Uçuş;Geliş;Gidiş\n<b>x</b>;0625;0930\n=1+1;0700;1000\nbad;?;?", "utf-8")
    app.visit()
    app.upload(file)
    for column, header in (("Turn", "Uçuş"), ("Arrival", "Geliş"), ("Departure", "Gidiş")):
        app.choose(column, header)
    expect(app.page.get_by_role("button", name="Use this schedule")).to_be_disabled()
    app.tap("Go on without the rows that have problems (1)")
    app.click("Use this schedule")
    app.click("Use these stands")
    app.finished()
    assert sorted(app.bars().all_inner_texts()) == ["<b>x</b>", "=1+1"]
    app.click_bar("<b>x</b>")
    expect(app.panel().get_by_role("heading", name="<b>x</b>")).to_be_visible()
    app.visit()
    app.upload(file)
    app.sees("Understood as 2 turns")


def test_one_click_plans_the_demo_and_a_fresh_plan_is_a_draft_until_put_in_force(app):
    page = app.page
    app.open_sample("Demo airport")
    app.finished()
    assert app.bars().first.bounding_box()["y"] <= 280
    app.sees("Passengers on bridges")
    app.bar("XA122").first.press("p")
    app.sees("Pinned XA122")
    pinned, live = app.bar("XA122").first.get_attribute("aria-label"), page.url
    app.plan(objective="Walking distance", seconds=1)
    app.sees("This is a draft")
    app.is_at("XA122", pinned.split(", ")[1])
    expect(page).not_to_have_url(live)
    page.reload()
    app.click("Put in force")
    expect(page.get_by_text("This is a draft")).to_have_count(0)
    app.go("Data")
    app.go("Gates")
    chooser = page.get_by_role("combobox", name="Plan", exact=True)
    expect(chooser).to_have_value("Walking distance · Automatic (in force)")


def test_a_solve_survives_a_refresh_and_stop_keeps_its_plan(app):
    app.open_sample("A Turkish airport")
    app.plan(objective="Walking distance", seconds=600)
    app.sees("best so far")
    app.page.reload()
    app.sees("none can beat")
    app.page.get_by_role("button", name="Stop", exact=True).first.click()
    app.sees("Stopped early")


def test_counters_are_planned_and_exported(app, tmp_path):
    app.open_sample("A check-in morning")
    app.sees("by 15")
    app.plan(seconds=2)
    app.finished()
    expect(app.bars()).to_have_count(158)
    app.page.get_by_text("and why").click()
    app.sees("Every counter that fits it is taken")
    book = app.download("Excel workbook", tmp_path, "Download")
    assert gateplan.check(gateplan.load(SAMPLES / "counters-158"), book) == []
