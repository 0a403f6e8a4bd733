"""Queues and desks: how long passengers wait, and what other desks would do to that."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import streamlit as st

from gateplan.charts.queues import hall_chart, queue_chart
from gateplan.exports import desks, listings
from gateplan.model.counters.demand import checkins, from_queues, require_sound_demand
from gateplan.model.counters.queues import summary
from gateplan.model.counters.queues.forecast import Forecast, forecast
from gateplan.model.counters.queues.pools import pools
from gateplan.model.errors import GateplanError
from gateplan.model.plan import Plan
from gateplan.model.scenario import CheckIn, Scenario
from gateplan.operations.changes import Edit, pending
from gateplan.operations.workspace import Workspace
from gateplan.ui import downloads
from gateplan.ui.board.chart import show
from gateplan.ui.counters import trying
from gateplan.ui.live.changes import propose
from gateplan.ui.text import literal, table


def queues(space: Workspace, plan: Plan | None) -> None:
    """`plan` is the counter plan on show. The page runs at every move, so this is folded away."""
    if note := summary.trimming_note(space.scenario):
        st.warning(f"{note} See who waits under Queues and desks.")
    with st.expander("Queues and desks", key="queues", on_change="rerun") as section:
        if section.open:
            _section(space, plan if plan and plan.scenario == space.scenario else None)


@st.fragment
def _section(space: Workspace, plan: Plan | None) -> None:
    scenario = space.scenario
    if pending(space):
        st.info("A change waits for you at the top of the page. It shows here once you accept it.")
    try:
        require_sound_demand(scenario)
        if waits := forecast(scenario, _open_desks(scenario, plan)):
            _study(space, plan, waits)
        else:
            _offer_queues(space)
    except GateplanError as error:
        st.error(literal(error))
    _downloads(space, plan.places if plan else {})


def _open_desks(scenario: Scenario, plan: Plan | None) -> list[CheckIn]:
    return [checkin for checkin in checkins(scenario) if not plan or plan.places[checkin.id]]


def _offer_queues(space: Workspace) -> None:
    if space.scenario.checkins:
        st.caption(
            "The desks come from your check-in table. To have them sized from passengers' queues, "
            "empty that table on the Data page."
        )
        return
    st.markdown(
        "Each flight now has the same number of desks throughout its check-in. They can instead "
        "open and close as passengers come, in as few desk hours as keep the queues short."
    )
    if st.button("Size the desks from queues"):
        _keep(space, _with_demand("queue"), "Desks are sized from queues")


def _study(space: Workspace, plan: Plan | None, waits: Forecast) -> None:
    scenario, figures = space.scenario, st.container()
    # Pools first, as they are few and large.
    names = sorted(waits.courses, key=lambda name: pools(scenario)[name].alone)
    pool = st.selectbox("Pool or flight", names, key=f"pool {space.saved.id}", width=320)
    before = _open_desks(scenario, plan), waits
    desks_open, trial = before[0], None
    if from_queues(scenario):
        trial = trying.ask(space, pools(scenario)[pool])
    if trial:
        with st.spinner("Sizing the desks"):
            scenario = trial.edit(scenario)
            desks_open = list(checkins(scenario))
            waits = forecast(scenario, desks_open) or waits
        if st.button("Keep this", type="primary", help=literal(trial.reason)):
            _keep(space, trial.edit, trial.reason)
    with figures:
        _figures((desks_open, waits), before)
    show(queue_chart(scenario, waits.courses[pool]), "queue")
    st.markdown("**The whole hall**")
    show(hall_chart(scenario), "hall")
    _flights(scenario, waits)
    if from_queues(space.scenario) and st.button("Go back to fixed numbers of desks"):
        _keep(space, _with_demand("fixed"), "Desks are fixed for each flight")


def _figures(
    now: tuple[Sequence[CheckIn], Forecast], before: tuple[Sequence[CheckIn], Forecast]
) -> None:
    """With the difference that a trial makes."""

    def values(desks_open: Sequence[CheckIn], waits: Forecast) -> tuple[float, ...]:
        hours, peak = summary.desk_hours(desks_open), summary.peak_desks(desks_open)
        return round(hours, 1), peak, round(waits.in_time, 1), round(waits.worst.in_time, 1)

    worst = f"Worst flight: {literal(now[1].worst.name)}"
    labels = ("Desk hours", ""), ("Peak desks", ""), ("Served in time", "%"), (worst, "%")
    for column, (label, unit), new, old in zip(
        st.columns(len(labels)), labels, values(*now), values(*before), strict=True
    ):
        change = f"{round(new - old, 1):+g}" if new != old else None
        column.metric(label, f"{new:,g}{unit}", change, "normal" if unit else "inverse")


def _flights(scenario: Scenario, waits: Forecast) -> None:
    missing = len(waits.below_level)
    if missing:
        st.warning(f"Flights below the service level of {waits.service_level:g}%: {missing}.")
    else:
        st.markdown(f"**Every flight meets the service level of {waits.service_level:g}%**")
    header, *rows = desks.wait_rows(waits)
    shown = (
        [scenario.clock(cell.minutes) if isinstance(cell, listings.Time) else cell for cell in row]
        for row in rows
    )
    table([str(title) for title in header], shown, 6)


def _downloads(space: Workspace, places: Mapping[str, str]) -> None:
    header, *rows = desks.opening_rows(space.scenario, places)
    choices = {"Everyone": rows}
    for column in (0, 1):  # the handler, and the airline
        for name in sorted({str(row[column]) for row in rows} - {""}):
            choices[f"{header[column]} {name}"] = [row for row in rows if row[column] == name]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        whose = st.selectbox("Desk openings for", choices, width=320)
        name = f"{space.saved.name} desks {whose}"
        downloads.table_buttons("Openings", [header, *choices[whose]], space.scenario, name)


def _with_demand(source: str) -> Edit:
    return lambda old: replace(old, settings=replace(old.settings, checkin_demand=source))


def _keep(space: Workspace, edit: Edit, reason: str) -> None:
    with st.spinner("Sizing the desks and repairing the plan"):
        propose(space, edit, reason)
    trying.forget()
    st.rerun()
