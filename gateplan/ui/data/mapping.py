"""Showing how an uploaded sheet was understood, and letting the planner correct it."""

import streamlit as st

from gateplan.files.columns import OWN_TABLES, TABLE_TITLES, TABLES
from gateplan.files.formats.sheet import Sheet
from gateplan.files.headers.matching import headers
from gateplan.files.parsing.layout import Layout, fingerprint, layout_as
from gateplan.ui.text import literal

_ACROSS = 5  # columns to a line
_USUAL = (
    "id", "arrival", "departure", "flight_in", "flight_out", "airline", "handler", "aircraft",
    "registration", "size", "arrival_type", "departure_type", "terminal", "passengers", "stand",
    "origin", "destination", "date", "arrival_date", "departure_date", "time", "direction",
    "flight", "status",
)  # fmt: skip


def ask_layout(sheet: Sheet, usual: Layout, unfold: bool, key: str) -> Layout:
    if sheet.is_made or usual.table in OWN_TABLES:
        return usual
    key, tables = f"{key} {sheet.label} {fingerprint(sheet)}", ["", *TABLE_TITLES]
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
        row = right.number_input(
            "Header row",
            0,
            last,
            layout.header + 1,
            key=f"row {key} {name}",
            help="0 if there is none",
        )
        if row - 1 != layout.header:
            layout = layout_as(sheet, name, row - 1)
        columns = _ask_columns(sheet, layout, f"{key} {name} {row}")
        return Layout(name, row - 1, columns, usual.leg)


def _ask_columns(sheet: Sheet, guessed: Layout, key: str) -> dict[str, int]:
    example = next((row for row in sheet.rows[guessed.header + 1 :] if any(row)), [])
    labels = [
        f"{n + 1}. {header} ({''.join(example[n : n + 1])[:16]})"
        for n, header in enumerate(headers(sheet, guessed.header))
    ]
    columns = TABLES.get(guessed.table, ())
    if guessed.table == "flights" and not st.toggle("Show the rarer columns too", key=f"all {key}"):
        columns = tuple(c for c in columns if c.name in _USUAL or c.name in guessed.columns)
    chosen = {}
    for place, column in enumerate(columns):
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
