"""Showing users' text as text."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal

import pandas as pd
import streamlit as st

_MOST_WRAPPED = 200  # rows; each cell is drawn as Markdown, which is slow for more


def literal(text: object) -> str:
    """Streamlit reads labels and messages as Markdown, and `:smile:` in them as a picture."""
    joined = re.sub(r":(?=[a-z][\w/+-]*:)", ":\u2060", str(text))
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", joined).replace("\n", "  \n")


def bullets(lines: Iterable[object]) -> str:
    return "\n".join(f"- {literal(line)}" for line in lines)


def distinct(titles: Mapping[int, str]) -> dict[int, str]:
    """A menu knows its options by their titles, so twins get their ids."""
    counts = Counter(titles.values())
    return {id: f"{title} #{id}" if counts[title] > 1 else title for id, title in titles.items()}


def table(header: Sequence[str], rows: Iterable[Sequence[object]], most_rows: int = 10) -> None:
    frame = pd.DataFrame([list(row) for row in rows], columns=list(header))
    st.dataframe(frame, hide_index=True, row_height=30, height=30 * min(len(frame), most_rows) + 40)


def prose_table(header: Sequence[str], rows: Sequence[Sequence[str]], most_rows: int = 6) -> None:
    """For cells that hold sentences, which `table` would cut off at the column's edge."""
    if len(rows) > _MOST_WRAPPED:
        table(header, rows, most_rows)
        return
    frame = pd.DataFrame([list(map(literal, row)) for row in rows], columns=list(header))
    height: int | Literal["content"] = 44 * most_rows if len(rows) > most_rows else "content"
    st.table(frame, border="horizontal", hide_index=True, height=height)
