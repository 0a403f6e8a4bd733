"""From uploaded files to a scenario: the mapping, the open questions, the problems, the preview."""

from dataclasses import replace
from datetime import date, timedelta
from pathlib import PurePath

import streamlit as st

from gateplan.files import ssim
from gateplan.files.columns import TABLE_TITLES, TABLES, stored_columns
from gateplan.files.layout import Layout, fingerprint, guess_layouts, headers, layout_as
from gateplan.files.options import ImportOptions
from gateplan.files.problems import InputError, Problem
from gateplan.files.reading import Reading, read_scenario
from gateplan.files.rows import AMBIGUOUS_DATE
from gateplan.files.sheet import Sheet, Upload
from gateplan.files.sources import open_sheets, unzipped
from gateplan.files.tables import clean_tables
from gateplan.model.scenario import DAY, Scenario
from gateplan.ui import session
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
    layouts = {sheet.label: _ask_layout(sheet, usual[sheet.label], lost) for sheet in sheets}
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
            notes = [*reading.notes, *(f"Left out: {problem}" for problem in reading.problems)]
            session.create_scenario(name, reading.scenario, "\n".join(notes))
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
    airport, day = (
        left.selectbox("Airport", stations),
        right.date_input("Date", first, first, last + timedelta(2)),
    )
    return replace(options, airport=airport, days=(day,))


def _ask_layout(sheet: Sheet, usual: Layout, unfold: bool) -> Layout:
    key, tables = f"{sheet.label} {fingerprint(sheet)}", ["", *TABLES]
    title = f"{sheet.label}: {TABLE_TITLES.get(usual.table, 'left out').lower()}"
    with st.expander(literal(f"Columns of {title}"), unfold):
        left, right = st.columns(2)
        name = left.selectbox(
            "This sheet holds",
            tables,
            tables.index(usual.table),
            lambda t: TABLE_TITLES.get(t, "Nothing to use"),
            f"table {key}",
        )
        layout = usual if name == usual.table else layout_as(sheet, name)
        last = max(len(sheet.rows), layout.header + 1)
        header = (
            right.number_input("Header row", 1, last, layout.header + 1, key=f"header {key} {name}")
            - 1
        )
        layout = layout if header == layout.header else layout_as(sheet, name, header)
        names = headers(sheet, header)
        chosen: dict[str, int] = {}
        example = next((row for row in sheet.rows[header + 1 :] if any(row)), [])
        labels = [
            f"{n + 1}. {text} ({''.join(example[n : n + 1])[:16]})" for n, text in enumerate(names)
        ]
        for place, column in enumerate(TABLES.get(name, ())):
            if place % 5 == 0:
                cells = st.columns(5)
            guess = layout.columns.get(column.name)
            found = cells[place % 5].selectbox(
                column.label,
                range(len(names)),
                guess if guess is not None and guess < len(names) else None,
                labels.__getitem__,
                f"{column.name} {key} {name} {header}",
                placeholder="Not in this sheet",
            )
            chosen |= {} if found is None else {column.name: found}
    return Layout(name, header, chosen)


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
