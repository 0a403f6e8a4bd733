"""A season as a calendar, and its busiest hours as a week."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta

import plotly.graph_objects as go

from gateplan.charts import style
from gateplan.model.kpi import LESS, Kpi

_WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
# Each darkens steadily, so it reads without colour vision. Red is for what a planner wants less of.
_REDS = [[0, "#fdeee6"], [0.5, "#f0906b"], [1, "#a3181f"]]
BLUES = [[0, "#e6f0f8"], [0.5, "#7db4d8"], [1, "#0a4a80"]]
_BARE = {"showgrid": False, "zeroline": False, "fixedrange": True}
_DARK = 0.62  # the share of the scale above which a label must be white
_ACROSS = 950  # pixels that the weeks share, on a small laptop or an A4 page


def calendar_chart(values: Mapping[date, float], kpi: Kpi) -> go.Figure:
    """A square for each day, a column for each week. Each point's `customdata` is its date."""
    days = list(values)
    monday = min(days) - timedelta(min(days).weekday())
    weeks = (max(days) - monday).days // 7 + 1
    size = min(34, _ACROSS // weeks - 3)
    columns = max(weeks, _ACROSS / (size + 3))  # a short season leaves the rest empty
    low, high = min(values.values()), max(values.values())
    high = high if high > low else low + 1
    starts = [day for day in days if day.day == 1 or (day == days[0] and day.day < 22)]
    figure = style.new_figure(
        7 * (size + 4) + 50,
        margin={"l": 45, "r": 10, "t": 30, "b": 10},
        xaxis={
            "side": "top",
            "range": [-0.6, columns - 0.4],
            "tickvals": [(day - monday).days // 7 for day in starts or days[:1]],
            "ticktext": [f"{day:%b %Y}" for day in starts or days[:1]],
            **_BARE,
        },
        yaxis={"range": [6.6, -0.6], "tickvals": list(range(7)), "ticktext": _WEEKDAYS, **_BARE},
        showlegend=False,
        dragmode=False,
    )
    figure.add_scatter(
        x=[(day - monday).days // 7 for day in days],
        y=[day.weekday() for day in days],
        customdata=[day.isoformat() for day in days],
        mode="markers+text",
        text=[day.day for day in days],
        textfont={
            "size": 11,
            "color": [
                "white" if values[d] > low + _DARK * (high - low) else "#17232e" for d in days
            ],
        },
        hovertext=[f"{day:%a %d %b %Y}: {replace(kpi, amount=values[day])}" for day in days],
        hoverinfo="text",
        marker={
            "symbol": "square",
            "size": size,
            "color": list(values.values()),
            "colorscale": _REDS if kpi.better == LESS else BLUES,
            "cmin": low,
            "cmax": high,
            "colorbar": {
                "thickness": 12,
                "outlinewidth": 0,
                "title": {"text": kpi.unit},
                "x": min(1, (weeks + 0.5) / columns),
                **style.whole_ticks([*values.values(), high]),
            },
        },
    )
    return figure


def week_chart(peaks: Sequence[Sequence[int]]) -> go.Figure:
    """The most aircraft at once, by weekday and hour."""
    figure = style.new_figure(
        240,
        margin={"l": 45, "r": 10, "t": 30, "b": 10},
        xaxis={"side": "top", "type": "category", **_BARE},
        yaxis={"autorange": "reversed", **_BARE},
    )
    figure.add_heatmap(
        z=peaks,
        x=[f"{hour:02}" for hour in range(24)],
        y=_WEEKDAYS,
        colorscale=BLUES,
        texttemplate="%{z}",
        hovertemplate="%{y} %{x}:00, up to %{z} aircraft<extra></extra>",
        showscale=False,
        xgap=2,
        ygap=2,
    )
    return figure
