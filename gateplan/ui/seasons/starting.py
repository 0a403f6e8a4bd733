"""Asking for a season's schedule, period and objective."""

from datetime import date, timedelta

import streamlit as st

from gateplan.model.scenario import Scenario
from gateplan.planning.live.days import like
from gateplan.resources.registry import OBJECTIVES, objectives_for
from gateplan.seasons.folder import SeasonFolder
from gateplan.seasons.starting import start
from gateplan.seasons.store import Brief
from gateplan.service.workspace import Workspace
from gateplan.ui.data.importing import ask_season
from gateplan.ui.text import literal
from solvers.runtime.search import Limits

_ACTION = "Plan the season"


def ask_for_season(space: Workspace, folder: SeasonFolder) -> None:
    """Once it is started, the page turns to it."""
    airport = space.scenario
    st.caption(
        literal(f"The stands and rules are those of “{space.saved.name}”. ")
        + "The schedule is an SSIM file, a sheet of periods and days of the week, or a dated list."
    )
    names = [
        n for n in objectives_for("gates") if n != "changes" and not OBJECTIVES[n].lacks(airport)
    ]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.text_input("Name", "Season", width=240).strip() or "Season"
        objectives = st.multiselect(
            "Objectives, in order", names, names[:1], lambda name: OBJECTIVES[name].label
        )
        seconds = st.number_input("Time for each day (s)", 1, 600, width=170)

    def begin(schedule: Scenario, first: date, last: date) -> None:
        brief = Brief(name, first, last, tuple(objectives), "auto", Limits(seconds), space.delays)
        with st.spinner("Laying out the days"):
            season = start(folder.new_path(), brief, schedule)
        folder.plan(season)
        st.query_params["season"] = season.path.name
        st.rerun()

    def begin_with_file(schedule: Scenario, first: date, last: date) -> None:
        begin(like(schedule, airport), first, last)

    own = _own_period(airport)
    if not (own and st.toggle(f"Use this scenario's own flights, {own[0]} to {own[1]}")):
        ask_season(airport, f"season {space.saved.id}", _ACTION, begin_with_file)
    elif st.button(_ACTION, type="primary"):
        begin(airport, *own)


def _own_period(scenario: Scenario) -> tuple[date, date] | None:
    """If its flights have dates, and fill more than a day and a night."""
    days = [scenario.calendar.day_of(turn.arrival) for turn in scenario.turns]
    if not scenario.day or max(days, default=0) - min(days, default=0) < 2:
        return None
    return scenario.day + timedelta(min(days)), scenario.day + timedelta(max(days))
