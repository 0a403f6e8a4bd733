"""Aircraft on the ground over time, which shows at a glance whether a schedule was read rightly."""

import plotly.graph_objects as go

from gateplan.charts import style
from gateplan.model.load import load_curve
from gateplan.model.scenario import Scenario


def ground_chart(scenario: Scenario) -> go.Figure:
    curve = load_curve((turn.arrival, turn.departure, 1) for turn in scenario.turns)
    peak = max(level for _, level in curve)
    figure = style.new_figure(
        190,
        title={"text": f"Aircraft on the ground: at most {peak}", "font": {"size": 14}, "x": 0},
        margin={"l": 35, "r": 10, "t": 30, "b": 40},
        xaxis=style.time_axis(scenario, (curve[0][0], curve[-1][0])) | {"nticks": 7},
        yaxis={
            "rangemode": "tozero",
            "gridcolor": style.FAINT,
            "tickformat": ",d",
            "nticks": min(peak + 1, 5),
        },
        hovermode="x",
    )
    figure.add_scatter(
        x=[scenario.calendar.moment(time) for time, _ in curve],
        y=[level for _, level in curve],
        mode="lines",
        line={"shape": "hv", "color": style.colour(0)},
        fill="tozeroy",
        hovertemplate="%{y} aircraft<extra></extra>",
    )
    return figure
