import json
import os
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from gateplan import GateplanError
from gateplan.feeds.fetching import fetch
from gateplan.files.formats.sheet import Upload
from gateplan.service import feeds
from gateplan.service.events import Publish
from gateplan.service.feeds import Feed
from gateplan.service.watching import Watcher
from tests.service.days import after, departures, live_day, news, topics, turn

TABLE = "flight,direction,estimated\nXA11,departure,10:10\n"


@pytest.fixture
def space(tmp_path):
    return live_day(tmp_path / "data", {turn(1, 480, 600): "1"}, 420)


class Watch:
    """A watcher whose time passes only when it is told to."""

    def __init__(self, space):
        self.now, ways = time.time(), ("folder", "address", "outlet", "posted")
        self._watcher = Watcher(lambda: space.library, *ways, clock=lambda: self.now)

    def wait(self, seconds, step=1):
        for _ in range(seconds // step):
            self.now += step
            self._watcher.beat()


@pytest.fixture
def source():
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append(self.headers["Authorization"])
            self.send_response(server.status)
            self.send_header("Location", f"http://localhost:{server.server_port}/elsewhere")
            self.end_headers()
            self.wfile.write(TABLE.encode())

        def log_message(self, *_):
            pass

    server = HTTPServer(("127.0.0.1", 0), Handler)
    server.status, server.asked, server.address = 200, [], f"127.0.0.1:{server.server_port}"
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    yield server
    server.shutdown()


def test_a_file_is_read_once_and_only_when_it_is_whole(space, tmp_path):
    (folder := tmp_path / "in").mkdir()
    feeds.set_up(space, Feed("Drop", "folder", str(folder)))
    (folder / "other.tmp").write_text(TABLE)
    (folder / "news.csv").write_text(TABLE.replace("10:10\n", "10:0"))
    (watch := Watch(space)).wait(10)
    assert (departures(space), feeds.status_of(space, "Drop").heard) == ([600], 0)
    (folder / "news.csv").write_text(TABLE)
    watch.wait(4)
    assert departures(space) == [610]
    after(space, news("T1", departure=620))
    Watch(space).wait(5)
    assert departures(space) == [620]
    (folder / "bad.xml").write_text("<a>")
    watch.wait(4)
    assert "bad.xml" in space.reloaded().alerts()[0].text


def test_polling_backs_off_raises_an_alert_and_recovers(space, source):
    feeds.set_up(space, Feed("AODB", "address", f"http://me:pw@{source.address}/", every=10))
    (watch := Watch(space)).wait(10, 10)
    assert (departures(space), source.asked) == ([610], ["Basic bWU6cHc="])
    after(space, news("T1", departure=620))
    watch.wait(10, 10)
    assert departures(space) == [620]  # a row that has not changed is no news
    source.status, source.asked = 500, []
    watch.wait(150, 10)
    assert (len(source.asked), topics(space)) == (4, ["feed"])  # after 10, 30, 70 and 150 s
    source.status = 200
    watch.wait(160, 10)
    assert topics(space) == []


def test_no_redirect_to_another_host_is_followed_and_no_file_is_fetched(source, tmp_path):
    source.status = 302
    with pytest.raises(GateplanError, match="another host"):
        fetch(f"http://{source.address}/")
    with pytest.raises(GateplanError, match="must start with http"):
        fetch(tmp_path.as_uri())
    assert len(source.asked) == 1


def test_a_feed_that_falls_quiet_raises_an_alert(space):
    feeds.set_up(space, Feed("Ramp", quiet_after=5))
    (watch := Watch(space)).wait(240, 60)
    assert topics(space) == []
    watch.wait(120, 60)
    assert topics(space) == ["feed"]
    feeds.remove(space, "Ramp")
    assert topics(space) == []


def test_a_preview_changes_nothing(space):
    receipt = feeds.preview(space, Upload("news.csv", TABLE.encode()))
    assert receipt.details == ("T1: now 08:00–10:10, was 08:00–10:00.",)
    assert space.reloaded().saved == space.saved


def test_the_file_for_displays_follows_the_news(space, tmp_path):
    feeds.set_up(after(space, Publish()), Feed("Displays", "outlet", str(tmp_path)))
    (watch := Watch(space)).wait(1)
    after(space, news("T1", departure=620))
    watch.wait(1)
    assert json.loads((tmp_path / "movements.json").read_text())[1]["time"][11:16] == "10:20"
    with pytest.raises(GateplanError, match="our own file"):
        feeds.set_up(space, Feed("Drop", "folder", str(tmp_path)))


def test_files_are_read_in_their_order_whatever_their_names_and_keys(space, tmp_path):
    (folder := tmp_path / "in").mkdir()
    feeds.set_up(space, Feed("Drop", "folder", str(folder)))
    (folder / "1.csv").write_text(TABLE.strip())  # it waits longer, as it may be unfinished
    odd = {"flight": "XA11", "direction": "departure", "estimated": "10:20", "\ud800": 1}
    (folder / os.fsdecode(b"2-Z\xfcrich.json")).write_text(json.dumps([odd]))
    Watch(space).wait(40)
    assert (departures(space), len(space.log())) == ([620], 2)


@pytest.mark.parametrize(
    "address", ["http://me:a/b@host/", "http://me:[@host/", "http://host/ ?k=1"]
)
def test_an_address_whose_secret_could_be_shown_is_refused(space, address):
    with pytest.raises(GateplanError, match="per cent code"):
        feeds.set_up(space, Feed("AODB", "address", address))
