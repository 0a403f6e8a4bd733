"""Times as people write them. A bare number is read in the light of its whole column."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Literal, NamedTuple

from gateplan.files.cells.dates import SERIAL_ZERO, split_date
from gateplan.model.calendar import DAY

# What a bare number means: 0.25 days, 6.25 as 06:25, 6.25 hours, 385 minutes, or 625 as 06:25.
Notation = Literal["", "days", "dotted", "hours", "minutes", "packed"]

_CLEAN = re.compile(r"(20\d\d-\d\d-\d\d)[ T]([01]\d|2[0-3]):([0-5]\d)(?::00)?", re.ASCII)
_CLOCK = re.compile(
    r"""(?: (?P<hour>\d\d?) \s?[:HU]\s? (?P<minute>\d\d?) (?: :(?P<second>[0-5]?\d(?:[.,]\d+)?) )?
          | (?P<dotted>\d\d?[.,]\d\d)
          | (?P<digits>\d{1,4}) | (?P<with_seconds>\d{4})[0-5]\d )
        \s? (?: (?P<half>[AP])(?:\.?\s?M\.?)? | (?P<hours>H|HRS?|UHR|U|UUR) | LT? )?
        \s? (?: [A-Z]{1,2}[ESD]T | [ECW]ES?T )?  # a local zone's name
        \s? (?: (?P<zone>(?:UTC|GMT)\s?[+-]\d\d?(?::?\d\d)?|Z|UTC|GMT|[+-]\d\d:?\d\d) )?
        \s? (?: \(?(?P<days>[+-]\d{1,3})\s?(?:D|DAYS?)?\)? )? \*?""",
    re.VERBOSE,
)
_NUMBER = re.compile(r"(\d+)(?:[.,](\d+))?", re.ASCII)
_UNIX = re.compile(r"([1-3]\d{9})(\d{3})?(\.\d+)?", re.ASCII)  # seconds or milliseconds
_UNIX_ZERO = date(1970, 1, 1)
_NOT_A_TIME = "This is not a time. Write it as 06:25, 06:25+1 or 2026-03-14 06:25."
# Of plain minutes, 40% end in 60 to 99, and of clock times only the mistyped.
_TOO_MANY_FOR_TYPOS = 0.15


@dataclass(frozen=True)
class Style:
    """What a whole column reveals about how to read each of its cells."""

    day_first: bool | None = None
    notation: Notation = ""
    near: date | None = None  # gives a year to dates that have none


class Stamp(NamedTuple):
    """A time as written. `minutes` run from the midnight of `day`, or of an unstated day."""

    minutes: int
    day: date | None = None
    offset: int | None = None  # minutes ahead of UTC
    bare: bool = False  # a clock that says nothing of its day


def notation_of(cells: Iterable[str], in_minutes: bool = False) -> Notation:
    """`in_minutes` is what the header says."""
    numbers = [match for cell in cells if (match := _NUMBER.fullmatch(cell)) and len(match[1]) < 6]
    # A stray cell of a spreadsheet's own kind does not outvote a column of plain numbers.
    plain = [n for n in numbers if 2 < len(n[1]) < 5 and not int(n[2] or 0)]
    if 2 * len(plain) > len(numbers):
        numbers = [n for n in numbers if len(n[1]) < 5 and not int(n[2] or 0)]
    wholes = [number[1] for number in numbers]
    fractions = [number[2] for number in numbers if number[2] and int(number[2])]
    if any(len(whole) == 5 and int(whole) > 30_000 for whole in wholes):
        return "days"
    if fractions:
        return _decimal_notation(fractions, max(map(int, wholes)))
    if not any(len(whole) > 2 for whole in wholes):
        return "minutes" if in_minutes and wholes else ""
    padded = any(len(whole) > 1 and whole.startswith("0") for whole in wholes)
    no_clock = _many([int(whole) % 100 >= 60 for whole in wholes])
    return "minutes" if (in_minutes or no_clock) and not padded else "packed"


def _decimal_notation(fractions: list[str], largest: int) -> Notation:
    long = any(len(fraction) > 2 for fraction in fractions)
    if long and largest < 4:
        return "days"
    hundredths = [int(fraction.ljust(2, "0")[:2]) for fraction in fractions]
    if not 4 <= largest < 48:
        return ""
    if long or _many([part >= 60 for part in hundredths]):
        return "hours"
    # Tenths and quarters could be either, but 7.15 and 9.05 are minutes.
    return "dotted" if any(part % 10 and part != 25 and part < 60 for part in hundredths) else ""


def _many(odd: list[bool]) -> bool:
    return sum(odd) >= max(2, _TOO_MANY_FOR_TYPOS * len(odd))


def parse_time(text: str, style: Style) -> Stamp:
    if clean := _CLEAN.fullmatch(text):  # the usual case, which a season has 400,000 times
        try:
            return Stamp(int(clean[2]) * 60 + int(clean[3]), date.fromisoformat(clean[1]))
        except ValueError:
            pass
    if unix := _UNIX.fullmatch(text):
        days, minutes = divmod(int(unix[1]) // 60, DAY)
        return Stamp(minutes, _UNIX_ZERO + timedelta(days), offset=0)
    if style.notation and (number := _NUMBER.fullmatch(text)) and len(number[1]) < 6:
        return _from_number(number[1], number[2] or "0", style.notation)
    day, clock = split_date(_without_day_zero(text), style.day_first, style.near)
    if day and not clock:
        raise ValueError("This date has no time. Write it as 2026-03-14 06:25.")
    match = _CLOCK.fullmatch(clock)
    if not match:
        if re.fullmatch(r"\d\d?[.,]\d", clock):
            raise ValueError("This could be minutes or a fraction of an hour. Write it as 06:30.")
        raise ValueError(_NOT_A_TIME)
    minutes, zone, later = _minutes(match), match["zone"], match["days"]
    if day and later and len(later) == 3 and not zone:  # after a date, +01 is an offset
        zone, later = f"{later}00", None
    bare = not day and not later and minutes < DAY
    return Stamp(minutes + int(later or 0) * DAY, day, offset_of(zone) if zone else None, bare)


def _without_day_zero(text: str) -> str:
    """Programs that have no type for a clock write it as a duration, or on their first day."""
    if duration := re.fullmatch(r"(\d) days?,? (.+)", text):
        return duration[2] if duration[1] == "0" else f"{duration[2]}+{duration[1]}"
    return re.sub(
        r"^(1899-12-3[01]|1900-01-0[01]|1970-01-01|30[./]12[./]1899|12/30/1899)[ T]", "", text
    )


def _from_number(whole: str, fraction: str, notation: Notation) -> Stamp:
    value = float(f"{whole}.{fraction}")
    if notation in ("packed", "minutes") and (int(fraction) or value > 30_000):
        notation = "days"  # a spreadsheet's own time among plain numbers
    if notation == "days" and 30_000 < value < 70_000:
        days, minutes = divmod(round(value * DAY), DAY)
        return Stamp(minutes, SERIAL_ZERO + timedelta(days))
    if notation == "packed":
        minutes = _clock(*divmod(int(whole), 100))
    elif notation == "dotted":
        minutes = _clock(int(whole), int(fraction.ljust(2, "0")))
    elif notation == "days" and value >= 10:
        raise ValueError(_NOT_A_TIME)
    else:
        minutes = round(value * {"days": DAY, "hours": 60, "minutes": 1}[notation])
    return Stamp(minutes, bare=minutes < DAY)


def _minutes(match: re.Match[str]) -> int:
    if digits := match["digits"] or match["with_seconds"]:
        if len(digits) <= 2 and not match["half"] and not match["hours"]:
            raise ValueError("This could be hours or minutes. Write it as 06:00 or 00:06.")
        hour, minute = (int(digits), 0) if len(digits) <= 2 else divmod(int(digits), 100)
    elif match["dotted"]:
        hour, minute = map(int, re.split("[.,]", match["dotted"]))
    else:
        hour, minute = int(match["hour"]), int(match["minute"])
    if match["half"]:
        if hour > 12:
            raise ValueError("There is no such time. Write it as 18:25 or 6:25 PM.")
        hour = hour % 12 + (12 if match["half"] == "P" else 0)
    just_short = float((match["second"] or "0").replace(",", ".")) > 59
    return _clock(hour, minute) + just_short


def _clock(hour: int, minute: int) -> int:
    if minute > 59 or hour > 47:
        raise ValueError("There is no such time. Write it as 06:25, or 06:25+1 for the next day.")
    return hour * 60 + minute


def offset_of(zone: str) -> int:
    """The minutes ahead of UTC, from `Z`, `+05:30` or `GMT-5`."""
    digits = re.sub(r"\D", "", zone)
    digits = digits.zfill(4) if len(digits) > 2 else f"{digits:0>2}00"
    if int(digits[:2]) > 14:
        raise ValueError(_NOT_A_TIME)
    return (int(digits[:2]) * 60 + int(digits[2:])) * (-1 if "-" in zone else 1)
