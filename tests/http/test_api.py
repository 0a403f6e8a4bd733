"""The API of a real server."""

import json
from concurrent.futures import ThreadPoolExecutor
from xml.etree.ElementTree import fromstring

import pytest
from fastapi import HTTPException

from gateplan.exports.formats import scenario_file
from gateplan.http.limits import Turnstile
from tests.browser.dashboard import Server
from tests.feeds.messages import DAY, aidx, time, told
from tests.service.days import live_day, turn

pytestmark = pytest.mark.slow
LATE = [{"flight": "XA11", "direction": "departure", "estimated": "10:40"}]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("api") / "data") as running:
        yield running


@pytest.fixture
def path(server):
    day = {turn(1, 480, 600, handler="North"): "1", turn(2, 630, 700, handler="<South>"): "1"}
    return f"scenarios/{live_day(server.data, day, 540).saved.id}"


def test_a_posted_scenario_is_planned(server):
    made = server.post("scenarios", data=scenario_file(DAY, ".zip")).json()
    path = f"scenarios/{made['id']}"
    assert server.get(f"{path}/turns").status_code == 409
    report = server.post(f"{path}/plans", json={"objective": "bridges", "time_limit": 2}).json()
    assert (report["status"], report["objectives"][0]["value"]) == ("optimal", 1)
    assert server.get(f"{path}/turns").json()[0]["arrival"] == "2027-03-01T08:00:00+01:00"
    assert made["id"] in [line["id"] for line in server.get("scenarios").json()]


def test_news_raises_an_alert_with_fixes_and_is_logged(server, path):
    receipt = server.post(
        f"{path}/news", json=[*LATE, {"flight": "ZZ1", "direction": "arrival"}]
    ).json()
    assert (receipt["applied"], [item["where"] for item in receipt["ignored"]]) == (1, ["item 2"])
    [alert] = server.get(f"{path}/alerts").json()
    assert [fix["moves"][0]["place"] for fix in alert["fixes"]] == ["2", "R"]
    [entry] = server.get(f"{path}/log").json()
    assert (entry["who"], server.get(f"{path}/log?after={entry['number']}").json()) == ("API", [])


def test_aidx_is_answered_in_kind_and_our_own_reads_back(server, path):
    reply = server.post(f"{path}/news", data=aidx(time("ONB", "EST", "07:20")))
    assert [child.tag.partition("}")[2] for child in fromstring(reply.content)] == ["Success"]
    assert server.get(f"{path}/movements").status_code == 409
    assert server.post(f"{path}/publish").json() == {"version": 1}
    [again], reasons = told(server.get(f"{path}/movements?format=aidx&handler=North").content)
    assert (again.estimated_arrival, reasons) == (500, [])


def test_movements_come_filtered_in_the_format_asked_for_and_as_text(server, path):
    server.post(f"{path}/publish")
    address = f"{path}/movements?handler=<south>"
    reply = server.get(address)
    assert [own["flight"] for own in reply.json()] == ["XA20", "XA21"]
    assert server.get(address, headers={"If-None-Match": reply.headers["ETag"]}).status_code == 304
    assert len(server.get(address, headers={"Accept": "text/csv"}).text.splitlines()) == 3
    assert "<south>" not in server.get(f"{address}&format=html").text


def test_the_stream_goes_on_from_where_it_was_left(server, path):
    def first_event(address, **headers):
        with server.get(f"{path}/{address}", headers=headers, stream=True) as reply:
            lines = reply.iter_lines(1, decode_unicode=True)
            return json.loads(next(line for line in lines if line.startswith("data:"))[5:])

    server.post(f"{path}/news", json=LATE)
    server.post(f"{path}/publish")
    number = str(first_event("events?after=0")["number"])
    assert first_event("events", **{"Last-Event-ID": number})["reason"] == "Published version 1"
    assert len(first_event("events?of=movements&handler=North")["movements"]) == 2


@pytest.mark.parametrize(
    ("route", "body", "status"),
    [
        ("scenarios", b"PK\3\4 no zip", 422),
        ("scenarios/999999/news", b"[]", 404),
        (f"scenarios/{10**30}/news", b"[]", 422),
        ("{}/news", b'[{"flight":', 422),
        ("{}/news", b"[" * 99, 413),
        ("{}/plans", b'{"objective": "happiness"}', 422),
        ("{}/plans", b'{"method": "guessing"}', 422),
        ("{}/plans", b'{"time_limit": -1}', 422),
        ("nothing", b"", 404),
    ],
)
def test_an_error_has_words(server, path, route, body, status):
    reply = server.post(route.format(path), data=body, headers={"Content-Type": "application/json"})
    assert (reply.status_code, type(reply.json()["detail"])) == (status, str)


@pytest.mark.parametrize(
    "headers", [{"Host": "other.example"}, {"Origin": "http://localhost:1"}, {"Origin": "null"}]
)
def test_another_name_or_another_sites_page_is_refused(server, path, headers):
    assert server.post(f"{path}/news", json=LATE, headers=headers).status_code == 403
    assert server.get(f"{path}/log", headers={"Origin": server.url}).json() == []


def test_eight_writers_at_once_lose_nothing_and_neither_does_a_kill(tmp_path):
    day = {turn(n, 100 * n, 100 * n + 50): "1" for n in range(1, 9)}
    path, server = (
        f"scenarios/{live_day(tmp_path / 'data', day).saved.id}",
        Server(tmp_path / "data"),
    )

    def write(n):
        for count in range(1, 6):
            item = {"flight": f"XA{n}0", "direction": "arrival", "passengers": 10 * n + count}
            assert server.post(f"{path}/news", json=[item]).json()["applied"] == 1

    with server, ThreadPoolExecutor(8) as writers:
        list(writers.map(write, range(1, 9)))
    with server:
        details = {entry["details"][0] for entry in server.get(f"{path}/log").json()}
    assert details == {f"T{n}: passengers in now {n}{k}." for n in range(1, 9) for k in range(1, 6)}


def test_the_server_stops_although_a_stream_is_open(tmp_path):
    live_day(tmp_path / "data", {turn(1, 480, 600): "1"})
    with Server(tmp_path / "data") as server, server.get("scenarios/1/events", stream=True):
        server.process.terminate()
        assert server.process.wait(60) is not None


def test_past_a_limit_a_sender_is_turned_away():
    turnstile = Turnstile("messages", at_once=1, a_minute=2)
    with turnstile.passed(1), pytest.raises(HTTPException, match="429"), turnstile.passed(2):
        pass
    with turnstile.passed(1):
        pass
    with pytest.raises(HTTPException, match="429"), turnstile.passed(1):
        pass
