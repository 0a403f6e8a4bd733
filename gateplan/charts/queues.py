"""A pool's queue through the day, and the hall's desks against its counters."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

import plotly.graph_objects as go

from gateplan.charts import style
from gateplan.charts.load import load_chart
from gateplan.model.load import load_curve
from gateplan.model.scenario import Scenario
from gateplan.resources.counters.demand import counter_load
from gateplan.resources.counters.queues import table
from gateplan.resources.counters.queues.forecast import Course

# One above the other, on one time axis: an attribute of Course, and its title.
_PANELS = (
    ("arriving", "Arriving an hour"),
    ("desks", "Desks open"),
    ("waiting", "People queueing"),
    ("wait", "Mean wait (min)"),
)
_GAP = 0.05  # between panels, as a share of the height


def queue_chart(scenario: Scenario, sessions: list[tuple[int, Course]]) -> go.Figure:
    window = sessions[0][0], sessions[-1][0] + int(sessions[-1][1].edges[-1])
    time_axis = style.time_axis(scenario, window) | {"anchor": f"y{len(_PANELS)}"}
    figure = style.new_figure(
        520, xaxis=time_axis, showlegend=False, hovermode="x unified", hoversubplots="axis"
    )
    for place, (name, title) in enumerate(_PANELS):
        top, suffix = 1 - place / len(_PANELS), str(place + 1) if place else ""
        figure.layout[f"yaxis{suffix}"] = {
            "domain": [top - 1 / len(_PANELS), top - _GAP],
            "title": {"text": title, "font": {"size": 12}},
            "rangemode": "tozero",
            "gridcolor": style.FAINT,
        }
        times, values = zip(*_points(scenario, sessions, name), strict=True)
        line = {"shape": "hv", "color": style.colour(place)}
        figure.add_scatter(
            x=times,
            y=values,
            yaxis=f"y{suffix}",
            name=title,
            line=line,
            mode="lines",
            fill="tozeroy",
        )
    return figure


def hall_chart(scenario: Scenario) -> go.Figure:
    """With what the queues would need as well, where desks were trimmed."""
    figure = load_chart(scenario, counter_load(scenario))
    needed = table.needed(scenario).checkins
    if not scenario.checkins and needed != table.fitted(scenario).checkins:
        figure.update_traces(name="Open", selector={"name": "Needed"})
        curve = load_curve((*checkin.span, checkin.counters) for checkin in needed)
        line: dict[str, Any] = {"shape": "hv", "color": style.ALERT, "dash": "dot"}
        times = [scenario.calendar.moment(time) for time, _ in curve]
        figure.add_scatter(x=times, y=[n for _, n in curve], name="Needed", mode="lines", line=line)
    return figure


def _points(
    scenario: Scenario, sessions: list[tuple[int, Course]], name: str
) -> Iterator[tuple[datetime, float]]:
    """Each value from the start of its slice, and nought from each closing."""
    for opens, course in sessions:
        for minute, value in zip(course.edges, [*getattr(course, name), 0], strict=True):
            yield scenario.calendar.moment(opens + int(minute)), round(float(value), 1)
