"""Capacity what-ifs, and how many more stands it takes, for one day or for a season."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

import pandas as pd
import streamlit as st
from natsort import natsorted

from gateplan.checking.plan import Plan
from gateplan.files.readers.updates import read_time
from gateplan.jobs.job import Job
from gateplan.model.calendar import DAY
from gateplan.model.editing.dates import main_day
from gateplan.model.errors import GateplanError
from gateplan.model.kpi import Kpi
from gateplan.model.scenario import SIZES, Scenario
from gateplan.planning.capacity import resources
from gateplan.planning.capacity.need import Need, in_words
from gateplan.planning.capacity.what_if import NewFlight, WhatIf
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from gateplan.resources.registry import OBJECTIVES, objectives_for
from gateplan.seasons.capacity import day_need, season_need, season_resources
from gateplan.seasons.folder import SeasonFolder
from gateplan.seasons.outcomes import Summary
from gateplan.seasons.starting import start_what_if
from gateplan.seasons.store import SeasonStore
from gateplan.service.what_ifs import save_what_if
from gateplan.service.workspace import Workspace
from gateplan.ui import session
from gateplan.ui.seasons.calendar import show_progress
from gateplan.ui.text import literal, table
from solvers.runtime.search import Limits

_DAY_SECONDS = 5  # for the base and for each what-if alike, so that they can be compared


def day_capacity(space: Workspace) -> None:
    scenario = space.scenario
    if (plan := space.day.plans.get("gates")) and (lacking := resources.resources_lacking(plan)):
        st.markdown(literal(resources.in_words(lacking)))
    if not (scenario.turns and scenario.stands):
        st.info("To try more or fewer stands, first add flights, and stands on the Airport page.")
        return
    key = f"what-ifs {space.saved.snapshot}"
    tried: dict[str, Plan] = st.session_state.setdefault(key, {})
    what_if = _ask_need(key, lambda: day_need(scenario)) or _ask_what_if(scenario, scenario, key)
    if what_if:
        days = {scenario.calendar.day_of(turn.arrival) for turn in scenario.turns}
        first = main_day(scenario)
        changed = what_if.applied(scenario, sorted(day for day in days if day >= first))
        with st.spinner("Planning it"):
            if not tried:
                tried["As it is"] = _planned(space, scenario)
            tried[what_if.title()] = _planned(space, changed)
    if tried:
        _beside({name: p.kpis for name, p in tried.items()})
        with st.container(horizontal=True):
            for title, plan in list(tried.items())[1:]:
                if st.button(literal(f"Open: {title}")):
                    session.open_scenario(save_what_if(space, title, plan))


def season_capacity(folder: SeasonFolder, base: SeasonStore, what_ifs: list[SeasonStore]) -> None:
    def need() -> Need:
        return season_need(base, st.progress(0.0, "Trying the days that are short").progress)

    key, airport = f"what-ifs {base.path}", base.airport
    if lacking := _season_resources(base.path):
        st.markdown(literal(resources.in_words(lacking)))
    busiest = Summary(base).peak_days()[0][0]
    traffic = replace(
        airport, turns=tuple(r.turn for r in base.of_day((busiest - base.brief.first).days))
    )
    if what_if := _ask_need(key, need) or _ask_what_if(airport, traffic, key):
        with st.spinner("Laying out the days"):
            folder.plan(start_what_if(folder.new_path(), base, what_if))
        st.rerun()
    for season in (season for season in what_ifs if season.days_left()):
        st.caption(literal(season.brief.name))
        show_progress(folder, season)
    if finished := [season for season in reversed(what_ifs) if not season.days_left()]:
        totals = {season.brief.name: Summary(season).totals() for season in finished}
        _beside({"As it is": Summary(base).totals(), **totals})


@st.cache_data(show_spinner="Counting what is unserved", max_entries=4)
def _season_resources(path: Path) -> dict[str, int]:
    return dict(season_resources(SeasonStore(path)))


def _planned(space: Workspace, scenario: Scenario) -> Plan:
    """From nothing, for the objectives of the plan in force."""
    live = space.live("gates")
    wanted = [*(space.library.plan(live).origin.objectives if live else ())]
    usable = [n for n in objectives_for("gates") if not OBJECTIVES[n].lacks(scenario)]
    objectives = tuple(n for n in wanted if n in usable and n != "changes") or (usable[0],)
    return Job(Task(Request(scenario, "gates", objectives, limits=Limits(_DAY_SECONDS)))).run()


def _ask_need(key: str, find: Callable[[], Need]) -> WhatIf | None:
    """Returns the answer as a what-if, once the planner asks to try it."""
    key = f"need {key}"
    with st.container(horizontal=True, vertical_alignment="center"):
        if key not in st.session_state:
            if st.button("How many more stands would place everything?"):
                with st.spinner("Searching"):
                    st.session_state[key] = find()
                st.rerun()
            return None
        need: Need = st.session_state[key]
        st.markdown(f"**{in_words(need)}**", width="stretch")
        return WhatIf(need.sizes) if need.sizes and st.button("Try them") else None


def _ask_what_if(airport: Scenario, traffic: Scenario, key: str) -> WhatIf | None:
    with st.form(f"form {key}"):
        stands, growth, flights = st.columns([3, 2, 4], gap="large")
        with stands.container(horizontal=True, vertical_alignment="bottom"):
            count = st.number_input("Add stands", 0, 100, width=130)
            size = st.selectbox("Of size", SIZES, SIZES.index("C"), width=80)
            groups = natsorted({group for stand in airport.stands for group in stand.groups})
            group = st.selectbox("In group", groups, None, width=130) if groups else None
            bridges = st.checkbox("With bridges")
        closed = stands.multiselect("Close stands", airport.stand)
        percent = growth.number_input("Grow the traffic (%)", 0, 200, step=5)
        airlines = ["", *natsorted({turn.airline for turn in traffic.turns} - {""})]
        airline = growth.selectbox("Of", airlines, format_func=lambda name: name or "All airlines")
        flights.caption("Add an airline's flights, on every day")
        columns = ["Airline", "Aircraft type", "Arrival", "Departure"]
        blank = pd.DataFrame(columns=columns, dtype="string")
        rows = flights.data_editor(
            blank, num_rows="dynamic", hide_index=True, height=120, placeholder=""
        )
        if not st.form_submit_button("Try it", type="primary"):
            return None
    try:
        new = tuple(
            _new_flight(*row) for row in rows.fillna("").itertuples(index=False) if any(row)
        )
    except GateplanError as error:
        st.error(literal(error))
        return None
    what_if = WhatIf((size,) * count, bridges, tuple(closed), percent, airline, new, group or "")
    if not what_if.title():
        st.info("Add or close stands, or add some traffic, and then try it.")
        return None
    return what_if


def _new_flight(airline: str, aircraft: str, arrives: str, leaves: str) -> NewFlight:
    arrival, departure = (read_time(text.strip(), Scenario()) for text in (arrives, leaves))
    if departure <= arrival:  # a night stop
        departure += DAY
    return NewFlight(airline.strip(), aircraft.strip(), arrival, departure)


def _beside(columns: Mapping[str, Mapping[str, Kpi]]) -> None:
    """Each figure with its difference from the first column's."""
    base = next(iter(columns.values()))

    def cell(own: Kpi | None, first: Kpi) -> str:
        if own is None or own.value is None or first.value is None:
            return str(own or "none")
        change = round(own.value - first.value, own.decimals)
        return f"{own} ({change:+,.{own.decimals}f})" if change else str(own)

    rows = (
        [first.label, *(cell(own.get(name), first) for own in columns.values())]
        for name, first in base.items()
        if first.shown and not first.lacks
    )
    table(["Figure", *columns], rows, 20)
