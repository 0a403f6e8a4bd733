"""A history's figures, and what was possible on its days."""

from functools import lru_cache
from pathlib import Path

import streamlit as st

from gateplan.charts.history import table_chart
from gateplan.exports import formats
from gateplan.history import figures, paper, possible
from gateplan.history.flown import History
from gateplan.model.listing import Listing
from gateplan.seasons.store import SeasonStore
from gateplan.ui import downloads
from gateplan.ui.board.chart import show
from gateplan.ui.seasons.calendar import show_progress
from gateplan.ui.seasons.overview import season_folder
from gateplan.ui.text import bullets, literal, prose_table, table

_TOPICS = {topic.title: topic for topic in figures.TOPICS}


def show_figures(history: History) -> None:
    with st.container(horizontal=True):
        for kpi in figures.totals(history).values():
            st.metric(kpi.label, str(kpi).split(" ")[0])
    for remark in figures.remarks(history):
        st.caption(literal(remark))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        topic = _TOPICS[st.selectbox("Show", _TOPICS, width=220)]
        by = st.selectbox("By", figures.GROUPINGS, 0, str.capitalize, width=160)
        rows = topic.table(history, by)
        with st.popover("Download", icon=":material/download:"):
            downloads.table_buttons("This table", rows, history.scenario, f"{topic.title} by {by}")
            _downloads(history)
    if len(rows) == 1:
        st.info(f"This needs {topic.needs}.")
        return
    st.caption(topic.about)
    show(table_chart(rows, topic.chart), "report")
    table(list(map(str, rows[0])), rows[1:])


def show_possible(history: History) -> None:
    st.markdown(
        "Plan the same days again at their actual times, to see what could have been gained."
    )
    folder, season = season_folder(), _replanned(history)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        seconds = st.number_input("Time for each day (s)", 1, 600, 2, width=170)
        if st.button("Plan these days again", type="secondary" if season else "primary"):
            with st.spinner("Laying out the days"):
                folder.plan(season := possible.begin(folder.new_path(), history, seconds))
            st.query_params["season"] = season.path.name
            st.rerun()
    if season:
        show_progress(folder, season)
    if season and not season.days_left():
        header, *rows = _gains(season.path)
        prose_table(list(map(str, header)), [list(map(str, row)) for row in rows])
        st.info(possible.HINDSIGHT)
        with st.expander("The rules that it kept"):
            st.markdown(bullets(possible.rules_in_force(season)))
        with st.container(horizontal=True, vertical_alignment="center"):
            _downloads(history, season)
        link = {"season": season.path.name}
        st.page_link("pages/season.py", label="Open its days", query_params=link)


def _downloads(history: History, season: SeasonStore | None = None) -> None:
    def billing(suffix: str) -> bytes:
        return formats.table_file(figures.billing(history), suffix, history.scenario)

    labels = {".html": "Report", ".xlsx": "Workbook, with billing"}
    name = paper.title(history)
    downloads.buttons(labels, lambda suffix: paper.report_file(history, suffix, season), name)
    downloads.buttons({".csv": "Billing as CSV"}, billing, "billing {} {}".format(*history.dates))


def _replanned(history: History) -> SeasonStore | None:
    """The season that the address names, if it is of this period."""
    seasons, _ = season_folder().seasons()
    named = (own for own in seasons if own.path.name == st.query_params.get("season"))
    return next((own for own in named if (own.brief.first, own.brief.last) == history.dates), None)


@lru_cache(maxsize=2)
def _gains(path: Path) -> Listing:
    return possible.gains(SeasonStore(path))
