"""The page for making a plan and working on it, for gates and counters alike."""

import streamlit as st

from gateplan.model.allocation import Kind
from gateplan.model.errors import GateplanError
from gateplan.model.resources import title_for
from gateplan.model.scenario import Scenario
from gateplan.resources.registry import KINDS, has_places
from gateplan.service.proposing import is_stale
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan
from gateplan.ui import session, shell
from gateplan.ui.airport.closures import open_closures
from gateplan.ui.board.component import board, interim_board
from gateplan.ui.board.inbox import Inbox
from gateplan.ui.counters.queues import queues
from gateplan.ui.data.drafts import has_unsaved_edits
from gateplan.ui.data.places import ask_for_flights, ask_for_places
from gateplan.ui.live.changes import show_pending
from gateplan.ui.live.feeds import feeds_dialog
from gateplan.ui.live.log import offer_redo
from gateplan.ui.live.news import changes_dialog
from gateplan.ui.live.remedies import what_if_notice
from gateplan.ui.plans import plan_view, solving, standing
from gateplan.ui.plans.handing_out import plan_menu
from gateplan.ui.plans.progress import watch_jobs
from gateplan.ui.text import literal


def planner(title: str, kind: Kind) -> None:
    top = shell.heading(title, kind)
    space = Inbox.of(top.space, _shown(top.space, kind)).work_through(top.space)
    has_flights = bool(space.scenario.turns or space.scenario.checkins)
    if has_flights and top.line.button("Changes", help="Closures, files, and the next day"):
        changes_dialog(space)
    is_real = space.is_live and space.desk.speed is None and not space.desk.follows
    if is_real and top.line.button("Feeds", help="Where the news comes from"):
        feeds_dialog(space)
    with top.notices:
        show_pending(space)
        what_if_notice(space)
    with top.line:
        open_closures(space)
    if not (KINDS[kind].demands(space.scenario) and has_places(space.scenario, kind)):
        offer_redo(space)
    if not has_flights:
        ask_for_flights(space)
        return
    if not KINDS[kind].demands(space.scenario):
        st.info(f"This scenario has no flights that need {kind}. Add some on the Data page.")
        return
    asked = f"asked for {kind} of {space.saved.id}"
    if not has_places(space.scenario, kind):
        st.session_state[asked] = True
        ask_for_places(space, kind)
        return
    if st.session_state.pop(asked, False) and not space.plans(kind):
        solving.plan_as_usual(space, kind)  # one who has just answered that wants a plan

    with top.notices:
        if has_unsaved_edits(space):
            st.warning("Your edits to the tables are not saved yet, so no plan uses them.")
        jobs = [entry.job for entry in watch_jobs(space) if entry.job.task.request.kind == kind]
    saved = None
    if plans := space.plans(kind):
        with top.line:
            saved = standing.choose(space, plans)
            if st.button("Plan afresh", help="A whole new plan, as a draft"):
                solving.afresh_dialog(space, kind)
            with st.container(width="content"):
                plan_menu(space, saved)
        with top.notices:
            standing.notices(space, saved)
            if not jobs:
                solving.offer_to_plan_again(space, saved)
            _choose_board(space, saved)
        _board(space, saved, _frame(space))
    elif jobs:
        interim_board(space, jobs[0].first_plan().view(_shown(space, kind)))
    else:
        solving.request_form(space, kind)
    if kind == "counters":
        queues(space, space.library.plan(saved) if saved else None)
    if _shown(space, kind) == kind:
        plan_view.demand(space.scenario, KINDS[kind], is_open=not plans and not jobs)
    elif saved and (view := space.library.plan(saved).views.get(_shown(space, kind))):
        plan_view.demand(view.scenario, view.resource, is_open=False)


def _boards(scenario: Scenario, kind: Kind) -> dict[Kind, str]:
    """A plan for stands has one for each kind of resource too."""
    own = {kind: KINDS[kind].looks.heading} if KINDS[kind].places(scenario) else {}
    return own | {name: f"{title_for(name)}s" for name in scenario.resource if kind == "gates"}


def _shown(space: Workspace, kind: Kind, scenario: Scenario | None = None) -> Kind:
    boards, asked = _boards(scenario or space.scenario, kind), st.query_params.get("board", "")
    return asked if asked in boards else next(iter(boards), kind)


def _choose_board(space: Workspace, saved: SavedPlan) -> None:
    scenario = space.library.plan(saved).scenario
    if len(boards := _boards(scenario, saved.kind)) > 1:
        shell.choose_part("Board", boards, "board")


@st.fragment
def _board(space: Workspace, saved: SavedPlan, frame: object) -> None:
    """It is drawn by itself at each piece of news, so that no open menu or dialog is closed."""
    try:
        kind = _shown(space, saved.kind, space.library.plan(saved).scenario)
        space = Inbox.of(space, kind).work_through(session.as_of_now(space))
        if _frame(space) != frame:
            st.rerun()
        saved = space.saved_plan(saved.id)
        board(space, saved, kind)
        plan_view.under_the_board(space, saved, kind)
    except GateplanError as error:
        st.error(literal(error))


def _frame(space: Workspace) -> object:
    """All that the page around the board depends on."""
    if not space.is_live:
        return space.saved.version
    settings, waiting = space.scenario.settings, space.waiting
    in_force = [(saved.id, space.is_outdated(saved)) for saved in space.in_force().values()]
    clock = space.saved.clock if settings.clock == "manual" else None
    plans = [saved.id for saved in space.plans()]
    repairs = waiting and (waiting.repairs_id, is_stale(space, waiting))
    return settings, clock, repairs, in_force, plans, space.desk.speed
