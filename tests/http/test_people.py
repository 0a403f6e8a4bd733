import json
import re
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from joserfc import jwt
from joserfc.jwk import KeySet, RSAKey
from starlette.routing import Mount, WebSocketRoute
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from gateplan.http.api import PREFIX, api
from gateplan.http.identity import COOKIE, WHO, as_header
from gateplan.model.person import OWNER, ROLES, Person
from gateplan.ui.navigation import PAGES
from gateplan.ui.server import ROUTES
from tests.browser.dashboard import Server
from tests.http.people import PASSWORD, bearer, browser_session, office

pytestmark = pytest.mark.slow

# Who may use what, besides planners and admins. Whatever is not here is for them alone.
ALSO = {
    f"{PREFIX}/health": {None, "viewer", "feed"},
    f"{PREFIX}/openapi.json": {"viewer"},
    f"{PREFIX}/scenarios/1/movements": {"viewer"},
    f"{PREFIX}/scenarios/1/events": {"viewer"},
    f"{PREFIX}/scenarios/1/news": {"feed"},
    "/account": {"viewer"},
    "/sign-out": {"viewer"},
} | {f"/sign-in{rest}": {None, "viewer", "feed"} for rest in ("", "/sso", "/back")}


class Provider(BaseHTTPRequestHandler):
    """An OpenID provider that signs in whoever its server's `claims` say."""

    def do_GET(self):
        own, address = self.server, urlsplit(self.path)
        if address.path == "/authorize":
            own.asked = dict(parse_qsl(address.query))
            back = urlencode({"code": "c", "state": own.asked["state"]})
            return self.answer({}, 302, f"{own.asked['redirect_uri']}?{back}")
        if address.path == "/keys":
            return self.answer(KeySet([own.key]).as_dict(private=False))
        ends = {
            "authorization_endpoint": "authorize",
            "token_endpoint": "token",
            "jwks_uri": "keys",
        }
        return self.answer(
            {"issuer": own.url} | {name: f"{own.url}/{to}" for name, to in ends.items()}
        )

    def do_POST(self):
        own, now = self.server, int(time.time())
        self.rfile.read(int(self.headers["Content-Length"]))
        claims = {"iss": own.url, "sub": "1", "aud": "gateplan", "iat": now, "exp": now + 60}
        claims |= {"nonce": own.asked["nonce"]} | own.claims
        token = jwt.encode({"alg": "RS256", "kid": "k"}, claims, own.signs_with)
        self.answer({"access_token": "a", "token_type": "Bearer", "id_token": token})

    def answer(self, body, status=200, location=""):
        self.send_response(status)
        self.send_header("Location", location)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def provider():
    own = HTTPServer(("127.0.0.1", 0), Provider)
    own.url, own.key = (
        f"http://127.0.0.1:{own.server_port}",
        RSAKey.generate_key(2048, {"kid": "k"}),
    )
    threading.Thread(target=own.serve_forever, args=[0.01], daemon=True).start()
    yield own
    own.shutdown()


@pytest.fixture(scope="module")
def server(tmp_path_factory, provider):
    settings = {
        "GATEPLAN_OIDC_ISSUER": provider.url,
        "GATEPLAN_OIDC_CLIENT_ID": "gateplan",
        "GATEPLAN_OIDC_CLIENT_SECRET": "secret",
        "GATEPLAN_PROXY_HEADER": "X-User",
        "GATEPLAN_PROXY_SECRET": "between us",
        "no_proxy": "127.0.0.1",
    }
    server = Server(tmp_path_factory.mktemp("office") / "data", settings=settings)
    server.space, server.accounts = office(server.data)
    with server:
        yield server


def sign_in(server, name, password=PASSWORD, then="/", **headers):
    fields = {"name": name, "password": password, "then": then}
    return server.call("POST", "sign-in", data=fields, headers=headers, allow_redirects=False)


def doors():
    """Every route that we add, every page, and what Streamlit itself serves."""

    def filled(path):
        return re.sub(r"{.*?}", "1", path.replace("{base:path}", ""))

    for path, methods in api.openapi()["paths"].items():
        yield from ((method.upper(), PREFIX + filled(path)) for method in methods)
    for route in (route for route in ROUTES if not isinstance(route, Mount)):
        methods = ["SOCKET"] if isinstance(route, WebSocketRoute) else route.methods - {"HEAD"}
        yield from ((method, filled(route.path)) for method in methods)
    pages = ("", *PAGES, "replan", "people", "_stcore/health", "media/x", "api/v1/openapi.json")
    yield from (("GET", f"/{page}") for page in pages)
    yield from (("SOCKET", "/_stcore/stream"), ("PUT", "/_stcore/upload_file/1/1"))


@pytest.mark.parametrize("role", [None, *ROLES])
def test_every_door_opens_to_the_right_roles_alone(server, role):
    headers = bearer(server.accounts.add_token(Person(f"a {role}", role))) if role else {}
    headers[WHO] = as_header(OWNER).decode()  # which counts for nothing from a client
    for method, path in doors():
        is_allowed = role in {"planner", "admin", *ALSO.get(path, ())}
        if method == "SOCKET":
            try:
                address = f"ws://localhost:{server.port}{path}"
                with connect(address, additional_headers=headers, proxy=None):
                    assert is_allowed, path
            except InvalidStatus:
                assert not is_allowed, path
            continue
        options = {"headers": headers, "stream": True, "allow_redirects": False, "data": "{"}
        with server.call(method, path[1:], **options) as reply:
            is_ours = reply.headers.get("Content-Type") == "application/json"
            refusal = reply.status_code if is_ours and reply.status_code in (401, 403) else None
        assert refusal == (None if is_allowed else 403 if role else 401), (method, path)


def test_a_handlers_viewer_gets_nothing_of_the_others(server):
    cookies = sign_in(server, "north").cookies
    for format in ("json", "csv", "aidx", "html"):
        text = server.get(f"scenarios/1/movements?format={format}&handler=", cookies=cookies).text
        assert (bool(re.search("XA10|>10<", text)), re.findall("XA20|>20<|South", text)) == (
            True,
            [],
        )
    with server.get("scenarios/1/events", cookies=cookies, stream=True) as reply:
        data = next(line for line in reply.iter_lines(1) if line.startswith(b"data:"))
    assert {own["handler"] for own in json.loads(data[5:])["movements"]} == {"North"}
    for query in ("movements?handler=South", "events?handler=South", "events?of=log"):
        assert server.get(f"scenarios/1/{query}", cookies=cookies).status_code == 403


def test_a_feed_may_be_limited_to_a_scenario_and_is_named_in_the_log(server):
    token = server.accounts.add_token(Person("AODB", "feed", scenario=1))
    item = {"flight": "XA10", "direction": "arrival", "passengers": 99}
    replies = [
        server.post(f"scenarios/{id}/news", json=[item], headers=bearer(token)) for id in (1, 2)
    ]
    assert ([reply.status_code for reply in replies], server.space.log()[0].who) == (
        [200, 403],
        "AODB",
    )
    stored = server.space.library.path.read_bytes()
    assert (token.encode() in stored, PASSWORD.encode() in stored, b"$argon2id$" in stored) == (
        False,
        False,
        True,
    )


def test_revoking_a_token_ends_its_stream(server):
    person = Person("display", "viewer", is_token=True)
    headers = bearer(server.accounts.add_token(person))
    with server.get("scenarios/1/events", headers=headers, stream=True) as reply:
        server.accounts.remove(person)
        assert "published" in reply.text  # which is whole only once the stream has ended
    assert server.get("scenarios/1/movements", headers=headers).status_code == 401


def test_a_session_has_a_safe_cookie_stays_on_this_server_and_ends(server):
    reply = sign_in(
        server, "PLANNER-A", then="//elsewhere.example", **{"X-Forwarded-Proto": "https"}
    )
    assert {"HttpOnly", "SameSite=lax", "Secure"} <= set(reply.headers["Set-Cookie"].split("; "))
    cookies = {COOKIE: reply.cookies[COOKIE]}
    assert (reply.headers["Location"], server.get("scenarios", cookies=cookies).ok) == ("/", True)
    server.call("POST", "sign-out", cookies=cookies)
    expired = {COOKIE: server.space.library.people.new_key(Person("chief", "admin"), -1)}
    assert [server.get("scenarios", cookies=own).status_code for own in (cookies, expired)] == [
        401,
        401,
    ]


def test_wrong_passwords_are_slowed_down(server):
    statuses = [sign_in(server, "planner-b", "a guess").status_code for _ in range(8)]
    assert (statuses[:5], 429 in statuses[5:]) == ([401] * 5, True)


@pytest.mark.parametrize(
    ("name", "secret", "status"),
    [("chief", "between us", 200), ("chief", "a guess", 401), ("stranger", "between us", 401)],
)
def test_a_proxy_is_trusted_only_with_its_secret(server, name, secret, status):
    headers = {"X-User": name, "X-Gateplan-Proxy": secret}
    assert server.get("scenarios", headers=headers).status_code == status


@pytest.mark.parametrize(
    ("claims", "is_signed", "status"),
    [
        ({}, True, 200),
        ({}, False, 401),
        ({"email": "stranger"}, True, 401),
        ({"email_verified": False}, True, 401),
        ({"aud": "another"}, True, 401),
        ({"iss": "http://127.0.0.1:1"}, True, 401),
        ({"nonce": "replayed"}, True, 401),
        ({"exp": 1}, True, 401),
    ],
)
def test_single_sign_on(server, provider, claims, is_signed, status):
    provider.claims = {"email": "chief"} | claims
    provider.signs_with = provider.key if is_signed else RSAKey.generate_key(2048, {"kid": "k"})
    session = browser_session()
    session.get(f"{server.url}/sign-in/sso?then=/gates")
    assert session.get(f"{server.url}{PREFIX}/scenarios").status_code == status
