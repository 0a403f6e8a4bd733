"""Moving, swapping and pinning by hand, with undo. Every edit is saved at once."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from gateplan.charts.bars import describe
from gateplan.model.checker import PLACE_WORD, places_of
from gateplan.model.errors import GateplanError
from gateplan.model.objectives import OBJECTIVES
from gateplan.model.plan import EDITED, Plan
from gateplan.planning.adjusting import Adviser, Option, moved, with_pin
from gateplan.planning.request import Request
from gateplan.planning.verdict import figure
from gateplan.store.library import SavedPlan
from gateplan.ui import session
from gateplan.ui.session import Workspace
from gateplan.ui.solving import enqueue, usable_objectives, usual_seconds
from gateplan.ui.text import literal
from solvers.search import Limits

_SHORT = {"unassigned": "unassigned", "bridges": "on bridges", "utility": "utility"}


@st.cache_resource(show_spinner=False, max_entries=4)
def adviser(saved: SavedPlan) -> Adviser:
    return Adviser(session.library().plan(saved))


def toolbar(space: Workspace, saved: SavedPlan, plan: Plan) -> None:
    if refusal := st.session_state.pop("refusal", None):
        st.error(literal(refusal))
    if not _history(saved) and not plan.pins:
        return
    with st.container(horizontal=True):
        st.button(
            "Undo",
            icon=":material/undo:",
            disabled=not _history(saved),
            on_click=_undo,
            args=(saved,),
        )
        if st.button(f"Re-optimise around the pins ({len(plan.pins)})"):
            objectives = plan.origin.objectives or (usable_objectives(space, plan.kind)[0],)
            limits, delays = Limits(usual_seconds(space)), plan.origin.delays
            request = Request(
                plan.scenario, plan.kind, objectives, "auto", limits, delays, plan.places, plan.pins
            )
            enqueue(space, request, "Re-optimised around the pins", saved.basis)
            st.rerun()


def panel(space: Workspace, saved: SavedPlan, plan: Plan, flight: str) -> None:
    word, here, pinned = PLACE_WORD[plan.kind], plan.places[flight], flight in plan.pins

    def button(label: str, edit: Callable[[], Plan], key: str = "", disabled: bool = False) -> None:
        st.button(
            label, key or label, on_click=_apply, args=(space, saved, edit), disabled=disabled
        )

    facts, choices = st.container(border=True).columns([2, 3], gap="medium")
    with facts:
        turn = plan.scenario.turn.get(flight) if plan.kind == "gates" else None
        place = f"{word} {here}" if here else "unassigned"
        st.markdown(f"**{literal(flight)}**, {literal(place)}{', pinned' * pinned}")
        st.caption(literal(". ".join(describe(plan.scenario, turn) if turn else [])))
        with st.container(horizontal=True, vertical_alignment="bottom"):
            places = places_of(plan.scenario, plan.kind)
            target = st.selectbox(
                f"Any {word}", places, None, width=130, key=f"target {flight}", placeholder="Choose"
            )
            button("Move there", lambda: moved(plan, flight, target or ""), disabled=not target)
            button("Unassign", lambda: moved(plan, flight, ""), disabled=not here)
            button(
                "Unpin" if pinned else "Pin",
                lambda: with_pin(plan, flight, not pinned),
                disabled=not here,
            )
        if not here:
            st.caption(literal(" ".join(adviser(saved).obstacles.explain(flight)[:12])))
    with choices.container(height=175, border=False, gap="xsmall"):
        options = adviser(saved).options(flight)
        if not options:
            st.caption(
                "Unpin it to move it."
                if pinned
                else f"No other {word} is free for it, and no swap is legal."
            )
        for option in options[:20]:
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                action = f"Swap with {option.partner} on" if option.partner else "Move to"
                edit = partial(moved, plan, flight, option.place, option.partner)
                button(literal(f"{action} {option.place}"), edit, f"option {option.place}")
                st.caption(_effects(option))


def _effects(option: Option) -> str:
    parts = []
    for name, change in option.effects.items():
        better = (change > 0) == (name in OBJECTIVES and OBJECTIVES[name].maximise)
        text = f"{'+' * (change > 0)}{figure(change)} {_SHORT.get(name) or OBJECTIVES[name].unit}"
        parts += [f":{'green' if better else 'orange'}[{text}]"] * bool(change)
    return " · ".join(parts) or "No effect on the figures"


def _history(saved: SavedPlan) -> list[Plan]:
    """This tab's earlier versions of the plan. Another tab's edit ends them."""
    history: list[Plan] = st.session_state.get(f"undo {saved.id} {saved.revision}", [])
    return history


def _apply(space: Workspace, saved: SavedPlan, edit: Callable[[], Plan]) -> None:
    """A move on a solver's plan starts a copy, so that the original can still be compared."""
    try:
        before, after = session.library().plan(saved), edit()
        history = [*_history(saved), before]
        if after.origin.method == EDITED != before.origin.method:
            copy = space.add_plan(f"{saved.name}, edited", after, saved.basis)
            st.session_state[f"undo {copy.id} {copy.revision}"] = history
        else:
            _replace(saved, after, history)
    except GateplanError as error:
        st.session_state["refusal"] = f"Not done. {error}"


def _undo(saved: SavedPlan) -> None:
    *earlier, previous = _history(saved)
    try:
        _replace(saved, previous, earlier)
    except GateplanError as error:
        st.session_state["refusal"] = f"Not done. {error}"


def _replace(saved: SavedPlan, plan: Plan, history: list[Plan]) -> None:
    session.library().update_plan(saved, plan)
    st.session_state.pop(f"undo {saved.id} {saved.revision}", None)
    st.session_state[f"undo {saved.id} {saved.revision + 1}"] = history
