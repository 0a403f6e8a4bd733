"""Replay a gate plan over a thousand days of early and late aircraft."""

from dataclasses import replace

import streamlit as st

from gateplan.charts.comparison import conflicts_chart
from gateplan.charts.gantt import gantt
from gateplan.files.problems import counted
from gateplan.model.delays import Delays
from gateplan.resources.stands.stress import DAYS, Stress, stress_test
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan
from gateplan.ui import session
from gateplan.ui.board.chart import show, view_controls
from gateplan.ui.plans.delays import choose_delays, describe
from gateplan.ui.plans.plan_view import choose_plan, gate_plans
from gateplan.ui.text import table

MARKED = 15
CARDS = {"conflicts": "Stand conflicts a day", "waiting_minutes": "Minutes of waiting a day"}


@st.cache_resource(show_spinner=f"Replaying {DAYS:,} days", max_entries=16)
def replay(saved: SavedPlan, delays: Delays, now: int | None) -> Stress:
    return stress_test(session.library().plan(saved), delays, now=now)


def stress(space: Workspace) -> None:
    plans = gate_plans(space)
    left, right = st.columns(2)
    with left:
        saved = choose_plan(space, plans)
    plan = session.library().plan(saved)
    with right:
        delays = choose_delays(space)
    now = space.now_in(plan.scenario)
    ahead = "" if now is None else f", from {plan.scenario.clock(now)} on"
    st.caption(
        f"{DAYS:,} simulated days{ahead}. {describe(delays)} "
        "The objective 'Fewest conflicts' plans for these delays."
    )
    result = replay(saved, delays, now)
    figures = result.summary()
    if result.left_out:
        turns = counted(result.left_out, "turn")
        st.warning(
            f"This plan leaves {turns} with no stand. Each counts as a conflict on every day."
        )
    *cards, chance = st.columns(3)
    for card, (name, label) in zip(cards, CARDS.items(), strict=True):
        spread = result.usual_range(name)
        card.metric(label, f"{figures[name]:,.1f}", spread, "off", delta_arrow="off", border=True)
    chance.metric(
        "Chance of a day without conflict",
        f"{figures['chance_of_no_conflict']:.1%}",
        border=True,
        height="stretch",
    )
    histogram, fragile = st.columns(2)
    with histogram:
        show(conflicts_chart(result), "histogram")
    with fragile:
        st.markdown("**The most fragile hand-overs**, marked in red below")
        rows = (
            [h.stand, h.holder, h.waiter, round(100 * h.chance), round(h.mean_wait)]
            for h in result.fragile[:MARKED]
        )
        table(["Stand", "Leaving", "Arriving", "Fails (% of days)", "Mean wait (min)"], rows, 7)
    links = tuple((own.holder, own.waiter) for own in result.fragile[:MARKED])
    show(gantt(plan, replace(view_controls(plan), links=links)), "gantt")
