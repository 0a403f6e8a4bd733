"""What Gateplan does, the samples, the upload, and what is saved."""

from collections.abc import Callable
from datetime import date
from functools import partial

import streamlit as st

from gateplan.exports.formats import scenario_file
from gateplan.files.formats.sheet import Upload
from gateplan.samples import news
from gateplan.samples.bundle import SAMPLES, Sample
from gateplan.samples.synthetic import synthetic_day
from gateplan.service import airports
from gateplan.service.running import start_the_morning
from gateplan.service.workspace import Workspace
from gateplan.ui import downloads, session
from gateplan.ui.data.importing import import_files
from gateplan.ui.navigation import page
from gateplan.ui.saved import show_saved
from gateplan.ui.shell import choose_part
from gateplan.ui.text import literal

_ACROSS = 5  # samples to a row
_LOOKED_AT = 12  # scenarios, the latest first, among which today's may be
_LIVE = "A live morning"


def draw() -> None:
    library = session.library()
    is_new_here = not st.session_state.get("has been here") and not st.query_params
    st.session_state["has been here"] = True
    latest = [Workspace(library, saved) for saved in library.scenarios()[:_LOOKED_AT]]
    if is_new_here and "scenario" not in st.session_state and (today := airports.todays(latest)):
        session.open_scenario(today.saved)
    if latest or library.trash():
        with st.container(horizontal=True, vertical_alignment="center"):
            part = choose_part("Scenarios", {"new": "New", "saved": "Saved"})
            if latest and st.button(literal(f"Go on with {latest[0].saved.name}"), type="tertiary"):
                session.open_scenario(latest[0].saved)
        if part == "saved":
            show_saved()
            return
    st.title("Gateplan", anchor=False)
    st.markdown(
        "Give each aircraft a stand and each departure its check-in counters. You get a checked "
        "plan in seconds, with how far from the best possible it is. "
        f"Your data stays on this {'server' if session.person().name else 'computer'}."
    )
    files = st.file_uploader(
        "Upload your schedule: CSV, Excel, OpenDocument, JSON, SSIM, a slot message or a zip. "
        "Arrival and departure times are enough. A map of the stands may come with it.",
        accept_multiple_files=True,
    )
    if files:
        import_files(tuple(Upload(file.name, file.getvalue()) for file in files))
    else:
        samples()
        extras()


def samples() -> None:
    st.subheader("Or try a sample", anchor=False)
    cards: list[tuple[str, str, Callable[[], None]]]
    cards = [(own.title, own.summary, partial(open_sample, own)) for own in SAMPLES]
    cards.insert(1, (_LIVE, "Synthetic. News comes in, and you fix what it breaks.", open_live_day))
    for place, (title, summary, opened) in enumerate(cards):
        if place % _ACROSS == 0:
            columns = st.columns(_ACROSS)
        with columns[place % _ACROSS].container(border=True, height="stretch"):
            if st.button(
                f"Open: {title}", type="secondary" if place else "primary", width="stretch"
            ):
                opened()
            st.caption(summary)


def open_sample(sample: Sample) -> None:
    is_demo = sample is SAMPLES[0]
    session.create_scenario(sample.title, sample.load(), sample.origin, planned=is_demo)


def open_live_day() -> None:
    day = news.live_morning(date.today())
    session.create_scenario(_LIVE, day, news.ORIGIN, planned=True, ready=start_the_morning)


def extras() -> None:
    with st.container(horizontal=True):
        with st.popover("Make a synthetic day"):
            count = st.number_input("Turns", 10, 3000, 300, 10)
            seed = st.number_input("Random seed", 0, 9999)
            if st.button("Make it"):
                note = f"Synthetic: {count} generated turns, with seed {seed}."
                session.create_scenario(
                    f"Synthetic, {count} turns", synthetic_day(count, seed), note
                )
        labels = {".zip": "CSV templates", ".xlsx": "Excel template"}
        template = partial(scenario_file, synthetic_day(6), complete=True)
        downloads.buttons(labels, template, "template")


page(draw)
