"""Demand against capacity over the day, with the shortfalls marked."""

import plotly.graph_objects as go

from gateplan.charts import style
from gateplan.model.load import Load
from gateplan.model.scenario import Scenario


def load_chart(scenario: Scenario, load: Load) -> go.Figure:
    times = [scenario.calendar.moment(time) for time in load.times]
    axis = style.time_axis(scenario, (min(load.times, default=0), max(load.times, default=60)))
    figure = style.new_figure(
        230,
        xaxis=axis,
        yaxis={"title": {"text": load.label}, "rangemode": "tozero", "gridcolor": style.FAINT},
        hovermode="x unified",
    )
    steps = {"x": times, "mode": "lines", "line_shape": "hv"}
    figure.add_scatter(
        **steps, y=load.demand, name="Needed", fill="tozeroy", line_color=style.colour(0)
    )
    figure.add_scatter(**steps, y=load.capacity, name="Available", line_color=style.colour(1))
    if load.shortfalls():
        top = list(map(max, load.demand, load.capacity))
        alert = {"fill": "tonexty", "fillcolor": style.ALERT, "line_width": 0, "hoverinfo": "skip"}
        figure.add_scatter(**steps, y=top, name="Short", **alert)
    return figure
