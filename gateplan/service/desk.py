"""What the duty desk keeps beside a scenario. None of it bears on any plan."""

from msgspec import Struct

from gateplan.store.records import Rows

DESK = "desk"  # the memo's name
REMEMBERED = 200  # alerts in a list, which is more than are ever open together


class Link(Struct, frozen=True):
    """From a what-if to the live day whose news it hears."""

    scenario: int
    rows: Rows  # the live day, as it was when it was last heard


class Version(Struct, frozen=True):
    """The plans in force, as they were published."""

    number: int
    made: str
    rows: Rows


class Published(Struct, frozen=True):
    versions: tuple[Version, ...]  # the last two; the log has the others
    digest: str  # of every flight's places
    was: dict[str, dict[str, str]] = {}  # by kind and flight: its place before its last change


class Desk(Struct, frozen=True, omit_defaults=True):
    remarks: dict[str, dict[str, str]] = {}  # by "flight" or "place", and then by name
    hushed: dict[str, int | None] = {}  # by alert: until when, or None if it is acknowledged
    left_alone: tuple[str, ...] = ()  # alerts whose fix was undone, and is not to be made again
    follows: Link | None = None
    published: Published | None = None
    publishes_all: bool = False  # every decision is published at once
    troubles: dict[str, str] = {}  # by feed
    late: tuple[str, ...] = ()  # when each of the last day's late changes was made
    speed: int | None = None  # of a sample's news, in its minutes for each real one. 0 is paused

    def is_hushed(self, key: str, now: int | None) -> bool:
        until = self.hushed.get(key)
        return key in self.hushed and (until is None or now is None or now < until)
