"""The rows that need no stand: cancelled and diverted flights, buses and trains."""

import re
from collections import defaultdict
from functools import lru_cache

from gateplan.files.cells import statuses, values
from gateplan.files.cells.statuses import CANCELLED, DIVERTED, DOUBTFUL
from gateplan.files.headers.vocabulary import words
from gateplan.files.parsing.rows import Row
from gateplan.files.parsing.table import Table
from gateplan.files.problems import counted, listing
from gateplan.files.schedule.visits import BOUND

_SURFACE, _DUPLICATE = "surface", "duplicate"
_NAMES = {
    CANCELLED: ("cancelled flight", "cancelled flights"),
    DIVERTED: ("diverted flight", "diverted flights"),
    _SURFACE: ("bus or train", "buses and trains"),
    _DUPLICATE: ("codeshare copy", "codeshare copies"),
}
# IATA's codes for equipment that does not fly, and the words for it.
_SURFACE_EQUIPMENT = re.compile(
    r"BUS|TRN|TRS|HST|ICE|TGV|THL|RFS|LMO|LCH|HOV|.*\b(BUS|COACH|TRAIN|RAIL|TRUCK|FERRY BOAT)\b.*"
)
_SURFACE_SERVICES = ("U", "V")  # among IATA's service types
_STATUSES = ("status", "arrival_status", "departure_status")
_TELLING = (*_STATUSES, "remark", CANCELLED, DIVERTED)
_MOST_LISTED = 200


class Absences:
    """Sets aside the absent flights of one table, and says which they were."""

    def __init__(self, table: Table, of_legs: bool) -> None:
        self._table, self._of_legs = table, of_legs
        self._columns = [name for name in _TELLING if name in table.columns]
        self._times = [name for name in ("time", "arrival", "departure") if name in table.columns]
        self._flights: dict[str, list[str]] = defaultdict(list)  # each with its row, by reason
        self._statuses = [n for n in _STATUSES if n in table.columns and not table.sheet.is_made]
        self._unknown: dict[str, dict[str, Row]] = defaultdict(dict)  # each status's first row

    def flown(self, row: Row, legs: tuple[str, ...]) -> tuple[str, ...]:
        """Those of a row's legs that take place."""
        reasons = [self._reason(row, leg) for leg in legs]
        if "" in reasons:
            self._see_statuses(row)
        if not any(reasons):
            return legs
        by_leg = dict(zip(legs, reasons, strict=True))
        for reason in dict.fromkeys(filter(None, reasons)):
            flights = _flights(row, [leg for leg in legs if by_leg[leg] == reason])
            self._flights[reason] += [f"{name} (row {row.number})".strip() for name in flights]
            if reason != DOUBTFUL:
                self._table.reader.left_out[_NAMES[reason]] += len(flights)
        return tuple(leg for leg in legs if by_leg[leg] in ("", DOUBTFUL))

    def report(self) -> None:
        reader, label = self._table.reader, self._table.sheet.label
        for name, first_rows in self._unknown.items():
            which = listing(f"'{text[:30]}' (row {row.number})" for text, row in first_rows.items())
            reader.warn(
                f"{label}, column {self._table.header(name)}: these statuses were not recognised, "
                f"and every flight that has one was kept: {which}. Write Cancelled for any that "
                "does not fly."
            )
        for reason, flights in self._flights.items():
            which = listing(flights, _MOST_LISTED)
            if reason == DOUBTFUL:
                reader.warn(
                    f"{label}: these flights were kept, though a remark speaks of a cancellation "
                    f"or a diversion: {which}."
                )
            else:
                were = "was" if len(flights) == 1 else "were"
                reader.note(
                    f"{label}: {counted(len(flights), *_NAMES[reason])} {were} left out: {which}."
                )

    def _see_statuses(self, row: Row) -> None:
        for name in self._statuses:
            if (text := row.filled(name)) and not statuses.is_known_status(text):
                self._unknown[name].setdefault(text, row)

    def _reason(self, row: Row, leg: str) -> str:
        service = row.text("service")
        is_surface = (
            service in _SURFACE_SERVICES
            or _is_surface(service)
            or _is_surface(row.text("aircraft"))
        )
        if is_surface and not self._table.reader.edited:
            return _SURFACE
        found = {self._said(row, name, leg) for name in self._columns}
        for name in self._times:
            if name in ("time", leg) and row.text(name)[:1].isalpha():
                found.add(statuses.absence(row.text(name)))
        if self._of_legs and leg == "departure":
            found.discard(DIVERTED)  # it did leave from here
        return next(
            (why for why in (CANCELLED, DIVERTED, _DUPLICATE, DOUBTFUL) if why in found), ""
        )

    def _is_marked(self, row: Row, name: str) -> bool:
        """A column of flags says yes. One of codes or reasons is filled for no other flights."""
        if {"code", "reason"} & set(words(self._table.header(name))):
            return bool(row.filled(name)) and not values.is_no(row.text(name))
        return values.is_yes(row.text(name))

    def _said(self, row: Row, name: str, leg: str) -> str:
        text = row.text(name)
        if not text or (name.endswith("_status") and not name.startswith(leg)):
            return ""
        if name in (CANCELLED, DIVERTED) and self._is_marked(row, name):
            return name
        if text == statuses.COMMERCIAL_DUPLICATE:
            return _DUPLICATE
        return statuses.absence(text, name != "remark")


def _flights(row: Row, legs: list[str]) -> list[str]:
    """The flights of these legs. A row that has one name for both, or none, is one flight."""
    named = (row.filled(BOUND[leg]) for leg in legs)
    own = dict.fromkeys(name for name in named if name and not statuses.says_no_leg(name))
    if len(legs) == 1 and row.text("flight"):
        return [row.text("flight")]
    return list(own) or [flight_of(row)]


def flight_of(row: Row) -> str:
    names = ("flight", "flight_out", "flight_in", "id")
    return next(filter(None, map(row.text, names)), "")


@lru_cache(maxsize=1024)
def _is_surface(equipment: str) -> bool:
    return bool(_SURFACE_EQUIPMENT.fullmatch(equipment.upper()))
