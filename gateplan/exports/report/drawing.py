"""A Gantt chart as SVG in millimetres, on which every bar is named.

Labels are set in a fixed-width font, so their widths are known without a browser. A label that
does not fit in its bar goes on a line of its own above the lane, and the lane grows to hold it.
"""

import math
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from gateplan.exports.report.cutting import Piece, PrintedBar
from gateplan.model.load import Load

FONT = 2.6  # mm, which is 7.4 points
_CHARACTER = 0.61 * FONT  # no usual fixed-width font is wider
_LINE = 3.1
_PAD = 0.6
_AXIS = 5
_STAND_LANE, _COUNTER_LANE = 7.8, 4.2  # two lines of text, and one
_MARGIN = 5  # at the right, for half of the last hour's label


@dataclass(frozen=True)
class Paper:
    name: str
    width: float  # of the room for a chart, in mm
    height: float
    zoom: float  # a larger sheet is read from further away


class Shape(NamedTuple):
    tag: str
    attributes: dict[str, str]
    text: str = ""


class Svg(NamedTuple):
    width: float
    height: float
    zoom: float
    shapes: list[Shape]
    font: float = FONT


PAPERS = (Paper("A4", 276, 168, 1), Paper("A3", 399, 252, 1.2))


def text_width(text: str) -> float:
    """East Asian letters take two places."""
    return _CHARACTER * sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def charts(places: Sequence[str], piece: Piece, paper: Paper, *, stands: bool) -> list["Chart"]:
    """As few charts as fit the paper, with about as many lanes on each."""
    lane = _STAND_LANE if stands else _COUNTER_LANE
    room = paper.height / paper.zoom
    count = math.ceil(len(places) * lane / room)
    while True:
        size = math.ceil(len(places) / count)
        parts = (places[first : first + size] for first in range(0, len(places), size))
        drawn = [Chart(part, piece, paper, lane) for part in parts]
        if size == 1 or all(chart.height <= room for chart in drawn):
            return [chart for chart in drawn if chart.boxes]
        count += 1


@dataclass
class _Box:
    """A bar's place on a chart."""

    bar: PrintedBar
    first: int  # lanes
    last: int
    left: float
    right: float
    tier: int | None = None  # the line above the lane that has its label; None is inside
    label_left: float = 0


class Chart:
    def __init__(self, places: Sequence[str], piece: Piece, paper: Paper, lane: float) -> None:
        self.places, self._calendar = places, piece.calendar
        self._shift, self._paper, self._lane = piece.shift, paper, lane
        self._width = paper.width / paper.zoom
        self._left = min(max(9, *map(text_width, places)) + 3, self._width / 4)
        self._lane_of = {place: lane for lane, place in enumerate(places)}
        self.boxes = list(self._boxes(piece.bars))
        tiers = self._place_labels()
        heights = [lane + _LINE * len(tiers[n]) for n in range(len(places))]
        self._bottoms = [_AXIS + depth for depth in accumulate(heights)]
        self.height = self._bottoms[-1] + 1

    def _x(self, time: int) -> float:
        start, end = self._shift
        share = (min(max(time, start), end) - start) / (end - start)
        return self._left + share * (self._width - _MARGIN - self._left)

    def _top(self, lane: int) -> float:
        return self._bottoms[lane] - self._lane

    def _boxes(self, bars: Sequence[PrintedBar]) -> Iterator[_Box]:
        for bar in sorted(bars, key=lambda bar: bar.span):
            if lanes := [self._lane_of[place] for place in bar.places if place in self._lane_of]:
                left, right = map(self._x, bar.span)
                yield _Box(bar, lanes[0], lanes[-1], left, right)

    def _place_labels(self) -> dict[int, list[float]]:
        """Returns, for each lane, how far each line above it is filled."""
        tiers: dict[int, list[float]] = defaultdict(list)
        filled: dict[int, float] = defaultdict(float)
        for box in self.boxes:
            width = text_width(box.bar.label) + 2 * _PAD
            covered = box.left < filled[box.first]  # a closure or a breach may overlap a bar
            filled[box.first] = max(filled[box.first], box.right)
            box.label_left = box.left
            if covered or width > box.right - box.left:
                box.label_left = max(0, min(box.left, self._width - width))
                own = tiers[box.first]
                box.tier = next((n for n, x in enumerate(own) if x <= box.label_left), len(own))
                own[box.tier : box.tier + 1] = [box.label_left + width]
        return tiers

    def svg(self) -> Svg:
        layers = (self._tow, self._shapes, self._words)  # so that nothing is drawn over a label
        parts = [*self._grid(), *(p for layer in layers for box in self.boxes for p in layer(box))]
        return Svg(self._width, self.height, self._paper.zoom, parts)

    def _grid(self) -> Iterator[Shape]:
        start, end = self._shift
        for time in range(start, end + 1, 30):
            x, on_the_hour = self._x(time), time % 60 == 0
            yield _line(x, _AXIS - 1, x, self._bottoms[-1], "hour" if on_the_hour else "half")
            if on_the_hour:
                yield _text(x, _AXIS - 1.8, self._calendar.hours(time)[:5], "clock")
        for place, bottom in zip(self.places, self._bottoms, strict=True):
            yield _line(0, bottom, self._x(end), bottom, "hour")
            yield _text(0.5, bottom - (self._lane - FONT) / 2 - 0.3, place, "place")

    def _tow(self, box: _Box) -> Iterator[Shape]:
        lane = self._lane_of.get(box.bar.towed_to)
        if lane is not None and box.bar.span[1] <= self._shift[1]:
            here, there = (self._top(n) + self._lane / 2 for n in (box.first, lane))
            yield _line(box.right, here, box.right, there, "tow")

    def _shapes(self, box: _Box) -> Iterator[Shape]:
        top, bottom = self._top(box.first) + 0.4, self._bottoms[box.last] - 0.4
        if box.bar.free_at is not None:
            yield _rect(box.right, bottom - 1.2, self._x(box.bar.free_at), bottom, "buffer")
        yield _rect(box.left, top, max(box.right, box.left + 0.3), bottom, box.bar.style)
        if box.tier is not None:
            yield _line(box.left, top, box.left, top - _LINE * (box.tier + 0.6), "leader")

    def _words(self, box: _Box) -> Iterator[Shape]:
        x, baseline = box.label_left + _PAD, self._top(box.first) + _LINE
        if box.tier is not None:
            yield _text(x, baseline - _LINE * (box.tier + 1) - 0.3, box.bar.label, "name")
            return
        yield _text(x, baseline, box.bar.label, "name")
        details = _fitting(box.bar.details, box.right - x - _PAD)
        if details and self._lane == _STAND_LANE:
            yield _text(x, baseline + _LINE + 0.2, details, "details")
        elif details and box.last > box.first:  # in the next lane, clear of the labels above it
            yield _text(x, self._top(box.first + 1) + _LINE, details, "details")


def load_svg(load: Load, clock: tuple[str, str], paper: Paper) -> Svg:
    """Demand against capacity. `clock` names the first and the last time."""
    width, height, left = paper.width / paper.zoom, 30, 9
    start, end = load.times[0], load.times[-1]
    most = max(1, *load.demand, *load.capacity)

    def steps(levels: Sequence[int]) -> str:
        xs = (left + (width - left) * (time - start) / (end - start or 1) for time in load.times)
        ys = (height - (height - 3) * level / most for level in levels)
        moves = "".join(f"H{x:.1f}V{y:.1f}" for x, y in zip(xs, ys, strict=True))
        return f"M{left} {height}{moves}"

    parts = [
        Shape("path", {"class": "flight", "d": f"{steps(load.demand)}Z"}),
        Shape("path", {"class": "tow", "d": steps(load.capacity)}),
        _text(0.5, 4, str(most), "details"),
        _text(left, height + 3.5, clock[0], "details"),
        _text(width - text_width(clock[1]), height + 3.5, clock[1], "details"),
    ]
    return Svg(width, height + 5, paper.zoom, parts)


def _fitting(details: Sequence[str], room: float) -> str:
    text = ""
    for detail in filter(None, details):
        longer = f"{text} {detail}".strip()
        if text_width(longer) <= room:
            text = longer
    return text


def _shape(tag: str, style: str, text: str = "", **lengths: float) -> Shape:
    return Shape(tag, {"class": style} | {name: f"{mm:.1f}" for name, mm in lengths.items()}, text)


def _rect(left: float, top: float, right: float, bottom: float, style: str) -> Shape:
    return _shape("rect", style, x=left, y=top, width=right - left, height=bottom - top)


def _line(x1: float, y1: float, x2: float, y2: float, style: str) -> Shape:
    return Shape("path", {"class": style, "d": f"M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}"})


def _text(x: float, y: float, text: str, style: str) -> Shape:
    return _shape("text", style, text, x=x, y=y)
