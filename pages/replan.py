"""Repair a gate plan during the day."""

import streamlit as st

from gateplan.files.readers.updates import read_time
from gateplan.planning.replanning import SECONDS, Replan
from gateplan.ui import session
from gateplan.ui.plans import replanning
from gateplan.ui.plans.plan_view import choose_plan, gate_plans
from gateplan.ui.plans.progress import watch_jobs
from gateplan.ui.plans.solving import enqueue
from gateplan.ui.shell import page, workspace
from gateplan.ui.text import bullets
from solvers.runtime.search import Limits


def draw() -> None:
    space = workspace("Re-plan")
    plans = gate_plans(space)
    left, right = st.columns([3, 2])
    with left:
        saved = choose_plan(space, plans, "Plan to start from")
    plan = session.library().plan(saved)
    clock = right.text_input(
        "The time now", "09:00", help="Aircraft that have arrived by then stay where they are."
    )
    now = read_time(clock, plan.scenario)
    news = replanning.ask_for_news(saved, plan.scenario, now)
    if news:
        repair = Replan(plan, news, now)
        if repair.clashes:
            st.warning(
                f"**What now clashes ({len(repair.clashes)})**\n{bullets(repair.clashes[:30])}"
            )
        else:
            st.success("Nothing clashes.")
        if repair.notes:
            st.error(bullets(repair.notes))
        if st.button("Repair the plan", type="primary"):
            name = f"Re-plan at {plan.scenario.clock(now)}"
            enqueue(space, repair.request(Limits(SECONDS)), name, saved.basis, repair.with_changes)
    watch_jobs(space)
    if plan.changes is not None:
        replanning.show_changes(space, saved, plan)


page(draw)
