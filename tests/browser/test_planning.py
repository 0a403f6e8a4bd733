import openpyxl
from playwright.sync_api import expect

import gateplan
from gateplan.files.readers.plans import read_plan_file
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
    expect(app.bars()).to_have_count(105 + 105 + 19)  # turns, their buffers, closures
    for label in ("Plan as CSV", "Excel workbook"):
        assert (
            gateplan.check(gateplan.load(TURKEY), app.download(label, tmp_path, "Download")) == []
        )
    report = app.download("Report with charts", tmp_path, "Download")
    app.go("Saved")
    for label in ("Scenario as zip", "Scenario as XLSX"):
        assert gateplan.load(app.download(label, tmp_path)) == gateplan.load(TURKEY)
    app.page.goto(report.as_uri())
    expect(app.bars().first).to_be_attached()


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
    app.plan()
    app.finished()
    expect(app.page.locator(".barlayer text")).to_have_text(["<b>x</b>", "=1+1"])
    app.click_bar("<b>x</b>")
    expect(app.page.locator("strong", has_text="<b>x</b>")).to_be_visible()
    app.visit()
    app.upload(file)
    app.sees("Understood as 2 turns")


def test_click_move_refuse_undo_and_re_optimise(app, tmp_path):
    def places():
        return read_plan_file(app.download("Plan as CSV", tmp_path, "Download"))[1]

    app.open_sample("Demo airport")
    app.plan()
    app.finished()
    before = places()
    app.click_bar("XA122")
    app.choose("Any stand", "A3")
    app.click("Move there")
    app.sees("too large for the stand")
    app.click("Move to")
    app.sees("Edited by hand")
    assert [turn for turn, stand in places().items() if stand != before[turn]] == ["XA122"]
    app.click("Undo")
    assert places() == before
    app.click("Move to")
    moved = places()["XA122"]
    expect(app.page.get_by_role("combobox", name="Plan", exact=True)).to_have_value(
        "Aerobridge use · Automatic, edited"
    )
    app.tap("Pin")
    app.click("Re-optimise around the pins")
    app.sees("Best possible around your pins")
    assert places()["XA122"] == moved


def test_a_click_far_down_a_long_chart_opens_the_panel_in_sight_and_keeps_the_chart(app):
    app.open_sample("Tunis rush hour")
    app.choose("Method", "First free stand")
    app.plan()
    app.finished()
    chart = app.page.locator(".js-plotly-plot").first.element_handle()
    label = app.page.locator(".barlayer text").last.text_content()
    app.point_at(app.bars().last)
    app.page.mouse.down()
    app.page.mouse.up()
    expect(app.page.get_by_role("button", name="Move there")).to_be_in_viewport()
    expect(app.page.get_by_test_id("stBottom")).to_contain_text(label)
    assert chart.evaluate("chart => chart.isConnected")
    app.click("Close")
    expect(app.page.get_by_role("button", name="Move there")).to_have_count(0)


def test_a_solve_survives_a_refresh_and_stop_keeps_its_plan(app):
    app.open_sample("Demo airport")
    app.choose("Objective", "Walking distance")
    app.plan(seconds=600)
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


def test_compare_methods_and_an_own_plan(app, tmp_path):
    app.open_sample("A Turkish airport")
    app.go("Compare")
    for method in (
        "Automatic (recommended)",
        "First free stand, bridges first (FUGA)",
        "First to arrive, first served (FAFA)",
    ):
        app.tap(method)
    app.upload(TURKEY / "published-plan.csv")
    app.click("Add this plan")
    app.click("Run 2 in turn")
    app.sees("Aerobridge use · First to arrive")
    sheet = openpyxl.load_workbook(app.download("Table as XLSX", tmp_path)).active
    rows = {row[0]: row[2:] for row in sheet.values}
    assert (len(rows["Figure"]), rows["On bridges"][0]) == (3, 96)
    assert "Expected conflicts" in app.download("Table as CSV", tmp_path).read_text("utf-8")
    for tab, sign in (
        ("Flights that differ", "on which the plans differ"),
        ("Value against time", "Best so far"),
        ("Trade-off", "less is better"),
        ("Gantt charts", "Bridge stands"),
    ):
        app.click(tab, "tab")
        app.sees(sign)


def test_stress_then_delay_repair_and_export(app, tmp_path):
    app.open_sample("Demo airport")
    app.choose("Method", "First free stand")
    app.plan()
    app.finished()
    app.go("Stress test")
    app.sees("Fragile hand-over")
    app.go("Re-plan")
    app.choose("Flight", gateplan.load(SAMPLES / "demo-airport").turns[110].id)
    app.fill("Delay (min)", "90")
    app.click("Add")
    app.sees("What now clashes")
    app.click("Repair the plan")
    app.sees("Changes made")
    header, *changes = app.download("Changes as CSV", tmp_path).read_text("utf-8-sig").splitlines()
    assert header == "flight,from,to,why"
    assert any("clashes with" in change for change in changes)
