"""A visit: what one row says of an aircraft here, on its way to becoming a turn."""

import re
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from typing import Any

from gateplan.files.cells import values
from gateplan.files.headers.contents import is_registration
from gateplan.files.headers.vocabulary import meaning
from gateplan.files.ledger import Reason
from gateplan.files.parsing.table import Row
from gateplan.model.aircraft import find_aircraft, is_freighter
from gateplan.model.calendar import DAY
from gateplan.model.legs import ENDING
from gateplan.model.scenario import SIZES

BOUND = {"arrival": "flight_in", "departure": "flight_out"}
FAR_END = {"arrival": "origin", "departure": "destination"}
OTHER = {"arrival": "departure", "departure": "arrival"}

_CALENDAR_START = date(1900, 1, 1).toordinal() * DAY  # no time without a date comes near it
_PASSENGERS = {"arrival": "passengers_in", "departure": "passengers_out"}
_PLACEHOLDER = re.compile(
    r".|([X09Z])\1+|UNK(NOWN?)?|NOREG|NIL|NONE|NULL|N[AK]N?|TB[ACDN]|PENDING|VARIOUS|OPEN"
)
# IATA's service types for cargo and mail, and the words for them.
_CARGO = re.compile(r"[FHM]|(?i:(all.)?cargo|freight(er)?|mail|fracht|fret|carga)")
_DAWN = 5 * 60  # an aircraft that lands before it spends that same night here
_LIVERY = re.compile(
    r"\s*(?:[(\[]| - )[^()]*\b"
    r"(livery|c/s|cs|colou?rs|scheme|stickers?|titles|retro\w*|special|logo)\b.*",
    re.IGNORECASE,
)


@dataclass(slots=True, eq=False)
class Visit:
    """A movement has one of the two times, and a turn has both.

    They are minutes from the start of the calendar, or from the first midnight if it has no date.
    """

    row: Row
    arrival: int | None
    departure: int | None
    in_utc: bool = False
    fields: dict[str, Any] = field(default_factory=dict)  # of the Turn; shared, so never changed
    delays: dict[str, int] = field(default_factory=dict)  # by field, such as `actual_arrival`
    parking: tuple[int, int] | None = None  # of a towed turn: minutes on its first and last stand
    overnight: bool = False  # of a movement: the row says that a night here is its other half
    offsets: dict[str, int] = field(default_factory=dict)  # from UTC, where the file gave them
    absence: Reason | None = None  # why it does not take place
    other_rows: tuple[Row, ...] = ()  # its partner's, and its copies'

    def text(self, name: str) -> str:
        """From the first of its rows that has that cell."""
        return self.row.text(name) or next((t for r in self.other_rows if (t := r.text(name))), "")

    @property
    def leg(self) -> str:
        """Of a movement. A turn has ""."""
        return "arrival" if self.departure is None else "departure" if self.arrival is None else ""

    @property
    def start(self) -> int:
        time = self.departure if self.arrival is None else self.arrival
        assert time is not None
        return time

    @property
    def end(self) -> int:
        return self.start if self.departure is None else self.departure

    @property
    def is_dated(self) -> bool:
        return self.start > _CALENDAR_START

    @property
    def registration(self) -> str:
        return _registration(self.fields.get("registration", ""))

    def flight(self, leg: str) -> str:
        return self.numbered(self.fields.get(BOUND[leg], ""))

    def numbered(self, flight: str) -> str:
        """One spelling for `QZ 0101`, `QZ101`, and `101` beside the airline QZ."""
        return _numbered(flight, self.fields.get("airline", ""))


def is_small_hours(time: int) -> bool:
    return time % DAY < _DAWN


def is_through_the_night(arrival: int, departure: int) -> bool:
    return departure // DAY > arrival // DAY or is_small_hours(arrival)


def fields_of(row: Row, legs: tuple[str, ...], other_airport: str) -> dict[str, Any]:
    """The row's cells as a Turn's fields. `other_airport` is "" if that column names ours."""
    # A word such as `wide` says less than the type does.
    is_vague = row.text("size").upper() not in ("", *SIZES) and not row.table.reader.edited
    fields = row.fields(but="size" if is_vague and find_aircraft(row.text("aircraft")) else "")
    sector = row.value("sector", "type")
    for leg in legs if sector else ():
        fields.setdefault(f"{leg}_type", sector)
    if terminal := row.value("departure_terminal", "terminal"):
        fields.setdefault("departure_terminal" if len(legs) == 1 else "terminal", terminal)
    if len(legs) == 1:
        _keep_to_one_leg(row, fields, legs[0])
    if flight := row.value("flight", "text"):
        fields.setdefault(BOUND[legs[0]], flight)
    for leg in legs if other_airport else ():
        fields.setdefault(FAR_END[leg], other_airport)
    _name_airline(row, fields, is_movement=len(legs) == 1)
    if _carries_nobody(row) and "passengers" not in fields:
        fields = {_PASSENGERS[leg]: 0 for leg in legs} | fields
    return fields


def _carries_nobody(row: Row) -> bool:
    """A row that we wrote has its measurements, and is read back as it was written."""
    is_cargo = _CARGO.fullmatch(row.text("service")) or is_freighter(row.text("aircraft"))
    is_cargo = is_cargo or values.is_yes(row.text("freighter"))
    return bool(is_cargo) and not (row.table.is_ours and row.text("wingspan"))


def _keep_to_one_leg(row: Row, fields: dict[str, Any], leg: str) -> None:
    columns, other = row.table.columns, OTHER[leg]
    for names in (BOUND, FAR_END):
        # A lone column serves both legs, whatever its header. One of a pair is the other leg's.
        value = fields.pop(names[other], None)
        is_for_both = names is BOUND or "direction" in columns
        if value and names[leg] not in columns and is_for_both:
            fields[names[leg]] = value
    for name in ("stand", "terminal"):
        of_the_departure = fields.pop(f"departure_{name}", None)
        if leg == "departure" and of_the_departure:
            fields[name] = of_the_departure
        elif leg == "departure" and meaning(row.table.header(name)).leg == "arrival":
            fields.pop(name, None)  # it is the far end's
    fields.pop(_PASSENGERS[other], None)
    for name in [name for name in fields if name.startswith(f"resources_{ENDING[other]} ")]:
        del fields[name]
    if not _registration(fields.get("registration", "")):
        fields.pop("registration", None)
        # As flight trackers write it: `B738 (OO-JAX)`.
        bracketed = fields.get("aircraft", "").partition("(")[2].rstrip(")")
        if bracketed and is_registration(bracketed):
            fields["registration"] = bracketed


def _name_airline(row: Row, fields: dict[str, Any], is_movement: bool) -> None:
    columns, stated = row.table.columns, fields.get("airline", "")
    if ("(" in stated or " - " in stated) and not row.table.reader.edited:
        fields["airline"] = row.table.reader.label(_LIVERY.sub("", stated))
    # Pairing needs the airline, for which a number will not do. A list with ids is complete.
    is_unnamed = not stated or (stated[0].isdigit() and values.is_number(stated))
    has_neither = "airline" not in columns and "id" not in columns
    if has_neither or (is_movement and is_unnamed):
        flight = fields.get("flight_out") or fields.get("flight_in") or ""
        if airline := _airline(flight):
            fields["airline"] = airline
            row.table.reader.note("Airlines were taken from the flight numbers.")


@lru_cache(maxsize=8192)
def _airline(flight: str) -> str:
    return values.airline_of(re.split(r"[/,]", flight.upper())[0].strip())


@lru_cache(maxsize=8192)
def _registration(text: str) -> str:
    """In one spelling, or "" for a placeholder, which may be the type."""
    bare = re.sub(r"[\W_]", "", text.upper())
    is_type = len(bare) <= 4 and values.has_digit(bare) and find_aircraft(bare)
    return "" if is_type or _PLACEHOLDER.fullmatch(bare) else bare


@lru_cache(maxsize=16_384)
def _numbered(flight: str, airline: str) -> str:
    spelt = re.sub(r"[\s-]", "", flight.upper())
    if not values.has_digit(spelt):
        return ""
    own = values.airline_of(spelt)
    return (own or airline.upper()) + spelt.removeprefix(own).lstrip("0")
