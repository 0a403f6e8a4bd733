"""Setting stands up many at a time."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from gateplan.model.editing.airport import pier_of
from gateplan.model.errors import GateplanError
from gateplan.model.names import unpadded
from gateplan.model.resources import Resource
from gateplan.model.rules.rule import join_list, split_list
from gateplan.model.scenario import MOST_PLACES, Scenario, Stand

_RANGE = re.compile(r"(.*?)(\d+)(\D*?)[-–](?:\1)?(\d+)(?:\3)?")
_MOST_AT_ONCE = 500
_HALF_A_STAND = 19  # metres from the middle of a MARS stand to that of either narrow one


def names_in(text: str) -> list[str]:
    """`B1-B3 R01-03 7` is B1, B2, B3, R01, R02, R03 and 7."""
    names = []
    for item in re.split(r"[\s,;]+", re.sub(r"\s*([-–])\s*", r"\1", text).strip(" ,;")):
        if not (found := _RANGE.fullmatch(item)):
            names += [item] if item else []
            continue
        prefix, first, suffix, last = found.groups()
        if not 0 <= int(last) - int(first) < _MOST_AT_ONCE:
            raise GateplanError(
                f"Write {item} from low to high, as B1-B12, and at most 500 stands."
            )
        numbers = range(int(first), int(last) + 1)
        names += [f"{prefix}{number:0{len(first)}}{suffix}" for number in numbers]
    return list(dict.fromkeys(names))


def new_stands(
    scenario: Scenario, names: Sequence[str], like: Stand, *, in_a_row: bool
) -> list[Stand]:
    if not names:
        raise GateplanError("Name the stands, such as B1-B12.")
    known = {unpadded(name): name for name in scenario.stand}
    for name in names:
        if taken := known.get(unpadded(name)):
            raise GateplanError(f"There is a stand {taken} already. Edit it, or use another name.")
        known[unpadded(name)] = name
    beside = {a: (b,) for a, b in pairwise(names) if in_a_row and pier_of(a) == pier_of(b)}
    return [replace(like, name=name, neighbours=beside.get(name, ())) for name in names]


def mars_stands(scenario: Scenario, name: str, narrow: Sequence[str], size: str) -> list[Stand]:
    """One wide-body on the stand itself, or a narrow-body on each of two that it blocks."""
    wide = scenario.stand.get(name) or Stand(name, bridge=True)
    if not name or len({name, *narrow} - {""}) != 3:
        raise GateplanError("Give three different names, such as B4, B4L and B4R.")
    east, north = _to_the_right(wide)
    sides = [
        replace(
            scenario.stand.get(own)
            or replace(
                wide,
                name=own,
                neighbours=(),
                blocks=(),
                x=None if wide.x is None else round(wide.x + side * east),
                y=None if wide.y is None else round(wide.y + side * north),
            ),
            min_size="",
            max_size="C",
        )
        for own, side in zip(narrow, (-1, 1), strict=True)
    ]
    return [
        replace(wide, max_size=size, blocks=tuple(dict.fromkeys([*wide.blocks, *narrow]))),
        *sides,
    ]


def with_stands_put(scenario: Scenario, stands: Sequence[Stand]) -> Scenario:
    """Each in place of the one of its name, or else at the end."""
    if scenario.distances and any(stand.name not in scenario.stand for stand in stands):
        raise GateplanError("A new stand needs its walks in Distances too, so add it in the grid.")
    if wrong := [stand.name for stand in stands if stand.min_size > (stand.max_size or "F")]:
        raise GateplanError(f"The smallest size of stand {wrong[0]} would be above its largest.")
    together = scenario.stand | {stand.name: stand for stand in stands}
    if len(together) > MOST_PLACES:
        raise GateplanError(f"An airport has at most {MOST_PLACES:,} stands. Add fewer.")
    sides = {s.name: [b for b in s.blocks if b not in scenario.stand] for s in stands}
    resources = tuple(_also_for(sides, resource) for resource in scenario.resources)
    return replace(scenario, stands=tuple(together.values()), resources=resources)


def _also_for(sides: dict[str, list[str]], resource: Resource) -> Resource:
    """The new sides of a MARS stand have the gates and belts that name it."""
    inverted, items = split_list(resource.stands)
    further = [side for item in items for side in sides.get(item, ())]
    return replace(resource, stands=join_list(items + further, inverted)) if further else resource


def _to_the_right(stand: Stand) -> tuple[float, float]:
    heading = math.radians(stand.heading or 0)
    return _HALF_A_STAND * math.cos(heading), -_HALF_A_STAND * math.sin(heading)
