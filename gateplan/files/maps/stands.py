"""What a map says and suggests of an airport's stands."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gateplan.files.problems import listing
from gateplan.model.editing.airport import pier_of
from gateplan.model.names import unpadded
from gateplan.model.scenario import Stand
from solvers.arrays import Floats

# What can be taken beside the positions, as a planner is asked to confirm it.
SUGGESTIONS = {
    "neighbours": "neighbours",
    "groups": "piers",
    "distance": "walking distances",
    "bridge": "bridges",
    "max_size": "sizes",
}
_BESIDE, _ON_ONE_PIER = 90, 150  # metres
_NEARLY_AS_NEAR = 1.6  # times the distance to the nearest stand, which a second neighbour may be


class Mapped(NamedTuple):
    stands: list[Stand]
    suggested: list[str]  # the keys of SUGGESTIONS that changed any stand
    unmatched: list[str]  # sentences
    matched: int  # of the stands that there were


def with_map(
    stands: Sequence[Stand],
    on_the_map: Sequence[Stand],
    take: Collection[str] = tuple(SUGGESTIONS),
    *,
    adds: bool = False,
) -> Mapped:
    """Stands are matched by name. A suggestion fills only what is blank.

    The map's other stands are added if it `adds` them, or if there are no stands yet.
    """
    own = {unpadded(stand.name): stand.name for stand in stands}
    renamed = [replace(s, name=own.get(unpadded(s.name), s.name)) for s in on_the_map]
    further = [stand.name for stand in renamed if stand.name not in own.values()]
    everything = [*stands, *map(Stand, further if adds or not stands else ())]
    names = {stand.name for stand in everything}
    found = {s.name: s for s in _with_suggestions([s for s in renamed if s.name in names])}
    result, suggested = [], set()
    for stand in everything:
        if there := found.get(stand.name):
            filled = [n for n in take if _is_blank(stand, n) and not _is_blank(there, n)]
            suggested.update(filled)
            taken = {name: getattr(there, name) for name in ("x", "y", "heading", *filled)}
            stand = replace(stand, **taken)
        result.append(stand)
    unmatched = {
        "Stands that are not on the map": [s.name for s in stands if s.name not in found],
        "On the map, but not among your stands": [name for name in further if name not in names],
    }
    return Mapped(
        result,
        [name for name in SUGGESTIONS if name in suggested],
        [f"{words}: {listing(listed, 60)}." for words, listed in unmatched.items() if listed],
        sum(stand.name in found for stand in stands),
    )


def _is_blank(stand: Stand, field: str) -> bool:
    return getattr(stand, field) in (None, "", ())


def _with_suggestions(stands: Sequence[Stand]) -> list[Stand]:
    places = np.array([(stand.x, stand.y) for stand in stands], float).reshape(-1, 2)
    apart = np.linalg.norm(places[:, np.newaxis] - places, axis=2)
    np.fill_diagonal(apart, math.inf)
    piers = _piers(stands, apart)
    return [
        replace(stand, neighbours=tuple(stands[n].name for n in _beside(row)), groups=(pier,))
        for stand, row, pier in zip(stands, apart, piers, strict=True)
    ]


def _beside(apart: Floats) -> list[int]:
    """At most one for each wing."""
    limit = min(_BESIDE, _NEARLY_AS_NEAR * max(apart.min(), _BESIDE / 3))
    return [n for n in np.argsort(apart)[:2].tolist() if apart[n] <= limit]


def _piers(stands: Sequence[Stand], apart: Floats) -> list[str]:
    """By the letters of their names. Those with none go by the first stand of their cluster."""
    # SciPy takes half a second to load, which every command would otherwise wait for.
    from scipy.sparse.csgraph import connected_components

    cluster = connected_components(apart < _ON_ONE_PIER)[1].tolist() if stands else []
    first: dict[int, str] = {}
    names = (
        pier_of(stand.name) or first.setdefault(own, stand.name)
        for stand, own in zip(stands, cluster, strict=True)
    )
    return [f"pier-{'-'.join(name.split())}" for name in names]
