"""The Gantt chart of a plan that is only looked at. The one to work on is `ui.board`."""

from typing import Any

import plotly.graph_objects as go

from gateplan.charts import style, traces
from gateplan.charts.lanes import Lanes
from gateplan.charts.view import View
from gateplan.checking.plan import Plan

_MARGIN = {"l": 105, "r": 22, "t": 66, "b": 45}
# Measuring each lane's label against the margins would take most of a large chart's drawing time.
_UNMEASURED = {"automargin": False, "ticklabeloverflow": "allow"}
_SECOND_AXIS = {
    "overlaying": "x",
    "matches": "x",
    "side": "bottom",
    "showgrid": False,
}
_SCREENFUL = 12  # lanes, below which the time axis at the top may be out of sight


def gantt(plan: Plan, view: View) -> go.Figure:
    scenario, lanes = plan.scenario, Lanes(plan, view.group)
    spans = [bar.span for bar, _ in lanes.bars] or [(0, 60)]
    window = view.window or (min(s[0] for s in spans) - 15, max(s[1] for s in spans) + 30)
    count, axis = len(lanes.labels), style.even_axis(scenario, window) | _UNMEASURED
    pixels = 11 if plan.resource.takes_blocks else 23  # any less, and Plotly hides a turn's label
    figure = style.new_figure(
        pixels * count + _MARGIN["t"] + _MARGIN["b"],
        margin=_MARGIN,
        barmode="overlay",
        dragmode="zoom",
        hovermode="closest",
        uniformtext={"minsize": 9, "mode": "hide"},
        legend={"orientation": "h", "yref": "container", "y": 1, "yanchor": "top", "x": 0},
        hoverlabel={"align": "left"},
        xaxis=axis | {"side": "top"},
        # Ticks that Plotly copies from the first axis come out a minute short.
        xaxis2={"tickmode": "auto"} | axis | _SECOND_AXIS,
        yaxis={
            "range": [count - 0.5, -0.5],
            "tickvals": list(range(count)),
            "ticktext": lanes.labels,
            "tickfont": {"size": 9 if plan.resource.takes_blocks else 11},
            "fixedrange": True,
            "showgrid": False,
            "zeroline": False,
            **_UNMEASURED,
        },
        shapes=[_band(lane) for lane in lanes.headings],
    )
    figure.add_traces(
        [
            *traces.background(scenario, lanes),
            *traces.flights(scenario, lanes, view),
            traces.tows(scenario, lanes),
            traces.hand_overs(scenario, lanes, view.links),
            traces.clocks(scenario, [lane for lane in lanes.headings if lane > _SCREENFUL], window),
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
