"""Adding plans to compare: a batch of runs, the planner's own file, or a published plan."""

from dataclasses import replace
from itertools import product
from pathlib import PurePath

import streamlit as st

from gateplan.checking.plan import Plan
from gateplan.files.formats.sheet import Upload
from gateplan.files.readers.plans import read_plan
from gateplan.model.allocation import Kind
from gateplan.planning.adjusting import adopted
from gateplan.planning.request import Request
from gateplan.planning.verdict import PUBLISHED
from gateplan.resources.registry import KINDS
from gateplan.samples.bundle import sample_of
from gateplan.service.workspace import Workspace
from gateplan.ui.compare.field import Entrant
from gateplan.ui.live.changes import tell
from gateplan.ui.plans import solving
from gateplan.ui.text import literal
from solvers.runtime.search import Limits


def batch_form(space: Workspace, kind: Kind) -> None:
    names, methods = solving.usable_objectives(space, kind), KINDS[kind].methods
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
    with st.container(horizontal=True, vertical_alignment="bottom"):
        seconds = st.number_input(
            "Time limit for each (s)", 1, 3600, solving.usual_seconds(space), width=180
        )
        some = [(aim, method) for aim, method in product(aims, ticked) if method in suitable[aim]]
        every = [(aim, method) for aim in aims for method in suitable[aim]]
        run_some = st.button(f"Run {len(some)} in turn", type="primary", disabled=not some)
        run_all = st.button(f"Run all {len(every)}", disabled=not every)
    for aim, method in product(aims, ticked):
        if method not in suitable[aim]:
            st.caption(literal(_left_out(space, kind, aim, method)))
    if run_some or run_all:
        delays = space.delays
        for aim, method in every if run_all else some:
            request = Request(space.scenario, kind, (aim,), method, Limits(seconds), delays)
            solving.enqueue(space, request, draft=True)
        st.rerun()


def _left_out(space: Workspace, kind: Kind, aim: str, name: str) -> str:
    method, label = KINDS[kind].methods[name], solving.objective_label
    why = solving.objections(space.saved.snapshot, kind, (aim,))[name]
    if method.objectives and aim not in method.objectives:  # in the menu's words
        why = f"it optimises only {' or '.join(map(label, method.objectives))}"
    return f"Left out: {label(aim)} by {method.label}, as {why}."


def upload_plan(space: Workspace) -> None:
    file = st.file_uploader("Your own plan: each flight's id with its stand or first counter")
    if file and st.button("Add this plan"):
        plan = _read(space, Upload(file.name, file.getvalue()))
        space.add_plan(PurePath(file.name).stem, plan, draft=True)
        st.rerun()


def offer_published_plan(space: Workspace, kind: Kind, field: list[Entrant]) -> None:
    sample = sample_of(space.saved.notes)
    path = sample.published_plan if sample else None
    added = any(e.plan.origin.method == PUBLISHED and not e.outdated for e in field)
    if path is None or added:
        return
    upload = Upload(path.name, path.read_bytes())
    if read_plan(upload, space.scenario, tell)[0] == kind and st.button("Add the published plan"):
        plan = _read(space, upload)
        plan = replace(plan, origin=replace(plan.origin, method=PUBLISHED))
        space.add_plan("Published plan", plan, draft=True)
        st.rerun()


def _read(space: Workspace, upload: Upload) -> Plan:
    return adopted(space.scenario, *read_plan(upload, space.scenario, tell))[0]
