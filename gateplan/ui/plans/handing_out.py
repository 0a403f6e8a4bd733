"""A plan's Download menu: its files, the day's papers, and publishing."""

from collections.abc import Callable, Iterable
from urllib.parse import urlencode

import streamlit as st
from natsort import natsorted

from gateplan.charts.bars import extent
from gateplan.exports import formats
from gateplan.exports.listings import change_rows
from gateplan.exports.selection import Selection
from gateplan.http.api import PREFIX
from gateplan.model.errors import GateplanError
from gateplan.model.listing import Listing
from gateplan.resources.registry import KINDS
from gateplan.resources.stands.looks import LOOKS
from gateplan.service import papers
from gateplan.service.dispatch import submit
from gateplan.service.events import Publish
from gateplan.service.publishing import SHIFTS, counters_with, export, shifts
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan
from gateplan.ui.downloads import buttons
from gateplan.ui.live.changes import attempt, decide, tell
from gateplan.ui.live.forms import Form
from gateplan.ui.text import literal
from gateplan.ui.widgets import when_changed

_ICON = ":material/download:"
_PLAN_LABELS = {".csv": "Plan as CSV", ".xlsx": "Excel workbook", ".html": "Report with charts"}


def plan_menu(space: Workspace, saved: SavedPlan) -> None:
    with st.popover("Download", icon=_ICON, width="stretch"):
        links, title = st.container(), f"{space.saved.name}: {saved.name}"
        with st.expander("Only some flights, and shifts"):
            only = _choose_flights(space, saved)
            _choose_shifts(space)
        with links:
            name = f"{title} {only.words(space.scenario)}"
            if only and not only.flights(space.library.plan(saved)):
                st.warning(literal(f"The plan has no flight for {only.words(space.scenario)}."))
            else:
                buttons(_PLAN_LABELS, lambda suffix: export(space, saved, suffix, only), name)
        st.caption("Open the report to choose A4 or A3 and the parts to print.")
        if counters_with(space, space.library.plan(saved)):
            st.caption("The workbook and the report include the counter plan in force.")
        _papers(space, saved)
        if saved == space.live(saved.kind):
            _publishing(space, only)


def _choose_flights(space: Workspace, saved: SavedPlan) -> Selection:
    scenario = space.library.plan(saved).scenario

    def choose(label: str, names: Iterable[str]) -> str:
        options, key = natsorted(set(names) - {""}), f"only {label} {space.saved.id}"
        return (options and st.selectbox(label, options, None, key=key, placeholder="All")) or ""

    handler = choose("Handler", (turn.handler for turn in scenario.turns))
    airline = choose("Airline", (own.airline for own in KINDS[saved.kind].demands(scenario)))
    pier = choose("Pier", dict(LOOKS.piers(scenario, [])) if saved.kind == "gates" else ())
    with st.container(horizontal=True):
        typed = [
            st.text_input(end, key=f"only {end} {space.saved.id}")
            for end in ("Period from", "Period to")
        ]
    if not any(typed):
        return Selection(handler, airline, pier)
    form, (first, last) = Form(space, scenario, space.now, ""), extent(space.library.plan(saved))
    try:
        calendar, now = scenario.calendar, space.now
        today = None if now is None else calendar.midnight(calendar.day_of(now))
        start = first if (time := form.time(typed[0], today)) is None else time
        return Selection(handler, airline, pier, (start, form.end(typed[1], start) or last))
    except GateplanError as error:
        st.error(literal(f"The period is not used. {error}"))
        return Selection(handler, airline, pier)


def _publishing(space: Workspace, only: Selection) -> None:
    published, key = (
        space.desk.published,
        f"publish all {space.saved.id} {space.desk.publishes_all}",
    )
    hint = "Handlers and displays see only what is published. Changes are counted from it."
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Publish", help=hint, on_click=attempt, args=[lambda: _publish(space)])
        if published:
            query = urlencode({"handler": only.handler, "airline": only.airline, "format": "html"})
            st.link_button(
                "Handlers’ page", f"{PREFIX}/scenarios/{space.saved.id}/movements?{query}"
            )
    if space.is_live:
        is_on = space.desk.publishes_all
        switch = when_changed(key, is_on, lambda on: decide(space, Publish(on)))
        st.toggle("Publish every decision at once", is_on, key=key, on_change=switch)


def _publish(space: Workspace) -> None:
    record = submit(space, Publish()).effect.record
    tell(f"{record.reason}." if record else "Nothing has changed since the last published version.")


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


def _choose_shifts(space: Workspace) -> None:
    key = f"shifts {space.saved.id}"

    def keep() -> None:
        space.library.keep_memo(space.saved.id, SHIFTS, tuple(sorted(st.session_state[key])))

    clock = "{:02}:00".format
    st.multiselect("Shifts start at", range(24), shifts(space), clock, key, on_change=keep)
