"""Asking for plans."""

from collections.abc import Callable

import streamlit as st

from gateplan.jobs.job import Job
from gateplan.jobs.queue import Entry
from gateplan.model.checker import Kind
from gateplan.model.errors import GateplanError
from gateplan.model.gates.delays import Delays
from gateplan.model.objectives import OBJECTIVES, objectives_for
from gateplan.model.plan import Plan
from gateplan.planning.request import METHODS, Request
from gateplan.planning.task import Task
from gateplan.planning.verdict import default_name
from gateplan.ui import session
from gateplan.ui.plans.delays import current_delays
from gateplan.ui.session import Workspace
from gateplan.ui.text import literal
from solvers.runtime.search import Limits


def objective_label(name: str) -> str:
    return OBJECTIVES[name].label


def usable_objectives(space: Workspace, kind: Kind) -> list[str]:
    return [name for name in objectives_for(kind) if not OBJECTIVES[name].lacks(space.scenario)]


@st.cache_data(show_spinner=False, max_entries=64)
def suitable_methods(snapshot: str, kind: Kind, objectives: tuple[str, ...]) -> list[str]:
    return Task(Request(session.library().scenario(snapshot), kind, objectives)).suitable_methods()


def usual_seconds(space: Workspace) -> int:
    return 10 if len(space.scenario.turns) <= 400 else 30


def request_form(space: Workspace, kind: Kind) -> None:
    names, methods = objectives_for(kind), METHODS[kind]
    aim, how, more, go = st.columns([3, 4, 1.6, 2], vertical_alignment="bottom")
    usual = names.index(usable_objectives(space, kind)[0])
    first = aim.selectbox(
        "Objective", names, usual, objective_label, key=f"objective {kind} {usual}"
    )
    options = more.popover("Options", width="stretch")
    others = [name for name in usable_objectives(space, kind) if name != first]
    then = options.multiselect(
        "Then, in this order",
        others,
        format_func=objective_label,
        help="Each is improved without giving up any of those before it.",
    )
    seconds = options.number_input("Time limit (s)", 1, 3600, usual_seconds(space))
    seed = options.number_input(
        "Random seed", 0, 2**31 - 1, help="Another seed may find another plan."
    )
    objectives = (first, *then)
    try:
        suitable = suitable_methods(space.saved.snapshot, kind, objectives)
    except GateplanError as error:
        st.warning(literal(error))
        st.page_link("pages/data.py", label="Edit the data", icon=":material/table:")
        return
    name = how.selectbox("Method", suitable, format_func=lambda name: methods[name].label)
    own = {
        key: options.number_input(o.label, 1, value=o.default)
        for key, o in methods[name].options.items()
    }
    source = "" if methods[name].source == "Gateplan" else f" From {methods[name].source}"
    st.caption(f"{OBJECTIVES[first].summary} {methods[name].summary}{source}")
    if go.button("Make a plan", type="primary", width="stretch"):
        delays = current_delays(space.scenario) if "conflicts" in objectives else Delays()
        limits = Limits(seconds, seed, options=own)
        enqueue(space, Request(space.scenario, kind, objectives, name, limits, delays))
        st.rerun()


def enqueue(
    space: Workspace,
    request: Request,
    name: str = "",
    basis: str = "",
    finish: Callable[[Plan], Plan] = lambda plan: plan,
) -> None:
    job = Job(Task(request))
    name, library = name or default_name(job.first_plan()), session.library()

    def keep(plan: Plan) -> None:
        library.add_plan(space.saved.id, basis or space.saved.snapshot, name, finish(plan))

    session.queue().submit(Entry(space.saved.id, name, job, keep))
