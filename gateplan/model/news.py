"""An item of news about one leg, in the words in which it came."""

from typing import NamedTuple

from msgspec import Struct

Said = str | None  # a blank says nothing, and None takes a value back


# Those that a sender may give.
FIELDS = (
    "time", "flight", "direction", "scheduled", "estimated", "actual", "status",
    "aircraft", "size", "registration", "passengers", "stand", "linked", "airport", "codeshare",
)  # fmt: skip
NULL = "null"  # in a table's cell, for None
EITHER = "either"  # in place of a direction: whichever legs of that flight the schedule has


class Item(Struct, frozen=True, omit_defaults=True):
    """It states values, never differences. All is text, as only a scenario can tell what a clock
    time or a stand's name means."""

    flight: str = ""
    direction: str = ""
    scheduled: Said = ""
    time: Said = ""  # when it was known
    estimated: Said = ""
    actual: Said = ""
    status: Said = ""
    aircraft: Said = ""
    size: Said = ""
    registration: Said = ""
    passengers: Said = ""
    stand: Said = ""
    linked: Said = ""
    airport: Said = ""  # at the far end
    codeshare: Said = ""
    near: str = ""  # a time by which to find the leg, where a message gives only its day
    is_rough: bool = False  # its actual time is worked out from the runway's, and yields to any
    turn: str = ""  # its id, in place of a flight number, where the sender knows it
    where: str = ""  # in its file or message
    fault: str = ""  # why it could not even be read


class Ignored(NamedTuple):
    where: str
    flight: str
    reason: str
    in_part: bool = False  # the rest of the item was used

    def __str__(self) -> str:
        return ": ".join(filter(None, [", ".join(filter(None, self[:2])), self.reason]))
