import csv
from dataclasses import replace

from playwright.sync_api import expect

import gateplan
from tests.resources.counters.queues.days import MORNING, day


def test_desks_are_sized_from_queues_tried_kept_and_exported(app, tmp_path):
    queueing = day(*MORNING, counters=20)
    fixed = replace(queueing, settings=replace(queueing.settings, checkin_demand="fixed"))
    gateplan.export(fixed, tmp_path / "morning.zip")
    app.visit()
    app.upload(tmp_path / "morning.zip")
    app.click("Use this schedule")
    app.go("Counters")
    app.tap("Queues and desks")
    app.click("Size the desks from queues")
    app.sees("Every flight meets the service level of 90%")

    app.fill("Desks for this pool", "2")
    app.sees("Flights below the service level of 90%: 3")
    app.click("Keep this")
    app.plan(seconds=1)
    app.finished()

    app.choose("Desk openings for", "Airline X")
    with app.download("Openings as CSV", tmp_path).open(encoding="utf-8-sig") as file:
        [row] = csv.DictReader(file)
    assert (row["Opens"], row["Closes"], row["Desks"]) == ("05:30", "09:30", "2")
    assert int(row["Last counter"]) == int(row["First counter"]) + 1


def test_the_sample_opens_on_counters_and_a_kept_level_is_accepted_on_the_spot(app):
    app.open_sample("Desks from queues")
    expect(app.page.get_by_role("heading", name="Counters")).to_be_visible()
    app.plan(seconds=1)
    app.finished()
    app.sees("160 flights")
    app.tap("Queues and desks")
    app.fill("Service level (%)", "95")
    app.click("Keep this")
    accept = app.page.locator(".st-key-accept-here button")
    expect(accept).to_be_in_viewport()
    expect(app.page.get_by_label("Service level (%)", exact=True)).to_have_value("95")
    accept.click()
    app.sees("Accepted.")
    app.sees("160 flights")
