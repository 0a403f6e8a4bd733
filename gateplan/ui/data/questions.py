"""Asking what uploaded files leave open, each question to be answered with a click."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial
from typing import TypeVar

import streamlit as st

from gateplan.files import limits
from gateplan.files.formats.sheet import Sheet
from gateplan.files.ledger import Aside
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import Layout
from gateplan.files.problems import Problem, Question
from gateplan.files.readers.extent import extent
from gateplan.files.readers.scenario import Reading, read_scenario
from gateplan.model.calendar import DAY
from gateplan.model.editing.dates import main_date
from gateplan.model.scenario import Scenario
from gateplan.model.zones import zone_names
from gateplan.ui.data.asides import kept_rows
from gateplan.ui.text import literal

_ORDERS = {"Day first: 03/04 is 3 April": True, "Month first: 03/04 is 4 March": False}
_LEGS = {"Arrivals": "arrival", "Departures": "departure"}
_ENCODINGS = ["", *(f"cp{n}" for n in (*range(1250, 1258), 932, 949, 950)), "gbk", "mac_roman"]
_ANY_DATE = date(1950, 1, 1), date(2199, 12, 31)
_NARROW = 420  # pixels
_REMEMBERED = 5  # readings: one before each question, and one after them all

T = TypeVar("T")


def ask_options(usual: ImportOptions, key: str) -> ImportOptions:
    """The options that a file seldom needs."""
    box = st.expander("Reading options")
    first, second, third, fourth = box.columns(4)
    encodings = list(dict.fromkeys([*_ENCODINGS, usual.encoding]))
    return replace(
        usual,
        encoding=first.selectbox(
            "Text encoding",
            encodings,
            encodings.index(usual.encoding),
            lambda name: name or "Detect",
            f"encoding {key}",
        ),
        airport=second.text_input("Your airport's code", usual.airport, key=f"code {key}").strip(),
        minimum_ground=third.number_input(
            "Shortest stay when pairing (min)",
            0,
            DAY,
            min(usual.minimum_ground, DAY),
            key=f"ground {key}",
        ),
        assumed_stay=fourth.number_input(
            "Stay with no partner (min)", 0, DAY, min(usual.assumed_stay, DAY), key=f"stay {key}"
        ),
        utc=box.checkbox(
            "The flights' times are in UTC, though not marked so", usual.utc, f"utc {key}"
        ),
    )


@dataclass
class Interview:
    """Reads the sheets, asks what they turn out to leave open, and reads them again."""

    sheets: list[Sheet]
    layouts: dict[str, Layout]
    options: ImportOptions
    airport: Scenario | None
    key: str
    unanswered: list[Problem] = field(default_factory=list)
    asides: Sequence[Aside] = ()  # before the planner has overruled any
    _asked: set[str] = field(default_factory=set)

    def hold(self) -> Reading:
        reading = self._settled(self._read())
        if reading.in_utc:
            reading = self._settled(self._ask_time_zone(reading))
        return self._with_rows_kept(self._ask_which_days(reading))

    def hold_for_a_season(self) -> Reading:
        today = date.today()
        first, last = self._remembered("extent", extent) or (today, today)
        with st.container(horizontal=True):
            key = f"{first} {last} {self.key}"
            first = st.date_input("From", first, *_ANY_DATE, key=f"from {key}", width=_NARROW // 2)
            last = st.date_input("To", last, *_ANY_DATE, key=f"to {key}", width=_NARROW // 2)
        if not 0 <= (last - first).days <= limits.HORIZON_DAYS:
            remedy = f"Choose a last date from 0 to {limits.HORIZON_DAYS} days after the first."
            return Reading(Scenario(), [Problem("The period", remedy)], [])
        self.options = replace(self.options, period=(first, last))
        return self.hold()

    def _with_rows_kept(self, reading: Reading) -> Reading:
        """The choice is drawn further down the page, from the reading that does not yet have it."""
        self.asides = reading.asides
        if kept := kept_rows(reading.asides, self.key):
            self.options = replace(self.options, keep_rows=kept)
            return self._read()
        return reading

    def _read(self) -> Reading:
        return self._remembered("reading", partial(read_scenario, airport=self.airport))

    def _remembered(
        self, what: str, read: Callable[[list[Sheet], dict[str, Layout], ImportOptions], T]
    ) -> T:
        """Every click runs the page again, and a season takes seconds to read."""
        known: list[tuple[object, T]] = st.session_state.setdefault("recent readings", [])
        inputs = what, self.sheets, dict(self.layouts), self.options, self.airport
        if not any(earlier == inputs for earlier, _ in known):
            with st.spinner("Reading"):
                known[:] = [
                    *known[-_REMEMBERED:],
                    (inputs, read(self.sheets, self.layouts, self.options)),
                ]
        return next(result for earlier, result in known if earlier == inputs)

    def _settled(self, reading: Reading) -> Reading:
        """One answer may bring the next question to light."""
        for problem in reading.problems:
            if problem.question and self._ask(problem, problem.question):
                return self._settled(self._read())
        return reading

    def _ask(self, problem: Problem, question: Question) -> bool:
        """Whether there is a new answer. Each question is on the page once."""
        subject = problem.file if question.about == "direction" else ""
        key = f"{question.about} {subject} {self.key}"
        if key in self._asked or (question.about == "days" and self.options.period):
            return False
        self._asked.add(key)
        before = self.options, dict(self.layouts)
        if question.about == "day_first":
            prompt = f"Which comes first in dates such as {literal(problem.value)}?"
            order = st.radio(prompt, _ORDERS, None, key=key, horizontal=True)
            self.options = replace(self.options, day_first=_ORDERS.get(order or ""))
        elif question.about == "direction":
            leg = st.radio(
                f"What does {literal(subject)} list?", _LEGS, None, key=key, horizontal=True
            )
            self.layouts[subject] = replace(self.layouts[subject], leg=_LEGS.get(leg or "", ""))
        elif question.about == "airport":
            hint = "Each row is a flight between two airports. Choose yours."
            chosen = st.selectbox("Airport", question.choices, key=key, help=hint, width=_NARROW)
            self.options = replace(self.options, airport=chosen or "")
        else:
            day = st.date_input(
                "Date", self._likely_day(question), *_ANY_DATE, key=key, width=_NARROW
            )
            self.options = replace(self.options, days=(day,) if day else ())
        answered = before != (self.options, self.layouts)
        if not answered and question.about in ("day_first", "direction"):
            self.unanswered.append(problem)
        return answered

    def _likely_day(self, question: Question) -> date:
        known = self.airport and main_date(self.airport)
        return known or next(map(date.fromisoformat, question.choices), date.today())

    def _ask_time_zone(self, reading: Reading) -> Reading:
        zones, known = zone_names(), reading.scenario.settings.time_zone
        zone = st.selectbox(
            "The times are given against UTC. Which time zone is the airport in?",
            zones,
            zones.index(known) if known in zones else None,
            key=f"zone {self.key}",
            placeholder="Keep the times as they are",
            width=_NARROW + 100,
        )
        if not zone or zone == known:
            return reading
        self.options = replace(self.options, time_zone=zone)
        return self._read()

    def _ask_which_days(self, reading: Reading) -> Reading:
        scenario = reading.scenario
        days = sorted({scenario.calendar.moment(turn.arrival).date() for turn in scenario.turns})
        if not scenario.day or len(days) < 2 or self.options.days or self.options.is_long:
            return reading
        chosen = st.multiselect(
            "Days to plan",
            days,
            key=f"which days {self.key}",
            placeholder="All days",
            width=_NARROW,
        )
        self.options = replace(self.options, days=tuple(chosen))
        return self._read() if chosen else reading
