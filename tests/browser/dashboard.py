"""A real server, and a planner's actions in a real browser."""

import os
import re
import socket
import subprocess
import sys
import time
from pathlib import Path

import requests
from playwright.sync_api import expect

SCREEN = {"viewport": {"width": 1366, "height": 768}, "reduced_motion": "reduce"}
TO_THE_MIDDLE = """row => {
    const chart = row.closest('.chart');
    chart.scrollTop = row.offsetTop - chart.clientHeight / 3;
}"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Server:
    def __init__(self, data, python=sys.executable, settings=None, port=None):
        self.data, self.python, self.settings = data, python, settings or {}
        self.port = port or free_port()
        self.url = f"http://localhost:{self.port}"

    def __enter__(self):
        command = [self.python, "-m", "gateplan", "--no-browser", "--port", str(self.port)]
        environment = os.environ | {"GATEPLAN_DATA": str(self.data)} | self.settings
        self.process = subprocess.Popen(command, env=environment, cwd=Path(self.data).parent)
        for _ in range(600):
            with socket.socket() as probe:
                if not probe.connect_ex(("127.0.0.1", self.port)):
                    return self
            time.sleep(0.1)
        raise TimeoutError("the dashboard did not start")

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()

    def get(self, route, **options):
        return self.call("GET", f"api/v1/{route}", **options)

    def post(self, route, **options):
        return self.call("POST", f"api/v1/{route}", **options)

    def call(self, method, path, **options):
        session = requests.Session()
        session.trust_env = False  # no proxy
        return session.request(method, f"{self.url}/{path}", timeout=90, **options)


class Dashboard:
    def __init__(self, browser, server, apart=False, **options):
        """A tab. One that is `apart` has cookies and options of its own."""
        self.server, self.requests = server, []
        self.page = browser.browser.new_page(**SCREEN, **options) if apart else browser.new_page()
        self.page.set_default_timeout(45_000)
        self.page.on("request", lambda request: self.requests.append(request.url))

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        if not failure:
            expect(self.page.get_by_test_id("stException")).to_have_count(0)
            assert [
                u for u in self.requests if u.startswith("http") and self.server.url not in u
            ] == []
        self.page.close()

    def visit(self, path=""):
        self.page.goto(f"{self.server.url}/{path}")
        self.page.get_by_role("link", name="Compare").first.wait_for()
        self.settle()

    def sign_in(self, name, password, path=""):
        self.page.goto(f"{self.server.url}/{path}")
        self.page.get_by_label("Name").fill(name)
        self.page.get_by_label("Password").fill(password)
        self.page.get_by_role("button", name="Sign in").click()

    def settle(self):
        self.page.wait_for_timeout(350)
        expect(self.page.get_by_test_id("stApp")).to_have_attribute(
            "data-test-script-state", "notRunning"
        )

    def go(self, title):
        self.page.get_by_test_id("stTopNavLink").filter(has_text=title).locator(
            "visible=true"
        ).first.click()
        self.page.get_by_role("heading", name=title).first.wait_for()
        self.settle()

    def go_to_saved(self):
        self.page.get_by_test_id("stTopNavLink").filter(has_text="Start").first.click()
        self.tap("Saved")

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name).locator("visible=true").first.click()
        self.settle()

    def tap(self, text):
        self.page.get_by_text(text, exact=True).locator("visible=true").first.click()
        self.settle()

    def choose(self, label, option):
        box = (
            self.page.get_by_role("combobox", name=label, exact=True).locator("visible=true").first
        )
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option).first.click()
        self.settle()

    def fill(self, label, text):
        field = self.page.get_by_label(label, exact=True).locator("visible=true").first
        field.fill(text)
        field.press("Tab")
        self.settle()

    def sees(self, text):
        expect(self.page.get_by_text(text).locator("visible=true").first).to_be_visible()

    def upload(self, *paths):
        self.page.locator("input[type=file]").last.set_input_files(paths)
        self.settle()

    def open_sample(self, title):
        """The demo arrives with a plan, and the others with the form for making one."""
        self.visit()
        self.click(f"Open: {title}")
        self.sees(re.compile("^(Make a plan|Plan afresh)$"))
        self.settle()

    def plan(self, seconds=None, objective=None, method=None):
        """The first plan, or else a draft."""
        self.sees(re.compile("^(Make a plan|Plan afresh)$"))
        if self.page.get_by_role("button", name="Plan afresh").count():
            self.click("Plan afresh")
        for label, option in (("Objective", objective), ("Method", method)):
            if option:
                self.choose(label, option)
        if seconds:
            self.click("Options")
            self.fill("Time limit (s)", str(seconds))
            self.click("Options")
        self.click("Make a plan")

    def finished(self):
        self.sees("Plan afresh")
        expect(self.page.get_by_test_id("stProgress")).to_have_count(0)
        expect(self.bars().first).to_be_attached()
        self.settle()

    def download(self, name, folder, menu=None):
        expect(self.page.get_by_test_id("stProgress")).to_have_count(0)
        self.settle()
        if menu:
            self.click(menu)
        with self.page.expect_download() as event:
            self.page.get_by_role("button", name=name).locator("visible=true").first.click()
        self.page.keyboard.press("Escape")
        path = Path(folder) / event.value.suggested_filename
        event.value.save_as(path)
        return path

    def bars(self):
        return self.page.locator(".board .bar")

    def bar(self, flight):
        """For a towed turn, all its stays."""
        name = re.escape(flight).replace("/", r"\/")  # Playwright writes it between slashes
        return self.page.get_by_role("button", name=re.compile(f"^{name},"))

    def is_at(self, flight, where):
        """`where` is such as "stand A1" or "unassigned"."""
        self.confirmed()
        name = re.compile(f", {re.escape(where)},")
        expect(self.bar(flight).first).to_have_attribute("aria-label", name)

    def confirmed(self):
        expect(self.page.locator(".board")).to_have_attribute("aria-busy", "false")

    def click_bar(self, flight):
        self.bar(flight).first.click()
        expect(self.panel()).to_have_attribute("aria-busy", "false")

    def panel(self):
        return self.page.get_by_role("complementary")

    def tell(self, flight, form, fields):
        """Enter a flight's news in its panel."""
        self.click_bar(flight)
        self.panel().get_by_role("button", name=form, exact=True).click()
        for label, text in fields.items():
            self.panel().get_by_label(label).fill(text)
        self.panel().get_by_label(label).press("Enter")
        self.confirmed()

    def change(self, what):
        self.click("Changes")
        self.choose("What changed", what)

    def side(self, name):
        """The list of the alerts, or the log."""
        return self.page.get_by_role("region", name=name)

    def hold(self, bar, place):
        """Carry a bar to a stand or first counter, or with "" to the unassigned lane."""
        bar.hover(position={"x": 8, "y": 8})
        x = bar.bounding_box()["x"] + 8
        self.page.mouse.down()
        row = self.page.locator(f".name[data-place='{place}']" if place else ".tray-name")
        self.page.mouse.move(x + 6, bar.bounding_box()["y"] + 8)
        if place:
            row.evaluate(TO_THE_MIDDLE)  # at an edge, a held bar would scroll the chart on
        box = row.bounding_box()
        self.page.mouse.move(x, box["y"] + box["height"] / 2, steps=2)

    def drag(self, flight, place):
        self.hold(self.bar(flight).first, place)
        self.page.mouse.up()
