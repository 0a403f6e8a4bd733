"""IATA SSIM chapter 7: a season's schedule as a sheet of legs, each with its period and days."""

import re
from collections.abc import Iterator

from gateplan.files.cells.dates import is_date, parse_date
from gateplan.files.cells.statuses import COMMERCIAL_DUPLICATE
from gateplan.files.formats.sheet import Sheet, Upload, check_extent
from gateplan.files.problems import InputError, Problem, refuse

_RECORD = 200  # characters
_DAY = 1440
_OPEN = "00XXX00"  # a period with no first, or no last, date
_HEADER = (
    "flight", "airline", "aircraft", "origin", "destination", "departure", "arrival",
    "first_date", "last_date", "weekdays", "every_weeks", "onward", "layover", "status",
    "service",
)  # fmt: skip
_MARKETED = "LZ"  # the disclosure codes of a leg that another airline's flight operates
_OPERATING_LEG = "050"  # the data element by which a duplicate points at that flight


def is_ssim(upload: Upload) -> bool:
    start = upload.content[:40].lstrip(b"\xef\xbb\xbf")
    return start.startswith(b"1AIRLINE STANDARD SCHEDULE") or upload.name.lower().endswith(".ssim")


def read_ssim(file: str, text: str) -> Sheet:
    """Each leg's times are local, and count from the midnight that starts its day of operation."""
    legs: list[dict[str, str]] = []
    numbers, problems, utc = [1], [], False
    season = _OPEN * 2
    for number, record in enumerate(_records(text), start=1):
        if record.startswith("2"):
            utc, season = record[1] == "U", record[14:28]
        elif record.startswith("3"):
            try:
                leg = _leg(record, utc, season)
            except ValueError:
                remedy = "The dates or times of this leg are not valid SSIM. Correct or remove it."
                problems.append(Problem(file, remedy, number, value=record))
                continue
            if legs and _continues(legs[-1], leg):
                legs[-1]["onward"] = legs[-1]["onward"] or leg["flight"]
            legs.append(leg)
            numbers.append(number)
        elif record.startswith("4") and record[30:33] == _OPERATING_LEG and legs:
            legs[-1]["status"] = COMMERCIAL_DUPLICATE
    if problems:
        raise InputError(*problems)
    if not legs:
        raise refuse(file, "It has no flight legs (records of type 3). Export it again.")
    check_extent(file, len(legs), 0)
    rows = [list(_HEADER), *([leg[name] for name in _HEADER] for leg in legs)]
    notes = (f"{file} is an SSIM schedule, and was read in the airport's local time.",)
    is_cut = record.startswith("3") and not text.endswith("\n") and not record[-1].isdigit()
    cut = (f"{file} ends in the middle of row {number}, so it may have been cut short.",)
    return Sheet(
        file, rows, notes=notes, warnings=cut if is_cut else (), numbers=numbers, is_made=True
    )


def _records(text: str) -> Iterator[str]:
    for line in re.split(r"\r\n?|\n", text):
        # Some systems write the records without line breaks.
        for start in range(0, max(len(line.rstrip()), 1), _RECORD):
            yield line[start : start + _RECORD].ljust(_RECORD)


def _leg(record: str, utc: bool, season: str) -> dict[str, str]:
    """`season` is the period for which the carrier's schedule is valid. It bounds an open end."""
    leaves, lands = _times(record, utc)
    airline, onward = record[2:5].strip(), record[140:144].strip()
    return {
        "flight": airline + record[5:9].strip() + record[1].strip(),
        "airline": airline,
        "aircraft": record[72:75].strip(),
        "service": record[13].strip(),
        "origin": record[36:39],
        "destination": record[54:57],
        "departure": _clock(leaves),
        "arrival": _clock(lands),
        "first_date": _end(record[14:21], season[:7]),
        "last_date": _end(record[21:28], season[7:]),
        "weekdays": record[28:35].replace(" ", "."),
        "every_weeks": record[35].strip(),
        "onward": onward and (record[137:140].strip() or airline) + onward + record[145].strip(),
        # Both layovers count whole days on the ground: 1 is from 24 hours to 47:59.
        "layover": record[144 if onward else 147].strip(),
        "status": COMMERCIAL_DUPLICATE if record[148] in _MARKETED else "",
    }


def _end(own: str, of_the_season: str) -> str:
    if own != _OPEN:
        return str(parse_date(own))
    return str(parse_date(of_the_season)) if is_date(of_the_season) else ""


def _continues(before: dict[str, str], leg: dict[str, str]) -> bool:
    """The next leg of one flight is flown by the same aircraft, unless its type changes."""
    same = all(before[name] == leg[name] for name in ("flight", "aircraft"))
    return same and before["destination"] == leg["origin"]


def _times(record: str, utc: bool) -> tuple[int, int]:
    origin, destination = _offset(record[47:52]), _offset(record[65:70])
    leaves = _minutes(record[43:47]) + (origin if utc else 0)
    lands = _minutes(record[57:61]) + (destination if utc else 0)
    if record[193] == " ":  # older files leave the change of day to the reader
        zones = destination - origin
        return leaves, leaves + zones + (lands - zones - leaves) % _DAY
    # A leg's period is that of its own departure, but both variations count from the first leg's.
    return leaves, lands + (_days(record[193]) - _days(record[192])) * _DAY


def _clock(minutes: int) -> str:
    days, rest = divmod(minutes, _DAY)
    return f"{rest // 60:02}:{rest % 60:02}{days:+}"


def _minutes(clock: str) -> int:
    hours, minutes = int(clock[:2]), int(clock[2:])
    if not (0 <= hours <= 24 and 0 <= minutes < 60):
        raise ValueError(clock)
    return hours * 60 + minutes


def _offset(text: str) -> int:
    return _minutes(text[1:]) * (-1 if text[0] == "-" else 1)


def _days(variation: str) -> int:
    return -1 if variation == "A" else int(variation.strip() or 0)
