"""Run by .ci/run, against the installation whose programs are in GATEPLAN_INSTALLED."""

import json
import os
import re
import subprocess
from importlib.metadata import version
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.dashboard import Dashboard, Server


def test_an_installation_solves_and_opens_the_dashboard(browser, tmp_path):
    programs = Path(os.environ["GATEPLAN_INSTALLED"])
    [sample] = programs.parent.rglob("gateplan/bundle/sample_data/ataturk-5day")
    command = [programs / "gateplan", "solve", sample, "--objective", "idle", "--json"]
    report = json.loads(subprocess.check_output(command, cwd=tmp_path))
    assert (report["status"], report["unassigned"]) == ("optimal", 67)
    with (
        Server(tmp_path / "data", programs / "python") as server,
        Dashboard(browser, server) as app,
    ):
        app.open_sample("Demo airport")
        expect(app.bar("XA122").first).to_have_css("cursor", "grab")  # the board's files came too
        app.click("Plan afresh")
        button = app.page.get_by_role("button", name="Make a plan")
        expect(button).to_have_css("background-color", "rgb(11, 106, 162)")  # and the theme
        assert server.get("health").json()["version"] == version("gateplan")
        assert len(server.get("scenarios/1/turns").json()) == 200
        assert server.get("scenarios/1/report").json()["movements"] == 400
        app.open_sample("A live morning")
        app.tap("60×")
        app.sees(re.compile(r"Now 07:[1-5]\d"))
