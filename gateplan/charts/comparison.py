"""Charts that set plans against one another."""

from collections.abc import Mapping

import numpy as np
import plotly.graph_objects as go

from gateplan.charts import style
from gateplan.model.gates.stress import Stress
from gateplan.model.kpi import Kpi
from gateplan.model.plan import Plan


def _figure(x: str, y: str, height: int = 380) -> go.Figure:
    x_axis, y_axis = (
        {"title": {"text": text}, "gridcolor": style.FAINT, "automargin": True} for text in (x, y)
    )
    return style.new_figure(height, xaxis=x_axis, yaxis=y_axis, showlegend=True)


def progress_chart(plans: Mapping[str, Plan], unit: str) -> go.Figure:
    figure = _figure("Seconds", f"Best so far ({unit})")
    for index, (name, plan) in enumerate(plans.items()):
        history = [*plan.origin.history, (plan.origin.seconds, *plan.origin.history[-1][1:])]
        seconds, unassigned, values = zip(*history, strict=True)
        figure.add_scatter(
            x=seconds,
            y=values,
            text=[f"{count} unassigned" for count in unassigned],
            name=style.literal(name),
            mode="lines+markers",
            line={"shape": "hv", "color": style.colour(index)},
        )
    return figure


def trade_off_chart(points: Mapping[str, tuple[Kpi, Kpi]]) -> go.Figure:
    hints = {1: ", more is better", -1: ", less is better", 0: ""}
    across, up = (
        style.literal(f"{k.label} ({k.unit}{hints[k.better]})") for k in next(iter(points.values()))
    )
    figure = _figure(across, up)
    for index, (name, (x, y)) in enumerate(points.items()):
        marker = {"size": 15, "color": style.colour(index), "symbol": index % 6}
        figure.add_scatter(
            x=[x.value], y=[y.value], name=style.literal(name), mode="markers", marker=marker
        )
    return figure


def conflicts_chart(stress: Stress) -> go.Figure:
    counts, days = np.unique(stress.conflicts, return_counts=True)
    figure = _figure("Stand conflicts in a day", "Share of days (%)", 300)
    figure.add_bar(
        x=counts, y=100 * days / days.sum(), marker_color=style.colour(0), showlegend=False
    )
    return figure
