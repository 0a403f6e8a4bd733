"""Download buttons. A file is made only when its button is pressed."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from gateplan.exports import formats
from gateplan.exports.listings import Listing
from gateplan.model.plan import Plan
from gateplan.model.scenario import Scenario
from gateplan.store.library import SavedPlan
from gateplan.ui import session
from gateplan.ui.session import Workspace

_ICON = ":material/download:"
_PLAN_LABELS = {".csv": "Plan as CSV", ".xlsx": "Excel workbook", ".html": "Report with charts"}


def buttons(labels: dict[str, str], content: Callable[[str], bytes], name: str) -> None:
    """`labels` and `content` go by the file's extension."""
    for suffix, label in labels.items():
        file = formats.file_name(name, suffix)
        st.download_button(label, partial(content, suffix), file, on_click="ignore", icon=_ICON)


def table_buttons(what: str, listing: Listing, scenario: Scenario, name: str) -> None:
    labels = {suffix: f"{what} as {suffix[1:].upper()}" for suffix in formats.TABLE_FORMATS}
    buttons(labels, lambda suffix: formats.table_file(listing, suffix, scenario), name)


def plan_menu(space: Workspace, saved: SavedPlan, plan: Plan) -> None:
    partners = [other for other in space.plans("counters") if other.snapshot == saved.snapshot]
    counters = session.library().plan(partners[0]) if partners and plan.kind == "gates" else None
    title = f"{space.saved.name}: {saved.name}"
    with st.popover("Download", icon=_ICON, width="stretch"):
        content = partial(formats.plan_file, plan, title=title, counters=counters)
        buttons(_PLAN_LABELS, content, title)
        if counters:
            st.caption("The workbook and the report include the latest counter plan.")
