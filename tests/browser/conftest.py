import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.dashboard import SCREEN, Dashboard, Server, free_port

expect.set_options(timeout=45_000)


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    """One profile for all tests, as a page loads four times as fast from its cache of scripts."""
    path = os.environ.get("CHROMIUM") or shutil.which("chromium")
    if not path and not os.environ.get("CI"):
        pytest.skip("needs Chromium on PATH, or in the CHROMIUM variable")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch_persistent_context(
            tmp_path_factory.mktemp("profile"),
            executable_path=path,
            args=["--disable-background-networking", "--disable-gpu"],
            **SCREEN,
        )


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("data")) as running:
        yield running


@pytest.fixture
def app(browser, server):
    with Dashboard(browser, server) as dashboard:
        yield dashboard


@pytest.fixture(scope="session")
def second_port():
    return free_port()


@pytest.fixture
def own(tmp_path, second_port):
    """A server for the test to start. The port stays, because the browser's cache goes by it."""
    return Server(tmp_path / "data", port=second_port)
