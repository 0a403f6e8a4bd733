"""How much a sender may ask of the server. Past a limit it is refused at once."""

import asyncio
import time
from collections import defaultdict, deque
from collections.abc import Iterator
from contextlib import contextmanager

from fastapi import HTTPException, Request
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect

from gateplan.feeds.batch import check_limit
from gateplan.http.identity import WHO, identify, who

MOST_A_MINUTE = 3000  # messages for one scenario, where a hub's busiest minute has about 100
_PATIENCE = 30  # seconds
MOST_WAITING, MOST_SOLVES = 24, 2  # at once; the server has 40 threads for all its routes


async def body(request: Request, most: int) -> bytes:
    stated, content = request.headers.get("content-length", ""), bytearray()
    check_limit("The body", int(stated[:20]) if stated.isdecimal() else 0, most, "bytes")
    try:
        async with asyncio.timeout(_PATIENCE):
            async for chunk in request.stream():
                content += chunk
                check_limit("The body", len(content), most, "bytes")
    except (TimeoutError, ClientDisconnect):
        raise HTTPException(408, f"Send the whole body within {_PATIENCE} s.") from None
    # Its sender may have been removed while it was on its way.
    if WHO in request.headers and await run_in_threadpool(identify, request) != who(request):
        raise HTTPException(401, "The sign-in or the token has ended.")
    return bytes(content)


class Turnstile:
    """It is used only on the server's event loop, and so needs no lock."""

    def __init__(self, what: str, at_once: int, a_minute: int = MOST_A_MINUTE) -> None:
        self._what, self._at_once, self._a_minute, self._inside = what, at_once, a_minute, 0
        self._times: dict[int, deque[float]] = defaultdict(lambda: deque(maxlen=a_minute))

    @contextmanager
    def passed(self, scenario: int) -> Iterator[None]:
        now, times = time.monotonic(), self._times[scenario]
        if self._inside >= self._at_once or (len(times) == self._a_minute and now - times[0] < 60):
            detail = f"Too many {self._what} are being sent. Wait a little, and send this again."
            raise HTTPException(429, detail, {"Retry-After": "2"})
        times.append(now)
        self._inside += 1
        try:
            yield
        finally:
            self._inside -= 1
