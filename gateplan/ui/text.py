"""Showing users' text as text."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import pandas as pd
import streamlit as st


def literal(text: object) -> str:
    """Streamlit reads labels and messages as Markdown, and `:smile:` in them as a picture."""
    joined = re.sub(r":(?=[a-z][\w/+-]*:)", ":\u2060", str(text))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", joined).replace("\n", "  \n")


def bullets(lines: Iterable[object]) -> str:
    return "\n".join(f"- {literal(line)}" for line in lines)


def distinct(titles: Mapping[int, str]) -> dict[int, str]:
    """A menu knows its options by their titles, so twins get their ids."""
    counts = Counter(titles.values())
    return {id: title + f" #{id}" * (counts[title] > 1) for id, title in titles.items()}


def table(header: Sequence[str], rows: Iterable[Sequence[object]], most_rows: int = 10) -> None:
    frame = pd.DataFrame([list(row) for row in rows], columns=list(header))
    st.dataframe(frame, hide_index=True, row_height=30, height=30 * min(len(frame), most_rows) + 40)
