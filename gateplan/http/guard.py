"""What every request passes first, whether it is for a page, a socket or the API."""

from collections.abc import Callable

from starlette.requests import HTTPConnection
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose

from gateplan.http.hosts import Reach, is_from_this_computer


class Guard:
    def __init__(self, app: ASGIApp, reach: Callable[[], Reach]) -> None:
        self._app, self._reach = app, reach

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self._app
        if scope["type"] != "lifespan" and (refusal := self._refusal(HTTPConnection(scope))):
            is_socket = scope["type"] == "websocket"
            app = WebSocketClose(1008) if is_socket else JSONResponse({"detail": refusal}, 403)
        await app(scope, receive, send)

    def _refusal(self, connection: HTTPConnection) -> str:
        reach = self._reach()
        if not (reach.is_shared or is_from_this_computer(connection)):
            return "This server is for its own computer only. See the manual on sharing it."
        return reach.refusal(connection)
