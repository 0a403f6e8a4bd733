"""IATA SSIM chapter 7: an airport's movements from the legs of a season's schedule."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import lru_cache

from gateplan.files.formats.sheet import Sheet, Upload
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.times import parse_date
from gateplan.files.problems import InputError, Problem, listing, refuse

_RECORD = 200
_HEADER = ["time", "direction", "flight", "airline", "aircraft"]


@dataclass(frozen=True)
class Call:
    """One end of a leg."""

    station: str
    direction: str
    minutes: int  # local time, from the midnight that starts the day of operation


@dataclass(frozen=True)
class Leg:
    airline: str
    number: str
    aircraft: str
    first: date
    last: date
    weekdays: str
    every_weeks: int
    calls: tuple[Call, Call]

    def operates(self, day: date) -> bool:
        return (
            self.first <= day <= self.last
            and str(day.isoweekday()) in self.weekdays
            and (day - self.first).days // 7 % self.every_weeks == 0
        )


def is_ssim(upload: Upload) -> bool:
    start = upload.content[:40].lstrip(b"\xef\xbb\xbf")
    return start.startswith(b"1AIRLINE STANDARD SCHEDULE") or upload.name.lower().endswith(".ssim")


def coverage(upload: Upload) -> tuple[list[str], date, date]:
    """The airports, busiest first, and the first and last day of operation."""
    legs = _legs(upload)
    stations = Counter(call.station for leg in legs for call in leg.calls)
    first, last = min(leg.first for leg in legs), max(leg.last for leg in legs)
    return [station for station, _ in stations.most_common()], first, last


def movements(upload: Upload, options: ImportOptions) -> Sheet:
    """The chosen days' movements, and the day before's so that night stops find their arrival."""
    stations, first, last = coverage(upload)
    airport = options.airport.upper()
    if airport not in stations or not options.days:
        raise refuse(
            upload.name,
            f"Choose an airport (--airport: {listing(stations)}) and a date "
            f"(--date: {first} to {last}) from this SSIM file.",
        )
    days = {day - timedelta(back) for day in options.days for back in (0, 1)}
    rows = set()  # data sets may repeat a leg
    for leg in _legs(upload):
        for call in (call for call in leg.calls if call.station == airport):
            for day in days:
                operated = day - timedelta(call.minutes // 1440)
                if leg.operates(operated):
                    when = datetime.combine(operated, time()) + timedelta(minutes=call.minutes)
                    flight = leg.airline + leg.number
                    rows.add(
                        (
                            f"{when:%Y-%m-%d %H:%M}",
                            call.direction,
                            flight,
                            leg.airline,
                            leg.aircraft,
                        )
                    )
    note = f"{upload.name}: the flights of {airport}, in its local time."
    return Sheet(upload.name, [_HEADER, *map(list, sorted(rows))], notes=(note,))


@lru_cache(maxsize=1)
def _legs(upload: Upload) -> list[Leg]:
    legs, problems, utc = [], [], False
    for number, record in enumerate(_records(upload), start=1):
        if record.startswith("2"):
            utc = record[1] == "U"
        elif record.startswith("3"):
            try:
                legs.append(_leg(record, utc))
            except ValueError:
                remedy = "The dates or times of this leg are not valid SSIM. Correct or remove it."
                problems.append(Problem(upload.name, remedy, number, value=record))
    if problems:
        raise InputError(*problems)
    if not legs:
        raise refuse(upload.name, "It has no flight legs (records of type 3). Export it again.")
    return legs


def _records(upload: Upload) -> Iterator[str]:
    for line in re.split(r"\r\n?|\n", upload.content.decode("utf-8-sig", "replace")):
        # Some systems write the records without line breaks.
        for start in range(0, max(len(line.rstrip()), 1), _RECORD):
            yield line[start : start + _RECORD].ljust(_RECORD)


def _leg(record: str, utc: bool) -> Leg:
    origin, destination = _offset(record[47:52]), _offset(record[65:70])
    leaves = _minutes(record[43:47]) + _days(record[192]) * 1440 + (origin if utc else 0)
    lands = _minutes(record[57:61]) + _days(record[193]) * 1440 + (destination if utc else 0)
    if record[193] == " ":  # older files leave the change of day to the reader
        zones = destination - origin
        lands = leaves + zones + (lands - zones - leaves) % 1440
    open_ended = record[21:28] == "00XXX00"
    return Leg(
        airline=record[2:5].strip(),
        number=record[5:9].strip() + record[1].strip(),
        aircraft=record[72:75].strip(),
        first=parse_date(record[14:21]),
        last=date(2099, 12, 31) if open_ended else parse_date(record[21:28]),
        weekdays=record[28:35],
        every_weeks=int(record[35].strip() or 1) or 1,
        calls=(Call(record[36:39], "DEP", leaves), Call(record[54:57], "ARR", lands)),
    )


def _minutes(clock: str) -> int:
    hours, minutes = int(clock[:2]), int(clock[2:])
    if not (0 <= hours <= 24 and 0 <= minutes < 60):
        raise ValueError(clock)
    return hours * 60 + minutes


def _offset(text: str) -> int:
    return _minutes(text[1:]) * (-1 if text[0] == "-" else 1)


def _days(variation: str) -> int:
    return -1 if variation == "A" else int(variation.strip() or 0)
