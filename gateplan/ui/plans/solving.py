"""Asking for plans."""

from contextlib import suppress

import streamlit as st

from gateplan.checking.plan import Plan
from gateplan.jobs.job import COMPILING, Job
from gateplan.jobs.queue import Entry
from gateplan.model.allocation import Kind
from gateplan.model.delays import Delays
from gateplan.model.errors import GateplanError
from gateplan.planning import usual
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from gateplan.planning.verdict import default_name
from gateplan.resources.registry import KINDS, OBJECTIVES, objectives_for
from gateplan.service.repairing import afresh
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan
from gateplan.ui import session
from gateplan.ui.live.changes import attempt
from gateplan.ui.plans.standing import show_the_next_plan
from gateplan.ui.text import literal
from solvers.runtime.search import Limits


def objective_label(name: str) -> str:
    return OBJECTIVES[name].label


def usable_objectives(space: Workspace, kind: Kind) -> list[str]:
    return usual.objectives(space.scenario, kind)


@st.cache_data(show_spinner=False, max_entries=64)
def objections(snapshot: str, kind: Kind, objectives: tuple[str, ...]) -> dict[str, str | None]:
    return Task(Request(session.library().scenario(snapshot), kind, objectives)).objections()


def suitable_methods(snapshot: str, kind: Kind, objectives: tuple[str, ...]) -> list[str]:
    return [name for name, why in objections(snapshot, kind, objectives).items() if not why]


def usual_seconds(space: Workspace) -> int:
    return usual.seconds(space.scenario)


def request_form(space: Workspace, kind: Kind) -> None:
    names, methods = objectives_for(kind), KINDS[kind].methods
    aim, how, more, go = st.columns([3, 4, 1.6, 2], vertical_alignment="bottom")
    usable = usable_objectives(space, kind)
    aims = tuple(name for name in space.objectives(kind) if name in usable) or (usable[0],)
    index = names.index(aims[0])
    first = aim.selectbox(
        "Objective", names, index, objective_label, key=f"objective {kind} {index}"
    )
    options = more.popover("Options", width="stretch")
    others = [name for name in usable if name != first]
    then = options.multiselect(
        "Then, in this order",
        others,
        aims[1:] if first == aims[0] else (),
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
        delays = space.delays if "conflicts" in objectives else Delays()
        limits = Limits(seconds, seed, options=own)
        request = Request(space.scenario, kind, objectives, name, limits, delays)
        try:
            show_the_next_plan(space, kind)
            enqueue(space, request)
        except GateplanError as error:
            st.error(literal(error))
        else:
            st.rerun()


@st.dialog("Plan afresh", width="large")
def afresh_dialog(space: Workspace, kind: Kind) -> None:
    st.markdown(
        "The new plan keeps your pins and what has begun, and may move everything else. "
        "It is a draft until you put it in force."
    )
    request_form(space, kind)


def offer_to_plan_again(space: Workspace, saved: SavedPlan) -> None:
    """For the newest plan, if the solver was not yet at its full strength."""
    origin = space.library.plan(saved).origin
    if COMPILING not in origin.notes or saved != space.plans(saved.kind)[0]:
        return

    def again() -> None:
        limits = Limits(max(usual.seconds(space.scenario), origin.seconds or 0))
        show_the_next_plan(space, saved.kind)
        given = origin.objectives, origin.method, limits, origin.delays
        enqueue(space, Request(space.scenario, saved.kind, *given))

    with st.container(horizontal=True, vertical_alignment="center", key="compiling"):
        st.markdown(COMPILING, width="stretch")
        st.button("Plan again", on_click=attempt, args=[again])


def plan_as_usual(space: Workspace, kind: Kind) -> None:
    """If that cannot be done, the page's form says why."""
    with suppress(GateplanError):
        enqueue(space, usual.request(space.scenario, kind))


def enqueue(space: Workspace, request: Request, *, draft: bool = False) -> None:
    """Plan around the live plan's pins and what has begun.

    The first plan of its kind goes in force, unless it is only a `draft`.
    """
    request, finish = afresh(space, request)
    job = Job(Task(request))
    name = default_name(job.first_plan())

    def keep(plan: Plan) -> None:
        space.add_plan(name, finish(plan), draft=draft)

    session.queue().submit(Entry(space.saved.id, name, job, keep))
