"""Plotly charts on a page, and the controls of a Gantt chart that is only looked at."""

from typing import Any

import streamlit as st

from gateplan.charts.bars import colourings, extent, groups
from gateplan.charts.style import CONFIG
from gateplan.charts.view import View
from gateplan.checking.plan import Plan
from gateplan.model.calendar import DAY


def show(figure: Any, key: str) -> None:
    st.plotly_chart(figure, key=key, config=CONFIG)


def view_controls(plan: Plan) -> View:
    colour, group, time = st.columns([2, 2, 4], gap="medium")
    choices = colourings(plan)
    colour_by = colour.selectbox("Colour by", choices, format_func=str.capitalize)
    titles = dict.fromkeys(title for title, _ in groups(plan))
    only = group.selectbox("Show", ["", *titles], 0, lambda title: title or "All")
    first, last = extent(plan)
    step = 60 if last - first <= 14 * DAY else DAY // 4
    hours = range(first // step * step, last + step + 1, step)
    # Several days at once leave no room for labels, so the chart opens on the first.
    end = hours[-1] if last - first <= 1.6 * DAY else hours[0] + DAY
    start, end = time.select_slider("Time", hours, (hours[0], end), plan.scenario.clock)
    return View(colour_by, (start, max(end, start + step)), only)
