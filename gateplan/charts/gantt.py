"""The Gantt chart of a gate or counter plan, drawn as a few bar traces."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import plotly.graph_objects as go

from gateplan.charts import style
from gateplan.charts.bars import Bar, Lanes, counter_lanes, gate_lanes
from gateplan.model.plan import Plan
from gateplan.model.scenario import Scenario, Span

_MINUTE = 60_000  # a date axis counts milliseconds
_MARGIN = {"l": 105, "r": 10, "t": 66, "b": 45}


@dataclass(frozen=True)
class View:
    colour_by: str = "airline"
    window: Span | None = None
    group: str = ""  # show only these stands, or this row of counters
    marked: frozenset[str] = frozenset()  # flights that stand out while the others fade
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
    count, axis = len(lanes.labels), style.time_axis(scenario, window)
    pixels = 11 if plan.kind == "counters" else 24 if count <= 45 else 18
    figure = style.new_figure(
        pixels * count + _MARGIN["t"] + _MARGIN["b"],
        margin=_MARGIN,
        barmode="overlay",
        dragmode="zoom",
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
        },
        shapes=[_band(lane) for lane in lanes.headings],
    )
    figure.add_traces(
        [
            *_background(scenario, lanes),
            *_flights(scenario, lanes.bars, view.marked),
            _hand_overs(scenario, lanes.bars, view.links),
            go.Scatter(x=[], y=[], xaxis="x2", showlegend=False),  # an axis needs a trace to show
        ]
    )
    return figure


def _band(lane: int) -> dict[str, Any]:
    across = {"xref": "paper", "x0": 0, "x1": 1, "y0": lane - 0.3, "y1": lane + 0.3}
    return {
        "type": "rect",
        "fillcolor": style.FAINT,
        "line": {"width": 0},
        "layer": "below",
        **across,
    }


def _trace(scenario: Scenario, bars: Sequence[Bar], **looks: Any) -> go.Bar:
    return go.Bar(
        orientation="h",
        base=[scenario.moment(bar.span[0]).isoformat() for bar in bars],
        x=[max(bar.span[1] - bar.span[0], 1) * _MINUTE for bar in bars],
        y=[bar.lane + (bar.height - 1) / 2 for bar in bars],
        width=[bar.height - 0.16 for bar in bars],
        # The page marks a clicked bar itself. Plotly fails on a click if only one of these is set.
        selected={"marker": {"opacity": 1}},
        unselected={"marker": {"opacity": 1}},
        **looks,
    )


def _background(scenario: Scenario, lanes: Lanes) -> list[go.Bar]:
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


def _flights(scenario: Scenario, bars: Sequence[Bar], marked: frozenset[str]) -> list[go.Bar]:
    """The commonest groups get a colour each, and the rest share grey."""
    common = sorted(
        Counter(bar.group for bar in bars).items(), key=lambda item: (-item[1], item[0])
    )
    colours = dict(
        zip(sorted(name for name, _ in common[: len(style.PALETTE)]), style.PALETTE, strict=False)
    )
    groups: dict[str, list[Bar]] = defaultdict(list, {name: [] for name in colours})
    for bar in bars:
        groups[bar.group if bar.group in colours else "Others"].append(bar)
    traces = []
    for name, own in groups.items():
        fill, ink = colours.get(name, style.OTHER)
        ringed = [bar.id in marked or bar.unassigned for bar in own]
        marker = {
            "color": fill,
            "opacity": [1 if bar.id in marked or not marked else 0.45 for bar in own],
            "line": {"color": style.ALERT, "width": [2.5 * ring for ring in ringed]},
        }
        traces.append(
            _trace(
                scenario,
                own,
                name=style.literal(name),
                marker=marker,
                text=[bar.label for bar in own],
                textposition="inside",
                insidetextanchor="middle",
                textangle=0,
                textfont={"color": ink, "size": 11},
                hovertext=[bar.hover for bar in own],
                hoverinfo="text",
                customdata=[[bar.id] for bar in own],
            )
        )
    return traces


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
