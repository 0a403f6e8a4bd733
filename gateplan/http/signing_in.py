"""The plain pages for signing in and out, with a password or by OpenID Connect."""

import logging
import os
import re
from functools import cache
from typing import Any
from urllib.parse import parse_qsl

from anyio import CapacityLimiter, to_thread
from authlib.integrations.starlette_client import OAuth
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.routing import Route

from gateplan.exports.html import render
from gateplan.http import limits
from gateplan.http.identity import COOKIE, needs_sign_in, who
from gateplan.model.errors import GateplanError
from gateplan.model.person import Person
from gateplan.service import accounts
from gateplan.service.workspace import Workspace
from gateplan.store.library import shared_library

_HEADERS = {"Cache-Control": "no-store", "X-Frame-Options": "DENY"}
_LONGEST_FORM = 10_000  # bytes
_passwords = accounts.PasswordCheck()
_hashing = CapacityLimiter(1)  # so that a flood of sign-ins takes none of the other routes' threads


def page(part: str, status: int = 200, **values: object) -> Response:
    content = render("account.html", part=part, **{"fault": ""} | values)
    return HTMLResponse(content, status, _HEADERS)


def form(then: str, fault: str = "", status: int = 401) -> Response:
    has_sso = bool(os.environ.get("GATEPLAN_OIDC_ISSUER"))
    return page("sign in", status, then=_on_this_server(then), fault=fault, has_sso=has_sso)


def viewers_home(person: Person) -> Response:
    """Straight to the movements, unless several scenarios are published."""
    library = shared_library()
    links = {
        f"/api/v1/scenarios/{saved.id}/movements?format=html": saved.name
        for saved in library.scenarios()
        if person.may("read", saved.id) and Workspace(library, saved).desk.published
    }
    return _to(min(links)) if len(links) == 1 else page("published", links=links)


async def _sign_in(request: Request) -> Response:
    if request.method != "POST":
        return form("/", status=200) if await to_thread.run_sync(needs_sign_in) else _to("/")
    fields: dict[str, str] = {}
    try:
        fields = await _fields(request)
        person = await _checked(request, fields.get("name", "").strip(), fields.get("password", ""))
        return await _signed_in(request, person, fields.get("then", "/"))
    except GateplanError as error:
        status = 429 if isinstance(error, accounts.TooManyTriesError) else 401
        return form(fields.get("then", "/"), str(error), status)


async def _to_the_provider(request: Request) -> Response:
    if not os.environ.get("GATEPLAN_OIDC_ISSUER"):
        return _to("/sign-in")
    request.session.clear()  # of tries that were never finished, which would overfill its cookie
    request.session["then"] = _on_this_server(request.query_params.get("then", "/"))
    back = f"{'https' if _is_secure(request) else 'http'}://{request.headers['host']}/sign-in/back"
    try:
        redirect: Response = await _provider().authorize_redirect(request, back)
    except Exception as error:
        return _failed(error)
    return redirect


async def _back_from_the_provider(request: Request) -> Response:
    """Authlib checks the state, the nonce, and the token's signature, issuer, audience and age."""
    claim = os.environ.get("GATEPLAN_OIDC_CLAIM", "email")
    try:
        claims = (await _provider().authorize_access_token(request))["userinfo"]
    except Exception as error:
        return _failed(error)
    is_doubtful = claim == "email" and claims.get("email_verified") in (False, "false")
    name = "" if is_doubtful else str(claims.get(claim, ""))
    if person := await to_thread.run_sync(shared_library().people.named, name):
        return await _signed_in(request, person, request.session.pop("then", "/"))
    return form("/", f"{name or 'That account'} is no user here. Ask an admin to add you.", 403)


async def _account(request: Request) -> Response:
    person, people = who(request), shared_library().people
    if not person.name or person.is_token:
        return _to("/")
    try:
        if request.method != "POST":
            return page("account", person=person)
        fields = await _fields(request)
        await _checked(request, person.name, fields.get("password", ""))
        await to_thread.run_sync(accounts.set_password, people, person, fields.get("new", ""))
    except GateplanError as error:
        return page("account", 422, person=person, fault=str(error))
    return await _signed_in(request, person, "/")


def _sign_out(request: Request) -> Response:
    shared_library().people.end_key(request.cookies.get(COOKIE, ""))
    response = _to("/sign-in")
    response.delete_cookie(COOKIE, secure=_is_secure(request), httponly=True)
    return response


async def _fields(request: Request) -> dict[str, str]:
    return dict(parse_qsl((await limits.body(request, _LONGEST_FORM)).decode(errors="replace")))


async def _checked(request: Request, name: str, password: str) -> Person:
    given = shared_library().people, name, password, request.client.host if request.client else ""
    return await to_thread.run_sync(_passwords.person, *given, limiter=_hashing)


async def _signed_in(request: Request, person: Person, then: str) -> Response:
    key, seconds = await to_thread.run_sync(accounts.new_session, shared_library().people, person)
    is_for_them = person.may("plan") or "/movements" in then
    response = _to(then if is_for_them else "/")
    response.set_cookie(
        COOKIE, key, seconds, secure=_is_secure(request), httponly=True, samesite="lax"
    )
    return response


def _to(address: str) -> Response:
    return RedirectResponse(_on_this_server(address), 303, _HEADERS)


def _on_this_server(address: str) -> str:
    return address if re.fullmatch(r"/(?![/\\])[!-~]*", address) else "/"


def _is_secure(request: Request) -> bool:
    return "https" in (request.url.scheme, request.headers.get("x-forwarded-proto"))


def _failed(error: Exception) -> Response:
    """The libraries behind the provider raise errors of many kinds."""
    logging.getLogger("gateplan").warning("Single sign-on failed: %r", type(error).__name__)
    return form("/", "The single sign-on failed. Try again, or tell an admin.")


@cache
def _provider() -> Any:
    issuer = os.environ["GATEPLAN_OIDC_ISSUER"].removesuffix("/")
    return OAuth().register(
        "sso",
        client_id=os.environ["GATEPLAN_OIDC_CLIENT_ID"],
        client_secret=os.environ.get("GATEPLAN_OIDC_CLIENT_SECRET"),
        server_metadata_url=f"{issuer}/.well-known/openid-configuration",
        client_kwargs={"scope": "openid email profile", "code_challenge_method": "S256"},
    )


ROUTES = [
    Route("/sign-in", _sign_in, methods=["GET", "POST"]),
    Route("/sign-in/sso", _to_the_provider),
    Route("/sign-in/back", _back_from_the_provider),
    Route("/account", _account, methods=["GET", "POST"]),
    Route("/sign-out", _sign_out, methods=["POST"]),
]
