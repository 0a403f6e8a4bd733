"""IATA SSIM chapter 6: slot messages as a sheet of turns, each with its period and days.

SIR
S26
02MAR
AAA
HQZ101 QZ102 30MAR23OCT 1234500 180320 BBB0700 0745BBB JJ

The lines are a history. Each gives or takes back the slots of its flights on its days, and the
sheet has those that are held at the end.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from gateplan.files.cells.dates import parse_date
from gateplan.files.cells.statuses import NOT_HELD
from gateplan.files.formats.sheet import Sheet, check_extent
from gateplan.files.problems import Advice, InputError, Problem, listing, refuse

_KIND = re.compile(r"^(SCR|SIR|SAL|SMA|SHL|SAQ|WIR)[ \t]*\r?$", re.MULTILINE)
_SEASON = re.compile(r"^([SW])(\d\d)[ \t]*\r?$", re.MULTILINE)
_FLIGHT = r"(?:[A-Z\d]{2}[A-Z]?\d{1,4}[A-Z]?)"
_LINE = re.compile(
    rf"""(?P<action>[A-Z]) (?P<flight_in>{_FLIGHT})? (?:\s(?P<flight_out>{_FLIGHT}))?
         \s (?P<first>\d\d[A-Z]{{3}}) (?: (?P<last>\d\d[A-Z]{{3}}) \s (?P<days>[0-7]{{7}}) )?
         \s (?P<seats>\d{{3}})(?P<aircraft>\w{{3}})
         (?: \s (?:[A-Z]{{3}})?(?P<origin>[A-Z]{{3}}) (?P<arrival>\d{{4}}) )?
         (?: \s (?P<departure>\d{{4}}) (?P<nights>\d)? (?P<destination>[A-Z]{{3}})(?:[A-Z]{{3}})? )?
         (?: \s (?P<services>[A-Z]{{1,2}}) (?P<weeks>\d)? )?""",
    re.VERBOSE,
)
# The action codes. Any other than these asks for a slot, or grants one.
_TAKES_BACK = "CDEMX"  # as it was before a change, deleted, eliminated or cancelled
_REFUSES = "UW"
_OFFERS = "OZ"  # or declines the offer
_GRANTS = "HKT"
_FLIGHTS = {"arrival": "flight_in", "departure": "flight_out"}
_HEADER = (
    "flight_in", "flight_out", "aircraft", "origin", "destination", "arrival (UTC)",
    "departure (UTC)", "first_date", "last_date", "weekdays", "every_weeks", "service",
    "passengers_in", "passengers_out", "status",
)  # fmt: skip


class _Slot(NamedTuple):
    leg: str
    flight: str
    day: date


@dataclass(eq=False)
class _Line:
    number: int
    message: int  # counted from 1
    parts: dict[str, str]
    first: date
    last: date

    @property
    def legs(self) -> list[str]:
        return [leg for leg in _FLIGHTS if self.parts[leg]]

    def days(self) -> Iterator[date]:
        weekdays, weeks = self.parts["days"] or "1234567", int(self.parts["weeks"] or 1) or 1
        for later in range((self.last - self.first).days + 1):
            day = self.first + timedelta(later)
            if str(day.isoweekday()) in weekdays and later // 7 % weeks == 0:
                yield day

    def slot(self, leg: str, day: date) -> _Slot:
        nights = int(self.parts["nights"] or 0) if leg == "departure" else 0
        flight = re.sub(r"(?<=^..)0+|(?<=^[A-Z]{3})0+", "", self.parts[_FLIGHTS[leg]])
        return _Slot(leg, flight, day + timedelta(nights))


def is_slot_message(text: str) -> bool:
    return bool(_KIND.search(text[:1000]) and _SEASON.search(text[:1000]))


def read_slots(file: str, text: str, airport: str) -> Sheet:
    """A file may hold several messages, of which those for `airport` are read."""
    lines = _lines(file, text, airport.upper())
    holders: dict[_Slot, list[_Line]] = defaultdict(list)
    for line in lines:
        for slot in (line.slot(leg, day) for day in line.days() for leg in line.legs):
            holders[slot] = _after(holders[slot], line, slot.leg)
        check_extent(file, 0, len(holders))
    numbered = [(line.number, row) for line in lines for row in _rows(line, holders)]
    rows, numbers = [list(_HEADER), *(row for _, row in numbered)], [1, *(n for n, _ in numbered)]
    notes = (f"{file} is a slot message, whose times are in UTC.",)
    return Sheet(file, rows, notes=notes, numbers=numbers, is_made=True)


def _lines(file: str, text: str, airport: str) -> list[_Line]:
    lines, problems = [], []
    middle, stations = date.min, [""]
    for number, written in enumerate(text.splitlines(), start=1):
        line = " ".join(written.partition("/")[0].split())
        if season := _SEASON.fullmatch(line):
            middle = date(2000 + int(season[2]), 7 if season[1] == "S" else 12, 1)
        elif re.fullmatch("[A-Z]{3}", line) and not _KIND.fullmatch(line):
            stations.append(line)
        elif (
            re.search(r" \d\d[A-Z]{3}", line)
            and not line.startswith(("SI ", "GI "))
            and not (airport and stations[-1] not in ("", airport))
        ):
            try:
                lines.append(_Line(number, len(stations), *_parsed(line, middle)))
            except ValueError:
                remedy = "This is not a valid line of a slot message. Correct or remove it."
                problems.append(Problem(file, remedy, number, value=line))
    airports = list(dict.fromkeys(stations[1:]))
    if airports and (airport not in airports if airport else len(airports) > 1):
        advice = Advice("Say which airport is yours", "--airport", f": {listing(airports)}.")
        raise refuse(file, advice)
    if problems:
        raise InputError(*problems)
    return lines


def _parsed(line: str, middle: date) -> tuple[dict[str, str], date, date]:
    """`middle` is that of the season, which gives the dates their year."""
    match = _LINE.fullmatch(line)
    if not match or not (match["arrival"] or match["departure"]):
        raise ValueError(line)
    parts = match.groupdict("")
    if not parts["arrival"]:  # the space that marks a departure's flight number is often lost
        parts["flight_in"], parts["flight_out"] = "", parts["flight_out"] or parts["flight_in"]
    first = parse_date(parts["first"], near=middle)
    last = parse_date(parts["last"], near=middle) if parts["last"] else first
    if last < first:
        raise ValueError(line)
    return parts, first, last


def _after(holders: list[_Line], line: _Line, leg: str) -> list[_Line]:
    """The lines that hold a flight's slot on one day, once a further line has spoken of it."""
    action = line.parts["action"]
    at_other_times = [held for held in holders if held.parts[leg] != line.parts[leg]]
    if action in _TAKES_BACK:
        return at_other_times
    if action in _REFUSES:  # a request, and never what was granted
        return [h for h in holders if h in at_other_times or h.parts["action"] in _GRANTS]
    if action in _OFFERS:
        return holders
    # One message may give a flight number two slots in a day. A later message replaces them.
    return [*(held for held in at_other_times if held.message == line.message), line]


def _rows(line: _Line, holders: dict[_Slot, list[_Line]]) -> list[list[str]]:
    """The line as it was written, or a row for each day that is left if some were taken back."""
    held = {
        day: [leg for leg in line.legs if line in holders[line.slot(leg, day)]]
        for day in line.days()
    }
    if not any(held.values()):
        return [_row(line, line.legs, NOT_HELD)]
    if all(legs == line.legs for legs in held.values()):
        return [_row(line, line.legs)]
    return [_row(line, legs, day=day) for day, legs in held.items() if legs]


def _row(line: _Line, legs: list[str], status: str = "", day: date | None = None) -> list[str]:
    parts = line.parts
    cells = {
        "aircraft": parts["aircraft"],
        "first_date": str(day or line.first),
        "last_date": str(day or line.last),
        "weekdays": parts["days"] or "1234567",
        "every_weeks": parts["weeks"],
        "service": parts["services"][0] if len(set(parts["services"])) == 1 else "",
        "status": status,
    }
    load = "0" if parts["seats"] == "000" else ""
    if "arrival" in legs:
        cells |= {"flight_in": parts["flight_in"], "origin": parts["origin"]}
        cells |= {"arrival (UTC)": parts["arrival"], "passengers_in": load}
    if "departure" in legs:
        clock = parts["departure"] + (f"+{parts['nights']}" if parts["nights"] else "")
        cells |= {"flight_out": parts["flight_out"], "destination": parts["destination"]}
        cells |= {"departure (UTC)": clock, "passengers_out": load}
    return [cells.get(name, "") for name in _HEADER]
