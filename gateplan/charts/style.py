"""Colours and axes that all charts share."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from html import escape
from typing import Any

import plotly.graph_objects as go

from gateplan.model.calendar import DAY, Span
from gateplan.model.scenario import Scenario

# Okabe and Ito's colour-blind-safe palette and two of Tol's, each with a readable label colour.
PALETTE = (
    *(("#0072b2", "white"), ("#e69f00", "black"), ("#009e73", "black"), ("#cc79a7", "black")),
    *(("#56b4e9", "black"), ("#d55e00", "black"), ("#f0e442", "black"), ("#5b4ba8", "white")),
    ("#882255", "white"),
)
OTHER = ("#9aa5ae", "black")
ALERT = "#e0263c"
FAINT = "rgba(128, 138, 148, 0.22)"  # shows on light and on dark
_STEPS = (15, 30, 60, 120, 180, 360, 720, DAY)
_FEW_TICKS = 8  # over a wider range, Plotly steps by whole numbers anyway
CONFIG = {
    "displaylogo": False,
    "showSendToCloud": False,
    "modeBarButtonsToRemove": ["select2d", "lasso2d"],
}


def literal(text: str) -> str:
    """Plotly reads labels as HTML."""
    return escape(text, quote=False)


def colour(index: int) -> str:
    return PALETTE[index % len(PALETTE)][0]


def whole_ticks(values: Iterable[float | None]) -> dict[str, int]:
    """For an axis of counts, which Plotly would mark at halves when they lie close together."""
    known = [value for value in values if value is not None]
    are_counts = bool(known) and all(value % 1 == 0 for value in known)
    return {"tick0": 0, "dtick": 1} if are_counts and max(known) - min(known) <= _FEW_TICKS else {}


def new_figure(height: int, **layout: Any) -> go.Figure:
    legend = {"orientation": "h", "y": 1, "yanchor": "bottom", "x": 0}
    margin = {"l": 60, "r": 15, "t": 35, "b": 40}
    return go.Figure(
        layout={"height": height, "margin": margin, "legend": legend, "template": "none"} | layout
    )


def time_axis(scenario: Scenario, window: Span) -> dict[str, Any]:
    """Without dates the scenario starts on the first of a month, so its day is the day's number."""
    day = "%a %-d %b" if scenario.day else "day %-d"
    return {
        "type": "date",
        "range": [scenario.calendar.moment(time) for time in window],
        "tickformat": f"%H:%M\n{day}" if window[1] - window[0] > 1.2 * DAY else "%H:%M",
        "nticks": 14,
        "showgrid": True,
        "gridcolor": FAINT,
    }


def even_moment(scenario: Scenario, minutes: int) -> datetime:
    """A time for `even_axis`, on a clock that never changes."""
    return scenario.calendar.moment(0) + timedelta(minutes=minutes)


def even_axis(scenario: Scenario, window: Span) -> dict[str, Any]:
    """For bars, whose lengths must be true. After a clock change it is labelled by hand."""
    axis, calendar = time_axis(scenario, window), scenario.calendar
    if calendar.walls(window) == window:
        return axis
    times = ticks(scenario, window)
    return axis | {
        "range": [even_moment(scenario, time) for time in window],
        "tickmode": "array",
        "tickvals": [even_moment(scenario, time) for time in times],
        "ticktext": [f"{calendar.moment(time):%H:%M<br>%d %b}" for time in times],
    }


def ticks(scenario: Scenario, window: Span) -> list[int]:
    """The times at which the clocks show a round figure, about a dozen of them."""
    start, end = window
    step = next(
        (step for step in _STEPS if end - start <= 14 * step),
        (end - start) // 14 // DAY * DAY + DAY,
    )
    quarters = range((start // _STEPS[0] + 1) * _STEPS[0], end, _STEPS[0])
    return [time for time in quarters if scenario.calendar.wall(time) % step == 0]
