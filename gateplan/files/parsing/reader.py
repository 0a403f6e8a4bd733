"""What the tables of one import share: names, the calendar, and all that is to be said."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from gateplan.files.cells.times import Stamp
from gateplan.files.ledger import Aside, account
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.zones import LocalTime
from gateplan.files.problems import Problem
from gateplan.model.calendar import DAY, Calendar, offset_at, utc_of, utc_times
from gateplan.model.names import unpadded
from gateplan.model.resources import BUILT_IN, Timing


@dataclass
class Reader:
    options: ImportOptions
    edited: bool = False  # the tables are from our own editor, so every row and cell is meant
    main_day: date | None = None  # None: the schedule has no dates
    local_time: LocalTime = field(default_factory=LocalTime)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # what may well be wrong
    notes: list[str] = field(default_factory=list)  # what was assumed
    asides: list[Aside] = field(default_factory=list)
    names: dict[str, dict[str, str]] = field(default_factory=dict)  # of turns, stands, counters
    labels: dict[str, str] = field(default_factory=lambda: {"all": "all"})
    terminals: dict[str, str] = field(default_factory=dict)
    timings: dict[str, Timing] = field(default_factory=lambda: {t.kind: t for t in BUILT_IN})
    unlisted_stands: dict[str, str] = field(default_factory=dict)

    @property
    def remarks(self) -> list[str]:
        doubts = ["Check this: " + warning for warning in self.warnings]
        return [*doubts, *self.notes, *account(self.asides)]

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def learn(self, kind: str, names: Sequence[str]) -> None:
        """Let later cells refer to these names, in any letter case that is not ambiguous."""
        # A spreadsheet turns 007 into 7.
        loose = {unpadded(name): name for name in names}
        self.names[kind] = loose | {n.casefold(): n for n in names} | {n: n for n in names}

    def known(self, kind: str, text: str) -> str:
        """The name as it was learnt, or "" if it was not."""
        known = self.names.get(kind, {})
        return known.get(text) or known.get(text.casefold()) or known.get(unpadded(text), "")

    def resolve(self, kind: str, text: str) -> str:
        if kind not in self.names:
            return text
        if name := self.known(kind, text):
            return name
        raise ValueError(f"There is no {kind} '{text}'. Correct the name, or add that {kind}.")

    def label(self, text: str) -> str:
        """Labels that differ only in letter case are one label."""
        return self.labels.setdefault(text.casefold(), text)

    def terminal(self, text: str) -> str:
        """`T1`, `Terminal 1` and `1.0` are one terminal, spelt as it was first."""
        text = re.sub(r"(?<=^\d)\.0$", "", text)
        key = re.sub(r"^(terminal|term\.?|t(?=[ -]?\d))[ -]?0?(?=\w)", "", text.casefold())
        return self.terminals.setdefault(key, self.label(text))

    @property
    def zone(self) -> str:
        """Without dates, no zone can say when the clocks change."""
        return self.local_time.zone if self.main_day else ""

    def minutes(self, stamp: Stamp, file: str = "", row: int = 0) -> int:
        """Real minutes from the start of the calendar, or from the first midnight if undated."""
        day = stamp.day or self.main_day
        if day and not self.main_day:
            raise ValueError("The schedule has no dates, so write a clock time such as 06:25+1.")
        minutes = (day.toordinal() * DAY if day else 0) + stamp.minutes
        if stamp.offset is None:
            return self.real(minutes, file, row)
        self.local_time.meet(stamp.offset)
        return minutes - stamp.offset if self.zone else self.local_time.of(minutes - stamp.offset)

    def real(self, wall: int, file: str = "", row: int = 0) -> int:
        if not self.zone:
            return wall
        if file and not utc_times(self.zone, wall):
            self.warn(
                f"{file}, row {row}: the clocks go forward and skip {Calendar().hours(wall)} that "
                "night. It was read as if they had not yet changed. Correct the time."
            )
        return utc_of(self.zone, wall)

    def next_like(self, minutes: int, earliest: int) -> int:
        """The first time from `earliest` on with the same clock."""
        calendar = Calendar(self.main_day, self.zone)
        start = calendar.origin
        return start + calendar.next_like(minutes - start, earliest - start)

    def midnight(self, minutes: int, days_later: int = 0) -> int:
        """The one that starts the day of this time, or a later day."""
        return self.real(((minutes + offset_at(self.zone, minutes)) // DAY + days_later) * DAY)
