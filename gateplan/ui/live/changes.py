"""Telling Gateplan of a change, from any page, and reviewing the repair that follows."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from gateplan.model.errors import GateplanError
from gateplan.operations import changes
from gateplan.operations.changes import Edit
from gateplan.operations.proposal import Proposal, Repaired
from gateplan.operations.workspace import Workspace
from gateplan.resources.registry import KINDS
from gateplan.ui import session
from gateplan.ui.board.figures import changes_in_words
from gateplan.ui.text import bullets, literal, prose_table

NO_DIFFERENCES = "There are no differences, so nothing has changed."
_COLOURS = {"better": "green", "worse": "red", "neutral": "gray"}
_SHOWN = 6  # lines of a list, beyond which it is folded away


def propose(space: Workspace, edit: Edit, reason: str) -> bool:
    """Change the scenario and repair the plans in force. Returns whether that is done already.

    If anything has to move, the change waits at the top of every page until it is accepted.
    The caller reruns the page. A GateplanError leaves all as it was.
    """
    joins_others = changes.pending(space) is not None
    proposal = changes.propose(space, edit, reason)
    if changes.discard_if_empty(space, proposal):
        tell(NO_DIFFERENCES)
        return True
    if joins_others or proposal.needs_review:
        return False
    changes.accept(space, proposal)
    tell(_outcome(space, proposal, reason))
    return True


def _outcome(space: Workspace, proposal: Proposal, reason: str) -> str:
    """New times are spelled out, as a late arrival also puts its departure back."""
    old, new = space.scenario, proposal.scenario
    is_of_one_turn = len(proposal.differences) == 1 and old.turns != new.turns
    words = [proposal.differences[0] if is_of_one_turn else f"{reason}."]
    if proposal.plans:
        words.append("No flight has to move.")
    if proposal.plans and (old.settings, old.rules) != (new.settings, new.rules):
        words.append("“Plan afresh” may now find a better plan.")
    return " ".join(words)


def tell(message: str) -> None:
    """A passing message for the next run of the page."""
    st.session_state.setdefault("told", []).append(message)


def show_pending(space: Workspace) -> None:
    for message in st.session_state.pop("told", ()):
        st.toast(literal(message))
    if refusal := st.session_state.pop("not done", None):
        st.error(literal(refusal))
    proposal = changes.pending(space)
    if proposal is None:
        return
    with st.container(border=True, key="proposal"):
        try:
            with st.spinner("Repairing the plans"):
                proposal = changes.refreshed(space, proposal)
        except GateplanError as error:
            st.error(literal(error))
            st.button("Discard", on_click=partial(changes.discard, space))
        else:
            _review(space, proposal)


def show_pending_in_brief(space: Workspace, proposal: Proposal) -> None:
    """Beside the control that made the change, where the top of the page is out of sight."""
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(_title(proposal), width="stretch")
            accepted = st.button("Accept", "accept here", type="primary")
            discarded = st.button("Discard", "discard here")
        _warnings(proposal.cautions)
        for repaired in proposal.plans:
            lifted = (f"{pin.message} Accepting lifts this pin." for pin in repaired.lifted)
            _warnings((*lifted, *repaired.notes))
            _outline(repaired)
        if any(own.moves for own in proposal.plans):
            st.caption("Each move is listed at the top of the page.")
    if accepted:
        _accept(space, proposal)
    elif discarded:
        changes.discard(space)
    if accepted or discarded:
        st.rerun()


def attempt(action: Callable[[], object]) -> None:
    """For a button's callback, which runs before the page can show an error."""
    try:
        action()
    except GateplanError as error:
        st.session_state["not done"] = f"Not done. {error}"


def _review(space: Workspace, proposal: Proposal) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(_title(proposal), width="stretch")
        accept = partial(_accept, space, proposal)
        st.button("Accept", type="primary", on_click=attempt, args=[accept])
        st.button("Discard", on_click=partial(changes.discard, space))
    if len(proposal.differences) > _SHOWN:
        with st.expander(f"{len(proposal.differences):,} differences", expanded=True):
            prose_table(["What changes"], [[line] for line in proposal.differences], _SHOWN)
    elif proposal.differences:
        st.markdown(bullets(proposal.differences))
    _warnings(proposal.cautions)
    for repaired in proposal.plans:
        _questions(space, proposal, repaired)
        _moves(repaired)
    if not any(own.moves for own in proposal.plans):
        st.caption("No flight has to move.")


def _title(proposal: Proposal) -> str:
    reasons = "; ".join(dict.fromkeys(proposal.reasons))
    return f"**Waiting for you:** {literal(reasons)}"


def _accept(space: Workspace, proposal: Proposal) -> None:
    if changes.pending(space) != proposal:
        raise GateplanError("These changes were altered or settled in another tab.")
    changes.accept(space, proposal)
    tell("Accepted. The plans in force have the changes.")


def _questions(space: Workspace, proposal: Proposal, repaired: Repaired) -> None:
    for number, pin in enumerate(repaired.lifted):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(literal(f"{pin.message} Accepting lifts this pin."), width="stretch")
            if pin.rival:
                st.button(
                    literal(f"Lift the pin of {pin.rival} instead"),
                    key=f"favour {repaired.saved.id} {number}",
                    on_click=attempt,
                    args=[partial(changes.favouring, space, proposal, pin)],
                )
    _warnings(repaired.notes)


def _warnings(lines: tuple[str, ...]) -> None:
    if len(lines) > _SHOWN:
        st.expander(f"{len(lines)} warnings", icon=":material/warning:").markdown(bullets(lines))
    elif lines:
        st.warning(bullets(lines))


def _outline(repaired: Repaired) -> None:
    """How many move, what that does to the figures, and who is left without a place."""
    if not repaired.moves:
        return
    kind, before = repaired.saved.kind, session.kpis_of(repaired.saved)
    word = KINDS[kind].place_word
    costs = (
        f":{_COLOURS[own['tone']]}-badge[{literal(own['text'])}]"
        for own in changes_in_words(kind, repaired.kpis, before)
    )
    lost = [move.id for move in repaired.moves if repaired.body.places.get(move.id) == ""]
    st.markdown(f"**Changes of {word}: {len(repaired.moves)}** {' '.join(costs)}")
    if lost:
        st.error(literal(f"Left without a {word}: {', '.join(lost)}."))


def _moves(repaired: Repaired) -> None:
    if not repaired.moves:
        return
    _outline(repaired)
    word = KINDS[repaired.saved.kind].place_word
    rows = [[m.id, m.before or "none", m.after or "none", m.why] for m in repaired.moves]
    prose_table(["Flight", f"From {word}", f"To {word}", "Why"], rows, _SHOWN)
