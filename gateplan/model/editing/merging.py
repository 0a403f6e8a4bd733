"""Carrying a change over to a scenario that has moved on since.

On a live day the news never waits. So an undo, a proposal that is accepted a minute later and a
what-if all have to be applied to a later scenario than their own. Each is a three-way merge, field
by field and row by row. Where both sides have changed one value, ours stands.
"""

from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any, TypeVar

from gateplan.model.editing.cancelling import all_turns, with_all_turns
from gateplan.model.editing.dates import counted_from
from gateplan.model.editing.updates import in_order
from gateplan.model.legs import as_scheduled, timed
from gateplan.model.resources import Resource
from gateplan.model.scenario import Scenario, Turn

K = TypeVar("K")
T = TypeVar("T")


def merged(base: Scenario, ours: Scenario, theirs: Scenario) -> Scenario:
    """Ours, with what theirs has changed since the base."""
    if ours == base:
        return theirs
    sides = counted_from(base, ours.day), ours, counted_from(theirs, ours.day)
    turns = ({turn.id: as_scheduled(turn) for turn in all_turns(side)} for side in sides)
    whole = _by_field(*(replace(side, turns=()) for side in sides))
    # A turn that is cancelled takes its rows along, so they are merged among those put aside.
    return timed(with_all_turns(whole, list(map(in_order, merged_by_key(*turns).values()))))


def merged_by_key(base: Mapping[K, T], ours: Mapping[K, T], theirs: Mapping[K, T]) -> dict[K, T]:
    """What either side has removed is gone."""
    both = {
        key: _value(base.get(key), value, theirs.get(key, value))
        for key, value in ours.items()
        if key in theirs or key not in base
    }
    return both | {key: own for key, own in theirs.items() if key not in base and key not in ours}


def _value(base: Any, ours: Any, theirs: Any) -> Any:
    if ours == base:
        return theirs
    return _by_field(base, ours, theirs) if isinstance(base, Turn) and theirs != base else ours


def _by_field(base: Any, ours: Any, theirs: Any) -> Any:
    def of(name: str) -> Any:
        sides = [getattr(side, name) for side in (base, ours, theirs)]
        if sides[0] in sides[1:] or not isinstance(ours, Scenario):
            return _value(*sides)
        if name == "settings":
            return _by_field(*sides)
        if isinstance(sides[1], tuple):
            return tuple(merged_by_key(*({_key(r): r for r in side} for side in sides)).values())
        return sides[1]

    return replace(ours, **{field.name: of(field.name) for field in fields(ours)})


def _key(row: Any) -> object:
    """Places and check-ins are known by their names. Any other row is itself."""
    if hasattr(row, "rule"):
        return row
    if isinstance(row, Resource):
        return row.kind, row.name
    return getattr(row, "id", None) or getattr(row, "name", row)
