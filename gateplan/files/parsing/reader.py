"""What the tables of one import share: names, the calendar, and all that is to be said."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from gateplan.files.cells.times import Stamp
from gateplan.files.cells.values import unpadded
from gateplan.files.ledger import Aside, account
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.zones import LocalTime
from gateplan.files.problems import Problem
from gateplan.model.scenario import DAY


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

    def minutes(self, stamp: Stamp) -> int:
        """Minutes from the start of the calendar, or from the first midnight if there is none."""
        day = stamp.day or self.main_day
        if day and not self.main_day:
            raise ValueError("The schedule has no dates, so write a clock time such as 06:25+1.")
        minutes = (day.toordinal() * DAY if day else 0) + stamp.minutes
        if stamp.offset is None:
            return minutes
        self.local_time.meet(stamp.offset)
        return self.local_time.of(minutes - stamp.offset)
