"""All the plans of one kind, with their figures and in order of merit."""

from dataclasses import dataclass

import streamlit as st

from gateplan.checking.plan import Plan
from gateplan.model.allocation import Kind
from gateplan.model.delays import Delays
from gateplan.model.kpi import Kpi
from gateplan.planning import comparing
from gateplan.planning.verdict import verdict
from gateplan.service.events import PutInForce
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan
from gateplan.ui import session
from gateplan.ui.live.changes import decide


@dataclass(frozen=True)
class Entrant:
    saved: SavedPlan
    title: str  # no other plan has the same
    plan: Plan
    outdated: bool
    in_force: bool

    def score(self, objective: str, delays: Delays) -> Kpi:
        return _score(self.saved, objective, delays)

    def figures(self, delays: Delays) -> dict[str, Kpi]:
        return _figures(self.saved, delays)

    def status(self, field: list["Entrant"]) -> str:
        peers = (other.plan for other in field if other.saved.basis == self.saved.basis)
        return verdict(self.plan, peers)


@st.cache_resource(show_spinner=False, max_entries=512)
def _score(saved: SavedPlan, objective: str, delays: Delays) -> Kpi:
    return comparing.score(session.library().plan(saved), objective, delays)


@st.cache_resource(show_spinner=False, max_entries=256)
def _figures(saved: SavedPlan, delays: Delays) -> dict[str, Kpi]:
    return comparing.figures(session.library().plan(saved), delays)


def entrants(space: Workspace, kind: Kind) -> list[Entrant]:
    """The oldest first."""
    plans, live = space.plans(kind)[::-1], space.live(kind)
    titles = space.titles(plans)
    field = []
    for saved in plans:
        plan = space.library.plan(saved)
        # A re-plan of release 1.0 has the day's changes in data of its own.
        own_data = plan.changes is not None and plan.scenario != space.scenario
        in_force = live is not None and live.id == saved.id
        outdated = space.is_outdated(saved) or own_data
        field.append(Entrant(saved, titles[saved.id], plan, outdated, in_force))
    return field


def usual_objective(field: list[Entrant], usable: list[str]) -> str:
    """The one that was run last."""
    aims = (aim for entrant in reversed(field) for aim in entrant.plan.origin.objectives[:1])
    return next((aim for aim in aims if aim in usable), usable[0])


def ranked(field: list[Entrant], objective: str, delays: Delays) -> list[Entrant]:
    """Plans of earlier data come last, as they are not like for like."""

    def merit(entrant: Entrant) -> tuple[float, ...]:
        return entrant.outdated, *comparing.rank(entrant.plan, entrant.score(objective, delays))

    return sorted(field, key=merit)


def force_button(space: Workspace, entrant: Entrant, where: str) -> None:
    if entrant.in_force:
        st.badge("In force", icon=":material/check:", color="green")
        return
    hint = "It was made from other data. Run it again." if entrant.outdated else None
    key = f"force {where} {entrant.saved.id}"
    if st.button("Put in force", key, hint, disabled=entrant.outdated, wrap=True):
        decide(space, PutInForce(entrant.saved.id))
        st.rerun()
