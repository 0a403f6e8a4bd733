"""The log of a scenario's changes, with undo and redo."""

import streamlit as st

from gateplan.exports.listings import change_rows
from gateplan.model.listing import Listing
from gateplan.service.dispatch import submit
from gateplan.service.events import (
    Redo,
    Undo,
)
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Entry
from gateplan.ui import downloads
from gateplan.ui.live.changes import attempt, tell
from gateplan.ui.text import literal, prose_table

_HEADER = ["Entered", "Time now", "Change", "What it did"]
_SHOWN, _DETAILS = 100, 4  # entries on the page, and lines of each


def show_log(space: Workspace) -> None:
    entries = space.log()
    rows = [_row(entry) for entry in entries]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader("Log", anchor=False, width="stretch")
        _step_button(space, "Undo", space.to_undo(), Undo())
        _step_button(space, "Redo", space.to_redo(), Redo())
        if entries:
            with st.popover("Download", icon=":material/download:"):
                _downloads(space, [_HEADER, *rows])
    if entries:
        prose_table(_HEADER, [_row(entry, _DETAILS) for entry in entries[:_SHOWN]], 8)
        if len(entries) > _SHOWN:
            st.caption(f"These are the last {_SHOWN}. The download has them all.")
    else:
        st.caption("Nothing has changed yet. Each change and hand move will be listed here.")


def offer_redo(space: Workspace) -> None:
    """For a page on which an undo has taken away the board, and its Redo with it."""
    if entry := space.to_redo():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(literal(f"Undone: {entry.record.reason}."), width="stretch")
            _step_button(space, "Redo", entry, Redo())


def _downloads(space: Workspace, log: Listing) -> None:
    downloads.table_buttons("Log", log, space.scenario, f"{space.saved.name} log")
    live = space.live("gates")
    plan = space.library.plan(live) if live else None
    if plan and plan.changes:
        name = f"{space.saved.name} moves"
        downloads.table_buttons("Last repair", change_rows(plan), plan.scenario, name)


def _step_button(space: Workspace, label: str, entry: Entry | None, step: Undo | Redo) -> None:
    def take() -> None:
        if turned := submit(space, step).effect.turned:
            tell(f"{label}ne: {turned.record.reason}.")

    icon = f":material/{label.lower()}:"
    st.button(label, icon=icon, disabled=entry is None, on_click=attempt, args=[take])


def _row(entry: Entry, most_details: int | None = None) -> list[str]:
    record = entry.record
    reason = record.reason if entry.state == "done" else f"Undone: {record.reason}"
    details = list(record.details[:most_details])
    if more := len(record.details) - len(details):
        details.append(f"The download has {more:,} more.")
    return [entry.made, record.clock, reason, "\n".join(details)]
