"""The panel for moving, swapping and pinning by hand."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from gateplan.charts.bars import describe
from gateplan.model.checker import PLACE_WORD, flights_of, places_of
from gateplan.model.objectives import OBJECTIVES
from gateplan.model.plan import Plan
from gateplan.model.scenario import CheckIn, Turn
from gateplan.planning.adjusting import Adviser, Option, moved, with_pin
from gateplan.planning.request import Request
from gateplan.planning.verdict import figure
from gateplan.store.library import SavedPlan
from gateplan.ui import session
from gateplan.ui.board.plan_editor import Editor
from gateplan.ui.plans.solving import enqueue, usable_objectives, usual_seconds
from gateplan.ui.session import Workspace
from gateplan.ui.text import literal
from solvers.runtime.search import Limits

MOST_OPTIONS = 20
_SHORT = {"unassigned": "unassigned", "bridges": "on bridges", "utility": "utility"}


@st.cache_resource(show_spinner=False, max_entries=4)
def adviser(saved: SavedPlan) -> Adviser:
    return Adviser(session.library().plan(saved))


def tools(
    space: Workspace, saved: SavedPlan, plan: Plan, flight: str | None, close: Callable[[], None]
) -> None:
    """At the foot of the window, to be in sight however far down the chart the planner is."""
    editor = Editor(space, saved, plan)
    if refusal := st.session_state.pop("refusal", None):
        st.bottom.error(literal(refusal))
    if flight:
        own = next(own for own in flights_of(plan.scenario, plan.kind) if own.id == flight)
        facts, choices = st.bottom.container(border=True).columns([5, 6], gap="medium")
        with facts.container(gap="xsmall"):
            _facts(plan, own, close)
            if not own.pinned:
                _free_moves(editor, flight)
            _whole_plan(editor)
        with choices.container(height=190, border=False, gap="xsmall"):
            if own.pinned:
                st.caption("It is pinned on the Data page, or had arrived before a re-plan.")
            else:
                _best_moves(editor, flight)
    elif editor.history or plan.pins:
        with st.bottom:
            _whole_plan(editor)


def _facts(plan: Plan, own: Turn | CheckIn, close: Callable[[], None]) -> None:
    flight, here = own.id, plan.places[own.id]
    place = f"{PLACE_WORD[plan.kind]} {here}" if here else "unassigned"
    with st.container(horizontal=True, vertical_alignment="center"):
        pinned = ", pinned" * (flight in plan.pins or bool(own.pinned))
        st.markdown(f"**{literal(flight)}**, {literal(place)}{pinned}", width="stretch")
        st.button("Close", icon=":material/close:", type="tertiary", on_click=close)
    st.caption(literal(" · ".join(describe(plan.scenario, own))))


def _free_moves(editor: Editor, flight: str) -> None:
    plan = editor.plan
    word, here, pinned = PLACE_WORD[plan.kind], plan.places[flight], flight in plan.pins
    with st.container(horizontal=True):
        target = st.selectbox(
            f"Any {word}",
            places_of(plan.scenario, plan.kind),
            index=None,
            key=f"target {flight}",
            placeholder=f"Any {word}",
            label_visibility="collapsed",
            width=150,
        )
        for label, edit, possible in (
            ("Move there", partial(moved, plan, flight, target or ""), target),
            ("Unassign", partial(moved, plan, flight, ""), here),
            ("Unpin" if pinned else "Pin", partial(with_pin, plan, flight, not pinned), here),
        ):
            st.button(label, on_click=editor.apply, args=[edit], disabled=not possible)


def _best_moves(editor: Editor, flight: str) -> None:
    plan, advice = editor.plan, adviser(editor.saved)
    options = advice.options(flight)
    if flight in plan.pins:
        st.caption("Unpin it to move it.")
    elif not options:
        st.caption(f"No other {PLACE_WORD[plan.kind]} is free for it, and no swap is legal.")
    for option in options[:MOST_OPTIONS]:
        action, effects = "Move to", _effects(option)
        if option.partner and plan.places[flight]:
            action = f"Swap with {option.partner} on"
        elif option.partner:
            action = f"Replace {option.partner} on"
            effects = f":orange[Leaves {literal(option.partner)} unassigned] · {effects}"
        edit = partial(moved, plan, flight, option.place, option.partner)
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            label, key = literal(f"{action} {option.place}"), f"option {option.place}"
            st.button(label, key, on_click=editor.apply, args=[edit])
            st.markdown(f":small[{effects}]")
    if not plan.places[flight]:
        st.caption(literal(" ".join(advice.obstacles.explain(flight)[:12])))


def _whole_plan(editor: Editor) -> None:
    space, plan = editor.space, editor.plan
    with st.container(horizontal=True):
        st.button("Undo", icon=":material/undo:", disabled=not editor.history, on_click=editor.undo)
        if st.button(f"Re-optimise around the pins ({len(plan.pins)})"):
            objectives = plan.origin.objectives or (usable_objectives(space, plan.kind)[0],)
            limits, delays = Limits(usual_seconds(space)), plan.origin.delays
            request = Request(
                plan.scenario, plan.kind, objectives, "auto", limits, delays, plan.places, plan.pins
            )
            enqueue(space, request, "Re-optimised around the pins", editor.saved.basis)
            st.toast("Re-optimising. The progress is at the top of the page.")
            st.rerun()


def _effects(option: Option) -> str:
    parts = []
    for name, change in option.effects.items():
        better = (change > 0) == (name in OBJECTIVES and OBJECTIVES[name].maximise)
        text = f"{'+' * (change > 0)}{figure(change)} {_SHORT.get(name) or OBJECTIVES[name].unit}"
        parts += [f":{'green' if better else 'orange'}[{text}]"] * bool(change)
    return " · ".join(parts) or "No effect on the figures"
