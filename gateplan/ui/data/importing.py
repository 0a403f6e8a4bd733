"""From uploaded files to a scenario: the mapping, the open questions, and what was understood."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from pathlib import PurePath
from typing import Literal

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from gateplan.files.formats.sheet import Sheet, Upload
from gateplan.files.formats.sources import open_sheets
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import Layout, fingerprint
from gateplan.files.parsing.overrides import chosen_layouts
from gateplan.files.problems import InputError, Problem
from gateplan.files.readers.answers import Answers, answers_behind, with_answers
from gateplan.files.readers.scenario import Reading
from gateplan.model.errors import GateplanError, WrongDayError
from gateplan.model.scenario import Scenario
from gateplan.ui import session
from gateplan.ui.data.asides import show_asides
from gateplan.ui.data.mapping import ask_layout
from gateplan.ui.data.questions import Interview, ask_options
from gateplan.ui.data.understood import show_assumptions, show_understood
from gateplan.ui.text import literal, table

_Use = Literal["day", "season", "history"]

_MOST_PROBLEMS = 1000  # in the table; a file with more has one cause for them


@dataclass(frozen=True)
class _Review:
    reading: Reading
    accepted: bool  # it has no problem, or the planner chose to go on without those rows
    remember: Callable[[], None]  # the planner's mapping, for the next file with these headers
    actions: DeltaGenerator  # the place for the button that takes it
    period: tuple[date, date] | None


def import_files(uploads: tuple[Upload, ...]) -> None:
    """A new scenario, on the Start page."""
    review = _review(uploads, None, "start")
    if review is None:
        return
    with review.actions.container(horizontal=True, vertical_alignment="bottom"):
        name = st.text_input("Name", PurePath(uploads[0].name).stem, width=320)
        what = "airport" if review.reading.is_an_airport else "schedule"
        if st.button(f"Use this {what}", type="primary", disabled=not review.accepted):
            review.remember()
            session.create_scenario(
                name, review.reading.scenario, "\n".join(review.reading.remarks)
            )


def ask_schedule(
    airport: Scenario,
    key: str,
    action: str,
    use: Callable[[Scenario], None],
    doubt: Callable[[Scenario], str] = lambda schedule: "",
) -> None:
    """A further schedule, read with a scenario's stands and mapping, to `use` on `action`."""
    review = _further(airport, key, action, lambda own: use(own.reading.scenario), "day")
    if review and (warning := doubt(review.reading.scenario)):
        review.actions.warning(literal(warning))


def ask_season(
    airport: Scenario, key: str, action: str, use: Callable[[Scenario, date, date], None]
) -> None:
    """The same for many days, with the first and the last of those that the planner chose."""

    def take(review: _Review) -> None:
        if review.period:
            use(review.reading.scenario, *review.period)

    _further(airport, key, action, take, "season")


def ask_history(
    airport: Scenario | None, key: str, action: str, use: Callable[[Scenario], None]
) -> None:
    """The same for movements that were flown, at an airport that may still be unknown."""
    _further(airport, key, action, lambda own: use(own.reading.scenario), "history")


def show_problems(problems: list[Problem]) -> None:
    if len(problems) <= 3:
        st.error(literal("\n".join(map(str, problems))))
        return
    st.error(f"There are {len(problems):,} problems.")
    rows = ([p.file, p.row, p.column, p.value, p.remedy] for p in problems[:_MOST_PROBLEMS])
    table(["File", "Row", "Column", "Value", "What to do"], rows)


def _further(
    airport: Scenario | None, key: str, action: str, take: Callable[[_Review], None], use: _Use
) -> _Review | None:
    """What `take` shows or raises appears at the button, and not below the details."""
    notice = st.container()
    # Each refusal brings a new, empty uploader, or the right file would join the wrong one.
    attempt = st.session_state.get(f"attempt {key}", 0)
    label = "Movements" if use == "history" else "Schedule"
    files = st.file_uploader(label, accept_multiple_files=True, key=f"files {key} {attempt}")
    uploads = tuple(Upload(file.name, file.getvalue()) for file in files or ())
    if refusal := st.session_state.pop(f"refused {key}", None):
        notice.error(literal(refusal))
    review = _review(uploads, airport, key, use) if uploads else None
    if review is None:
        return None
    with review.actions.container(horizontal=True, vertical_alignment="center"):
        if not st.button(action, f"use {key}", type="primary", disabled=not review.accepted):
            return review
        review.remember()
        try:
            take(review)
        except WrongDayError as error:
            names = ", ".join(upload.name for upload in uploads)
            st.session_state[f"refused {key}"] = f"Not used: {names}. {error}"
            st.session_state[f"attempt {key}"] = attempt + 1
            st.rerun(scope="fragment")  # only the Changes dialog has a day that can be wrong
        except GateplanError as error:
            st.error(literal(error))
    return review


def _review(
    uploads: tuple[Upload, ...],
    airport: Scenario | None,
    key: str,
    use: _Use = "day",
) -> _Review | None:
    # The details are needed first, but what was understood matters more and goes on top.
    top, questions, outcome, actions, notes, details = (st.container() for _ in range(6))
    earlier = Answers.kept_in(airport)
    try:
        with details:
            options = replace(ask_options(earlier.options, key), is_history=use == "history")
        sheets = _opened(uploads, options.encoding, options.airport)
    except InputError as error:
        with outcome:
            show_problems(list(error.problems))
        return None
    usual = _usual_layouts(sheets, earlier)
    lost = not any(o.table in ("flights", "checkin") and not o.lacks() for o in usual.values())
    lost = lost and not all(
        layout.table in ("stands", "counters", "resources", "map") for layout in usual.values()
    )
    has_a_list = any(layout.table == "flights" for layout in usual.values())
    layouts = {}
    for sheet in sheets:
        needs_help = lost and (usual[sheet.label].table == "flights" or not has_a_list)
        with top if needs_help else details:
            layouts[sheet.label] = ask_layout(sheet, usual[sheet.label], needs_help, key)
    interview = Interview(sheets, dict(layouts), options, airport, key)
    with questions:
        reading = interview.hold_for_a_season() if use == "season" else interview.hold()
    with outcome:
        show_understood(reading)
        accepted = _settle_problems(reading, interview.unanswered, key)
    with notes:
        show_asides(interview.asides, key)
        show_assumptions(reading, unfold=airport is None)

    def remember() -> None:
        for sheet in sheets:
            if layouts[sheet.label].table and layouts[sheet.label] != usual[sheet.label]:
                session.library().remember_layout(
                    fingerprint(sheet), replace(layouts[sheet.label], leg="")
                )

    answers = answers_behind(sheets, interview.layouts, interview.options)
    return _Review(
        with_answers(reading, answers), accepted, remember, actions, interview.options.period
    )


@st.cache_resource(show_spinner="Opening the files", max_entries=2, ttl=600)
def _opened(uploads: tuple[Upload, ...], encoding: str, airport: str) -> list[Sheet]:
    return open_sheets(uploads, ImportOptions(encoding, airport=airport))


def _usual_layouts(sheets: list[Sheet], earlier: Answers) -> dict[str, Layout]:
    """By the scenario's own mapping, else as the last file with these headers, else as guessed."""
    carried = earlier.fitted_to(sheets)
    layouts = chosen_layouts(sheets, carried.tables, carried.columns)
    if carried.tables or carried.columns:
        return layouts
    remembered = {sheet.label: session.library().layout(fingerprint(sheet)) for sheet in sheets}
    # “Nothing to use” was about that one file.
    return layouts | {label: own for label, own in remembered.items() if own and own.table}


def _settle_problems(reading: Reading, asked: list[Problem], key: str) -> bool:
    """Show those that are not on screen as a question. Returns whether the planner can go on."""
    if shown := [problem for problem in reading.problems if problem not in asked]:
        if not asked:
            show_problems(shown)
        if reading.skippable:
            rows = len({(problem.file, problem.row) for problem in shown})
            return st.checkbox(
                f"Go on without the rows that have problems ({rows})", key=f"skip {key}"
            )
    return not reading.problems
