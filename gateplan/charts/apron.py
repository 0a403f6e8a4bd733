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
    """Positions that are too close to be metres, such as 1, 2 and 3, are spread out."""
    if not stands:
        return
    points = np.unique([(stand.x, stand.y or 0) for stand in stands], axis=0).astype(float)
    usual = np.median(KDTree(points).query(points, k=[2])[0])  # to the nearest other stand
    spread = 1 if usual > SPAN_LIMITS["A"] else _AIR * max(map(_size, stands)) / float(usual)
    for stand in stands:
        size, angle = _size(stand), math.radians(stand.heading or 0)
        behind = 0 if stand.heading is None else size / 2
        x, y = spread * (stand.x or 0), spread * (stand.y or 0)
        middle = x - behind * math.sin(angle), y - behind * math.cos(angle)
        yield stand.name, Plot(*middle, stand.heading or 0, size)


def _size(stand: Stand) -> float:
    return stand.width or SPAN_LIMITS[stand.max_size or _UNKNOWN_SIZE]
