"""One saved plan: its status, KPIs and chart."""

from functools import partial

import streamlit as st

from gateplan.model.checker import FLIGHT_WORD
from gateplan.model.plan import Plan
from gateplan.planning.verdict import evidence, verdict
from gateplan.store.library import SavedPlan
from gateplan.ui import downloads, session
from gateplan.ui.board import panel as adjusting
from gateplan.ui.board.chart import clickable_gantt, view_controls
from gateplan.ui.session import Workspace
from gateplan.ui.text import bullets, literal, table

_HEADLINES = {
    "gates": ("unassigned", "bridges", "utility", "mean_walking", "idle_deviation", "shortest_gap"),
    "counters": (
        "served",
        "unassigned",
        "peak",
        "utilisation",
        "neighbours",
        "airlines_per_counter",
    ),
}


def gate_plans(space: Workspace) -> list[SavedPlan]:
    """Ends the page if there are none."""
    if not (plans := space.plans("gates")):
        st.info("This needs a gate plan. Make one first.")
        st.page_link("pages/gates.py", label="Go to Gates", icon=":material/flight:")
        st.stop()
    return plans


def choose_plan(space: Workspace, plans: list[SavedPlan], label: str = "Plan") -> SavedPlan:
    """The newest is shown whenever one is added."""
    titles = space.titles(plans)
    chosen = st.selectbox(
        label, titles, format_func=titles.__getitem__, key=f"{label} {plans[0].id}"
    )
    return next(plan for plan in plans if plan.id == chosen)


def study(space: Workspace, plans: list[SavedPlan]) -> None:
    chooser, status, download = st.columns([3.5, 5, 1.5], vertical_alignment="bottom")
    with chooser:
        saved = choose_plan(space, plans)
    plan = session.library().plan(saved)
    details = literal(" ".join(evidence(plan)))
    status.markdown(f"**{literal(verdict(plan))}**" + f"  \n:small[{details}]" * bool(details))
    with download:
        downloads.plan_menu(space, saved, plan)
    if space.is_outdated(saved):
        st.warning(
            "The data has changed since this plan was made. It is shown with the data it had."
        )
    if plan.changes is not None:
        st.info(
            "This re-plan has the day's changes. A new plan starts from the schedule without them."
        )
    notes(plan)
    _headlines(saved)
    _chart(space, saved, plan)
    if plan.unassigned:
        _unassigned(saved, plan)
    with st.expander("All figures"):
        table(["Figure", "Value"], ([k.label, str(k)] for k in session.kpis_of(saved).values()), 20)


def notes(plan: Plan) -> None:
    if len(plan.origin.notes) > 3:
        summary, *details = plan.origin.notes[:300]
        st.expander(literal(summary), icon=":material/warning:").markdown(bullets(details))
    elif plan.origin.notes:
        st.warning(literal("\n".join(plan.origin.notes)))


def _headlines(saved: SavedPlan) -> None:
    figures, names = session.kpis_of(saved), _HEADLINES[saved.kind]
    for column, kpi in zip(st.columns(len(names)), map(figures.__getitem__, names), strict=True):
        label = kpi.label.replace("standard deviation", "deviation")
        column.metric(
            label,
            "no data" if kpi.lacks else str(kpi),
            help=kpi.lacks and f"This {kpi}.",
            border=True,
        )


def _chart(space: Workspace, saved: SavedPlan, plan: Plan) -> None:
    finder, controls = st.columns([1, 3], gap="medium")
    key, word = f"flight {saved.scenario} {plan.kind}", FLIGHT_WORD[plan.kind]
    if st.session_state.get(key) not in plan.places:
        st.session_state[key] = None
    label = partial(_searchable, plan)
    flight = finder.selectbox(
        "Find a flight", plan.places, None, label, key, placeholder=f"Or click a {word}"
    )
    with controls:
        view = view_controls(plan)
    select = partial(st.session_state.__setitem__, key)
    adjusting.tools(space, saved, plan, flight, partial(select, None))
    clickable_gantt(plan, view, flight, select)


def _searchable(plan: Plan, flight: str) -> str:
    turn = plan.scenario.turn.get(flight)
    numbers = [n for n in (turn.flight_in, turn.flight_out) if n not in flight] if turn else []
    return " / ".join([flight, *numbers])


def _unassigned(saved: SavedPlan, plan: Plan) -> None:
    title = f"Unassigned {FLIGHT_WORD[plan.kind]}s ({len(plan.unassigned)}), and why"
    with st.expander(title, key="unassigned", on_change="rerun") as section:
        if section.open:
            for flight in plan.unassigned[:200]:
                summary, *details = adjusting.adviser(saved).obstacles.explain(flight)
                st.markdown(f"**{literal(flight)}**: {literal(summary)}")
                st.caption(literal(" ".join(details)))
            if len(plan.unassigned) > 200:
                st.caption("The workbook lists them all.")
