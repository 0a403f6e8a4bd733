"""What the server does besides drawing pages."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from gateplan.service.running import Runner, in_the_background
from gateplan.store.library import shared_library
from gateplan.ui import links
from gateplan.ui.board import pulse

ROUTES = [*links.ROUTES, *pulse.ROUTES]


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    with in_the_background(Runner(shared_library).beat):
        yield
