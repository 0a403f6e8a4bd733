import json
import re

import pytest
from playwright.sync_api import expect

from gateplan.samples.bundle import ROOT
from gateplan.ui.navigation import PAGES
from tests.files.readers.test_maps import overpass

pytestmark = pytest.mark.slow

SCHEDULE = "flight,arrival,departure\nQZ1,08:00,09:30\nQZ3,08:30,10:00\n"
AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"


def test_a_schedule_and_a_map_give_a_plan_on_the_map(app, tmp_path):
    (tmp_path / "day.csv").write_text(SCHEDULE)
    (tmp_path / "map.json").write_text(json.dumps(overpass(A1=0, A2=50, A3=100)))
    app.visit()
    app.upload(tmp_path / "day.csv", tmp_path / "map.json")
    app.click("Use this schedule")
    app.plan()
    app.finished()
    app.click("Map")
    apron = app.side("Apron map")
    expect(apron).to_contain_text("OpenStreetMap contributors")
    expect(apron.locator(".plot")).to_have_count(3)
    apron.get_by_label("Time of the map").fill("540")
    expect(apron.locator(".aircraft")).to_have_count(2)

    stands = {
        flight: re.search(r"stand (A\d)", app.bar(flight).get_attribute("aria-label"))[1]
        for flight in ("QZ1", "QZ3")
    }
    (free,) = {"A1", "A2", "A3"} - set(stands.values())
    aircraft = apron.get_by_role("img", name=f"QZ1 on stand {stands['QZ1']}")
    aircraft.hover(force=True)
    app.page.mouse.down()
    box = apron.locator(f"[data-plot={free}]").bounding_box()
    app.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=4)
    app.page.mouse.up()
    app.is_at("QZ1", f"stand {free}")
    app.click_bar("QZ3")
    expect(apron.locator(".aircraft.selected")).to_have_attribute("aria-label", re.compile("^QZ3"))

    app.go("Airport")
    app.click("Add stands")
    app.fill("Names", "B1-B4")
    app.click("Add them")
    app.go("Gates")
    expect(app.side("Apron map").locator(".plot")).to_have_count(7)


def faults(app):
    app.page.wait_for_timeout(1000)  # colours fade in
    app.page.evaluate(AXE.read_text(encoding="utf-8"))
    found = app.page.evaluate("axe.run({runOnly: ['wcag2a', 'wcag2aa', 'wcag21aa']})")
    return [
        (rule["id"], node["html"][:160], node["failureSummary"][:260])
        for rule in found["violations"]
        for node in rule["nodes"][:3]
    ]


def test_the_board_and_the_pages_pass_an_accessibility_test(app):
    app.visit()
    found = faults(app)
    app.open_sample("Demo airport")
    app.finished()
    app.click("Map")
    app.bars().first.click()
    found += faults(app)
    for title in [*PAGES.values()][2:]:
        app.go(title)
        found += faults(app)
    assert found == []
