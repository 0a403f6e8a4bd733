"""Showing what was made of uploaded files, before any of it is saved."""

from dataclasses import replace

import streamlit as st

from gateplan.charts.ground import ground_chart
from gateplan.charts.style import CONFIG
from gateplan.files.problems import counted
from gateplan.files.readers.scenario import Reading
from gateplan.files.tables import clean_tables, columns_of
from gateplan.model.scenario import Scenario
from gateplan.ui.text import bullets, table

_PREVIEW = 500  # rows


def show_understood(reading: Reading) -> None:
    scenario = reading.scenario
    if not (scenario.turns or scenario.checkins or reading.is_an_airport):
        return
    rows = f", from {counted(reading.rows, 'row')}" if reading.rows else ""
    st.markdown(f"**Understood as {scenario.summary()}{rows}.** {reading.omissions}")
    if reading.warnings:
        st.warning(bullets(reading.warnings))
    if not scenario.turns:
        _preview(
            scenario,
            "checkin" if scenario.checkins else "stands" if scenario.stands else "counters",
        )
        return
    first_rows, chart = st.columns([3, 2])
    with first_rows:
        _preview(scenario, "flights")
    chart.plotly_chart(ground_chart(scenario), config=CONFIG | {"displayModeBar": False})


def show_assumptions(reading: Reading, unfold: bool) -> None:
    if reading.notes:
        st.expander("What was assumed", unfold).markdown(bullets(reading.notes))


def _preview(scenario: Scenario, name: str) -> None:
    first = replace(
        scenario, turns=scenario.turns[:_PREVIEW], checkins=scenario.checkins[:_PREVIEW]
    )
    header, *rows = clean_tables(first)[name]
    table([column.label for column in columns_of(name, header)], rows, 5)
