"""A scenario's feeds: how each is set up, what it last brought, and taking in its news."""

import hashlib
import threading
import time
from dataclasses import replace
from math import inf
from pathlib import Path
from typing import Literal, NamedTuple

import msgspec
from msgspec import Struct, structs

from gateplan.feeds.batch import Batch
from gateplan.feeds.fetching import Stamp, check_address, fetch, files_in, read_settled
from gateplan.feeds.reading import read_news
from gateplan.files.formats.sheet import Upload
from gateplan.model.errors import GateplanError
from gateplan.model.news import Ignored, Item
from gateplan.model.person import OWNER
from gateplan.service import facts
from gateplan.service.dispatch import submit
from gateplan.service.edits import Hear
from gateplan.service.events import AUTOMATIC, CLOCK, DASHBOARD, Event, FeedTrouble
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect

FEEDS = "feeds"  # the memo of their set-up
_KEPT_IGNORED = 50
_LOCK = threading.Lock()

Way = Literal["posted", "folder", "address", "outlet"]


class Feed(Struct, frozen=True, omit_defaults=True):
    """An outlet is the other way round: a folder in which a file of movements is kept."""

    name: str
    way: Way = "posted"
    location: str = ""
    every: int = 30  # seconds between polls
    quiet_after: int = 30  # minutes without a word, before an alert. 0 is never
    format: str = "json"  # of an outlet
    since: float = 0  # when it was set up


class Status(Struct, frozen=True, omit_defaults=True):
    heard: float = 0  # in seconds since 1970
    items: int = 0  # in its last message
    ignored: tuple[str, ...] = ()  # the latest first
    refusal: str = ""  # of its last message, if that could not be read at all
    known: frozenset[str] = frozenset()  # the digests of the items in its last message
    files: dict[str, Stamp] = {}  # that have been read


class Receipt(NamedTuple):
    applied: int
    ignored: tuple[Ignored, ...]
    notes: tuple[str, ...]
    details: tuple[str, ...]  # of what changed


def feeds_of(space: Workspace) -> list[Feed]:
    return space.library.memo(space.saved.id, FEEDS, list[Feed]) or []


def status_of(space: Workspace, name: str) -> Status:
    return space.library.memo(space.saved.id, f"feed {name}", Status) or Status()


def set_up(space: Workspace, feed: Feed) -> None:
    """In place of any of the same name."""
    space.by.must("manage")
    if not feed.name.strip():
        raise GateplanError("Give the feed a name.")
    if feed.name in (DASHBOARD, AUTOMATIC, CLOCK):
        raise GateplanError("The log uses that name itself. Choose another.")
    if feed.way == "address":
        check_address(feed.location)
    if feed.way in ("folder", "outlet"):
        if not (Path(feed.location).is_absolute() and Path(feed.location).is_dir()):
            raise GateplanError("Give the whole path of a folder on the server.")
        for other in feeds_of(space):
            is_same_folder = Path(other.location).resolve() == Path(feed.location).resolve()
            if is_same_folder and {other.way, feed.way} == {"folder", "outlet"}:
                raise GateplanError("News would be read from our own file. Choose another folder.")
    with _LOCK:
        others = [other for other in feeds_of(space) if other.name != feed.name]
        kept = [*others, structs.replace(feed, since=time.time())]
        space.library.keep_memo(space.saved.id, FEEDS, kept)


def remove(space: Workspace, name: str) -> None:
    space.by.must("manage")
    with _LOCK:
        others = [other for other in feeds_of(space) if other.name != name]
        space.library.keep_memo(space.saved.id, FEEDS, others or None)
        space.library.keep_memo(space.saved.id, f"feed {name}", None)
    report(space, name, "")


def report(space: Workspace, name: str, trouble: str) -> None:
    """A blank says that it is in order."""
    if space.reloaded().desk.troubles.get(name, "") != trouble:
        submit(space, Event(FeedTrouble(name, trouble), CLOCK))


def latest_message(space: Workspace, feed: Feed) -> Upload:
    """Of a folder or an address that is being set up."""
    space.by.must("manage")
    if feed.way == "address":
        return fetch(feed.location)
    files = list(files_in(feed.location).items()) if feed.location else []
    if upload := read_settled(feed.location, *files[-1], inf) if files else None:
        return upload
    raise GateplanError("There is no message to look at yet.")


def preview(space: Workspace, upload: Upload) -> Receipt:
    """What its news would do. Nothing is kept."""
    batch = read_news(upload, space.scenario)
    return _receipt(batch, facts.told(space, Hear("", tuple(batch.items))))


def take_in(space: Workspace, name: str, upload: Upload, *, only_new: bool = False) -> Receipt:
    """It returns once the news is stored, and any automatic fixes too.

    A source that gives its whole table each time has `only_new`. A row that is as it was is then
    no news, and so does not overrule what a planner has entered since.
    """
    try:
        batch = read_news(upload, space.reloaded().scenario)
    except GateplanError as error:
        keep_status(space, name, ignored=(str(error),), refusal=str(error))
        raise
    digests = {item: _digest(item) for item in batch.items} if only_new else {}
    known = status_of(space, name).known if only_new else frozenset()
    fresh = batch._replace(items=[item for item in batch.items if digests.get(item) not in known])
    event = Event(Hear("News", tuple(fresh.items)), name)
    receipt = _receipt(fresh, submit(space, event).effect)
    unused = {item.where for item in receipt.ignored}  # these are tried again next time
    keep_status(
        space,
        name,
        ignored=(*receipt.notes, *map(str, receipt.ignored)),
        heard=time.time(),
        refusal="",
        items=len(batch.items),
        known=frozenset(digest for item, digest in digests.items() if item.where not in unused),
    )
    return receipt


def take_post(space: Workspace, name: str, upload: Upload) -> Receipt:
    """A first message lists its sender among the feeds, which is missed only in real time."""
    space.by.must("tell", space.saved.id)
    if all(feed.name != name for feed in feeds_of(space)):
        is_running = space.scenario.settings.clock == "running"
        set_up(replace(space, by=OWNER), Feed(name) if is_running else Feed(name, quiet_after=0))
    return take_in(space, name, upload)


def keep_status(space: Workspace, name: str, ignored: tuple[str, ...] = (), **news: object) -> None:
    with _LOCK:
        old = status_of(space, name)
        latest = tuple(dict.fromkeys([*ignored, *old.ignored]))[:_KEPT_IGNORED]
        status = structs.replace(old, ignored=latest, **news)
        space.library.keep_memo(space.saved.id, f"feed {name}", status)


def _receipt(batch: Batch, effect: Effect) -> Receipt:
    applied = len(batch.items) - sum(not item.in_part for item in effect.ignored)
    details = effect.record.details if effect.record else ()
    return Receipt(applied, effect.ignored, tuple(batch.notes), details)


def _digest(item: Item) -> str:
    values = msgspec.json.encode(structs.replace(item, where="", time=""))
    return hashlib.blake2b(values, digest_size=8).hexdigest()
