"""Dates as people write them. One that could be either way round is refused, never guessed."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from functools import lru_cache

from gateplan.files.cells.values import folded
from gateplan.files.problems import Advice, Question

SERIAL_ZERO = date(1899, 12, 30)  # from which spreadsheets count days

# The first letters of each month in English, German, French, Spanish, Italian and Dutch.
_MONTH_NAMES = (
    "JAN ENE GEN", "FEB FEV", "MAR MRZ MRT MAA", "APR AVR ABR", "MAY MAI MAG MEI", "JUN JUIN GIU",
    "JUL JUIL LUG", "AUG AOU AGO", "SEP SET", "OCT OKT OTT", "NOV", "DEC DEZ DIC",
)  # fmt: skip
_MONTHS = {name: n for n, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})[A-Z]*\.?"
_DAY = r"(?<![\d:])(?P<day>\d\d?)(?:ST|ND|RD|TH)?"
_YEAR = r"(?P<year>(?:19|20)\d\d|\d\d)(?![\d:])"
_EITHER_WAY = re.compile(rf"(?<![\d:])(?P<a>\d\d?)(?P<mark>[-/.])(?P<b>\d\d?)(?P=mark){_YEAR}")
_NO_YEAR = re.compile(r"(?P<a>\d\d?)(?P<mark>[-/.])(?P<b>\d\d?)\.?(?= |$)")
_PATTERNS = (
    re.compile(r"(?<!\d)(?P<year>\d{4})([-/.])(?P<month>\d\d?)\2(?P<day>\d\d?)(?!\d)"),
    re.compile(r"^(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)(?=$|[T ]|\d{4}(\d\d)?$)"),
    re.compile(rf"{_DAY}[-/. ]*{_MONTH}[-/, ]*{_YEAR}"),
    re.compile(rf"{_MONTH}[- ]{_DAY}(?:,? |-){_YEAR}"),
    _EITHER_WAY,
    # With no year, figures are a date only in a form that no clock or list of weekdays has.
    re.compile(rf"^(?=\d\d/\d\d$|\d\d?\.\d\d?\.$|\S+ \d\d?:\d\d){_NO_YEAR.pattern}"),
    re.compile(rf"{_DAY}[-/. ]*{_MONTH}"),
    re.compile(rf"\b{_MONTH} {_DAY}(?![\d:])"),
)
_WEEKDAY = re.compile(
    r"\(?\b((MON|TUE|WED|THU|FRI|SAT|SUN|SAM|SON|DIEN|DONN|FREI|MITT)[A-Z]*"
    r"|MO|DI|MI|DO|FR|SA|SO)\b[.,)]* ?"
)
_MIDNIGHT = re.compile(r"(0?0:00(:00(\.0+)?)?(Z|[+-]\d\d:\d\d)?|12:00(:00)? AM)?")
_ANY_LEAP_YEAR = date(2028, 7, 1)


class UnclearDateError(ValueError):
    """One answer settles every date that is written like this one."""

    def __init__(self, question: Question, *advice: str) -> None:
        self.question, self.advice = question, Advice(*advice)
        super().__init__(self.advice)


def day_comes_first(cells: Iterable[str]) -> bool | None:
    """What the dates that can be read only one way round say, if they agree."""
    found = [
        match
        for cell in cells
        for match in (*_EITHER_WAY.finditer(cell), _NO_YEAR.match(cell))
        if match and (match["mark"] != "." or match.re is _EITHER_WAY)
    ]
    day_first, month_first = (any(int(match[part]) > 12 for match in found) for part in "ab")
    return None if day_first == month_first else day_first


def stated_order(header: str) -> bool | None:
    """Whether the day comes first, by a header such as `Date (MM/DD/YYYY)`."""
    if re.search(r"\b(dd?|tt|jj|gg)[-/.]mm?\b", header, re.IGNORECASE):
        return True
    return False if re.search(r"(?<![-/.])\bmm?[-/.]dd?\b", header, re.IGNORECASE) else None


def parse_date(text: str, day_first: bool | None = None, near: date | None = None) -> date:
    if re.fullmatch(r"[3-6]\d{4}(\.0)?", text):
        return SERIAL_ZERO + timedelta(float(text))
    if figures := _NO_YEAR.fullmatch(text):
        return _matched(figures, day_first, near)
    day, rest = split_date(text, day_first, near)
    if day is None or not _MIDNIGHT.fullmatch(rest):
        raise ValueError("This is not a date. Write it as 2026-03-14.")
    return day


def parse_period(text: str, day_first: bool | None, near: date | None) -> tuple[date, date]:
    """Two dates in one cell, such as `29MAR26-24OCT26`. One alone is a period of a day."""
    if is_date(text):
        return (parse_date(text, day_first, near),) * 2
    joints = list(re.finditer(r" ?(?:[-–/]|to|bis|au) ?| |(?<=^\d\d[A-Za-z]{3})|(?<=^\w{7})", text))
    for joint in sorted(joints, key=lambda joint: abs(joint.start() + joint.end() - len(text))):
        first, last = text[: joint.start()], text[joint.end() :]
        if is_date(first) and is_date(last):
            return parse_date(first, day_first, near), parse_date(last, day_first, near)
    raise ValueError("This is not a period. Write it as 2026-03-29 to 2026-10-24.")


@lru_cache(maxsize=8192)
def is_date(text: str) -> bool:
    """A date and nothing more, whichever way round."""
    if _NO_YEAR.fullmatch(text) and not holds_date(text):
        return False
    for day_first in (True, False):
        try:
            return bool(parse_date(text, day_first, _ANY_LEAP_YEAR))
        except ValueError:
            continue
    return False


def holds_date(text: str) -> bool:
    spelt = _tidied(text)
    return any(pattern.search(spelt) for pattern in _PATTERNS)


def split_date(text: str, day_first: bool | None, near: date | None) -> tuple[date | None, str]:
    """The date in a text, and the rest of it. One with no year is the nearest such to `near`."""
    text = _tidied(text)
    match = next(filter(None, (pattern.search(text) for pattern in _PATTERNS)), None)
    if not match:
        return None, text
    rest = text[: match.start()] + text[match.end() :].removeprefix("T")
    return _matched(match, day_first, near), rest.strip(" ,")


def _matched(match: re.Match[str], day_first: bool | None, near: date | None) -> date:
    parts = match.groupdict()
    if "a" in parts:
        day, month = _day_and_month(int(parts["a"]), int(parts["b"]), parts["mark"], day_first)
    else:
        day, month = int(parts["day"]), _MONTHS.get(parts["month"]) or int(parts["month"])
    return _dated(parts.get("year", ""), month, day, near)


def _tidied(text: str) -> str:
    spelt = text.upper() if text.isascii() else folded(text).upper()
    return _WEEKDAY.sub("", " ".join(spelt.split())).replace(" DE ", " ").strip()


def _day_and_month(a: int, b: int, mark: str, day_first: bool | None) -> tuple[int, int]:
    if day_first is None and mark == ".":
        day_first = True  # no country puts the month first between dots
    if day_first is None and a != b:
        raise UnclearDateError(
            Question("day_first"),
            "Day and month could be either way round. Say which comes first",
            "--day-first or --month-first",
            ", or write dates as 2026-03-14.",
        )
    return (a, b) if day_first else (b, a)


def _dated(written_year: str, month: int, day: int, near: date | None) -> date:
    if written_year:
        year = int(written_year)
        if len(written_year) == 2:
            year += 2000 if year < 70 else 1900
    elif near:
        year = near.year + round((near.month - month) / 12)
    else:
        advice = "This date has no year. Write it as 2026-03-14, or choose a day"
        raise UnclearDateError(Question("days"), advice, "--date", ".")
    if not 1950 <= year < 2200:
        raise ValueError("This year is out of range. Write the date as 2026-03-14.")
    try:
        return date(year, month, day)
    except ValueError:
        raise ValueError("There is no such date. Write it as 2026-03-14.") from None
