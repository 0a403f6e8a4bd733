"""The airport, which all its days share: stands, resources, counters, rules, closures, settings."""

import streamlit as st

from gateplan.files.columns import TABLE_TITLES
from gateplan.service.workspace import Workspace
from gateplan.ui.airport.closures import close_places, open_closures
from gateplan.ui.airport.sharing import show_sharing
from gateplan.ui.airport.stands import show_doubts, show_layout, stand_tools
from gateplan.ui.data.drafts import has_unsaved_edits
from gateplan.ui.data.table_editor import editor
from gateplan.ui.data.weights import derive_weights
from gateplan.ui.navigation import page
from gateplan.ui.rules.listing import show_rules
from gateplan.ui.shell import choose_part, workspace

USUAL = ("stands", "resources", "counters", "rules", "closures", "settings")


def draw() -> None:
    space = workspace("Airport")
    part = choose_part("Part", parts(space))
    show_sharing(space)
    if part == "rules":
        show_rules(space)
        if st.toggle("Edit them as a table"):
            editor(space, part)
    elif part == "weights" and has_unsaved_edits(space):
        st.info("Save or discard your edits first.")
    elif part == "weights":
        derive_weights(space)
    elif part == "stands":
        stand_tools(space)
        show_doubts(space)
        show_layout(space)
        editor(space, part)
    else:
        if part == "closures":
            with st.container(horizontal=True):
                close_places(space)
                open_closures(space)
        elif part == "resources":
            st.caption(
                "A kind is boarding, belt or one of your own. Leave the stands blank for all. "
                "They are then planned together with the stands."
            )
            show_doubts(space)
        editor(space, part)


def parts(space: Workspace) -> dict[str, str]:
    """A table that few airports need is there once it is of use."""
    scenario = space.asked
    further = {
        "kinds": scenario.resources or scenario.kinds,
        "distances": scenario.distances,
        "habits": scenario.habits,
        "showup": scenario.showup or scenario.settings.checkin_demand == "queue",
    }
    names = (*USUAL, *(name for name, is_of_use in further.items() if is_of_use))
    return {name: TABLE_TITLES[name] for name in names} | {"weights": "Stand weights"}


page(draw)
