"""What happens with nobody at the desk: clocks run, what-ifs hear the news, and samples play."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from gateplan.model.errors import GateplanError
from gateplan.model.person import OWNER
from gateplan.samples.news import MORNING, synthetic_news
from gateplan.service.dispatch import submit
from gateplan.service.edits import Hear, RunDay
from gateplan.service.events import CLOCK, CatchUp, Event, Play, SetClock
from gateplan.service.facts import real_time
from gateplan.service.workspace import Workspace
from gateplan.store.library import Library

SAMPLE = "sample"  # the source of a sample's news
_BEAT = 0.5  # seconds


class Runner:
    def __init__(self, library: Callable[[], Library]) -> None:
        self._library = library  # opened later, so that a store that is refused stops no server
        self._played: dict[int, float] = {}  # by scenario: when its sample last moved on
        self._at_rest: dict[int, int] = {}  # and the version at which nothing was to be done

    def beat(self) -> None:
        for saved in self._library().scenarios():
            if self._at_rest.get(saved.id) != saved.version:
                with suppress(GateplanError):  # one that cannot be read holds up no other
                    self._move_on(Workspace(self._library(), saved))

    def _move_on(self, space: Workspace) -> None:
        if space.desk.follows:
            submit(space, Event(CatchUp(), CLOCK))
        elif speed := space.desk.speed:
            started = self._played.setdefault(space.saved.id, time.monotonic())
            if minutes := int((time.monotonic() - started) * speed / 60):
                self._played[space.saved.id] = time.monotonic()
                play(space, (space.now or 0) + min(minutes, speed))
        elif not (space.is_live and space.scenario.settings.clock == "running"):
            self._at_rest[space.saved.id] = space.saved.version
            self._played.pop(space.saved.id, None)
        elif (now := real_time(space.scenario)) != space.now:
            submit(space, Event(SetClock(now, space.saved.freeze), CLOCK))


def start_the_morning(space: Workspace) -> None:
    """The sample's night is run with automatic fixes, and the morning's are the planner's."""
    space = replace(space, by=OWNER)
    submit(space, Event(RunDay("The night shift", {"fixes": "always"}), SAMPLE))
    for until in range(MORNING - 180, MORNING + 1, 20):
        play(space.reloaded(), until)
    submit(space, Event(RunDay("The morning shift", {"fixes": "suggest"}), SAMPLE))
    submit(space, Event(Play(10), SAMPLE))


def play(space: Workspace, until: int) -> None:
    """A sample's news, up to this time. It stops by itself once the last aircraft has left."""
    items = tuple(synthetic_news(space.filed, space.now, until))
    submit(space, Event(Hear("Synthetic news", items, until), SAMPLE))
    if until > space.scenario.horizon[1]:
        submit(space, Event(Play(0), SAMPLE))


@contextmanager
def in_the_background(*beats: Callable[[], object], every: float = _BEAT) -> Iterator[None]:
    """Each is called again and again, in a thread of its own, whatever became of its last call."""
    stop = threading.Event()

    def keep_on(beat: Callable[[], object]) -> None:
        while not stop.wait(every):
            try:
                beat()
            except GateplanError as error:
                logging.getLogger("gateplan").error(error)
                stop.wait(20 * every)
            except Exception:
                logging.getLogger("gateplan").exception("Work in the background failed.")
                stop.wait(20 * every)

    for beat in beats:
        threading.Thread(target=keep_on, args=[beat], daemon=True).start()
    try:
        yield
    finally:
        stop.set()
