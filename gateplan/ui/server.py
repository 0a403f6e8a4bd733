"""What the server does besides drawing pages."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import streamlit as st
from starlette.middleware import Middleware
from starlette.routing import Mount

from gateplan.http import streams
from gateplan.http.api import PREFIX, api
from gateplan.http.guard import Guard
from gateplan.http.hosts import Reach
from gateplan.service.running import Runner, in_the_background
from gateplan.service.watching import Watcher
from gateplan.store.library import shared_library
from gateplan.ui import links
from gateplan.ui.board import pulse


def _reach() -> Reach:
    return Reach(st.get_option("server.allowedHosts"), st.get_option("server.corsAllowedOrigins"))


ROUTES = [Mount(PREFIX, api), *links.ROUTES, *pulse.ROUTES]
MIDDLEWARE = [Middleware(Guard, _reach)]


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    streams.end_with_the_server()
    with in_the_background(
        Runner(shared_library).beat,
        Watcher(shared_library, "address").beat,
        Watcher(shared_library, "posted", "folder", "outlet").beat,
    ):
        yield
