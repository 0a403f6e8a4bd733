"""The few Plotly traces that hold all the marks of a Gantt chart."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import plotly.graph_objects as go

from gateplan.charts import style
from gateplan.charts.bars import Bar, coloured_traits
from gateplan.charts.lanes import Box, Lanes
from gateplan.charts.view import View
from gateplan.model.calendar import Span
from gateplan.model.scenario import Scenario
from gateplan.model.stays import PARTS

Trace = dict[str, Any]  # a figure validates and copies its traces, so `go.Bar` would do it twice

_MINUTE = 60_000  # a date axis counts milliseconds
_FADED = 0.55
_PIN = "◆ "


def clocks(scenario: Scenario, lanes: Sequence[int], window: Span) -> go.Scatter:
    """The time again on the bands between groups. Even empty, it makes the lower axis show."""
    times = style.ticks(scenario, window)
    return go.Scatter(
        x=[style.even_moment(scenario, time) for time in times] * len(lanes),
        y=[lane for lane in lanes for _ in times],
        xaxis="x2",
        mode="text",
        text=[scenario.calendar.hours(time)[:5] for time in times] * len(lanes),
        textfont={"size": 10, "color": "grey"},
        hoverinfo="skip",
        showlegend=False,
    )


def background(scenario: Scenario, lanes: Lanes) -> list[Trace]:
    """Buffers and closures."""
    buffers = [
        Box(box.lane, (bar.span[1], bar.free_at))
        for bar, box in lanes.bars
        if bar.place and bar.free_at > bar.span[1]
    ]
    hatched = {"color": style.FAINT, "pattern": {"shape": "/", "fgcolor": "grey", "solidity": 0.3}}
    closed = [
        f"{style.literal(place)} closed {scenario.period(*box.span)}"
        for box, place in lanes.closures.items()
    ]
    return [
        _boxes(scenario, buffers, name="Buffer", marker_color=style.FAINT)
        | {"hoverinfo": "skip", "legendrank": 2000},
        _boxes(scenario, list(lanes.closures), name="Closed", marker=hatched)
        | {"hoverinfo": "text", "hovertext": closed, "legendrank": 2001},
    ]


def flights(scenario: Scenario, lanes: Lanes, view: View) -> list[Trace]:
    """One trace for each colour."""
    traits = coloured_traits(lanes.all_bars, view.colour_by)
    colours = dict(zip(traits, style.PALETTE, strict=False))
    by_colour: dict[str, list[tuple[Bar, Box]]] = {name: [] for name in (*traits, "Others")}
    for bar, box in lanes.bars:
        trait = bar.traits[view.colour_by]
        by_colour[trait if trait in colours else "Others"].append((bar, box))
    return [
        _coloured(scenario, lanes, name, own, colours.get(name, style.OTHER), view)
        for name, own in by_colour.items()
        if own
    ]


def tows(scenario: Scenario, lanes: Lanes) -> go.Scatter:
    """A line from each stay of a towed turn to its next."""
    pairs = [
        (before, after)
        for boxes in _boxes_by_flight(lanes).values()
        for before, after in pairwise(boxes)
        if before.span[1] == after.span[0]
    ]
    line = {"color": "grey", "width": 1.5, "dash": "dot"}
    return _lines(scenario, pairs, name="Tow", line=line, marker={"size": 5}, legendrank=2002)


def hand_overs(scenario: Scenario, lanes: Lanes, links: Sequence[tuple[str, str]]) -> go.Scatter:
    """A line from an aircraft that leaves to the one that waits for it."""
    boxes = _boxes_by_flight(lanes)

    def closeness(pair: tuple[Box, Box]) -> tuple[int, int]:
        leaves, waits = pair
        return abs(leaves.lane - waits.lane), abs(waits.span[0] - leaves.span[1])

    pairs = [
        min(((a, b) for a in boxes[holder] for b in boxes[waiter]), key=closeness)
        for holder, waiter in links
        if holder in boxes and waiter in boxes
    ]
    return _lines(
        scenario,
        pairs,
        name="Fragile hand-over",
        line={"color": style.ALERT, "width": 4},
        marker={"symbol": "diamond", "size": 9, "line": {"color": "white", "width": 1}},
        legendrank=2003,
    )


def _coloured(
    scenario: Scenario,
    lanes: Lanes,
    name: str,
    placed: Sequence[tuple[Bar, Box]],
    colours: tuple[str, str],
    view: View,
) -> Trace:
    fill, ink = colours
    bars = [bar for bar, _ in placed]
    rings = [2.5 if bar.flight in view.marked or not bar.place else 0 for bar in bars]
    opacity = [1 if bar.flight in view.marked else _FADED for bar in bars] if view.marked else 1
    return _boxes(
        scenario,
        [box for _, box in placed],
        name=style.literal(name),
        marker={"color": fill, "opacity": opacity, "line": {"color": style.ALERT, "width": rings}},
        text=[(_PIN if bar.pinned else "") + style.literal(bar.label) for bar in bars],
        textposition="inside",
        insidetextanchor="middle",
        textangle=0,
        textfont={"color": ink, "size": 11},
        hovertext=[_hover(scenario, lanes, bar) for bar in bars],
        hoverinfo="text",
        customdata=[bar.flight for bar in bars],
    )


def _hover(scenario: Scenario, lanes: Lanes, bar: Bar) -> str:
    kind = lanes.kind
    word = f"From {kind.place_word}" if kind.takes_blocks else kind.place_word.capitalize()
    place = f"{word} {bar.place}"
    if bar.parts != PARTS:
        place += f" for its {' and '.join(bar.parts)}, {scenario.period(*bar.span)}"
    if bar.pinned:
        place += " (pinned)"
    lines = [place if bar.place else "Unassigned", *kind.looks.describe(scenario, bar.record)]
    return "<br>".join([f"<b>{style.literal(bar.label)}</b>", *map(style.literal, lines)])


def _boxes_by_flight(lanes: Lanes) -> dict[str, list[Box]]:
    boxes = defaultdict(list)
    for bar, box in lanes.bars:
        boxes[bar.flight].append(box)
    return dict(boxes)


def _boxes(scenario: Scenario, boxes: Sequence[Box], **looks: Any) -> Trace:
    return dict(
        type="bar",
        orientation="h",
        base=[style.even_moment(scenario, box.span[0]).isoformat() for box in boxes],
        x=[max(box.span[1] - box.span[0], 1) * _MINUTE for box in boxes],
        y=[box.lane + (box.height - 1) / 2 for box in boxes],
        width=[box.height - 0.16 for box in boxes],
        **looks,
    )


def _lines(scenario: Scenario, pairs: Iterable[tuple[Box, Box]], **looks: Any) -> go.Scatter:
    """From the end of one box to the start of another. None lifts the pen."""
    x: list[object] = []
    y: list[object] = []
    for first, second in pairs:
        x += [
            style.even_moment(scenario, first.span[1]),
            style.even_moment(scenario, second.span[0]),
            None,
        ]
        y += [first.lane, second.lane, None]
    return go.Scatter(x=x, y=y, mode="lines+markers", hoverinfo="skip", **looks)
