"""Queues and desks: how long passengers wait, and what other desks would do to that."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import streamlit as st

from gateplan.charts.queues import hall_chart, queue_chart
from gateplan.checking.plan import Plan
from gateplan.model.errors import GateplanError
from gateplan.model.listing import Time
from gateplan.model.scenario import CheckIn, Scenario
from gateplan.resources.counters import desks
from gateplan.resources.counters.demand import checkins, from_queues, require_sound_demand
from gateplan.resources.counters.queues import summary
from gateplan.resources.counters.queues.forecast import Forecast, forecast
from gateplan.resources.counters.queues.pools import pools
from gateplan.service.edits import Edit, SizeDesks
from gateplan.service.proposal import Proposal
from gateplan.service.workspace import Workspace
from gateplan.ui import downloads
from gateplan.ui.board.chart import show
from gateplan.ui.counters import trying
from gateplan.ui.live.changes import propose, show_pending_in_brief
from gateplan.ui.text import literal, table


@dataclass(frozen=True)
class _Desks:
    """A scenario's desks as a plan opens them, or all of them if there is no plan."""

    scenario: Scenario
    places: Mapping[str, str] | None = None

    @cached_property
    def open(self) -> list[CheckIn]:
        return [own for own in checkins(self.scenario) if not self.places or self.places[own.id]]

    @cached_property
    def waits(self) -> Forecast | None:
        return forecast(self.scenario, self.open)


def queues(space: Workspace, plan: Plan | None) -> None:
    """`plan` is the counter plan on show. The page runs at every move, so this is folded away."""
    if note := summary.trimming_note(space.scenario):
        st.warning(f"{note} See who waits under Queues and desks.")
    with st.expander("Queues and desks", key="queues", on_change="rerun") as section:
        if section.open:
            _section(space, plan if plan and plan.scenario == space.scenario else None)


@st.fragment
def _section(space: Workspace, plan: Plan | None) -> None:
    """A change that waits is shown as if accepted, or what was just kept would seem lost."""
    if space.reloaded().asked_id != space.asked_id:  # the rest of the page is behind
        st.rerun()
    waiting, places = space.waiting, plan.places if plan else None
    saved = _Desks(space.scenario, places)
    shown = _desks_after(waiting) if waiting else saved
    try:
        require_sound_demand(shown.scenario)
        if shown.waits:
            _study(space, shown, saved, waiting)
        elif waiting:
            show_pending_in_brief(space, waiting)
        else:
            _offer_queues(space)
    except GateplanError as error:
        st.error(literal(error))
    _downloads(space, places or {})


def _desks_after(proposal: Proposal) -> _Desks:
    repairs = (plan.body.places for plan in proposal.plans if plan.kind == "counters")
    return _Desks(proposal.scenario, next(repairs, None))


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
        _keep(space, SizeDesks("Desks are sized from queues", {"checkin_demand": "queue"}))


def _study(space: Workspace, shown: _Desks, saved: _Desks, waiting: Proposal | None) -> None:
    assert shown.waits
    figures, queueing = st.container(), pools(shown.scenario)
    # Pools first, as they are few and large.
    names = sorted(shown.waits.courses, key=lambda name: queueing[name].alone)
    pool = st.selectbox("Pool or flight", names, key=f"pool {space.saved.id}", width=320)
    is_sized, waits = from_queues(shown.scenario), shown.waits
    trial = trying.ask(space.saved.id, shown.scenario, queueing[pool]) if is_sized else None
    if trial:
        with st.spinner("Sizing the desks"):
            shown = _Desks(trial.applied(shown.scenario, None))
            waits = shown.waits or waits
        if st.button("Keep this", type="primary", help=literal(trial.reason)):
            _keep(space, trial)
    elif waiting:
        show_pending_in_brief(space, waiting)
    with figures:
        _figures((shown.open, waits), (saved.open, saved.waits) if saved.waits else None)
    show(queue_chart(shown.scenario, waits.courses[pool]), "queue")
    st.markdown("**The whole hall**")
    show(hall_chart(shown.scenario), "hall")
    _flights(shown.scenario, waits)
    if is_sized and st.button("Go back to fixed numbers of desks"):
        _keep(space, SizeDesks("Desks are fixed for each flight", {"checkin_demand": "fixed"}))


def _figures(
    now: tuple[Sequence[CheckIn], Forecast], before: tuple[Sequence[CheckIn], Forecast] | None
) -> None:
    """With the difference that a trial or a waiting change makes."""

    def values(desks_open: Sequence[CheckIn], waits: Forecast) -> tuple[float, ...]:
        hours, peak = summary.desk_hours(desks_open), summary.peak_desks(desks_open)
        return round(hours, 1), peak, round(waits.in_time, 1), round(waits.worst.in_time, 1)

    worst = f"Worst flight: {literal(now[1].worst.name)}"
    labels = ("Desk hours", ""), ("Peak desks", ""), ("Served in time", "%"), (worst, "%")
    for column, (label, unit), new, old in zip(
        st.columns(len(labels)), labels, values(*now), values(*(before or now)), strict=True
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
        [scenario.clock(cell.minutes) if isinstance(cell, Time) else cell for cell in row]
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


def _keep(space: Workspace, edit: Edit) -> None:
    with st.spinner("Sizing the desks and repairing the plan"):
        propose(space, edit)
    trying.forget()
    st.rerun()
