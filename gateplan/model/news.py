"""An item of news about one leg, in the words in which it came."""

from typing import NamedTuple

from msgspec import Struct

Said = str | None  # a blank says nothing, and None takes a value back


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
    turn: str = ""  # its id, in place of a flight number, where the sender knows it
    where: str = ""  # in its file or message
    fault: str = ""  # why it could not even be read


class Ignored(NamedTuple):
    where: str
    flight: str
    reason: str

    def __str__(self) -> str:
        return ": ".join(filter(None, [", ".join(filter(None, self[:2])), self.reason]))
