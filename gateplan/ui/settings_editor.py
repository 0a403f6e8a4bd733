"""A form for the scenario's settings."""

import streamlit as st

from gateplan.files.columns import SETTINGS, Column
from gateplan.files.tables import cell_text, clean_tables
from gateplan.model.scenario import SIZES, Scenario
from gateplan.ui.editing import as_cell, save_tables, widget_key
from gateplan.ui.session import Workspace

_SETTING_GROUPS = {
    "Gates": SETTINGS[:8],
    "Utility fit table": SETTINGS[8:14],
    "Counters": SETTINGS[14:],
}


def edit_settings(space: Workspace) -> None:
    scenario = space.scenario
    rows = [["name", "value"]]
    with st.form(widget_key(space, "settings")):
        submitted = st.form_submit_button("Save changes", type="primary")
        for (title, columns), area in zip(_SETTING_GROUPS.items(), st.columns(3), strict=True):
            area.subheader(title, anchor=False)
            with area:
                rows += [[column.name, _ask(scenario, column)] for column in columns]
    if submitted:
        save_tables(space, clean_tables(scenario) | {"settings": rows})


def _ask(scenario: Scenario, column: Column) -> str:
    value, label = getattr(scenario.settings, column.name), column.label
    if column.kind == "flag":
        return "yes" if st.checkbox(label, value) else "no"
    if column.kind == "size":
        return st.selectbox(
            label, ["", *SIZES], ["", *SIZES].index(value), lambda size: size or "No rule"
        )
    if column.kind == "time":
        return st.text_input(
            label, cell_text(scenario, column, value), placeholder="As the schedule"
        )
    if column.kind == "whole":
        return str(st.number_input(label, 0, value=value))
    number = None if value is None else float(value)
    return as_cell(
        st.number_input(
            label, value=number, step=1.0, format="%g", placeholder="Twice the longest walk"
        )
    )
