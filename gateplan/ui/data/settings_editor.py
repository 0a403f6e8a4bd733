"""A form for the scenario's settings."""

import streamlit as st

from gateplan.files.columns import SETTINGS, Column
from gateplan.model.scenario import SIZES
from gateplan.ui.data.drafts import Draft, as_cell

_SETTING_GROUPS = {
    "Gates": SETTINGS[:8],
    "Utility fit table": SETTINGS[8:14],
    "Counters": SETTINGS[14:],
}


def edit_settings(draft: Draft) -> None:
    header, *rows = draft.shown["settings"]
    shown, grid = {row[0]: row[1] for row in rows}, [header]
    for (title, columns), area in zip(_SETTING_GROUPS.items(), st.columns(3), strict=True):
        area.subheader(title, anchor=False)
        with area:
            grid += [[c.name, _ask(c, shown[c.name], f"{c.name} {draft.key}")] for c in columns]
    draft.tables = draft.shown | {"settings": grid}


def _ask(column: Column, text: str, key: str) -> str:
    label, sizes = column.label, ["", *SIZES]
    if column.kind == "flag":
        return "yes" if st.checkbox(label, text == "yes", key) else "no"
    if column.kind == "size":
        return st.selectbox(label, sizes, sizes.index(text), lambda size: size or "No rule", key)
    if column.kind == "time":
        return st.text_input(label, text, key=key, placeholder="As the schedule")
    if column.kind == "whole":
        return str(st.number_input(label, 0, value=int(text), key=key))
    value, blank = float(text) if text else None, "Twice the longest walk"
    number = st.number_input(label, value=value, step=1.0, format="%g", key=key, placeholder=blank)
    return as_cell(number)
