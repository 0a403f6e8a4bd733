"""Choosing among the seasons, and showing one."""

from pathlib import Path

import streamlit as st

from gateplan.seasons.folder import SeasonFolder
from gateplan.seasons.store import SeasonStore
from gateplan.service.workspace import Workspace
from gateplan.store.backups import SEASONS
from gateplan.ui import session
from gateplan.ui.seasons.calendar import show_progress, show_season
from gateplan.ui.seasons.capacity import season_capacity
from gateplan.ui.seasons.starting import ask_for_season
from gateplan.ui.text import literal

_NEW = "new"


@st.cache_resource(show_spinner=False)
def _folder(folder: Path) -> SeasonFolder:
    return SeasonFolder(folder)


def season_folder() -> SeasonFolder:
    return _folder(session.library().path.parent / SEASONS)


def show_seasons(space: Workspace) -> None:
    folder = season_folder()
    found, faults = folder.seasons()
    for fault in faults:
        st.warning(literal(fault))
    seasons = {season.path.name: season for season in found}
    season = _choose(folder, seasons) if seasons else None
    if season is None:
        ask_for_season(space, folder)
        return
    show_progress(folder, season)
    show_season(season)
    if not season.days_left() and season.brief.source not in seasons:
        st.subheader("Capacity", anchor=False)
        season_capacity(
            folder, season, [other for other in found if other.brief.source == season.path.name]
        )


def _choose(folder: SeasonFolder, seasons: dict[str, SeasonStore]) -> SeasonStore | None:
    """The address keeps the choice. None asks for a new season."""
    titles: dict[str, str] = {}
    for name, season in seasons.items():
        brief, base = season.brief, seasons.get(season.brief.source)
        title = f"{base.brief.name}: {brief.name}" if base else brief.name
        title = f"{title}, {brief.first} to {brief.last}"
        titles[name] = f"{title} ({name[:15]})" if title in titles.values() else title
    titles[_NEW] = "Plan a new season"
    usual = next(name for name, season in seasons.items() if season.brief.source not in seasons)
    current = st.query_params.get("season", usual)
    current = current if current in titles else usual
    with st.container(horizontal=True, vertical_alignment="center"):
        place = list(titles).index(current)
        chosen = st.selectbox(
            "Season", titles, place, titles.__getitem__, label_visibility="collapsed", width=520
        )
        if chosen != current:
            st.query_params["season"] = chosen
            st.rerun()
        if chosen != _NEW and session.person().may("manage") and st.button("Delete season"):
            _delete(folder, seasons[chosen])
    return seasons.get(chosen)


@st.dialog("Delete for good?")
def _delete(folder: SeasonFolder, season: SeasonStore) -> None:
    st.markdown(
        f"This deletes **{literal(season.brief.name)}** and its what-ifs. It cannot be undone."
    )
    if st.button("Yes, delete it", type="primary"):
        session.person().must("manage")
        folder.delete(season)
        st.rerun()
