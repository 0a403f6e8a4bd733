"""Run several methods or objectives, rank the plans, and set them side by side."""

import streamlit as st

from gateplan.model.allocation import Kind
from gateplan.resources.registry import KINDS, has_places
from gateplan.service.workspace import Workspace
from gateplan.ui.compare import adding, grid, views
from gateplan.ui.compare.field import entrants
from gateplan.ui.compare.ranking import ranking
from gateplan.ui.compare.stress import stress
from gateplan.ui.compare.trade_off import trade_off_form, trade_off_plot
from gateplan.ui.navigation import page
from gateplan.ui.plans.progress import watch_jobs
from gateplan.ui.shell import choose_part, page_title, workspace


def draw() -> None:
    space = workspace("Compare")
    scenario = space.scenario
    kinds = [
        name
        for name, kind in KINDS.items()
        if kind.demands(scenario) and has_places(scenario, name)
    ]
    if not kinds:
        st.info("First say how many stands or counters there are, on the Gates or Counters page.")
        return
    grid.add_style()
    with st.container(horizontal=True):
        kind = kinds[0]
        if len(kinds) > 1:
            kind = choose_part(
                "Plans for", {kind: page_title(kind, scenario) for kind in kinds}, "kind"
            )
        parts = {"all": "All plans", "trade-off": "Trade-off"}
        if kind == "gates" and scenario.stands:
            parts["stress"] = "Stress test"
        part = choose_part("View", parts)
    if part == "stress":
        stress(space)
    elif part == "all":
        all_plans(space, kind)
    else:
        trade_off(space, kind)


def all_plans(space: Workspace, kind: Kind) -> None:
    with st.expander("Add plans", expanded=len(space.plans(kind)) < 2):
        batch, own = st.columns([2, 1], gap="large")
        with batch:
            adding.batch_form(space, kind)
        with own:
            adding.upload_plan(space)
    watch_jobs(space)
    # Only now: a run that ends before it is watched brings no redraw, and its plan would be missed.
    field, delays = entrants(space, kind), space.delays
    adding.offer_published_plan(space, kind, field)
    if not field:
        st.info("There are no plans yet. Run some above, or upload your own.")
        return
    chosen = ranking(space, kind, field, delays)
    views.show_notes(field)
    if len(chosen) > 1:
        views.side_by_side(chosen, field, delays)


def trade_off(space: Workspace, kind: Kind) -> None:
    delays = space.delays
    objectives = trade_off_form(space, kind, delays)
    watch_jobs(space)
    trade_off_plot(space, entrants(space, kind), objectives, delays)


page(draw)
