"""Who a request is from: by its token, a trusted proxy's header, or its session."""

import os
from secrets import compare_digest
from urllib.parse import quote, unquote

import msgspec
from starlette.requests import HTTPConnection

from gateplan.model.person import OWNER, Person
from gateplan.store.library import shared_library

COOKIE = "gateplan_session"
# The guard tells the pages who is there by this header, and drops any that a client sends.
WHO = "x-gateplan-who"
_PROXY_SECRET = "x-gateplan-proxy"


def needs_sign_in() -> bool:
    is_set_up = os.environ.get("GATEPLAN_PROXY_HEADER") or os.environ.get("GATEPLAN_OIDC_ISSUER")
    return bool(is_set_up) or shared_library().people.are_required()


def identify(connection: HTTPConnection) -> Person | None:
    if not needs_sign_in():
        return OWNER
    people = shared_library().people
    scheme, _, token = connection.headers.get("authorization", "").partition(" ")
    if name := _named_by_proxy(connection):
        return people.named(name)
    key = token.strip() if scheme.lower() == "bearer" else connection.cookies.get(COOKIE, "")
    return people.with_key(key) if key else None


def _named_by_proxy(connection: HTTPConnection) -> str:
    """Anybody can send a header, so the proxy must send a secret beside it."""
    header, secret = (os.environ.get(f"GATEPLAN_PROXY_{name}") for name in ("HEADER", "SECRET"))
    sent = connection.headers.get(_PROXY_SECRET, "").encode("latin-1")
    if not (header and secret and compare_digest(sent, secret.encode())):
        return ""
    names = connection.headers.getlist(header)
    return names[0].encode("latin-1").decode(errors="replace") if len(names) == 1 else ""


def as_header(person: Person) -> bytes:
    return quote(msgspec.json.encode(person)).encode()


def from_header(text: str) -> Person:
    return msgspec.json.decode(unquote(text), type=Person)


def who(connection: HTTPConnection) -> Person:
    """For a route behind the guard."""
    return from_header(connection.headers[WHO])
