"""The few Plotly traces that hold all the marks of a Gantt chart."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from gateplan.charts import style
from gateplan.charts.bars import Bar, Lanes
from gateplan.charts.view import View
from gateplan.model.scenario import DAY, Scenario, Span

Trace = dict[str, Any]  # a figure validates and copies its traces, so `go.Bar` would do it twice

_MINUTE = 60_000  # a date axis counts milliseconds
_CLOCK_STEPS = (15, 30, 60, 120, 180, 360, 720, DAY)
_FADED = 0.55


def clocks(scenario: Scenario, lanes: Sequence[int], window: Span) -> go.Scatter:
    """The time again on the bands between groups. Even empty, it makes the lower axis show."""
    start, end = window
    step = next((step for step in _CLOCK_STEPS if end - start <= 14 * step), end - start)
    times = [scenario.moment(time) for time in range((start // step + 1) * step, end, step)]
    return go.Scatter(
        x=times * len(lanes),
        y=[lane for lane in lanes for _ in times],
        xaxis="x2",
        mode="text",
        texttemplate="%{x|%H:%M}",
        textfont={"size": 10, "color": "grey"},
        unselected={"textfont": {"color": "grey"}},
        hoverinfo="skip",
        showlegend=False,
    )


def _trace(scenario: Scenario, bars: Sequence[Bar], **looks: Any) -> Trace:
    return dict(
        type="bar",
        orientation="h",
        base=[scenario.moment(bar.span[0]).isoformat() for bar in bars],
        x=[max(bar.span[1] - bar.span[0], 1) * _MINUTE for bar in bars],
        y=[bar.lane + (bar.height - 1) / 2 for bar in bars],
        width=[bar.height - 0.16 for bar in bars],
        **looks,
    )


def background(scenario: Scenario, lanes: Lanes) -> list[Trace]:
    hatched = {"color": style.FAINT, "pattern": {"shape": "/", "fgcolor": "grey", "solidity": 0.3}}
    # Plotly fails on a click if only one of these is set.
    steady = {state: {"marker": {"opacity": 1}} for state in ("selected", "unselected")}
    buffers = {"name": "Buffer", "marker_color": style.FAINT, "hoverinfo": "skip"}
    closures = {"name": "Closed", "marker": hatched, "hoverinfo": "text"}
    hovers = [bar.hover for bar in lanes.closures]
    return [
        _trace(scenario, lanes.buffers, **buffers, **steady, legendrank=2000),
        _trace(scenario, lanes.closures, **closures, **steady, hovertext=hovers, legendrank=2001),
    ]


def flights(scenario: Scenario, bars: Sequence[Bar], view: View) -> list[Trace]:
    """The commonest groups get a colour each, and the rest share grey."""
    counts = Counter(sorted(bar.group for bar in bars))
    common = sorted(name for name, _ in counts.most_common(len(style.PALETTE)))
    colours = dict(zip(common, style.PALETTE, strict=False))
    groups: dict[str, list[Bar]] = defaultdict(list, {name: [] for name in colours})
    for bar in bars:
        groups[bar.group if bar.group in colours else "Others"].append(bar)
    return [
        _group(scenario, name, own, colours.get(name, style.OTHER), view)
        for name, own in groups.items()
    ]


def _group(
    scenario: Scenario, name: str, bars: Sequence[Bar], colours: tuple[str, str], view: View
) -> Trace:
    fill, ink = colours
    rings = [2.5 * (bar.id in view.marked or bar.unassigned) for bar in bars]
    opacity = [1 if bar.id in view.marked else _FADED for bar in bars] if view.marked else 1
    chosen = [place for place, bar in enumerate(bars) if bar.id == view.selected]
    return _trace(
        scenario,
        bars,
        name=style.literal(name),
        marker={"color": fill, "opacity": opacity, "line": {"color": style.ALERT, "width": rings}},
        selected={"marker": {"color": style.ALERT}, "textfont": {"color": "white"}},
        unselected={"marker": {"opacity": 0.85}},
        selectedpoints=chosen if view.selected else None,
        text=[bar.label for bar in bars],
        textposition="inside",
        insidetextanchor="middle",
        textangle=0,
        textfont={"color": ink, "size": 11},
        hovertext=[bar.hover for bar in bars],
        hoverinfo="text",
        customdata=[bar.id for bar in bars],
    )


def hand_overs(
    scenario: Scenario, bars: Sequence[Bar], links: Sequence[tuple[str, str]]
) -> go.Scatter:
    drawn = {bar.id: bar for bar in bars}
    x: list[object] = []
    y: list[object] = []
    for holder, waiter in (pair for pair in links if set(pair) <= drawn.keys()):
        x += [scenario.moment(drawn[holder].span[1]), scenario.moment(drawn[waiter].span[0]), None]
        y += [drawn[holder].lane, drawn[waiter].lane, None]
    marker = {"symbol": "diamond", "size": 9, "line": {"color": "white", "width": 1}}
    line = {"color": style.ALERT, "width": 4}
    return go.Scatter(
        x=x,
        y=y,
        mode="lines+markers",
        name="Fragile hand-over",
        line=line,
        marker=marker,
        hoverinfo="skip",
        legendrank=2002,
    )
