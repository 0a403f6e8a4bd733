"""What pages share: the server's store and queue, and this browser's choices."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from gateplan.http.identity import WHO, from_header, needs_sign_in
from gateplan.jobs.job import Job
from gateplan.jobs.queue import JobQueue
from gateplan.jobs.warming import warm_in_background
from gateplan.model.kpi import Kpi
from gateplan.model.person import OWNER, NotAllowedError, Person
from gateplan.model.scenario import Scenario
from gateplan.planning import usual
from gateplan.planning.adjusting import adopted, current_places, current_tows
from gateplan.planning.task import Task
from gateplan.planning.verdict import default_name
from gateplan.resources.registry import has_places
from gateplan.resources.shared.needs import current_uses
from gateplan.service import airports
from gateplan.service.workspace import Workspace
from gateplan.store.library import Library, SavedPlan, SavedScenario, shared_library


def library() -> Library:
    return shared_library()


def person() -> Person:
    """As the guard let them in. It closes their connection once that no longer holds."""
    if header := st.context.headers.get(WHO):
        return from_header(header)
    if needs_sign_in():
        raise NotAllowedError("Start the dashboard from app.py, so that people can sign in.")
    return OWNER


@st.cache_resource(show_spinner=False)
def queue() -> JobQueue[Job]:
    return JobQueue()


@st.cache_resource(show_spinner=False)
def warm_up() -> object:
    return warm_in_background(tied=True)


def as_of_now(space: Workspace) -> Workspace:
    """For a fragment, which may be run again after a reconnection in another role."""
    return replace(space.reloaded(), by=person())


def kpis_of(saved: SavedPlan) -> dict[str, Kpi]:
    return library().plan(saved).kpis


def open_scenario(saved: SavedScenario) -> None:
    """Go to the page for its gates, unless it has only check-ins, or counters and no stands."""
    st.session_state["scenario"] = saved.id
    scenario = library().scenario(saved.snapshot)
    is_for_counters = (scenario.checkins and not scenario.turns) or (
        scenario.counters and not has_places(scenario, "gates")
    )
    page = "counters" if is_for_counters else "gates"
    st.switch_page(f"pages/{page}.py", query_params={"scenario": str(saved.id)})


def create_scenario(
    name: str,
    scenario: Scenario,
    notes: str,
    *,
    planned: bool = False,
    ready: Callable[[Workspace], object] | None = None,
    after: Workspace | None = None,
) -> None:
    """Save it and go to its page. If it is to be `planned`, it arrives there with a gate plan."""
    space = Workspace(library(), library().add_scenario(name, scenario, notes), person())
    add_current_plan(space)
    if after:
        space.take_choices_from(after)
        if not after.desk.follows:
            airports.link(space, after)
    if planned:
        with st.spinner("Making a plan"):
            plan = Job(Task(usual.request(space.scenario, "gates"))).run()
            space.add_plan(default_name(plan), plan)
    if ready:
        ready(space.reloaded())
    open_scenario(space.saved)


def add_current_plan(space: Workspace) -> None:
    """Save the plan in the flight list's stand column, if it has one."""
    scenario = space.scenario
    if has_places(scenario, "gates") and (places := current_places(scenario)):
        plan, _ = adopted(scenario, "gates", places, current_tows(scenario), current_uses(scenario))
        space.add_plan("Current plan", plan)
