"""Showing how an uploaded sheet was understood, and letting the planner correct it."""

import streamlit as st

from gateplan.files.columns import TABLE_TITLES, TABLES
from gateplan.files.formats.sheet import Sheet
from gateplan.files.parsing.layout import Layout, fingerprint, headers, layout_as
from gateplan.ui.text import literal

_ACROSS = 5  # columns to a line


def ask_layout(sheet: Sheet, usual: Layout, unfold: bool) -> Layout:
    key, tables = f"{sheet.label} {fingerprint(sheet)}", ["", *TABLES]
    title = f"{sheet.label}: {TABLE_TITLES.get(usual.table, 'left out').lower()}"
    with st.expander(literal(f"Columns of {title}"), unfold):
        left, right = st.columns(2)
        name = left.selectbox(
            "This sheet holds",
            tables,
            tables.index(usual.table),
            lambda table: TABLE_TITLES.get(table, "Nothing to use"),
            f"table {key}",
        )
        layout = usual if name == usual.table else layout_as(sheet, name)
        last = max(len(sheet.rows), layout.header + 1)
        row = right.number_input("Header row", 1, last, layout.header + 1, key=f"row {key} {name}")
        if row - 1 != layout.header:
            layout = layout_as(sheet, name, row - 1)
        return Layout(name, row - 1, _ask_columns(sheet, layout, f"{key} {name} {row}"))


def _ask_columns(sheet: Sheet, guessed: Layout, key: str) -> dict[str, int]:
    example = next((row for row in sheet.rows[guessed.header + 1 :] if any(row)), [])
    labels = [
        f"{n + 1}. {header} ({''.join(example[n : n + 1])[:16]})"
        for n, header in enumerate(headers(sheet, guessed.header))
    ]
    chosen = {}
    for place, column in enumerate(TABLES.get(guessed.table, ())):
        if place % _ACROSS == 0:
            cells = st.columns(_ACROSS)
        guess = guessed.columns.get(column.name)
        found = cells[place % _ACROSS].selectbox(
            column.label,
            range(len(labels)),
            guess if guess is not None and guess < len(labels) else None,
            labels.__getitem__,
            f"{column.name} {key}",
            placeholder="Not in this sheet",
        )
        if found is not None:
            chosen[column.name] = found
    return chosen
