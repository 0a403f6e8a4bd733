"""IATA SSIM chapter 6: a slot message as a sheet of turns, each with its period and days.

SIR
S26
02MAR
AAA
HQZ101 QZ102 30MAR23OCT 1234500 180320 BBB0700 0745BBB JJ
"""

import re
from datetime import date

from gateplan.files.cells.dates import parse_date
from gateplan.files.formats.sheet import Sheet
from gateplan.files.problems import InputError, Problem, listing, refuse

_KIND = re.compile(r"^(SCR|SIR|SAL|SMA|SHL|SAQ|WIR)[ \t]*\r?$", re.MULTILINE)
_SEASON = re.compile(r"^([SW])(\d\d)[ \t]*\r?$", re.MULTILINE)
_FLIGHT = r"(?:[A-Z\d]{2}[A-Z]?\d{1,4}[A-Z]?)"
_LINE = re.compile(
    rf"""(?P<action>[A-Z]) (?P<inbound>{_FLIGHT})? (?:\s(?P<outbound>{_FLIGHT}))?
         \s (?P<first>\d\d[A-Z]{{3}}) (?: (?P<last>\d\d[A-Z]{{3}}) \s (?P<days>[0-7]{{7}}) )?
         \s \d{{3}}(?P<aircraft>\w{{3}})
         (?: \s (?:[A-Z]{{3}})?(?P<origin>[A-Z]{{3}}) (?P<arrival>\d{{4}}) )?
         (?: \s (?P<departure>\d{{4}}) (?P<nights>\d)? (?P<destination>[A-Z]{{3}})(?:[A-Z]{{3}})? )?
         (?: \s [A-Z]{{1,2}} (?P<weeks>\d)? )?""",
    re.VERBOSE,
)
# The slot as it was before a change, and those deleted, cancelled, refused or declined.
_NOT_HELD = "CDEXUWZ"
_HEADER = (
    "flight_in", "flight_out", "aircraft", "origin", "destination", "arrival (UTC)",
    "departure (UTC)", "first_date", "last_date", "weekdays", "every_weeks",
)  # fmt: skip


def is_slot_message(text: str) -> bool:
    return bool(_KIND.search(text[:1000]) and _SEASON.search(text[:1000]))


def read_slots(file: str, text: str, airport: str) -> Sheet:
    """A file may hold several messages, of which those for `airport` are read."""
    rows, numbers, problems, dropped = [list(_HEADER)], [1], [], []
    middle, stations = date.min, [""]
    for number, written in enumerate(text.splitlines(), start=1):
        line = " ".join(written.partition("/")[0].split())
        if season := _SEASON.fullmatch(line):
            middle = date(2000 + int(season[2]), 7 if season[1] == "S" else 12, 1)
        elif re.fullmatch("[A-Z]{3}", line) and not _KIND.fullmatch(line):
            stations.append(line)
        elif (
            not re.search(r" \d\d[A-Z]{3}", line)
            or line.startswith(("SI ", "GI "))
            or (airport and stations[-1] not in ("", airport.upper()))
        ):
            continue
        elif line[0] in _NOT_HELD:
            dropped.append(number)
        else:
            try:
                rows.append(_turn(line, middle))
                numbers.append(number)
            except ValueError:
                remedy = "This is not a valid line of a slot message. Correct or remove it."
                problems.append(Problem(file, remedy, number, value=line))
    airports = list(dict.fromkeys(stations[1:]))
    if airports and (airport.upper() not in airports if airport else len(airports) > 1):
        raise refuse(file, f"Say which airport is yours: {listing(airports)}.")
    if problems:
        raise InputError(*problems)
    notes = [f"{file} is a slot message, whose times are in UTC."]
    if dropped:
        notes.append(f"{file}: slots that are not held were left out (row {listing(dropped)}).")
    return Sheet(file, rows, notes=tuple(notes), numbers=numbers, is_made=True)


def _turn(line: str, middle: date) -> list[str]:
    """`middle` is that of the season, which gives the dates their year."""
    match = _LINE.fullmatch(line)
    if not match or not (match["arrival"] or match["departure"]):
        raise ValueError(line)
    slot = match.groupdict("")
    if not slot["arrival"]:  # the space that marks a departure's flight number is often lost
        slot["inbound"], slot["outbound"] = "", slot["outbound"] or slot["inbound"]
    first = parse_date(slot["first"], near=middle)
    last = parse_date(slot["last"], near=middle) if slot["last"] else first
    departure = slot["departure"] + (f"+{slot['nights']}" if slot["nights"] else "")
    names = ("inbound", "outbound", "aircraft", "origin", "destination", "arrival")
    days = [str(first), str(last), slot["days"] or "1234567", slot["weeks"]]
    return [*(slot[name] for name in names), departure, *days]
