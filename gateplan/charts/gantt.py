"""The Gantt chart of a gate or counter plan, drawn as a few bar traces."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import plotly.graph_objects as go

from gateplan.charts import style
from gateplan.charts.bars import Bar, Lanes, counter_lanes, gate_lanes
from gateplan.model.plan import Plan
from gateplan.model.scenario import DAY, Scenario, Span

Trace = dict[str, Any]  # a figure validates and copies its traces, so `go.Bar` would do it twice

_MINUTE = 60_000  # a date axis counts milliseconds
_MARGIN = {"l": 105, "r": 22, "t": 66, "b": 45}
# Measuring each lane's label against the margins would take most of a large chart's drawing time.
_UNMEASURED = {"automargin": False, "ticklabeloverflow": "allow"}
_CLOCK_STEPS = (15, 30, 60, 120, 180, 360, 720, DAY)
_FADED = 0.55
_SCREENFUL = 12  # lanes, below which the time axis at the top may be out of sight


@dataclass(frozen=True)
class View:
    colour_by: str = "airline"
    window: Span | None = None
    group: str = ""  # show only these stands, or this row of counters
    marked: frozenset[str] = frozenset()  # flights that stand out while the others fade
    selected: str | None = None  # a flight that looks as it does after a click on it
    links: tuple[tuple[str, str], ...] = ()  # fragile hand-overs


def gantt(plan: Plan, view: View) -> go.Figure:
    scenario = plan.scenario
    lanes = (
        gate_lanes(plan, view.colour_by, view.group)
        if plan.kind == "gates"
        else counter_lanes(plan, view.group)
    )
    spans = [bar.span for bar in lanes.bars] or [(0, 60)]
    window = view.window or (min(s[0] for s in spans) - 15, max(s[1] for s in spans) + 30)
    count, axis = len(lanes.labels), style.time_axis(scenario, window) | _UNMEASURED
    pixels = 11 if plan.kind == "counters" else 23  # any less, and Plotly hides a turn's label
    figure = style.new_figure(
        pixels * count + _MARGIN["t"] + _MARGIN["b"],
        margin=_MARGIN,
        barmode="overlay",
        dragmode="zoom",
        # Streamlit hands Plotly each figure twice. These three let it see that nothing changed.
        datarevision=1,
        clickmode="event+select",
        hovermode="closest",
        uniformtext={"minsize": 9, "mode": "hide"},
        legend={"orientation": "h", "yref": "container", "y": 1, "yanchor": "top", "x": 0},
        hoverlabel={"align": "left"},
        xaxis=axis | {"side": "top"},
        xaxis2=axis | {"overlaying": "x", "matches": "x", "side": "bottom", "showgrid": False},
        yaxis={
            "range": [count - 0.5, -0.5],
            "tickvals": list(range(count)),
            "ticktext": lanes.labels,
            "tickfont": {"size": 9 if plan.kind == "counters" else 11},
            "fixedrange": True,
            "showgrid": False,
            "zeroline": False,
            **_UNMEASURED,
        },
        shapes=[_band(lane) for lane in lanes.headings],
    )
    figure.add_traces(
        [
            *_background(scenario, lanes),
            *_flights(scenario, lanes.bars, view),
            _hand_overs(scenario, lanes.bars, view.links),
            _clocks(scenario, [lane for lane in lanes.headings if lane > _SCREENFUL], window),
        ]
    )
    return figure


def _band(lane: int) -> dict[str, Any]:
    across = {"xref": "paper", "x0": 0, "x1": 1, "y0": lane - 0.35, "y1": lane + 0.35}
    return {
        "type": "rect",
        "fillcolor": style.FAINT,
        "line": {"width": 0},
        "layer": "below",
        **across,
    }


def _clocks(scenario: Scenario, lanes: Sequence[int], window: Span) -> go.Scatter:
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
        selected={"marker": {"color": style.ALERT}, "textfont": {"color": "white"}},
        unselected={"marker": {"opacity": _FADED}},
        **looks,
    )


def _background(scenario: Scenario, lanes: Lanes) -> list[Trace]:
    hatched = {"color": style.FAINT, "pattern": {"shape": "/", "fgcolor": "grey", "solidity": 0.3}}
    closed = [bar.hover for bar in lanes.closures]
    return [
        _trace(
            scenario,
            lanes.buffers,
            name="Buffer",
            marker_color=style.FAINT,
            hoverinfo="skip",
            legendrank=2000,
        ),
        _trace(
            scenario,
            lanes.closures,
            name="Closed",
            marker=hatched,
            hovertext=closed,
            hoverinfo="text",
            legendrank=2001,
        ),
    ]


def _flights(scenario: Scenario, bars: Sequence[Bar], view: View) -> list[Trace]:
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


def _hand_overs(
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
