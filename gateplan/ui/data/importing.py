"""From uploaded files to a scenario: the mapping, the open questions, the problems, the preview."""

from dataclasses import replace
from datetime import date, timedelta
from pathlib import PurePath

import streamlit as st

from gateplan.files.columns import stored_columns
from gateplan.files.formats import ssim
from gateplan.files.formats.sheet import Sheet, Upload
from gateplan.files.formats.sources import open_sheets, unzipped
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import Layout, fingerprint, guess_layouts
from gateplan.files.parsing.rows import AMBIGUOUS_DATE
from gateplan.files.problems import InputError, Problem
from gateplan.files.readers.scenario import Reading, read_scenario
from gateplan.files.tables import clean_tables
from gateplan.model.scenario import DAY, Scenario
from gateplan.ui import session
from gateplan.ui.data.mapping import ask_layout
from gateplan.ui.text import bullets, literal, table

_ORDERS = {"Day first: 03/04 is 3 April": True, "Month first: 03/04 is 4 March": False}
_ENCODINGS = ["", *(f"cp{n}" for n in (*range(1250, 1258), 932, 949, 950)), "gbk", "mac_roman"]


def import_files(uploads: tuple[Upload, ...]) -> None:
    try:
        options = _ask_ssim(uploads, _ask_options())
        sheets = open_sheets(uploads, options)
    except InputError as error:
        show_problems(list(error.problems))
        return
    guesses = guess_layouts(sheets)
    usual = {s.label: session.library().layout(fingerprint(s)) or guesses[s.label] for s in sheets}
    lost = not any(o.table in ("flights", "checkin") and not o.lacks() for o in usual.values())
    layouts = {sheet.label: ask_layout(sheet, usual[sheet.label], lost) for sheet in sheets}
    reading = _read(sheets, layouts, options)
    _preview(reading)
    accepted = not reading.problems
    if reading.problems:
        show_problems(reading.problems)
        if reading.skippable:
            rows = len({(problem.file, problem.row) for problem in reading.problems})
            accepted = st.checkbox(f"Go on without the rows that have problems ({rows})")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.text_input("Name", PurePath(uploads[0].name).stem, width=320)
        if st.button("Use this schedule", type="primary", disabled=not accepted):
            for sheet in sheets:
                if layouts[sheet.label] != usual[sheet.label]:
                    session.library().remember_layout(fingerprint(sheet), layouts[sheet.label])
            session.create_scenario(name, reading.scenario, "\n".join(reading.remarks))
    if reading.notes:
        st.expander("What was assumed", expanded=True).markdown(bullets(reading.notes))


def show_problems(problems: list[Problem]) -> None:
    if len(problems) <= 3:
        st.error(literal("\n".join(map(str, problems))))
        return
    st.error(f"There are {len(problems)} problems.")
    rows = ([p.file, p.row, p.column, p.value, p.remedy] for p in problems)
    table(["File", "Row", "Column", "Value", "What to do"], rows)


def _ask_options() -> ImportOptions:
    usual = ImportOptions()
    left, middle, right = st.expander("Reading options").columns(3)
    return ImportOptions(
        encoding=left.selectbox(
            "Text encoding", _ENCODINGS, format_func=lambda name: name or "Detect"
        ),
        minimum_ground=middle.number_input(
            "Shortest stay when pairing movements (min)", 0, DAY, usual.minimum_ground
        ),
        assumed_stay=right.number_input(
            "Stay of a movement with no partner (min)", 0, DAY, usual.assumed_stay
        ),
    )


def _ask_ssim(uploads: tuple[Upload, ...], options: ImportOptions) -> ImportOptions:
    season = next(filter(ssim.is_ssim, unzipped(uploads)), None)
    if season is None:
        return options
    stations, first, last = ssim.coverage(season)
    left, right = st.columns(2)
    airport = left.selectbox("Airport", stations)
    day = right.date_input("Date", first, first, last + timedelta(2))
    return replace(options, airport=airport, days=(day,))


def _read(sheets: list[Sheet], layouts: dict[str, Layout], options: ImportOptions) -> Reading:
    """Read, ask what the files turn out to leave open, and read again."""
    reading = read_scenario(sheets, layouts, options)
    if any(problem.remedy == AMBIGUOUS_DATE for problem in reading.problems):
        order = st.radio("Which comes first in your dates?", _ORDERS, None, horizontal=True)
        options = replace(options, day_first=_ORDERS.get(order or ""))
        reading = read_scenario(sheets, layouts, options)
    days = _days(reading.scenario)
    if (
        len(days) > 1
        and not options.days
        and (chosen := st.multiselect("Days to plan", days, placeholder="All days"))
    ):
        return read_scenario(sheets, layouts, replace(options, days=tuple(chosen)))
    return reading


def _days(scenario: Scenario) -> list[date]:
    days = {scenario.moment(turn.arrival).date() for turn in scenario.turns}
    return sorted(days) if scenario.day else []


def _preview(reading: Reading) -> None:
    scenario = reading.scenario
    if not scenario.turns and not scenario.checkins:
        return
    st.markdown(f"**Understood as {scenario.summary()}.**")
    name = "flights" if scenario.turns else "checkin"
    header, *rows = clean_tables(scenario)[name]
    labels = {column.name: column.label for column in stored_columns(name)}
    table([labels[column] for column in header], rows[:500], 5)
