"""Server-sent events. Each has a number, from which a client that reconnects goes on."""

import asyncio
import signal
import threading
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from types import FrameType

import msgspec
from fastapi.concurrency import run_in_threadpool

from gateplan.exports.movements import Movement
from gateplan.exports.selection import Selection
from gateplan.http import answers
from gateplan.model.errors import GateplanError
from gateplan.service.audience import published_movements
from gateplan.service.workspace import Workspace

Events = Callable[[Workspace], list[str]]  # those that are new since its last call

_LOOK_EVERY, _KEEP_ALIVE = 0.25, 60  # seconds, and looks between two signs of life
_stopping = threading.Event()


def end_with_the_server() -> None:
    """A server that is told to stop waits for its open streams, so they must hear of it too."""
    if threading.current_thread() is not threading.main_thread():
        return
    for number in (signal.SIGINT, signal.SIGTERM):
        usual = signal.getsignal(number)

        def stop(number: int, frame: FrameType | None, usual: object = usual) -> None:
            _stopping.set()
            if callable(usual):
                usual(number, frame)

        if callable(usual):
            signal.signal(number, stop)


async def stream(space: Workspace, events: Events) -> AsyncIterator[str]:
    looks = 0
    with suppress(GateplanError):  # its scenario has been deleted
        while not _stopping.is_set():
            found = await run_in_threadpool(lambda: events(space.reloaded()))
            if found or looks % _KEEP_ALIVE == 0:
                yield "".join(found) or ": still here\n\n"
            looks += 1
            await asyncio.sleep(_LOOK_EVERY)


def log_events(space: Workspace, last: int | None) -> Events:
    """With no `last`, it starts with the next entry."""
    space.by.must("plan")
    after = max((entry.id for entry in space.log(1)), default=0) if last is None else last

    def events(space: Workspace) -> list[str]:
        nonlocal after
        lines = answers.log(space, after)
        after = lines[-1].number if lines else after
        return [_event(line.number, "log", line.model_dump()) for line in lines]

    return events


def movement_events(only: Selection, last: int | None) -> Events:
    """The first has them all, unless nothing has happened since `last`. The rest have changes."""
    seen, known = last, dict[tuple[str, str], Movement]()

    def events(space: Workspace) -> list[str]:
        nonlocal seen, known
        published, is_news = space.desk.published, space.saved.version != seen
        if published is None or (known and not is_news):
            return []
        now = {(own.turn, own.direction): own for own in published_movements(space, only)}
        data = {
            "version": published.versions[-1].number,
            "whole": not known,
            "movements": [own for key, own in now.items() if known.get(key) != own],
            "removed": [
                {"turn": turn, "direction": leg} for turn, leg in known.keys() - now.keys()
            ],
        }
        is_news = is_news and (now != known or seen == last)
        seen, known = space.saved.version, now
        return [_event(seen, "published", data)] * is_news

    return events


def _event(number: int, name: str, data: object) -> str:
    return f"id: {number}\nevent: {name}\ndata: {msgspec.json.encode(data).decode()}\n\n"
