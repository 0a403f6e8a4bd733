"""Looking after the feeds: folders are watched, addresses polled, and outlets kept up to date."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from gateplan.exports import formats
from gateplan.exports.selection import EVERYTHING
from gateplan.feeds.batch import as_text
from gateplan.feeds.fetching import Stamp, UnreadableError, fetch, files_in, read_settled
from gateplan.model.errors import GateplanError
from gateplan.service.audience import movements_file
from gateplan.service.feeds import FEEDS, Feed, Way, keep_status, report, status_of, take_in
from gateplan.service.workspace import Workspace
from gateplan.store.database import StoreError
from gateplan.store.library import Library

LONGEST_WAIT = 600  # seconds between tries of a feed that fails
_LOG, _FAILED = (
    logging.getLogger("gateplan"),
    "It failed with an error that is in the server's log.",
)
_LOOK_EVERY = 1  # seconds, for all but an address


@dataclass
class _Watch:
    due: float = 0
    failures: int = 0
    files: dict[tuple[str, Stamp], float] = field(default_factory=dict)  # when each was first seen
    written: int = 0  # the version of the scenario


class Watcher:
    """For the feeds of some ways, so that a slow address need not hold up a folder."""

    def __init__(
        self, library: Callable[[], Library], *ways: Way, clock: Callable[[], float] = time.time
    ) -> None:
        self._library, self._ways, self._clock = library, ways, clock
        self._watches: dict[tuple[int, Feed], _Watch] = {}

    def beat(self) -> None:
        library = self._library()
        feeds = library.memos(FEEDS, list[Feed]).items()
        keys = [(id, feed) for id, own in feeds for feed in own if feed.way in self._ways]
        self._watches = {key: self._watches.get(key) or _Watch() for key in keys}
        for (id, feed), watch in self._watches.items():
            if watch.due <= self._clock():
                with suppress(StoreError):  # its scenario may just have been deleted
                    self._look(Workspace(library, library.saved_scenario(id)), feed, watch)

    def _look(self, space: Workspace, feed: Feed, watch: _Watch) -> None:
        """After each failure in a row it waits twice as long. A single one is no trouble yet."""
        try:
            if feed.way == "address":
                take_in(space, feed.name, fetch(feed.location), only_new=True)
            elif feed.way == "folder":
                self._read_folder(space, feed, watch)
            elif feed.way == "outlet" and watch.written != space.saved.version:
                _write(space, feed)
                watch.written = space.saved.version
            watch.failures, trouble = 0, self._silence(space, feed)
        except GateplanError as error:
            watch.failures, trouble = watch.failures + 1, str(error)
        except Exception:  # one feed's fault must not stop the others
            _LOG.exception("A feed failed.")
            watch.failures, trouble = watch.failures + 1, _FAILED
        wait = feed.every if feed.way == "address" else _LOOK_EVERY
        backed_off = min(wait * 2 ** min(watch.failures, 10), max(wait, LONGEST_WAIT))
        watch.due = self._clock() + backed_off
        if watch.failures != 1:
            report(space, feed.name, trouble)

    def _read_folder(self, space: Workspace, feed: Feed, watch: _Watch) -> None:
        """Files are left as they are. Each version of one is read once, and all in their order."""
        files, now = files_in(feed.location), self._clock()
        names = {as_text(name) for name in files}
        read = {n: own for n, own in status_of(space, feed.name).files.items() if n in names}
        unread = [file for file in files.items() if read.get(as_text(file[0])) != file[1]]
        watch.files = {file: watch.files.get(file, now) for file in unread}
        unreadable = None
        for (name, stamp), seen in watch.files.items():
            refusals: tuple[str, ...] = ()
            try:
                if (upload := read_settled(feed.location, name, stamp, now - seen)) is None:
                    return
                take_in(space, feed.name, upload, only_new=True)
            except UnreadableError as error:  # it is tried again, and holds up no other meanwhile
                unreadable = error
                continue
            except StoreError:
                raise
            except GateplanError as error:
                refusals = (str(error),)
            except Exception:
                _LOG.exception("A file of news could not be read.")
                refusals = (f"{as_text(name)}: {_FAILED}",)
            read |= {as_text(name): stamp}
            keep_status(space, feed.name, refusals, files=read, refusal="".join(refusals))
        if unreadable:
            keep_status(space, feed.name, refusal=str(unreadable))

    def _silence(self, space: Workspace, feed: Feed) -> str:
        status = status_of(space, feed.name)
        minutes = (self._clock() - max(status.heard, feed.since)) / 60
        is_quiet = feed.way != "outlet" and 0 < feed.quiet_after <= minutes
        return f"Nothing has come for over {feed.quiet_after} min." if is_quiet else status.refusal


def _write(space: Workspace, feed: Feed) -> None:
    suffix = "xml" if feed.format == "aidx" else feed.format
    path = Path(feed.location) / f"movements.{suffix}"
    formats.save(path, movements_file(space, EVERYTHING, feed.format))
    keep_status(space, feed.name, heard=time.time())
