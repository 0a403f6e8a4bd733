"""Rows that stand for many days: a period, and the days of the week within it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from gateplan.files.cells import dates, values
from gateplan.files.columns import WEEK
from gateplan.files.parsing.table import Row, Table
from gateplan.files.problems import Advice, Problem, Question

_EVERY_DAY = frozenset(range(1, 8))
_OPEN = {*values.NOTHING, "00xxx00", "ufn", "open"}


@dataclass(frozen=True)
class Pattern:
    first: date | None
    last: date | None
    weekdays: frozenset[int]
    every_weeks: int = 1

    def among(self, days: Sequence[date]) -> list[date]:
        first, last = self.first or date.min, self.last or date.max
        return [
            day
            for day in days
            if first <= day <= last
            and day.isoweekday() in self.weekdays
            and (day - first).days // 7 % self.every_weeks == 0
        ]


def holds_patterns(table: Table) -> bool:
    """A list whose rows have their own dates may name the day of the week too."""
    columns = table.columns.keys()
    if {"date", "year", "arrival_date", "departure_date"} & columns:
        return False
    if not ({"weekdays", "monday", "period"} & columns or {"first_date", "last_date"} <= columns):
        return False
    times = (row.text(name) for row in table.rows[:50] for name in ("time", "arrival", "departure"))
    return not any(map(dates.holds_date, times))


def pattern_of(row: Row) -> Pattern | None:
    first, last = _period(row)
    weeks = row.value("every_weeks", "whole") or 1
    weekdays = _weekdays(row)
    return None if row.bad else Pattern(first, last, weekdays, weeks)


def announce(table: Table) -> None:
    """Say that its rows are patterns, and ask for a date if none was chosen."""
    if table.reader.options.chosen_days:
        what = "each row stands for its days of the week in its period"
        table.reader.note(f"{table.sheet.label}: {what}.")
        if not {"weekdays", "monday"} & table.columns.keys():
            table.reader.warn(
                f"{table.sheet.label}: no days of the week were found, so each row flies daily."
            )
        return
    ends = [row.peek(name, "date") for row in table.rows for name in ("first_date", "last_date")]
    known = [day for day in ends if day]
    span = f" from {min(known)} to {max(known)}" if known else ""
    remedy = Advice("Its rows stand for many days. Choose a date", "--date", f"{span}.")
    question = Question("days", (str(min(known)),) if known else ())
    table.reader.problems.append(Problem(table.sheet.label, remedy, question=question))


def _weekdays(row: Row) -> frozenset[int]:
    if "monday" in row.table.columns:
        marks = (row.filled(day).strip("._ ") for day in WEEK)
        return frozenset(n for n, mark in enumerate(marks, 1) if mark and not values.is_no(mark))
    if "weekdays" not in row.table.columns:
        return _EVERY_DAY
    weekdays: frozenset[int] | None = row.value("weekdays", "weekdays", required=True)
    return weekdays or frozenset()


def _period(row: Row) -> tuple[date | None, date | None]:
    if row.filled("period"):
        column, (first, last) = "period", row.value("period", "period") or (None, None)
    else:
        column = "last_date"
        first, last = (
            None if row.text(name).casefold() in _OPEN else row.value(name, "date")
            for name in ("first_date", "last_date")
        )
    if not (first and last) or first <= last:
        return first, last
    near = row.table.clocks.style.near
    if not near or re.search(rf"{last:%y}$|^{last:%Y}", row.text(column)):
        row.fail(column, "The period ends before it starts. Correct one of its dates.")
        return first, last
    # The dates have no year, and one of them was taken for the wrong one.
    return (first, _years_later(last, 1)) if near >= first else (_years_later(first, -1), last)


def _years_later(day: date, years: int) -> date:
    is_leap_day = (day.month, day.day) == (2, 29)
    return day.replace(year=day.year + years, day=28 if is_leap_day else day.day)
