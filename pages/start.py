"""What Gateplan does, the samples, and the upload."""

from functools import partial
from typing import Literal

import streamlit as st

from gateplan.exports.formats import SCENARIO_FORMATS, scenario_file
from gateplan.files.sheet import Upload
from gateplan.samples.bundle import SAMPLES
from gateplan.samples.synthetic import synthetic_day
from gateplan.ui import session
from gateplan.ui.importing import import_files
from gateplan.ui.shell import page


def draw() -> None:
    st.title("Gateplan", anchor=False)
    st.markdown(
        "Give each aircraft a stand and each departure its check-in counters. You get a checked "
        "plan in seconds, with how far from the best possible it is. "
        "Your data stays on this computer."
    )
    files = st.file_uploader(
        "Upload your schedule: CSV, Excel, OpenDocument, SSIM or a zip. "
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
    for sample, column in zip(SAMPLES, [*st.columns(3), *st.columns(3)], strict=True):
        with column.container(border=True, height="stretch"):
            kind: Literal["primary", "secondary"] = (
                "primary" if sample is SAMPLES[0] else "secondary"
            )
            if st.button(f"Open: {sample.title}", type=kind, width="stretch"):
                session.create_scenario(sample.title, sample.load(), sample.origin)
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
        for suffix, label in zip(
            SCENARIO_FORMATS, ("CSV templates", "Excel template"), strict=True
        ):
            content = partial(scenario_file, synthetic_day(6), suffix, complete=True)
            st.download_button(
                label, content, f"template{suffix}", on_click="ignore", icon=":material/download:"
            )


page(draw)
