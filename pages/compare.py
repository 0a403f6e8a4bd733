"""Run several methods or objectives, and set saved plans side by side."""

import streamlit as st

from gateplan.model.checker import Kind, flights_of, places_of
from gateplan.ui.plans import comparing, contenders
from gateplan.ui.plans.progress import watch_jobs
from gateplan.ui.shell import choose_part, page, workspace

KINDS: tuple[Kind, ...] = ("gates", "counters")


def draw() -> None:
    space = workspace("Compare")
    scenario = space.scenario
    kinds = [kind for kind in KINDS if flights_of(scenario, kind) and places_of(scenario, kind)]
    if not kinds:
        st.info("First say how many stands or counters there are, on the Gates or Counters page.")
        return
    kind = kinds[0]
    if len(kinds) > 1:
        kind = choose_part("Plans for", {kind: kind.capitalize() for kind in kinds})
    plans = space.plans(kind)
    with st.expander("Add plans", expanded=len(plans) < 2):
        batch, own = st.columns([2, 1], gap="large")
        with batch:
            contenders.batch_form(space, kind)
        with own:
            contenders.upload_plan(space)
    watch_jobs(space)
    titles = space.titles(reversed(plans))
    chosen = st.multiselect("Plans to compare", titles, list(titles)[-5:], titles.__getitem__)
    if len(chosen) < 2:
        st.info("Comparing needs two plans or more. Run some above, or upload your own.")
    else:
        comparing.side_by_side(space, [plan for id in chosen for plan in plans if plan.id == id])


page(draw)
