"""Where each stand is drawn, in metres. Those with no position get a row for each pier."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from gateplan.model.aircraft import SPAN_LIMITS
from gateplan.model.scenario import Scenario, Stand
from gateplan.resources.stands.looks import LOOKS

_AIR = 1.15  # a stand's share of a row, beside its width
_LONGEST_ROW = 14  # stands
_WIDEST_GAP = 100  # metres with no stand, from north to south or from east to west
_UNKNOWN_SIZE = "C"


class Plot(NamedTuple):
    x: float  # of its middle, to the east
    y: float  # to the north
    heading: float
    size: float  # the side of its square


def plots(scenario: Scenario) -> dict[str, Plot]:
    placed = dict(_as_given([stand for stand in scenario.stands if stand.x is not None]))
    left = min((plot.x - plot.size for plot in placed.values()), default=0)
    top = min((plot.y - 2 * plot.size for plot in placed.values()), default=0)
    for _, names in LOOKS.piers(scenario, []):
        waiting = [scenario.stand[name] for name in names if name not in placed]
        for first in range(0, len(waiting), _LONGEST_ROW):
            row, x = waiting[first : first + _LONGEST_ROW], left
            for stand, size in zip(row, map(_size, row), strict=True):
                placed[stand.name] = Plot(x + size / 2, top - size / 2, 0, size)
                x += _AIR * size
            top -= max(map(_size, row)) + SPAN_LIMITS["C"]
    return placed


def _as_given(stands: list[Stand]) -> Iterator[tuple[str, Plot]]:
    """Crowded positions, such as 1, 2 and 3, are spread out, and empty ground is left out."""
    if not stands:
        return
    sizes = np.array([_size(stand) for stand in stands])
    points = np.array([(stand.x, stand.y or 0) for stand in stands], dtype=float)
    distinct = np.unique(points, axis=0)
    to_the_next = np.ravel(KDTree(distinct).query(points, k=[2])[0])
    # Some stands do overlap, such as the parts of a MARS stand, so the closest do not count.
    points *= (spread := max(1, np.quantile(sizes / to_the_next, 0.8)))
    room = np.maximum(spread * to_the_next, SPAN_LIMITS[_UNKNOWN_SIZE])
    sizes = np.where([bool(stand.blocks) for stand in stands], sizes, np.minimum(sizes, room))
    for along in points.T:
        order = np.argsort(along)
        along[order[1:]] = along[order[0]] + np.diff(along[order]).clip(max=_WIDEST_GAP).cumsum()
    for stand, (x, y), size in zip(stands, points.tolist(), sizes.tolist(), strict=True):
        angle = math.radians(stand.heading or 0)
        behind = 0 if stand.heading is None else size / 2
        middle = x - behind * math.sin(angle), y - behind * math.cos(angle)
        yield stand.name, Plot(*middle, stand.heading or 0, size)


def _size(stand: Stand) -> float:
    return stand.width or SPAN_LIMITS[stand.max_size or _UNKNOWN_SIZE]
