"""Download buttons. A file is made only when its button is pressed."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from gateplan.checking.plan import Plan
from gateplan.exports import formats
from gateplan.exports.edition import USUAL_SHIFTS, Edition, Record
from gateplan.exports.listings import change_rows
from gateplan.model.listing import Listing
from gateplan.model.scenario import Scenario
from gateplan.service import papers
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan
from gateplan.ui.links import download_link

_ICON = ":material/download:"
_PLAN_LABELS = {".csv": "Plan as CSV", ".xlsx": "Excel workbook", ".html": "Report with charts"}
_EXPORTS, _SHIFTS = "exports", "shifts"  # the scenario's memos


def buttons(labels: dict[str, str], content: Callable[[str], bytes], name: str) -> None:
    """`labels` and `content` go by the file's extension."""
    for suffix, label in labels.items():
        download_link(label, formats.file_name(name, suffix), partial(content, suffix))


def table_buttons(what: str, listing: Listing, scenario: Scenario, name: str) -> None:
    labels = {suffix: f"{what} as {suffix[1:].upper()}" for suffix in formats.TABLE_FORMATS}
    buttons(labels, lambda suffix: formats.table_file(listing, suffix, scenario), name)


def plan_menu(space: Workspace, saved: SavedPlan) -> None:
    with st.popover("Download", icon=_ICON, width="stretch"):
        buttons(_PLAN_LABELS, partial(export, space, saved), _title(space, saved))
        _choose_shifts(space)
        st.caption("Open the report to choose A4 or A3 and the parts to print.")
        if _counters_with(space, space.library.plan(saved)):
            st.caption("The workbook and the report include the counter plan in force.")
        _papers(space, saved)


def _papers(space: Workspace, saved: SavedPlan) -> None:
    """Each is made from the day as it is when it is fetched."""

    def table(label: str, rows: Callable[[Workspace], Listing]) -> None:
        def content(suffix: str) -> bytes:
            return formats.table_file(rows(latest := space.reloaded()), suffix, latest.scenario)

        labels = {suffix: f"{label} as {suffix[1:].upper()}" for suffix in formats.TABLE_FORMATS}
        with st.container(horizontal=True):
            buttons(labels, content, f"{space.saved.name} {label.lower()}")

    if space.is_live:
        name = f"{space.saved.name} handover"
        buttons({".html": "Handover sheet"}, lambda _: papers.handover(space.reloaded()), name)
        table("History", papers.history_rows)
    if space.is_live or space.log(1):
        table("Log", lambda latest: papers.log_rows(latest.log()))
    if space.library.plan(saved).changes:
        table("Last moves", lambda own: change_rows(own.library.plan(own.saved_plan(saved.id))))


def export(space: Workspace, saved: SavedPlan, suffix: str) -> bytes:
    """The plan's file, which is recorded so that the next can say what changed."""
    space = space.reloaded()  # the page may have been drawn long before the press
    library, live = space.library, space.live(saved.kind)
    saved = space.saved_plan(saved.id) if space.is_live else saved
    plan = library.plan(saved)
    earlier = library.memo(space.saved.id, _EXPORTS, dict[str, list[Record]]) or {}
    # A plan in force is edited in place, so the page's copy of it may have been overtaken.
    overtaken = live is not None and live.id == saved.id and live.revision != saved.revision
    edition = Edition(
        outdated=overtaken or space.is_outdated(saved),
        draft=live is None or live.id != saved.id,
        earlier=earlier,
        shifts=_shifts(space),
    )
    counters = None if suffix == ".csv" else _counters_with(space, plan)
    content = formats.plan_file(plan, suffix, _title(space, saved), counters, edition)
    for own in filter(None, (plan, counters)):
        earlier[own.kind] = edition.remembering(own)
    library.keep_memo(space.saved.id, _EXPORTS, earlier)
    return content


def _title(space: Workspace, saved: SavedPlan) -> str:
    return f"{space.saved.name}: {saved.name}"


def _counters_with(space: Workspace, plan: Plan) -> Plan | None:
    """The counter plan in force goes with a gate plan of the same data."""
    saved = space.live("counters") if plan.kind == "gates" else None
    counters = space.library.plan(saved) if saved else None
    return counters if counters and counters.scenario == plan.scenario else None


def _shifts(space: Workspace) -> tuple[int, ...]:
    return space.library.memo(space.saved.id, _SHIFTS, tuple[int, ...]) or USUAL_SHIFTS


def _choose_shifts(space: Workspace) -> None:
    key = f"shifts {space.saved.id}"

    def keep() -> None:
        space.library.keep_memo(space.saved.id, _SHIFTS, tuple(sorted(st.session_state[key])))

    clock = "{:02}:00".format
    st.multiselect("Shifts start at", range(24), _shifts(space), clock, key, on_change=keep)
