"""Colours and axes that all charts share."""

from collections.abc import Iterable
from html import escape
from typing import Any

import plotly.graph_objects as go

from gateplan.model.scenario import DAY, Scenario, Span

# Okabe and Ito's colour-blind-safe palette and two of Tol's, each with a readable label colour.
PALETTE = (
    *(("#0072b2", "white"), ("#e69f00", "black"), ("#009e73", "black"), ("#cc79a7", "black")),
    *(("#56b4e9", "black"), ("#d55e00", "black"), ("#f0e442", "black"), ("#5b4ba8", "white")),
    ("#882255", "white"),
)
OTHER = ("#9aa5ae", "black")
ALERT = "#e0263c"
FAINT = "rgba(128, 138, 148, 0.22)"  # shows on light and on dark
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
        "range": [scenario.moment(time) for time in window],
        "tickformat": f"%H:%M\n{day}" if window[1] - window[0] > 1.2 * DAY else "%H:%M",
        "nticks": 14,
        "showgrid": True,
        "gridcolor": FAINT,
    }
