"""Charts that set plans against one another."""

from collections.abc import Mapping

import numpy as np
import plotly.graph_objects as go

from gateplan.charts import style
from gateplan.checking.plan import Plan
from gateplan.model.kpi import MORE, Kpi
from gateplan.planning.verdict import progress_values
from gateplan.resources.stands.stress import Stress

_POINT, _CHOSEN = "#0072b2", "#d55e00"


def _figure(x: str, y: str, height: int = 380) -> go.Figure:
    x_axis, y_axis = (
        {"title": {"text": text}, "gridcolor": style.FAINT, "automargin": True} for text in (x, y)
    )
    return style.new_figure(height, xaxis=x_axis, yaxis=y_axis, showlegend=True)


def progress_chart(plans: Mapping[str, Plan]) -> go.Figure:
    """Of runs that share their first objective."""
    unit, _ = progress_values(next(iter(plans.values())))
    figure = _figure("Seconds", f"Best so far ({unit})")
    for index, (name, plan) in enumerate(plans.items()):
        seconds, unassigned, _ = zip(*plan.origin.history, strict=True)
        _, values = progress_values(plan)
        figure.add_scatter(
            x=[*seconds, plan.origin.seconds],
            y=[*values, values[-1]],
            text=[f"{count} unassigned" for count in (*unassigned, unassigned[-1])],
            name=style.literal(name),
            mode="lines+markers",
            line={"shape": "hv", "color": style.colour(index)},
        )
    return figure.update_yaxes(style.whole_ticks(y for trace in figure.data for y in trace.y))


def trade_off_chart(points: Mapping[str, tuple[Kpi, Kpi]], chosen: int) -> go.Figure:
    """A numbered point for each plan, in their order. The one at `chosen` stands out."""
    across, up = (
        f"{kpi.label} ({kpi.unit}, {'more' if kpi.better == MORE else 'less'} is better)"
        for kpi in next(iter(points.values()))
    )
    figure = _figure(across, up, 360)
    figure.add_scatter(
        x=[x.value for x, _ in points.values()],
        y=[y.value for _, y in points.values()],
        text=[str(n + 1) for n in range(len(points))],
        hovertext=[f"{style.literal(name)}<br>{x}<br>{y}" for name, (x, y) in points.items()],
        hoverinfo="text",
        mode="lines+markers+text",
        textfont={"color": "white"},
        line={"color": style.OTHER[0], "dash": "dot"},
        marker={
            "size": 24,
            "color": [_CHOSEN if n == chosen else _POINT for n in range(len(points))],
        },
        unselected={"marker": {"opacity": 1}, "textfont": {"color": "white"}},
    )
    figure.update_xaxes(style.whole_ticks(x.value for x, _ in points.values()))
    figure.update_yaxes(style.whole_ticks(y.value for _, y in points.values()))
    return figure.update_layout(showlegend=False, dragmode=False, margin_t=10)


def conflicts_chart(stress: Stress) -> go.Figure:
    counts, days = np.unique(stress.conflicts, return_counts=True)
    figure = _figure("Stand conflicts in a day", "Share of days (%)", 300)
    figure.add_bar(
        x=counts, y=100 * days / days.sum(), marker_color=style.colour(0), showlegend=False
    )
    return figure.update_xaxes(style.whole_ticks(counts))
