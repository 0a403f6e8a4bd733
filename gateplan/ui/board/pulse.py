"""Telling each open board that its scenario has changed, whoever changed it.

It is a WebSocket, as a browser allows only six plain connections to one server for all its tabs.
Only a number is sent. The board then asks its page for the rest.
"""

import asyncio
from contextlib import suppress

from starlette.concurrency import run_in_threadpool
from starlette.routing import WebSocketRoute
from starlette.websockets import WebSocket, WebSocketDisconnect

from gateplan.model.errors import GateplanError
from gateplan.store.library import shared_library

_LOOK_EVERY = 0.1  # seconds


async def _pulse(socket: WebSocket) -> None:
    await socket.accept()
    find, id, sent = shared_library().saved_scenario, socket.path_params["scenario"], None
    gone = asyncio.ensure_future(socket.receive())  # the board says nothing until it leaves
    with suppress(GateplanError, WebSocketDisconnect):
        while not gone.done():
            if (version := (await run_in_threadpool(find, id)).version) != sent:
                await socket.send_text(str(sent := version))
            await asyncio.wait([gone], timeout=_LOOK_EVERY)
    gone.cancel()


ROUTES = [WebSocketRoute("/{base:path}pulse/{scenario:int}", _pulse)]
