"""What pages share: the server's store and queue, and this browser's choices."""

from collections.abc import Iterable
from dataclasses import dataclass

import streamlit as st

from gateplan.jobs.queue import JobQueue
from gateplan.jobs.warming import warm_in_background
from gateplan.model.checker import Kind
from gateplan.model.kpi import Kpi
from gateplan.model.kpis import kpis
from gateplan.model.plan import Plan
from gateplan.model.scenario import Scenario
from gateplan.planning.adjusting import adopted, current_places
from gateplan.store.database import default_path
from gateplan.store.library import Library, SavedPlan, SavedScenario
from gateplan.ui.text import distinct


@st.cache_resource(show_spinner=False)
def library() -> Library:
    return Library(default_path())


@st.cache_resource(show_spinner=False)
def queue() -> JobQueue:
    return JobQueue()


@st.cache_resource(show_spinner=False)
def warm_up() -> object:
    return warm_in_background(tied=True)


@st.cache_resource(show_spinner=False, max_entries=64)
def kpis_of(saved: SavedPlan) -> dict[str, Kpi]:
    plan = library().plan(saved)
    return kpis(plan.scenario, plan.kind, plan.places)


@dataclass(frozen=True)
class Workspace:
    """The scenario that this browser has open."""

    saved: SavedScenario

    @property
    def scenario(self) -> Scenario:
        return library().scenario(self.saved.snapshot)

    def plans(self, kind: Kind | None = None) -> list[SavedPlan]:
        return library().plans(self.saved.id, kind)

    def is_outdated(self, plan: SavedPlan) -> bool:
        return plan.basis != self.saved.snapshot

    def title(self, plan: SavedPlan) -> str:
        return plan.name + " (out of date)" * self.is_outdated(plan)

    def titles(self, plans: Iterable[SavedPlan]) -> dict[int, str]:
        return distinct({plan.id: self.title(plan) for plan in plans})

    def add_plan(self, name: str, plan: Plan, basis: str = "") -> SavedPlan:
        return library().add_plan(self.saved.id, basis or self.saved.snapshot, name, plan)

    def add_current_plan(self) -> None:
        """Save the plan in the flight list's stand column, if it has one."""
        if self.scenario.stands and (places := current_places(self.scenario)):
            self.add_plan("Current plan", adopted(self.scenario, "gates", places)[0])

    def update(self, scenario: Scenario) -> "Workspace":
        return Workspace(library().update_scenario(self.saved, scenario))


def open_scenario(saved: SavedScenario) -> None:
    """Go to the page for its gates, or for its counters if that is all it has."""
    st.session_state["scenario"] = saved.id
    page = "gates" if library().scenario(saved.snapshot).turns else "counters"
    st.switch_page(f"pages/{page}.py", query_params={"scenario": str(saved.id)})


def create_scenario(name: str, scenario: Scenario, notes: str) -> None:
    saved = library().add_scenario(name, scenario, notes)
    Workspace(saved).add_current_plan()
    open_scenario(saved)
