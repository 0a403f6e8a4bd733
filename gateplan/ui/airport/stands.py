"""Setting stands up without the grid, and a picture to check them by."""

from dataclasses import replace
from typing import Any

import streamlit as st
from natsort import natsorted

from gateplan.charts.layout import layout_chart
from gateplan.checking.airport import Doubt, doubts
from gateplan.files.formats.sheet import Upload
from gateplan.files.maps.stands import SUGGESTIONS, with_map
from gateplan.files.problems import counted, listing
from gateplan.files.readers.maps import read_map_file
from gateplan.model.editing.stands import mars_stands, names_in, new_stands
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import SIZES, Closure, Scenario, Stand
from gateplan.service.edits import PutStands
from gateplan.service.workspace import Workspace
from gateplan.ui.airport.closures import midnight_of
from gateplan.ui.airport.dialogs import saving
from gateplan.ui.board.chart import show
from gateplan.ui.text import bullets, literal

_YES_OR_NO = {"Yes": True, "No": False}


def stand_tools(space: Workspace) -> None:
    tools = {"Add stands": _add, "Edit many": _edit, "MARS stand": _mars, "Import a map": _import}
    with st.container(horizontal=True):
        for label, dialog in tools.items():
            if st.button(label, disabled=dialog is _edit and not space.asked.stands):
                dialog(space)


def show_doubts(space: Workspace) -> None:
    if found := _doubts(space.asked_id, space.asked):
        st.warning(bullets(f"{words}: {listing(names, 12)}." for words, names in found))


def show_layout(space: Workspace) -> None:
    if space.asked.stands:
        show(layout_chart(space.asked), "layout")


@st.cache_resource(show_spinner=False, max_entries=8)
def _doubts(id: str, _scenario: Scenario) -> list[Doubt]:
    return doubts(_scenario)


@st.dialog("Add stands", width="medium")
def _add(space: Workspace) -> None:
    scenario = space.asked
    text = st.text_input("Names", placeholder="B1-B12")
    fields = _ask_fields(scenario, "Not given")
    in_a_row = st.checkbox("Each is beside the next", value=True)
    opens = scenario.day and st.date_input("Open from", None, help="Blank: they are open already.")

    def edit() -> PutStands:
        stands = new_stands(scenario, names_in(text), Stand("", **fields), in_a_row=in_a_row)
        start = min(scenario.horizon[0], 0)
        end = midnight_of(scenario, opens) if opens else start
        shut = [
            Closure(start, end, s.name, reason=f"Opens on {opens}") for s in stands if start < end
        ]
        return PutStands(f"Added {counted(len(stands), 'stand')}", tuple(stands), tuple(shut))

    saving(space, "Add them", edit)


@st.dialog("Edit many stands", width="medium")
def _edit(space: Workspace) -> None:
    scenario = space.asked
    options, hint = [*_groups(scenario), *scenario.stand], "Choose, or type a range such as B1-B6"
    chosen = st.multiselect("Stands or groups", options, accept_new_options=True, placeholder=hint)
    fields = _ask_fields(scenario, "As it is")

    def edit() -> PutStands:
        names = {name for own in chosen for name in ([own] if own in options else names_in(own))}
        if unknown := names.difference(options):
            raise GateplanError(f"There is no stand {listing(natsorted(unknown))}.")
        if not (names and fields):
            raise GateplanError("Choose some stands, and what is to change.")
        joined = fields.pop("groups", ())
        stands = [
            replace(stand, **fields, groups=tuple(dict.fromkeys([*stand.groups, *joined])))
            for stand in scenario.stands
            if not names.isdisjoint([stand.name, *stand.groups])
        ]
        return PutStands(f"Edited {counted(len(stands), 'stand')}", tuple(stands))

    saving(space, "Change them", edit)


@st.dialog("MARS stand", width="medium")
def _mars(space: Workspace) -> None:
    scenario, hint = space.asked, "Choose one, or type a new name"
    st.caption("It takes one wide-body, or a narrow-body on each of its two sides.")
    wide = st.selectbox("Stand", scenario.stand, None, accept_new_options=True, placeholder=hint)
    wide = (wide or "").strip()
    with st.container(horizontal=True):
        narrow = [
            st.text_input(side, wide and wide + side[0]).strip() for side in ("Left", "Right")
        ]
        size = st.selectbox("Largest size", SIZES[3:], 1)

    def edit() -> PutStands:
        stands = mars_stands(scenario, wide, narrow, size)
        return PutStands(f"Made {wide} a MARS stand", tuple(stands))

    saving(space, "Set it up", edit)


@st.dialog("Import a map", width="large")
def _import(space: Workspace) -> None:
    scenario = space.asked
    file = st.file_uploader("OpenStreetMap's Overpass JSON, GeoJSON, or X-Plane's apt.dat")
    if not file:
        return
    try:
        upload = Upload(file.name, file.getvalue())
        found, credit, notes = read_map_file(upload, scenario.settings.airport)
    except GateplanError as error:
        st.error(literal(error))
        return
    adds = bool(scenario.stands) and st.checkbox("Add the stands that only the map has")
    suggested = with_map(scenario.stands, found, adds=adds).suggested
    take = st.pills(
        "Beside the positions, take its suggestions for what is blank",
        suggested,
        selection_mode="multi",
        default=suggested,
        format_func=lambda name: SUGGESTIONS[name].capitalize(),
    )
    mapped = with_map(scenario.stands, found, take, adds=adds)
    if 2 * mapped.matched < len(scenario.stands):
        st.warning(
            f"It has only {mapped.matched} of your {len(scenario.stands)} stands. "
            "Check that it is a map of this airport."
        )
    st.caption(bullets([*notes, *mapped.unmatched]))
    saving(
        space, "Use this map", lambda: PutStands("Imported a map", tuple(mapped.stands), (), credit)
    )
    show(layout_chart(replace(scenario, stands=tuple(mapped.stands))), "imported")


def _ask_fields(scenario: Scenario, blank: str) -> dict[str, Any]:
    """Those that were given."""
    with st.container(horizontal=True):
        bridge = st.selectbox("Bridge", _YES_OR_NO, None, placeholder=blank)
        size = st.selectbox("Largest size", SIZES, None, placeholder=blank)
        terminal = st.text_input("Terminal", placeholder=blank).strip()
    with st.container(horizontal=True):
        groups = st.multiselect("In the groups", _groups(scenario), accept_new_options=True)
        walk = st.number_input("Walk to entrance (m)", 0, value=None, placeholder=blank)
    fields = {
        "bridge": _YES_OR_NO.get(bridge or ""),
        "max_size": size,
        "terminal": terminal or None,
        "groups": tuple(groups) or None,
        "distance": walk,
    }
    return {name: value for name, value in fields.items() if value is not None}


def _groups(scenario: Scenario) -> list[str]:
    return natsorted({group for stand in scenario.stands for group in stand.groups})
