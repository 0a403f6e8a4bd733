"""Telling each open board that its scenario has changed, who else is there, and what they hold.

It is a WebSocket, as a browser allows only six plain connections to one server for all its tabs.
Of a change, only a number is sent. The board then asks its page for the rest.
"""

import asyncio
from contextlib import suppress

from starlette.concurrency import run_in_threadpool
from starlette.routing import WebSocketRoute
from starlette.websockets import WebSocket, WebSocketDisconnect

from gateplan.http.identity import who
from gateplan.model.errors import GateplanError
from gateplan.store.library import shared_library

_LOOK_EVERY = 0.1  # seconds
_present: dict[object, tuple[int, str, str]] = {}  # by board: its scenario, person and flight


async def _pulse(socket: WebSocket) -> None:
    await socket.accept()
    id, name, board, sent = socket.path_params["scenario"], who(socket).name, object(), None

    async def listen() -> None:
        _present[board] = id, name, ""
        async for flight in socket.iter_text():
            _present[board] = id, name, flight[:200]

    listening = asyncio.ensure_future(listen())
    try:
        with suppress(GateplanError, WebSocketDisconnect, OverflowError):
            while not listening.done():
                saved = await run_in_threadpool(shared_library().saved_scenario, id)
                others = {own[1:] for own in _present.values() if own[0] == id and own[1] != name}
                pulse = {"version": saved.version, "others": sorted(others)}
                if pulse != sent and not listening.done():
                    await socket.send_json(sent := pulse)
                await asyncio.wait([listening], timeout=_LOOK_EVERY)
    finally:
        listening.cancel()
        _present.pop(board, None)


ROUTES = [WebSocketRoute("/{base:path}pulse/{scenario:int}", _pulse)]
