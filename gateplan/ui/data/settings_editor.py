"""A form for the scenario's settings."""

import streamlit as st

from gateplan.files.columns import SETTINGS, Column
from gateplan.model.rules.checks import CHOICES
from gateplan.model.scenario import SIZES
from gateplan.model.zones import zone_names
from gateplan.ui.data.drafts import Draft, as_cell

# Three columns of groups. A group takes the settings whose names start with one of its words.
_LAYOUT: tuple[dict[str, tuple[str, ...]], ...] = (
    {
        "Stands": ("buffer", "day_", "overflow_", "safety_", "separate_", "time_zone"),
        "The live day": ("live", "clock", "tracking", "fix", "airport"),
    },
    {"Towing": ("tow_", "max_tows"), "Utility fit table": ("fit_",)},
    {
        "Counters": ("checkin_opens", "checkin_closes", "passengers_", "default_", "weight_"),
        "Queues": ("checkin_demand", "desk_", "service_", "max_wait", "checkin_step"),
    },
)
_WHEN_BLANK = {
    "overflow_distance": "Twice the longest walk",
    "tow_after": "No towing",
    "max_tows": "No limit",
}


def edit_settings(draft: Draft) -> None:
    header, *rows = draft.shown["settings"]
    values = {row[0]: row[1] for row in rows}
    for groups, area in zip(_LAYOUT, st.columns(len(_LAYOUT), gap="large"), strict=True):
        for title, starts in groups.items():
            area.subheader(title, anchor=False)
            with area:
                for column in (c for c in SETTINGS if c.name.startswith(starts)):
                    key = f"{column.name} {draft.key}"
                    values[column.name] = _ask(column, values[column.name], key)
    draft.tables = draft.shown | {"settings": [header, *map(list, values.items())]}


def _ask(column: Column, text: str, key: str) -> str:
    label, blank = column.label, _WHEN_BLANK.get(column.name)
    if column.kind == "flag":
        return "yes" if st.checkbox(label, text == "yes", key) else "no"
    if column.kind == "time":
        return st.text_input(label, text, key=key, placeholder="As the schedule")
    if choices := _choices(column, text):
        return st.selectbox(label, choices, list(choices).index(text), choices.__getitem__, key)
    if column.kind == "text":
        return st.text_input(label, text, key=key)
    if blank:  # only a field that starts empty can be emptied
        st.session_state.setdefault(key, float(text) if text else None)
        return as_cell(st.number_input(label, 0.0, None, None, 1.0, "%g", key, placeholder=blank))
    if column.kind == "whole":
        return str(st.number_input(label, 0, value=int(text), key=key))
    return as_cell(st.number_input(label, value=float(text), step=1.0, format="%g", key=key))


def _choices(column: Column, text: str) -> dict[str, str]:
    if column.kind == "size":
        return {"": "No rule"} | {size: size for size in SIZES}
    if column.name == "time_zone":
        return {"": "Not given"} | {z: z for z in sorted({*zone_names(), text} - {""})}
    return CHOICES.get(column.name, {})
