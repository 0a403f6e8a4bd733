"""What every request passes first, whether it is for a page, a socket, a download or the API.

All is for planners unless it is listed here, so a new route is closed until somebody opens it.
"""

import asyncio
import re
from collections.abc import Callable
from contextlib import suppress

from starlette.concurrency import run_in_threadpool
from starlette.requests import HTTPConnection
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose

from gateplan.http import signing_in
from gateplan.http.hosts import Reach, is_from_this_computer
from gateplan.http.identity import WHO, as_header, identify
from gateplan.model.person import OWNER, NotAllowedError, Person, Right
from gateplan.store.database import StoreError

_OPEN = re.compile(r"/api/v1/health|/sign-in(/sso|/back)?")
_RIGHTS: dict[str, Right] = {
    r"/api/v1/scenarios/[0-9]+/news": "tell",
    r"/api/v1/scenarios/[0-9]+/(movements|events)|/api/v1/openapi\.json": "read",
    r"/account|/sign-out": "read",
}
_LOOK_AGAIN = 0.5  # seconds
SIGNED_OUT = 4401  # the code with which a socket is closed; web/pulse.js knows it too


class Guard:
    def __init__(self, app: ASGIApp, reach: Callable[[], Reach]) -> None:
        self._app, self._reach = app, reach

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self._app(scope, receive, send)
            return
        connection = HTTPConnection(scope)
        try:
            app = await run_in_threadpool(self._app_for, connection)
        except (NotAllowedError, StoreError) as error:
            app = _refusal(connection, 503 if isinstance(error, StoreError) else 403, str(error))
        await app(scope, receive, send)

    def _app_for(self, connection: HTTPConnection) -> ASGIApp:
        reach, scope, path = self._reach(), connection.scope, connection.scope["path"]
        if refusal := reach.refusal(connection):
            raise NotAllowedError(refusal)
        person = identify(connection)
        if person == OWNER and not (reach.is_shared or is_from_this_computer(connection)):
            raise NotAllowedError("With no users, this server is for its own computer only.")
        scope["headers"] = [header for header in scope["headers"] if header[0] != WHO.encode()]
        if _OPEN.fullmatch(path):
            return self._app
        if person is None:
            return _refusal(connection, 401, "Sign in, or send a token as Authorization: Bearer.")
        if path == "/" and person.role == "viewer" and _wants_a_page(connection):
            return signing_in.viewers_home(person)
        person.must(next((own for to, own in _RIGHTS.items() if re.fullmatch(to, path)), "plan"))
        scope["headers"].append((WHO.encode(), as_header(person)))
        is_lasting = scope["type"] == "websocket" or path.endswith("/events")
        return _while_signed_in(self._app, person) if is_lasting else self._app


def _while_signed_in(app: ASGIApp, person: Person) -> ASGIApp:
    """A socket or a stream ends once its sign-in does, or its role changes."""

    def is_still_them(scope: Scope) -> bool:
        with suppress(StoreError):  # which then stops all work anyway
            return identify(HTTPConnection(scope)) == person
        return True

    async def watched(scope: Scope, receive: Receive, send: Send) -> None:
        running = asyncio.ensure_future(app(dict(scope), receive, send))
        try:
            while not (await asyncio.wait([running], timeout=_LOOK_AGAIN))[0]:
                if not await run_in_threadpool(is_still_them, scope):
                    is_socket = scope["type"] == "websocket"
                    last = {"type": "websocket.close", "code": SIGNED_OUT}
                    with suppress(RuntimeError, OSError):  # it may just have ended by itself
                        await send(last if is_socket else {"type": "http.response.body"})
                    return
            running.result()
        finally:
            running.cancel()

    return watched


def _refusal(connection: HTTPConnection, status: int, words: str) -> ASGIApp:
    if connection.scope["type"] == "websocket":
        return WebSocketClose(1008)
    if not _wants_a_page(connection):
        headers = {"WWW-Authenticate": "Bearer"} if status == 401 else {}
        return JSONResponse({"detail": words}, status, headers)
    if status != 401:
        return signing_in.page("refusal", status, fault=words)
    query = connection.scope["query_string"].decode("latin-1")
    return signing_in.form(f"{connection.scope['path']}{query and '?'}{query}")


def _wants_a_page(connection: HTTPConnection) -> bool:
    return connection.headers.get("accept", "").startswith("text/html")
