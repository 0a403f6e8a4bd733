"""The parts of the Re-plan page."""

from dataclasses import replace
from functools import partial

import streamlit as st

from gateplan.charts.gantt import gantt
from gateplan.exports.listings import change_rows
from gateplan.files.columns import UPDATES
from gateplan.files.formats.sheet import Sheet, Upload
from gateplan.files.formats.sources import open_sheets
from gateplan.files.options import ImportOptions
from gateplan.files.problems import InputError, refuse
from gateplan.files.readers.updates import read_updates
from gateplan.model.plan import Plan
from gateplan.model.scenario import SIZES, Closure, Scenario
from gateplan.model.updates import Update
from gateplan.planning.verdict import evidence
from gateplan.store.library import SavedPlan
from gateplan.ui import downloads
from gateplan.ui.board.chart import show, view_controls
from gateplan.ui.data.importing import show_problems
from gateplan.ui.plans import plan_view
from gateplan.ui.session import Workspace
from gateplan.ui.text import literal, table

Record = dict[str, str]  # a row of the changes table
_LABELS = {column.name: column.label for column in UPDATES}
_FIELDS = {
    "Delay": ("id", "delay"),
    "New times": ("id", "arrival", "departure"),
    "Cancellation": ("id",),
    "Change of aircraft": ("id", "aircraft", "size"),
    "Extra flight": ("id", "arrival", "departure", "aircraft"),
    "Stand closed": ("stand", "from", "to"),
}


def ask_for_news(saved: SavedPlan, scenario: Scenario, now: int) -> list[Update | Closure]:
    records: list[Record] = st.session_state.setdefault(f"news {saved.id}", [])
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            what = st.selectbox("What changed", _FIELDS, width=190)
            record = {name: _ask(name, what, scenario) for name in _FIELDS[what]}
            record |= {"cancelled": "yes"} if what == "Cancellation" else {}
            added = st.button("Add", disabled=not next(iter(record.values())))
            with st.popover("Upload changes"):
                file = st.file_uploader(
                    f"A table with any of these columns: {', '.join(_LABELS)}",
                    key=f"file {saved.id}",
                )
        try:
            if added:
                _refuse_a_twin(what, record, scenario)
                read_updates(_sheet([record]), scenario, now)
                records.append(record)
            _list(records)
            uploads = [Upload(file.name, file.getvalue())] if file else []
            sheets = [_sheet(records), *open_sheets(uploads, ImportOptions())]
            return [item for sheet in sheets for item in read_updates(sheet, scenario, now)]
        except InputError as error:
            show_problems(list(error.problems))
            return []


def show_changes(space: Workspace, saved: SavedPlan, plan: Plan) -> None:
    listing = change_rows(plan)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(f"Changes made: {len(listing) - 1}", anchor=False)
        downloads.table_buttons("Changes", listing, plan.scenario, f"{saved.name} changes")
        with st.container(width=150):
            downloads.plan_menu(space, saved, plan)
    st.caption(literal(" ".join(evidence(plan))))
    plan_view.notes(plan)
    rows = ([c.id, c.before or "none", c.after or "none", c.why] for c in plan.changes or ())
    table(["Flight", "From stand", "To stand", "Why"], rows)
    moved = frozenset(change.id for change in plan.changes or ())
    show(gantt(plan, replace(view_controls(plan), marked=moved)), "gantt")


def _refuse_a_twin(what: str, record: Record, scenario: Scenario) -> None:
    """In a table of changes, a known flight with new times is that flight retimed."""
    for turn in scenario.turns if what == "Extra flight" else ():
        if record["id"] in (turn.id, turn.flight_in, turn.flight_out):
            remedy = f"Turn {turn.id} has this flight already. Give the extra one another name."
            raise refuse(record["id"], remedy)


def _list(records: list[Record]) -> None:
    for place, record in enumerate(records):
        words = ", ".join(f"{_LABELS[name]}: {text}" for name, text in record.items() if text)
        with st.container(horizontal=True, vertical_alignment="center"):
            remove = partial(records.__delitem__, place)
            st.button("Remove", f"remove {place}", on_click=remove, type="tertiary")
            st.markdown(literal(words))


def _ask(name: str, what: str, scenario: Scenario) -> str:
    choices = {"stand": list(scenario.stand), "size": list(SIZES)}
    choices |= {} if what == "Extra flight" else {"id": list(scenario.turn)}
    if name in choices:
        return st.selectbox(_LABELS[name], choices[name], None, width=190) or ""
    if name == "delay":
        return str(st.number_input(_LABELS[name], -600, 1440, 30, 5, width=150))
    hints = {"aircraft": "A321", "from": "Now", "to": "The end of the day", "id": "XA900"}
    return st.text_input(_LABELS[name], placeholder=hints.get(name, "14:30"), width=150).strip()


def _sheet(records: list[Record]) -> Sheet:
    rows = [[record.get(name, "") for name in _LABELS] for record in records]
    return Sheet("The change", [list(_LABELS.values()), *rows])
