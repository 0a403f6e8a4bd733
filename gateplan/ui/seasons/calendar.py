"""One season: its progress, its calendar and what stands out."""

from datetime import date

import streamlit as st

from gateplan.charts.season import calendar_chart, week_chart
from gateplan.charts.style import CONFIG
from gateplan.exports import formats
from gateplan.model.scenario import Scenario
from gateplan.seasons import report
from gateplan.seasons.folder import SeasonFolder
from gateplan.seasons.outcomes import Summary, day_plan, whole_plan
from gateplan.seasons.store import SeasonStore
from gateplan.ui import downloads, session
from gateplan.ui.text import literal, table

_REFRESH = 2  # seconds between two looks at a season that is being planned


def show_progress(folder: SeasonFolder, season: SeasonStore) -> None:
    """Nothing, once every day is planned."""
    left, total = len(season.days_left()), season.brief.day_count
    if folder.is_running(season):
        _running(folder, season)
    elif left:
        if error := folder.error(season):
            st.error(literal(error))
        with st.container(horizontal=True, vertical_alignment="center"):
            st.progress(1 - left / total, f"Stopped with {total - left} of {total} days planned")
            st.button(
                "Go on", f"go on {season.path}", on_click=folder.plan, args=[season], type="primary"
            )


@st.fragment(run_every=_REFRESH)
def _running(folder: SeasonFolder, season: SeasonStore) -> None:
    if not folder.is_running(season):
        st.rerun()
    total = season.brief.day_count
    done = total - len(season.days_left())
    with st.container(horizontal=True, vertical_alignment="center"):
        st.progress(done / total, f"{done} of {total} days planned")
        st.button("Stop", f"stop {season.path}", on_click=folder.stop)


def show_season(season: SeasonStore) -> None:
    summary = Summary(season)
    if not summary.days:
        return
    figures = summary.figures()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.markdown(f"**{report.headline(summary)}** Click a day to open it.", width="stretch")
        usual = list(figures).index("unassigned" if summary.short_days() else "peak")
        name = st.selectbox("Colour by", figures, usual, lambda n: figures[n].label, width=290)
        chosen = st.selectbox("Open a day", summary.days, None, "{:%a %d %b %Y}".format, width=190)
        if not season.days_left():
            _downloads(season, summary)
    chart = calendar_chart(summary.by_day(name), figures[name])
    click = st.plotly_chart(
        chart,
        key=f"calendar {season.path}",
        config=CONFIG,
        on_select="rerun",
        selection_mode="points",
    )
    if points := click.selection.points:
        chosen = date.fromisoformat(points[-1]["customdata"])
    if chosen:
        _open_day(season, chosen)
    findings = report.findings(summary)
    for area, (heading, (header, *rows)) in zip(
        st.columns(len(findings)), findings.items(), strict=True
    ):
        with area:
            st.markdown(f"**{heading}**")
            table(list(map(str, header)), rows, 6)
            if heading in report.CAPTIONS:
                st.caption(report.CAPTIONS[heading])
    st.markdown("**Peak hours**: the most aircraft that need a stand at once")
    st.plotly_chart(week_chart(summary.week_of_peaks()), key="week", config=CONFIG)


def _open_day(season: SeasonStore, day: date) -> None:
    """As a scenario of its own. One that was opened before is opened again, with its changes."""
    library, note = session.library(), f"{day} of the season in {season.path.name}."
    saved = next((own for own in library.scenarios() if own.notes == note), None)
    if saved is None:
        plan = day_plan(season, (day - season.brief.first).days)
        saved = library.add_scenario(f"{season.brief.name}, {day}", plan.scenario, note)
        library.add_plan(saved.id, saved.snapshot, "From the season", plan)
    session.open_scenario(saved)


def _downloads(season: SeasonStore, summary: Summary) -> None:
    def plan(suffix: str) -> bytes:
        return (
            report.write_report(season)
            if suffix == ".html"
            else formats.plan_file(whole_plan(season), suffix)
        )

    with st.popover("Download", icon=":material/download:"):
        downloads.buttons({".csv": "Plan as CSV", ".html": "Report"}, plan, season.brief.name)
        rows = report.day_rows(summary, worded=True)
        downloads.table_buttons("Days", rows, Scenario(), f"{season.brief.name} days")
