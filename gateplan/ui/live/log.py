"""The log of a scenario's changes, with undo and redo."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from gateplan.exports.listings import change_rows
from gateplan.model.listing import Listing
from gateplan.operations.workspace import Workspace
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
        for label, outcome, entry, step in (
            ("Undo", "Undone", space.to_undo(), space.undo),
            ("Redo", "Redone", space.to_redo(), space.redo),
        ):
            st.button(
                label,
                icon=f":material/{label.lower()}:",
                disabled=entry is None,
                on_click=attempt,
                args=[partial(_take, outcome, step)],
            )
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
            redo = partial(_take, "Redone", space.redo)
            st.button("Redo", icon=":material/redo:", on_click=attempt, args=[redo])


def _downloads(space: Workspace, log: Listing) -> None:
    downloads.table_buttons("Log", log, space.scenario, f"{space.saved.name} log")
    live = space.live("gates")
    plan = space.library.plan(live) if live else None
    if plan and plan.changes:
        name = f"{space.saved.name} moves"
        downloads.table_buttons("Last repair", change_rows(plan), plan.scenario, name)


def _take(outcome: str, step: Callable[[], str]) -> None:
    tell(f"{outcome}: {step()}.")


def _row(entry: Entry, most_details: int | None = None) -> list[str]:
    record = entry.record
    reason = record.reason if entry.state == "done" else f"Undone: {record.reason}"
    details = list(record.details[:most_details])
    if more := len(record.details) - len(details):
        details.append(f"The download has {more:,} more.")
    return [entry.made, record.clock, reason, "\n".join(details)]
