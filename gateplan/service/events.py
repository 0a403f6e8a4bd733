"""Everything that can happen to a saved scenario: an edit of its data, or a decision."""

from dataclasses import dataclass, field

from msgspec import Struct

from gateplan.checking.obstacles import Spot
from gateplan.service import edits
from gateplan.store.records import timestamp


class Decision(Struct, frozen=True, tag=True, omit_defaults=True):
    pass


class SetClock(Decision, frozen=True):
    now: int | None  # None: the day has not begun
    freeze: int


class Move(Decision, frozen=True):
    plan: int
    moves: tuple[Spot, ...]


class Pin(Decision, frozen=True):
    plan: int
    flight: str
    pinned: bool


class PutInForce(Decision, frozen=True):
    plan: int


class BringUpToDate(Decision, frozen=True):
    plan: int


class Undo(Decision, frozen=True):
    """On a plan's board, or else of the last change to anything."""

    plan: int | None = None


class Redo(Decision, frozen=True):
    plan: int | None = None


class Accept(Decision, frozen=True):
    """The repairs that were shown, and so never those that another tab has brought about since."""

    repairs: str


class Discard(Decision, frozen=True):
    """The changes that were shown."""

    changes: str


class Reconsider(Decision, frozen=True):
    """Repair again for what waits, perhaps with one pin kept and its rival lifted instead."""

    favoured: str = ""
    rival: str = ""


What = (
    edits.News | edits.Swap | edits.Pair | edits.RetimeCheckIn | edits.Tow | edits.SetRule
    | edits.SizeDesks | edits.WeighStands | edits.EditTables | edits.AddStands
    | edits.AddNamedStands | edits.AddCounters | edits.AddSchedule | edits.Revise
    | SetClock | Move | Pin | PutInForce | BringUpToDate | Undo | Redo
    | Accept | Discard | Reconsider
)  # fmt: skip


@dataclass(frozen=True)
class Event:
    what: edits.Edit | Decision
    source: str = "dashboard"
    who: str = ""
    when: str = field(default_factory=timestamp)
