"""Dates and times as people write them. Anything ambiguous is refused, never guessed."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta

from gateplan.model.scenario import DAY

_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})[A-Z]*\.?"
_YEAR = r"(?P<year>(?:19|20)\d\d|\d\d)(?![\d:])"
_EITHER_WAY = re.compile(rf"(?<![\d:])(?P<a>\d\d?)([-/.])(?P<b>\d\d?)\2{_YEAR}")
_DATES = (
    re.compile(r"(?<!\d)(?P<year>\d{4})([-/.])(?P<month>\d\d?)\2(?P<day>\d\d?)(?!\d)"),
    re.compile(r"^(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)(?=$|[T ]|\d{4}$)"),
    re.compile(rf"(?<![\d:])(?P<day>\d\d?)(?:ST|ND|RD|TH)?[-/. ]*{_MONTH}[-/, ]*{_YEAR}"),
    re.compile(rf"{_MONTH} (?P<day>\d\d?)(?:ST|ND|RD|TH)?,? {_YEAR}"),
    _EITHER_WAY,
)
_WEEKDAY = re.compile(r"^(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*\.?,? ")
_CLOCK = re.compile(
    r"""(?: (?P<hour>\d\d?) \s?[:H]\s? (?P<minute>\d\d?) (?: :(?P<second>[0-5]?\d(?:[.,]\d+)?) )?
          | (?P<dotted>\d\d?[.,]\d\d)
          | (?P<digits>\d{1,4}) )
        \s? (?: (?P<half>[AP])\.?M\.? | H | HRS | LT? )?
        \s? (?: (?P<zone>Z|UTC|(?:UTC|GMT)?[+-]\d\d:?\d\d) | \(?(?P<days>[+-]\d{1,3})D?\)? )?""",
    re.VERBOSE,
)
_DECIMAL = re.compile(r"\d+([.,]\d+)?")
_SERIAL_ZERO = date(1899, 12, 30)
_NOT_A_TIME = "This is not a time. Write it as 06:25, 06:25+1 or 2026-03-14 06:25."


class AmbiguousDateError(ValueError):
    pass


@dataclass(frozen=True)
class Style:
    """What a whole column reveals about how to read each of its cells."""

    day_first: bool | None = None
    fractions: bool = False  # spreadsheet numbers, in days
    packed: bool = False  # 625 for 06:25, so that 25 is 00:25


@dataclass(frozen=True)
class Stamp:
    """A time as written. `minutes` run from the midnight of `day`, or of an unstated day."""

    minutes: int
    day: date | None = None
    offset: int | None = None  # minutes ahead of UTC
    bare: bool = False  # a clock that says nothing of its day


def day_comes_first(cells: Iterable[str]) -> bool | None:
    """What the dates that can be read only one way round say, if they agree."""
    found = [match for cell in cells if (match := _EITHER_WAY.search(cell))]
    day_first, month_first = (any(int(match[part]) > 12 for match in found) for part in "ab")
    return None if day_first == month_first else day_first


def style_of(cells: Iterable[str], day_first: bool | None) -> Style:
    numbers = [cell for cell in cells if _DECIMAL.fullmatch(cell)]
    return Style(
        day_first,
        fractions=any(re.fullmatch(r"([01]|\d{5})[.,]\d{3,}", cell) for cell in numbers),
        packed=any(cell.isdigit() and len(cell) in (3, 4) for cell in numbers),
    )


def parse_date(text: str, day_first: bool | None = None) -> date:
    if re.fullmatch(r"[3-6]\d{4}", text):
        return _SERIAL_ZERO + timedelta(int(text))
    day, rest = _split_date(text, day_first)
    if day is None or not re.fullmatch(r"(0?0:00(:00)?|12:00(:00)? AM)?", rest):
        raise ValueError("This is not a date. Write it as 2026-03-14.")
    return day


def parse_time(text: str, style: Style) -> Stamp:
    if style.fractions and _DECIMAL.fullmatch(text):
        return _from_days(float(text.replace(",", ".")))
    day, clock = _split_date(text, style.day_first)
    if day and not clock:
        raise ValueError("This date has no time. Write it as 2026-03-14 06:25.")
    match = _CLOCK.fullmatch(clock)
    if not match:
        if re.fullmatch(r"\d\d?[.,]\d", clock):
            raise ValueError("This could be minutes or a fraction of an hour. Write it as 06:30.")
        raise ValueError(_NOT_A_TIME)
    minutes, zone, days = _minutes(match, style), match["zone"], match["days"]
    if day and days and len(days) == 3:  # after a date, +01 is an offset and +1 the next day
        zone, days = f"{days}00", None
    bare = not day and not days and minutes < DAY
    return Stamp(minutes + int(days or 0) * DAY, day, _offset(zone) if zone else None, bare)


def _split_date(text: str, day_first: bool | None) -> tuple[date | None, str]:
    text = _WEEKDAY.sub("", " ".join(text.upper().replace("：", ":").split()))  # noqa: RUF001
    match = next(filter(None, (pattern.search(text) for pattern in _DATES)), None)
    if not match:
        return None, text
    parts = match.groupdict()
    if "a" in parts:
        a, b = int(parts["a"]), int(parts["b"])
        if day_first is None and a != b:
            raise AmbiguousDateError
        day, month = (a, b) if day_first else (b, a)
    else:
        day, name = int(parts["day"]), parts["month"]
        month = int(name) if name.isdigit() else _MONTHS.index(name) + 1
    year = int(parts["year"])
    if len(parts["year"]) == 2:
        year += 2000 if year < 70 else 1900
    if not 1950 <= year < 2200:
        raise ValueError("This year is out of range. Write the date as 2026-03-14.")
    try:
        found = date(year, month, day)
    except ValueError:
        raise ValueError("There is no such date. Write it as 2026-03-14.") from None
    return found, (text[: match.start()] + text[match.end() :].removeprefix("T")).strip(" ,")


def _minutes(match: re.Match[str], style: Style) -> int:
    if digits := match["digits"]:
        if len(digits) <= 2 and not match["half"] and not style.packed:
            raise ValueError("This could be hours or minutes. Write it as 06:00 or 00:06.")
        whole_hour = len(digits) <= 2 and match["half"]
        hour, minute = (int(digits), 0) if whole_hour else divmod(int(digits), 100)
    elif match["dotted"]:
        hour, minute = map(int, re.split("[.,]", match["dotted"]))
    else:
        hour, minute = int(match["hour"]), int(match["minute"])
    if minute > 59 or hour > (12 if match["half"] else 47):
        raise ValueError("There is no such time. Write it as 06:25, or 06:25+1 for the next day.")
    if match["half"]:
        hour = hour % 12 + (12 if match["half"] == "P" else 0)
    just_short = float((match["second"] or "0").replace(",", ".")) > 59
    return hour * 60 + minute + just_short


def _offset(zone: str) -> int:
    digits = re.sub(r"\D", "", zone) or "0000"
    if int(digits[:2]) > 14:
        raise ValueError(_NOT_A_TIME)
    return (int(digits[:2]) * 60 + int(digits[2:])) * (-1 if "-" in zone else 1)


def _from_days(days: float) -> Stamp:
    if not (days < 10 or 30_000 < days < 70_000):
        raise ValueError(_NOT_A_TIME)
    minutes = round(days * DAY)
    if days < 10:
        return Stamp(minutes, bare=minutes < DAY)
    return Stamp(minutes % DAY, _SERIAL_ZERO + timedelta(minutes // DAY))
