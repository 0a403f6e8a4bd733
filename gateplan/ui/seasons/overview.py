"""Choosing among the seasons, and showing one."""

from pathlib import Path

import streamlit as st

from gateplan.operations.workspace import Workspace
from gateplan.seasons.book import Book
from gateplan.seasons.shelf import Shelf
from gateplan.ui.seasons.calendar import show_progress, show_season
from gateplan.ui.seasons.capacity import season_capacity
from gateplan.ui.seasons.starting import ask_for_season
from gateplan.ui.text import literal

_NEW = "new"


@st.cache_resource(show_spinner=False)
def _shelf(folder: Path) -> Shelf:
    return Shelf(folder)


def show_seasons(space: Workspace) -> None:
    shelf = _shelf(space.library.path.parent / "seasons")
    found, faults = shelf.books()
    for fault in faults:
        st.warning(literal(fault))
    books = {book.path.name: book for book in found}
    book = _choose(shelf, books) if books else None
    if book is None:
        ask_for_season(space, shelf)
        return
    show_progress(shelf, book)
    show_season(book)
    if not book.days_left() and book.brief.source not in books:
        st.subheader("Capacity", anchor=False)
        season_capacity(shelf, book, [own for own in found if own.brief.source == book.path.name])


def _choose(shelf: Shelf, books: dict[str, Book]) -> Book | None:
    """The address keeps the choice. None asks for a new season."""
    titles: dict[str, str] = {}
    for name, book in books.items():
        brief, base = book.brief, books.get(book.brief.source)
        title = f"{base.brief.name}: {brief.name}" if base else brief.name
        title = f"{title}, {brief.first} to {brief.last}"
        titles[name] = f"{title} ({name[:15]})" if title in titles.values() else title
    titles[_NEW] = "Plan a new season"
    usual = next(name for name, book in books.items() if book.brief.source not in books)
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
        if chosen != _NEW and st.button("Delete season"):
            _delete(shelf, books[chosen])
    return books.get(chosen)


@st.dialog("Delete for good?")
def _delete(shelf: Shelf, book: Book) -> None:
    st.markdown(
        f"This deletes **{literal(book.brief.name)}** and its what-ifs. It cannot be undone."
    )
    if st.button("Yes, delete it", type="primary"):
        shelf.delete(book)
        st.rerun()
