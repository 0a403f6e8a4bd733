"""Charts on a page, and the controls of a Gantt chart."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any
from uuid import uuid4

import streamlit as st

from gateplan.charts.bars import COLOURINGS, groups
from gateplan.charts.gantt import gantt
from gateplan.charts.style import CONFIG
from gateplan.charts.view import View
from gateplan.model.checker import flights_of
from gateplan.model.plan import Plan
from gateplan.model.scenario import DAY, Span, Turn


@dataclass
class _Drawing:
    """The clickable chart that the browser has, and the flight that it shows as selected."""

    plan: Plan
    view: View
    flight: str | None
    figure: Any
    key: str = field(default_factory=lambda: uuid4().hex)


def show(figure: Any, key: str) -> None:
    st.plotly_chart(figure, key=key, config=CONFIG)


def clickable_gantt(
    plan: Plan, view: View, flight: str | None, select: Callable[[str | None], None]
) -> None:
    """After a click the browser keeps its chart: a new one is slow to draw and loses the zoom."""
    last: _Drawing | None = st.session_state.get("drawing")
    on_screen = last and last.key in st.session_state and last.plan is plan
    if last and on_screen and (last.view, last.flight) == (view, flight):
        drawing = last
    else:
        drawing = _Drawing(plan, view, flight, gantt(plan, replace(view, selected=flight)))
        st.session_state["drawing"] = drawing

    def clicked() -> None:
        points = st.session_state[drawing.key].selection.points
        drawing.flight = points[-1].get("customdata") if points else None
        select(drawing.flight)

    st.plotly_chart(
        drawing.figure, key=drawing.key, config=CONFIG, on_select=clicked, selection_mode="points"
    )


def view_controls(plan: Plan, *, one_group: bool = False) -> View:
    colour, group, time = st.columns([2, 2, 4], gap="medium")
    turns = plan.scenario.turns if plan.kind == "gates" else ()
    colourings = [name for name, key in COLOURINGS.items() if any(map(key, turns))] or ["airline"]
    colour_by = colour.selectbox("Colour by", colourings, format_func=str.capitalize)
    titles = dict.fromkeys(title for title, _ in groups(plan.scenario, plan.kind))
    only = group.selectbox("Show", ["", *titles], int(one_group), lambda title: title or "All")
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
