"""Adding plans to compare: a batch of runs, or the planner's own file."""

from itertools import product
from pathlib import PurePath

import streamlit as st

from gateplan.files.formats.sheet import Upload
from gateplan.files.readers.plans import read_plan
from gateplan.model.checker import Kind
from gateplan.planning.adjusting import adopted
from gateplan.planning.request import METHODS, Request
from gateplan.ui.plans import solving
from gateplan.ui.plans.delays import current_delays
from gateplan.ui.session import Workspace
from solvers.runtime.search import Limits


def batch_form(space: Workspace, kind: Kind) -> None:
    names, methods = solving.usable_objectives(space, kind), METHODS[kind]
    aims = st.pills(
        "Objectives",
        names,
        selection_mode="multi",
        wrap=True,
        default=names[:1],
        format_func=solving.objective_label,
    )
    suitable = {aim: solving.suitable_methods(space.saved.snapshot, kind, (aim,)) for aim in aims}
    offered = [name for name in methods if any(name in own for own in suitable.values())]
    ticked = st.pills(
        "Methods",
        offered,
        selection_mode="multi",
        wrap=True,
        default=offered[:1],
        format_func=lambda name: methods[name].label,
    )
    runs = [(aim, method) for aim, method in product(aims, ticked) if method in suitable[aim]]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        seconds = st.number_input(
            "Time limit for each (s)", 1, 3600, solving.usual_seconds(space), width=180
        )
        if st.button(f"Run {len(runs)} in turn", type="primary", disabled=not runs):
            delays = current_delays(space.scenario)
            for aim, method in runs:
                request = Request(space.scenario, kind, (aim,), method, Limits(seconds), delays)
                solving.enqueue(space, request)
            st.rerun()


def upload_plan(space: Workspace) -> None:
    file = st.file_uploader("Your own plan: each flight's id with its stand or first counter")
    if file and st.button("Add this plan"):
        kind, places = read_plan(Upload(file.name, file.getvalue()))
        space.add_plan(PurePath(file.name).stem, adopted(space.scenario, kind, places)[0])
        st.rerun()
