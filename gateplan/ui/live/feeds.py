"""The Feeds panel: how each feed is doing, and setting up another."""

import time

import streamlit as st

from gateplan.feeds.fetching import shown
from gateplan.files.formats.sheet import Upload
from gateplan.http.api import PREFIX
from gateplan.model.errors import GateplanError
from gateplan.service import feeds
from gateplan.service.audience import FORMATS
from gateplan.service.feeds import Feed, Way
from gateplan.service.workspace import Workspace
from gateplan.ui import session
from gateplan.ui.text import bullets, literal

_WAYS: dict[Way, str] = {
    "folder": "Watch a folder",
    "address": "Poll an address",
    "posted": "Another system posts it",
    "outlet": "Keep a file for displays",
}
_MOST_LINES = 20


@st.dialog("Feeds", width="large")
def feeds_dialog(space: Workspace) -> None:
    try:
        space = session.as_of_now(space)
        listing = st.container()
        if space.by.may("manage"):
            with st.expander("Add a feed", not feeds.feeds_of(space)):
                _add(space)
        else:
            st.caption("An admin sets feeds up.")
        with listing:
            for feed in feeds.feeds_of(space):
                _show(space, feed)
    except GateplanError as error:
        st.error(literal(error))


def _show(space: Workspace, feed: Feed) -> None:
    status = feeds.status_of(space, feed.name)
    where = shown(feed.location).partition("?")[0] if feed.way == "address" else feed.location
    verb = "written" if feed.way == "outlet" else "heard"
    last = f"Last {verb} {_ago(status.heard)}." if status.heard else f"Not {verb} yet."
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            about = literal(f"{_WAYS[feed.way]}{where and ': '}{where}")
            st.markdown(f"**{literal(feed.name)}** · {about}  \n{last}", width="stretch")
            if space.by.may("manage") and st.button("Remove", f"remove {feed.name}"):
                feeds.remove(space, feed.name)
                st.rerun(scope="fragment")
        if trouble := space.desk.troubles.get(feed.name):
            st.warning(literal(trouble))
        if status.ignored:
            st.expander("What was ignored, and why").markdown(bullets(status.ignored))


def _add(space: Workspace) -> None:
    way = st.radio("What for", _WAYS, format_func=_WAYS.__getitem__, horizontal=True)
    location, every, quiet_after, format = "", 30, 0, "json"
    with st.container(horizontal=True):
        hint = "That of the sender’s token, or API if it needs none." if way == "posted" else None
        name = st.text_input("Name", help=hint, max_chars=60, width=160).strip()
        if way != "posted":
            label = "Address" if way == "address" else "Folder on the server"
            location = st.text_input(label, width=340).strip()
        if way == "address":
            every = st.number_input("Every (s)", 1, 3600, 30, width=130)
        if way == "outlet":
            format = st.selectbox("Format", FORMATS, format_func=str.upper, width=130)
        else:
            hint = "An alert is raised when nothing has come for so long. 0 is never."
            quiet_after = st.number_input("Quiet after (min)", 0, 1440, 30, help=hint, width=150)
    feed, sample = Feed(name, way, location, every, quiet_after, format), None
    if way == "posted":
        st.caption(f"It posts to `{PREFIX}/scenarios/{space.saved.id}/news` on this server.")
        file = st.file_uploader("One of its messages, for the preview")
        sample = Upload(file.name, file.getvalue()) if file else None
    with st.container(horizontal=True):
        is_previewed = way != "outlet" and st.button("Preview")
        is_added = st.button("Add this feed", type="primary")
    try:
        if is_previewed:
            _preview(space, sample or feeds.latest_message(space, feed))
        elif is_added:
            feeds.set_up(space, feed)
    except GateplanError as error:
        st.error(literal(error))


def _preview(space: Workspace, upload: Upload) -> None:
    receipt = feeds.preview(space, upload)
    counts = f"Items that would be used: {receipt.applied:,}. Ignored: {len(receipt.ignored):,}."
    st.info(literal(f"{upload.name}. {counts} Nothing has been changed."))
    st.markdown(bullets(receipt.details[:_MOST_LINES]))
    if unused := [*receipt.notes, *receipt.ignored[:_MOST_LINES]]:
        st.warning(bullets(unused))


def _ago(moment: float) -> str:
    seconds = round(time.time() - moment)
    return f"{seconds} s ago" if seconds < 120 else f"{seconds // 60:,} min ago"
