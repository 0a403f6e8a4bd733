"""When two flight numbers are the same: `BA 007`, `ba7` and `BAW0007` are."""

import csv
import re
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

_NUMBER = re.compile(r"([A-Z]{3}|[A-Z][A-Z0-9]|[0-9][A-Z])0*(\d{1,5}[A-Z]?)")


class FlightNumber(NamedTuple):
    airline: str  # by its IATA code, if that is known. "" for a name that is no flight number
    number: str


@lru_cache(maxsize=16_384)
def flight_number(text: str) -> FlightNumber:
    bare = re.sub(r"[\s-]", "", text).upper()
    if match := _NUMBER.fullmatch(bare):
        return FlightNumber(_iata_codes().get(match[1], match[1]), match[2])
    return FlightNumber("", bare)


@cache
def _iata_codes() -> dict[str, str]:
    with Path(__file__).with_name("airlines.csv").open(encoding="utf-8") as file:
        return {row["icao"]: row["iata"] for row in csv.DictReader(file)}
