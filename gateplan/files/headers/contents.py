"""What the cells under a header look like."""

import re
from collections.abc import Callable
from functools import lru_cache

from gateplan.files.cells import dates, values
from gateplan.files.formats.sheet import Sheet
from gateplan.files.headers.matching import headers
from gateplan.model.aircraft import find_aircraft

Test = Callable[[str], object]

_SAMPLE = 300  # rows; enough to tell what a column holds
_REGISTRATION = re.compile(r"[A-Z\d]{1,2}-[A-Z]{3,4}|N\d{1,3}[A-Z\d]{2}|(B-|JA|HL|RA-)\d\w{3,4}")
_WHOLE_HOUR = re.compile(r"\d\d? ?(h|hrs?|uhr|u|uur)", re.IGNORECASE)
_NUMERIC_TIME = re.compile(
    r"\d{1,13}([.,]\d+)? ?([AP]M|H|Z|LT?|UTC)? ?(\(?[+-]\d\)?)?", re.IGNORECASE
)


class Contents:
    """A sample of the rows under a header, without the headings and notes among them."""

    def __init__(self, sheet: Sheet, header: int) -> None:
        self.width = len(headers(sheet, header))
        step = max((len(sheet.rows) - header) // _SAMPLE, 1)
        rows = sheet.rows[header + 1 :: step | 1]  # odd, as arrivals and departures may alternate
        full = [row for row in rows if sum(map(bool, row)) > 1 and values.has_digit("".join(row))]
        self._rows = full or rows

    def cells(self, place: int) -> list[str]:
        found = (row[place] for row in self._rows if place < len(row))
        return [
            cell
            for cell in found
            if cell.casefold() not in values.NOTHING and not values.is_error(cell)
        ]

    def mostly(self, place: int, test: Test, share: float = 0.8) -> bool:
        cells = self.cells(place)
        return bool(cells) and sum(bool(test(cell)) for cell in cells) >= share * len(cells)


def is_clock(cell: str) -> bool:
    """Plainly a time, with or without a date."""
    return bool(re.search(r"\d[:h]\d", cell))


def could_be_time(cell: str) -> bool:
    if is_clock(cell) or _NUMERIC_TIME.fullmatch(cell) or _WHOLE_HOUR.fullmatch(cell):
        return True
    return dates.holds_date(cell) and not dates.is_date(cell)


def could_be_place(cell: str) -> bool:
    return not dates.holds_date(cell) and not is_clock(cell)


def is_type(cell: str) -> bool:
    return not cell.isdigit() and find_aircraft(cell) is not None


def could_be_sector(cell: str) -> bool:
    """A single letter is more often a service type, such as J or F."""
    is_word = len(cell) > 1 and not values.has_digit(cell) and not values.is_direction(cell)
    return cell.upper() in ("D", "I") or (is_word and not find_aircraft(cell))


def is_registration(cell: str) -> bool:
    return bool(_REGISTRATION.fullmatch(cell))


def is_airport_code(cell: str) -> bool:
    return bool(re.fullmatch("[A-Z]{3,4}", cell))


@lru_cache(maxsize=4096)
def is_airport(cell: str, airport: str) -> bool:
    """Also by a code among other words, as in `Dalaman (DLM / LTBS)`."""
    wanted = airport.upper()
    return cell.upper() == wanted or wanted in re.findall(r"\b[A-Z]{3,4}\b", cell)


def is_route(cell: str) -> bool:
    return bool(re.fullmatch("[A-Z]{3,4}( ?[-–/>] ?[A-Z]{3,4}){1,2}", cell))


def is_flight(cell: str) -> bool:
    return bool(values.airline_of(cell))
