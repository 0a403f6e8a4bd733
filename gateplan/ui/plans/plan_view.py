"""What the pages say of one saved plan, beside its chart."""

from itertools import groupby
from typing import Any

import streamlit as st

from gateplan.charts.load import load_chart
from gateplan.checking.plan import Plan
from gateplan.exports.listings import bends_in
from gateplan.model.allocation import Kind
from gateplan.model.scenario import Scenario
from gateplan.resources.counters.demand import describe_rule
from gateplan.resources.kind import ResourceKind
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan
from gateplan.ui import session
from gateplan.ui.board.chart import show
from gateplan.ui.live.remedies import offer_help
from gateplan.ui.plans.status import status
from gateplan.ui.text import bullets, literal, table

_MOST_EXPLAINED = 200  # unassigned flights
_MOST_SHORTFALLS = 8


def gate_plans(space: Workspace) -> list[SavedPlan]:
    """Ends the page if there are none."""
    if not (plans := space.plans("gates")):
        st.info("This needs a gate plan. Make one first.")
        st.page_link("pages/gates.py", label="Go to Gates", icon=":material/flight:")
        st.stop()
    return plans


def choose_plan(space: Workspace, plans: list[SavedPlan], label: str = "Plan") -> SavedPlan:
    """It opens on the plan that the address names, or else on the one in force."""
    titles, live = space.titles(plans), space.live(plans[0].kind)
    linked = (n for n, plan in enumerate(plans) if str(plan.id) == st.query_params.get("plan"))
    index = next(linked, plans.index(live) if live in plans else 0)
    chosen = st.selectbox(label, titles, index, titles.__getitem__, f"{label} {plans[index].id}")
    return next(plan for plan in plans if plan.id == chosen)


def notes(plan: Plan) -> None:
    if len(plan.origin.notes) > 3:
        summary, *details = plan.origin.notes[:300]
        st.expander(literal(summary), icon=":material/warning:").markdown(bullets(details))
    elif plan.origin.notes:
        st.warning(literal("\n".join(plan.origin.notes)))


def under_the_board(space: Workspace, saved: SavedPlan, kind: Kind) -> None:
    """The page runs at every move, so each part does its work only while it is open."""
    plan = space.library.plan(saved)
    if plan.breaches and plan.scenario.settings.live:
        title = "Rules that are broken, now or in the past"
        st.expander(title, icon=":material/warning:").markdown(bullets(plan.breaches))
    elif plan.breaches:
        what = "This plan" if plan.conflicts else plan.resource.looks.facts
        st.error(f"**{what} breaks these rules**\n{bullets(plan.breaches)}")
    notes(plan)
    for own in (plan, *plan.views.values()):
        if own.unassigned and kind in (plan.kind, own.kind):
            _unassigned(space, saved, own)
    if plan.unassigned:
        offer_help(space, saved, plan)
    if plan.scenario.breakable and plan.kind == "gates":
        _bends(plan)
    with st.expander("All figures", key="figures", on_change="rerun") as section:
        if section.open:
            words, sentences = status(space, saved)
            st.markdown(f"**{literal(words)}.** {literal(' '.join(sentences))}")
            figures = (kpi for kpi in session.kpis_of(saved).values() if kpi.shown)
            table(["Figure", "Value"], ([kpi.label, str(kpi)] for kpi in figures), 20)


def demand(scenario: Scenario, kind: ResourceKind[Any], *, is_open: bool) -> None:
    title, key = "Demand and capacity", f"load {is_open}"
    with st.expander(title, is_open, key=key, on_change="rerun") as section:
        if section.open:
            _loads(scenario, kind)


def _bends(plan: Plan) -> None:
    with st.expander("Bent rules, and for whom", key="bends", on_change="rerun") as section:
        if not section.open:
            return
        for rule, group in groupby(found := bends_in(plan), lambda bend: bend.rule):
            own = list(group)
            price = f"{len(own)} × {rule.penalty:g} = {sum(bend.points for bend in own):g} points"
            st.markdown(f"**{literal(rule.name or rule.rule)}**: {price}")
            st.caption(literal(", ".join(f"{stay.turn.id} on {stay.stand}" for _, stay in own)))
        if not found:
            st.caption("This plan bends no rule.")


def _unassigned(space: Workspace, saved: SavedPlan, plan: Plan) -> None:
    word = plan.resource.demand_word(plan.scenario)
    lacking = f"{word.capitalize()}s without a {plan.resource.place_word}"
    title = f"Unassigned {word}s" if plan.kind == saved.kind else literal(lacking)
    title += f" ({len(plan.unassigned)}), and why"
    with st.expander(title, key=f"unassigned {plan.kind}", on_change="rerun") as section:
        if not section.open:
            return
        mover = space.adviser(saved).view(plan.kind).mover
        for flight in plan.unassigned[:_MOST_EXPLAINED]:
            summary, *details = mover.obstacles.explain(flight)
            st.markdown(f"**{literal(mover.obstacles.name(flight))}**: {literal(summary)}")
            st.caption(literal(" ".join(details)))
        if len(plan.unassigned) > _MOST_EXPLAINED:
            st.caption("The workbook lists them all.")


def _loads(scenario: Scenario, kind: ResourceKind[Any]) -> None:
    if kind.name == "counters" and not scenario.checkins:
        st.caption(f"{describe_rule(scenario.settings)} Change this under Airport, Settings.")
    for load in kind.loads(scenario):
        short = load.shortfalls()
        named, rest = short[:_MOST_SHORTFALLS], len(short) - _MOST_SHORTFALLS
        periods = ", ".join(f"{scenario.period(*span)} by {most}" for span, most in named)
        more = f" and at {rest} more times" if rest > 0 else ""
        if short:
            st.warning(literal(f"{load.label}: short at {periods}{more}."))
        else:
            st.caption(f"{literal(load.label)}: up to {max(load.demand)} at once, and never short.")
        show(load_chart(scenario, load), f"load {load.label}")
    st.caption(kind.looks.caveat)
