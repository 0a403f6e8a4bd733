"""Charts on a page, and the controls of a Gantt chart."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from gateplan.charts.bars import COLOURINGS, groups
from gateplan.charts.gantt import View
from gateplan.charts.style import CONFIG
from gateplan.model.checker import flights_of
from gateplan.model.plan import Plan
from gateplan.model.scenario import DAY, Span, Turn


def show(figure: Any, key: str, on_click: Callable[[str], None] | None = None) -> None:
    """`on_click` gets the id of the flight whose bar was clicked."""

    def clicked() -> None:
        points = st.session_state[key].selection.points
        if on_click and points and (data := points[-1].get("customdata")):
            on_click(data[0] if isinstance(data, list) else data["0"])

    on_select: Any = clicked if on_click else "ignore"
    st.plotly_chart(figure, key=key, config=CONFIG, on_select=on_select, selection_mode="points")


def view_controls(plan: Plan) -> View:
    colour, group, time = st.columns([2, 2, 4], gap="medium")
    turns = plan.scenario.turns if plan.kind == "gates" else ()
    colourings = [name for name, key in COLOURINGS.items() if any(map(key, turns))] or ["airline"]
    colour_by = colour.selectbox("Colour by", colourings, format_func=str.capitalize)
    titles = dict.fromkeys(title for title, _ in groups(plan.scenario, plan.kind))
    only = group.selectbox("Show", ["", *titles], format_func=lambda title: title or "All")
    first, last = _extent(plan)
    step = 60 if last - first <= 14 * DAY else DAY // 4
    hours = range(first // step * step, last + step + 1, step)
    # Several days at once leave no room for labels, so the chart opens on the first.
    end = hours[-1] if last - first <= 1.6 * DAY else hours[0] + DAY
    start, end = time.select_slider("Time", hours, (hours[0], end), plan.scenario.clock)
    return View(colour_by, (start, max(end, start + step)), only)


def _extent(plan: Plan) -> Span:
    flights = flights_of(plan.scenario, plan.kind)
    spans = [plan.scenario.span(f) if isinstance(f, Turn) else f.span for f in flights]
    return min((s[0] for s in spans), default=0), max((s[1] for s in spans), default=0)
