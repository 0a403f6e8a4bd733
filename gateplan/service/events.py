"""Everything that can happen to a saved scenario: an edit of its data, or a decision."""

from dataclasses import dataclass, field

from msgspec import Struct

from gateplan.checking.obstacles import Spot
from gateplan.model.rules.rule import Rule
from gateplan.service import edits
from gateplan.store.records import timestamp

# The sources of events, beside the feeds.
DASHBOARD, AUTOMATIC, CLOCK, AIRPORT = "dashboard", "automatic", "clock", "airport"


class Decision(Struct, frozen=True, tag=True, omit_defaults=True):
    pass


class SetClock(Decision, frozen=True):
    now: int | None  # None: the day has not begun
    freeze: int


class Move(Decision, frozen=True):
    plan: int
    moves: tuple[Spot, ...]
    tow_at: int | None = None  # the first flight is towed to its new stand at this time
    alert: str = ""  # the key of the one that it is a fix for
    kind: str = ""  # of the resource, if it is no stand or counter that changes


class Except(Decision, frozen=True):
    """The first flight of a move is let off a rule, or with none may be towed."""

    rule: Rule | None
    move: Move


class FixAll(Decision, frozen=True):
    pass


class Hush(Decision, frozen=True):
    """An alert is snoozed for so many minutes, or with none acknowledged."""

    alert: str
    minutes: int | None = None


class Remark(Decision, frozen=True):
    about: str  # "flight" or "place"
    name: str
    text: str  # a blank removes it


class Play(Decision, frozen=True):
    """A sample's news, at so many of its minutes for each real one."""

    speed: int


class Publish(Decision, frozen=True):
    always: bool | None = None  # whether every later decision is too. None leaves that as it is


class FeedTrouble(Decision, frozen=True):
    feed: str
    trouble: str  # a blank ends it


class Archive(Decision, frozen=True):
    """What is long past leaves the timeline."""


class CatchUp(Decision, frozen=True):
    """A what-if hears what has happened on the live day."""


class Adopt(Decision, frozen=True):
    """The live day takes the decisions of a what-if."""

    what_if: int


class Pin(Decision, frozen=True):
    plan: int
    flight: str
    pinned: bool
    kind: str = ""


class PutInForce(Decision, frozen=True):
    plan: int


class BringUpToDate(Decision, frozen=True):
    plan: int


class Undo(Decision, frozen=True):
    """On a plan's board, or else of the last change to anything."""

    plan: int | None = None
    entry: int | None = None  # on a live day, any entry of the log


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
    | edits.PutStands | edits.ChangeAirport | edits.TakeAirport
    | edits.Hear | edits.RunDay | edits.Reopen | edits.AddDay
    | Publish | FeedTrouble | FixAll | Hush | Remark | Play | Archive | CatchUp | Adopt
    | SetClock | Move | Except | Pin | PutInForce | BringUpToDate | Undo | Redo
    | Accept | Discard | Reconsider
)  # fmt: skip


@dataclass(frozen=True)
class Event:
    what: edits.Edit | Decision
    source: str = DASHBOARD
    who: str = ""
    when: str = field(default_factory=timestamp)
    seen: int | None = None  # the last entry of the log that its maker knew of
