"""Telling Gateplan of a change, from any page, and reviewing the repair that follows."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from gateplan.model.errors import GateplanError
from gateplan.model.resources import word_for
from gateplan.planning.live.differences import differences
from gateplan.resources.registry import KINDS
from gateplan.service.dispatch import Outcome, submit
from gateplan.service.edits import Edit
from gateplan.service.events import Accept, Decision, Discard, Reconsider
from gateplan.service.proposal import Proposal, Repaired
from gateplan.service.proposing import is_stale
from gateplan.service.workspace import Workspace
from gateplan.ui import session
from gateplan.ui.board.figures import changes_in_words
from gateplan.ui.text import bullets, literal, prose_table

NO_DIFFERENCES = "There are no differences, so nothing has changed."
_COLOURS = {"better": "green", "worse": "red", "neutral": "gray"}
_SHOWN = 6  # lines of a list, beyond which it is folded away


def propose(space: Workspace, edit: Edit | Decision) -> bool:
    """Change the scenario and repair the plans in force. Returns whether that is done already.

    If anything has to move, the change waits at the top of every page until it is accepted.
    The caller reruns the page. A GateplanError leaves all as it was.
    """
    announce(outcome := submit(space, edit))
    return not outcome.waits


def announce(outcome: Outcome) -> None:
    if not outcome.waits:
        tell(in_words(outcome))


def decide(space: Workspace, decision: Edit | Decision, message: str = "") -> None:
    """A button's callback."""

    def action() -> None:
        submit(space, decision)
        if message:
            tell(message)

    attempt(action)


def in_words(outcome: Outcome) -> str:
    """New times are spelled out, as a late arrival also puts its departure back."""
    record, old = outcome.effect.record, outcome.before.scenario
    if record is None:
        return NO_DIFFERENCES
    new = outcome.effect.scenario or old
    if record.flights and not outcome.effect.clock and not outcome.effect.settles:  # a decision
        return f"{record.reason}."
    if new.settings.live and not outcome.effect.settles:  # any conflict is among the alerts
        is_of_one_turn = len(record.details) == 1 and old.turns != new.turns
        is_news = is_of_one_turn and outcome.effect.clock is not None
        return record.details[0] if is_news else f"{record.reason.removesuffix('.')}."
    news = differences(old, new)
    words = [news[0] if len(news) == 1 and old.turns != new.turns else f"{record.reason}."]
    if outcome.effect.scenario and outcome.effect.repaired:
        words.append("No flight has to move.")
        if (replace(old.settings, live=new.settings.live), old.rules) != (new.settings, new.rules):
            words.append("“Plan afresh” may now find a better plan.")
    return " ".join(words)


def tell(message: str) -> None:
    """A passing message for the next run of the page."""
    st.session_state.setdefault("told", []).append(message)


def show_pending(space: Workspace) -> None:
    proposal, failure = space.waiting, ""
    if proposal and is_stale(space, proposal):
        try:
            with st.spinner("Repairing the plans"):
                submit(space, Reconsider())
        except GateplanError as error:
            failure = str(error)
        else:
            st.rerun()  # before any message is shown, which that would wipe away
    for message in st.session_state.pop("told", ()):
        st.toast(literal(message))
    if refusal := st.session_state.pop("not done", None):
        st.error(literal(refusal))
    if proposal is None:
        return
    with st.container(border=True, key="proposal"):
        if failure:
            st.error(literal(failure))
            st.button("Discard", on_click=decide, args=[space, Discard(proposal.changes_id)])
        else:
            _review(space, proposal)


def show_pending_in_brief(space: Workspace, proposal: Proposal) -> None:
    """Beside the control that made the change, where the top of the page is out of sight."""
    with st.container(border=True):
        _ask(space, proposal, "here")
        _warnings(proposal.cautions)
        for repaired in proposal.plans:
            lifted = (f"{pin.message} Accepting lifts this pin." for pin in repaired.lifted)
            _warnings((*lifted, *repaired.notes))
            _outline(space, repaired)
        if any(own.moves for own in proposal.plans):
            st.caption("Each move is listed at the top of the page.")


def attempt(action: Callable[[], object]) -> None:
    """For a button's callback, which runs before the page can show an error."""
    try:
        action()
    except GateplanError as error:
        st.session_state["not done"] = f"Not done. {error}"


def _ask(space: Workspace, proposal: Proposal, where: str) -> None:
    """Each callback keeps the proposal that was on show, whatever has joined it since."""
    accept = space, Accept(proposal.repairs_id), "Accepted. The plans in force have the changes."
    discard = space, Discard(proposal.changes_id)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**Waiting for you:** {literal(proposal.reason)}", width="stretch")
        st.button("Accept", f"accept {where}", type="primary", on_click=decide, args=accept)
        st.button("Discard", f"discard {where}", on_click=decide, args=discard)


def _review(space: Workspace, proposal: Proposal) -> None:
    _ask(space, proposal, "above")
    if len(proposal.differences) > _SHOWN:
        with st.expander(f"{len(proposal.differences):,} differences", expanded=True):
            prose_table(["What changes"], [[line] for line in proposal.differences], _SHOWN)
    elif proposal.differences:
        st.markdown(bullets(proposal.differences))
    _warnings(proposal.cautions)
    for repaired in proposal.plans:
        _questions(space, repaired)
        _moves(space, repaired)
    if not any(own.moves for own in proposal.plans):
        st.caption("No flight has to move.")


def _questions(space: Workspace, repaired: Repaired) -> None:
    for number, pin in enumerate(repaired.lifted):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(literal(f"{pin.message} Accepting lifts this pin."), width="stretch")
            if pin.rival:
                st.button(
                    literal(f"Lift the pin of {pin.rival} instead"),
                    key=f"favour {repaired.kind} {number}",
                    on_click=decide,
                    args=[space, Reconsider(pin.flight, pin.rival)],
                )
    _warnings(repaired.notes)


def _warnings(lines: tuple[str, ...]) -> None:
    if len(lines) > _SHOWN:
        st.expander(f"{len(lines)} warnings", icon=":material/warning:").markdown(bullets(lines))
    elif lines:
        st.warning(bullets(lines))


def _outline(space: Workspace, repaired: Repaired) -> None:
    """How many move, what that does to the figures, and who is left without a place."""
    if not (repaired.moves and (live := space.live(repaired.kind))):
        return
    kind, before = repaired.kind, session.kpis_of(live)
    word = KINDS[kind].place_word
    costs = (
        f":{_COLOURS[own['tone']]}-badge[{literal(own['text'])}]"
        for own in changes_in_words(kind, repaired.kpis, before)
    )
    counts = Counter(word_for(move.kind) or word for move in repaired.moves)
    changes = ", ".join(f"of {own}: {count}" for own, count in counts.items())
    st.markdown(f"**Changes {literal(changes)}** {' '.join(costs)}")
    for own in counts:
        left = (move for move in repaired.moves if not (move.after or move.is_gone))
        if lost := [move.id for move in left if own == (word_for(move.kind) or word)]:
            st.error(literal(f"Left without a {own}: {', '.join(lost)}."))


def _moves(space: Workspace, repaired: Repaired) -> None:
    if not repaired.moves:
        return
    _outline(space, repaired)
    word = KINDS[repaired.kind].place_word
    header = ["Flight", f"From {word}", f"To {word}", "Why"]
    rows = [[m.id, m.before or "none", m.after or "none", m.why] for m in repaired.moves]
    if any(move.kind for move in repaired.moves):
        header = ["Flight", "Its", "From", "To", "Why"]
        for row, move in zip(rows, repaired.moves, strict=True):
            row.insert(1, word_for(move.kind) or word)
    prose_table(header, rows, _SHOWN)
