"""The rows that did not become records of their own, each with its reason."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from enum import Enum
from typing import NamedTuple

from gateplan.files.problems import counted, listing

_MOST_LISTED = 200  # flights of one sheet and reason; a planner checks those one by one


class Reason(Enum):
    """Each with its name for one row, and for several."""

    TITLE = "title", "titles"
    HEADER = "repeated header", "repeated headers"
    UNITS = "row of units", "rows of units"
    HEADING = "heading", "headings"
    TOTAL = "total", "totals"
    NOTE = "note", "notes"
    CUT = "row that is cut short", "rows that are cut short"
    NO_TIMES = "flight with no times", "flights with no times"
    CANCELLED = "cancelled flight", "cancelled flights"
    DIVERTED = "diverted flight", "diverted flights"
    SURFACE = "bus or train", "buses and trains"
    NOT_HELD = "slot that is not held", "slots that are not held"
    TOW = "tow", "tows"
    ELSEWHERE = "flight elsewhere", "flights elsewhere"
    OTHER_DAY = "row of another day", "rows of other days"
    CODESHARE = "codeshare copy", "codeshare copies"
    REPEAT = "repeated row", "repeated rows"
    PART = "part of a towed turn", "parts of towed turns"

    @property
    def is_text(self) -> bool:
        """The row holds words for a reader, and no record."""
        return self.name in ("TITLE", "HEADER", "UNITS", "HEADING", "TOTAL", "NOTE")

    @property
    def is_chosen(self) -> bool:
        """It follows from the planner's choice of header, airport or days, and goes with that."""
        return self.name in ("TITLE", "ELSEWHERE", "OTHER_DAY")


class Aside(NamedTuple):
    file: str
    row: int
    reason: Reason
    what: str  # the flight, or the row's first words
    merged_into: int | None = None  # another row


def omissions(asides: Iterable[Aside]) -> str:
    """A sentence that counts the flights among them."""
    reasons = Counter(aside.reason for aside in asides)
    lost = (reason for reason in reasons if not reason.is_text and reason is not Reason.PART)
    counts = [counted(reasons[reason], *reason.value) for reason in lost]
    return f"Left out: {', '.join(counts)}." if counts else ""


def account(asides: Iterable[Aside]) -> Iterator[str]:
    """A sentence for each sheet and reason."""
    alike = defaultdict(list)
    for aside in asides:
        alike[aside.file, aside.reason, aside.merged_into is None].append(aside)
    for (file, reason, is_left_out), own in alike.items():
        own.sort(key=lambda aside: aside.row)
        most = _MOST_LISTED if is_left_out and not (reason.is_text or reason.is_chosen) else 12
        which = listing((f"{aside.what} (row {aside.row})".strip() for aside in own), most)
        fate = "left out" if is_left_out else "merged"
        yield f"{file}: {counted(len(own), *reason.value)} {fate}: {which}."
