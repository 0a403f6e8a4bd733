"""What Gateplan does, the samples, and the upload."""

from functools import partial

import streamlit as st

from gateplan.exports.formats import scenario_file
from gateplan.files.formats.sheet import Upload
from gateplan.samples.bundle import SAMPLES
from gateplan.samples.synthetic import synthetic_day
from gateplan.ui import downloads, session
from gateplan.ui.data.importing import import_files
from gateplan.ui.navigation import page

_ACROSS = 4  # samples to a row


def draw() -> None:
    st.title("Gateplan", anchor=False)
    st.markdown(
        "Give each aircraft a stand and each departure its check-in counters. You get a checked "
        "plan in seconds, with how far from the best possible it is. "
        "Your data stays on this computer."
    )
    files = st.file_uploader(
        "Upload your schedule: CSV, Excel, OpenDocument, JSON, SSIM, a slot message or a zip. "
        "Arrival and departure times are enough.",
        accept_multiple_files=True,
    )
    if files:
        import_files(tuple(Upload(file.name, file.getvalue()) for file in files))
    else:
        samples()
        extras()


def samples() -> None:
    st.subheader("Or try a sample", anchor=False)
    for place, sample in enumerate(SAMPLES):
        if place % _ACROSS == 0:
            columns = st.columns(_ACROSS)
        with columns[place % _ACROSS].container(border=True, height="stretch"):
            label, first = f"Open: {sample.title}", sample is SAMPLES[0]
            if st.button(label, type="primary" if first else "secondary", width="stretch"):
                session.create_scenario(sample.title, sample.load(), sample.origin, planned=first)
            st.caption(sample.summary)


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
