"""How soon a change reaches the last of many open boards: `python -m benchmarks.boards FOLDER`.

The folder is a scenario with its `news.csv`, which is posted to a real server. The boards are in
Chromium on the same machine. The time runs from a post until a board shows that batch's time.
"""

import argparse
import csv
import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import groupby
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import psutil
from playwright.sync_api import sync_playwright

import gateplan
from benchmarks.methods import row
from benchmarks.replay import Replay, percentiles

# Each board notes when its time now changes, so that looking at one does not hold up the others.
_NOTE_CHANGES = """flag => {
    window.shown = {};
    const note = () => (window.shown[flag.textContent] ??= Date.now() / 1000);
    new MutationObserver(note).observe(flag, { childList: true });
}"""


@contextmanager
def serving(data: Path) -> Iterator[tuple[str, int]]:
    """Its address and its process."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "gateplan", "--no-browser", "--port", str(port)]
    settings, url = os.environ | {"GATEPLAN_DATA": str(data)}, f"http://localhost:{port}"
    with subprocess.Popen(command, env=settings, stdout=subprocess.DEVNULL) as server:
        try:
            while server.poll() is None:
                time.sleep(0.5)
                with suppress(OSError):
                    post(url, [])
                    break
            yield url, server.pid
        finally:
            server.kill()


def post(url: str, news: object) -> None:
    address = f"{url}/api/v1/scenarios/1/news"
    build_opener(ProxyHandler({})).open(address, json.dumps(news).encode()).close()


def measure(data: Path, folder: Path, boards: int, start: str, count: int) -> None:
    scenario = gateplan.load(*(file for file in folder.glob("*.csv") if file.name != "news.csv"))
    Replay(data / "gateplan.sqlite", scenario)
    with (folder / "news.csv").open(encoding="utf-8") as file:
        batches = [list(own) for _, own in groupby(csv.DictReader(file), lambda item: item["time"])]
    first = next(n for n, batch in enumerate(batches) if batch[0]["time"][-5:] >= start)
    with serving(data) as (url, pid), sync_playwright() as playwright:
        for batch in batches[:first]:
            post(url, batch)
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        pages = [browser.new_page() for _ in range(boards)]
        for page in pages:
            page.goto(f"{url}/gates?scenario=1")
            page.locator(".board .now").evaluate(_NOTE_CHANGES, timeout=120_000)
        stored, shown = [], []
        for batch in batches[first : first + count]:
            time.sleep(1)
            flag, posted = f"Now {batch[0]['time'][-5:]}", time.time()
            post(url, batch)
            stored.append(time.time() - posted)
            waits = (
                page.wait_for_function("flag => shown[flag]", arg=flag, polling=200)
                for page in pages
            )
            shown.append(max(wait.json_value() for wait in waits) - posted)
        memory = psutil.Process(pid).memory_info().rss / 1e6
    row(boards, *percentiles(stored), *percentiles(shown), round(memory))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--boards", type=int, default=10)
    parser.add_argument("--start", default="07:00", help="the time of day from which they watch")
    parser.add_argument("--batches", type=int, default=30)
    given = parser.parse_args()
    row("Boards", "Stored (ms)", "95%", "On the last board (ms)", "95%", "Server's memory (MB)")
    row(*["---"] * 6)
    with tempfile.TemporaryDirectory() as data:
        measure(Path(data) / "data", given.folder, given.boards, given.start, given.batches)


if __name__ == "__main__":
    main()
