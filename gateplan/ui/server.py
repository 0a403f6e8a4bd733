"""What the server does besides drawing pages."""

import gc
import os
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from datetime import date

import streamlit as st
from starlette.middleware import Middleware
from starlette.routing import Mount

from gateplan.http import signing_in, streams
from gateplan.http.api import PREFIX, api
from gateplan.http.guard import Guard
from gateplan.http.hosts import LOCAL, Reach
from gateplan.http.identity import needs_sign_in
from gateplan.model.errors import GateplanError
from gateplan.service.keeping import keep_house
from gateplan.service.running import Runner, in_the_background
from gateplan.service.watching import Watcher
from gateplan.store.library import shared_library
from gateplan.ui import links
from gateplan.ui.board import pulse


def _reach() -> Reach:
    return Reach(st.get_option("server.allowedHosts"), st.get_option("server.corsAllowedOrigins"))


ROUTES = [Mount(PREFIX, api), *signing_in.ROUTES, *links.ROUTES, *pulse.ROUTES]
MIDDLEWARE = [Middleware(Guard, _reach)]


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    _refuse_to_stand_open()
    gc.set_threshold(50_000)  # each piece of news makes thousands of objects, and few cycles
    streams.end_with_the_server()
    with (
        in_the_background(
            Runner(shared_library).beat,
            Watcher(shared_library, "address").beat,
            Watcher(shared_library, "posted", "folder", "outlet").beat,
        ),
        in_the_background(lambda: keep_house(shared_library(), date.today()), every=60),
    ):
        yield


def _refuse_to_stand_open() -> None:
    if st.get_option("server.address") in LOCAL or _reach().is_shared:
        return
    with suppress(GateplanError):  # the guard lets nobody in while the store cannot be read
        if not needs_sign_in():
            print(
                "With no users, Gateplan listens only on this computer. Add one with "
                "'gateplan users add NAME --role admin'. If something else guards the server, "
                "give its name with --server.allowedHosts.",
                file=sys.stderr,
                flush=True,
            )
            os._exit(2)  # an error raised here would be shown with a traceback
