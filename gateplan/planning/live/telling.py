"""What one field of news does to a turn. The turns here are as scheduled.

Each leg remembers when each of its fields was last known, and takes only what is no older. So the
order in which items come makes no difference. A ValueError says why a value cannot be used.
"""

from dataclasses import replace
from typing import Any

from gateplan.files.cells import statuses, values
from gateplan.model.aircraft import FROM_THE_TYPE, find_aircraft, with_dimensions
from gateplan.model.legs import LEGS, OTHER, leg_of
from gateplan.model.news import Item
from gateplan.model.scenario import Turn
from gateplan.model.stays import PARTS, pinned_stands, pinned_to
from gateplan.planning.live.placing import own_field

NEVER = -(2**62)
# The aircraft goes with the arrival, whichever leg tells of it.
OF_THE_AIRCRAFT = ("aircraft", "size", "registration")
_FLYING = ("scheduled", "reinstated")


def known_at(turn: Turn, direction: str, name: str) -> int:
    direction = "arrival" if name in OF_THE_AIRCRAFT else direction
    return int(dict(getattr(turn, own_field("heard", direction)) or ()).get(name, NEVER))


def stamped(turn: Turn, direction: str, name: str, second: int) -> Turn:
    field = own_field("heard", "arrival" if name in OF_THE_AIRCRAFT else direction)
    heard = dict(getattr(turn, field) or ()) | {name: second}
    turn = changed(turn, {field: tuple(sorted(heard.items()))})
    if name not in ("estimated", "actual"):
        return turn
    of_the_arrival = max(known_at(turn, "arrival", own) for own in ("estimated", "actual"))
    is_newer = of_the_arrival > known_at(turn, "departure", "estimated")
    has_an_estimate = turn.estimated_departure is not None
    return replace(turn, arrival_is_newer=(is_newer and has_an_estimate) or None)


def changed(turn: Turn, fields: dict[str, Any]) -> Turn:
    return replace(turn, **fields)


def with_schedule(turn: Turn, direction: str, time: int) -> Turn:
    """A time that was only assumed keeps its distance."""
    other, shift = OTHER[direction], time - getattr(turn, direction)
    is_made_up = turn.assumed == other and not getattr(turn, own_field("withdrawn", other))
    return changed(turn, {direction: time, other: getattr(turn, other) + shift * is_made_up})


def status_of(text: str | None) -> str | None:
    """`cancelled`, `diverted`, "" for a leg that flies, or None for a word such as Boarding."""
    if text is None or text.casefold() in _FLYING:
        return ""
    absence = statuses.absence(text, is_status=True)
    if absence in (statuses.CANCELLED, statuses.DIVERTED):
        return "cancelled" if absence == statuses.CANCELLED else "diverted"
    if absence or not statuses.is_known_status(text):
        raise ValueError(f"Its status, '{text[:40]}', must be cancelled, diverted or scheduled.")
    return None


def with_status(turn: Turn, direction: str, status: str) -> Turn:
    """While the other leg flies, the time of one that is withdrawn stays as an assumption."""
    was_withdrawn = [leg for leg in LEGS if getattr(turn, own_field("withdrawn", leg))]
    if turn.assumed == direction and direction not in was_withdrawn:
        return turn  # there never was such a flight
    turn = changed(turn, {own_field("withdrawn", direction): status})
    if turn.assumed and turn.assumed not in was_withdrawn:
        return turn
    withdrawn = (leg for leg in LEGS if getattr(turn, own_field("withdrawn", leg)))
    return replace(turn, assumed=next(withdrawn, ""))


def with_type(turn: Turn, aircraft: str, *, keeps_size: bool) -> Turn:
    """An unknown type keeps the measurements that the turn had."""
    known = find_aircraft(aircraft)
    if known is None or known == find_aircraft(turn.aircraft):
        return replace(turn, aircraft=aircraft)
    size = turn.size if keeps_size else ""
    return with_dimensions(
        replace(turn, aircraft=aircraft, size=size, wingspan=None, length=None, bridge=None)
    )


def with_size(turn: Turn, text: str) -> Turn:
    size = values.sizes(text)[1]
    return turn if size == turn.size else replace(turn, size=size, wingspan=None, length=None)


def as_filed(turn: Turn, filed: Turn | None, name: str, direction: str) -> Turn:
    """With a value taken back, to what the schedule said."""
    names = {
        "aircraft": ("aircraft", *FROM_THE_TYPE),
        "size": ("size", "wingspan", "length"),
        "passengers": (own_field("passengers", direction),),
    }.get(name, (name,))
    return changed(turn, {own: getattr(filed or Turn("", 0, 0), own) for own in names})


def on_stand(turn: Turn, parts: tuple[str, ...], stand: str) -> Turn:
    """Where the ramp has these parts. With no stand, it takes that back."""
    if not (stand or turn.reported):
        return turn
    known = pinned_stands(turn) if turn.reported else ("", "", "")
    arrives, parks, departs = (
        stand if part in parts else own for part, own in zip(PARTS, known, strict=True)
    )
    turn = pinned_to(turn, (arrives, parks, departs))
    return replace(turn, reported=any((arrives, parks, departs)) or None, stand_is_guess=None)


def as_flown(turn: Turn, direction: str, item: Item) -> Turn:
    """What has really happened cannot be cancelled, and no aircraft leaves before it has come."""
    came, left = turn.actual_arrival, turn.actual_departure
    if item.actual and came is not None and left is not None and left < came:
        raise ValueError("Its off-block would be before its on-block. Correct the other first.")
    is_withdrawn = getattr(turn, own_field("withdrawn", direction))
    if leg_of(turn, direction).actual is None or not is_withdrawn:
        return turn
    if item.actual:
        return with_status(turn, direction, "")
    if item.status:
        raise ValueError(
            f"Its {direction} has an actual time. Take that back first, if it is wrong."
        )
    return turn
