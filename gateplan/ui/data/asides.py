"""The rows that the importer merged or left out, and the planner's word that some are data."""

from collections.abc import Sequence

import streamlit as st

from gateplan.files.ledger import Aside
from gateplan.ui.text import table

_MOST_SHOWN = 5000  # rows; a season has more, nearly all of other days or airports


def kept_rows(asides: Sequence[Aside], key: str) -> tuple[tuple[str, int], ...]:
    chosen = st.session_state.get(f"keep {key}", ())
    return tuple(dict.fromkeys((a.file, a.row) for a in asides if a in chosen)) if chosen else ()


def show_asides(asides: Sequence[Aside], key: str) -> None:
    if not asides:
        return
    shown = sorted(asides, key=lambda aside: (aside.reason.is_chosen, aside[:2]))[:_MOST_SHOWN]
    with st.expander(f"Rows that were merged or left out ({len({a[:2] for a in asides}):,})"):
        table(["File", "Row", "What", "Why"], ([a.file, a.row, a.what, _why(a)] for a in shown), 8)
        if debatable := [aside for aside in shown if not aside.reason.is_chosen]:
            st.multiselect(
                "Use these rows after all",
                debatable,
                format_func=lambda aside: f"{aside.what}, row {aside.row} of {aside.file}",
                key=f"keep {key}",
            )


def _why(aside: Aside) -> str:
    merged = f", merged into row {aside.merged_into}" if aside.merged_into else ""
    return aside.reason.value[0].capitalize() + merged
