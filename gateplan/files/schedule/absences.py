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
_TELLING = ("status", "remark", "arrival_status", "departure_status", CANCELLED, DIVERTED)
_MOST_LISTED = 200


class Absences:
    """Sets aside the absent flights of one table, and says which they were."""

    def __init__(self, table: Table, of_legs: bool) -> None:
        self._table, self._of_legs = table, of_legs
        self._columns = [name for name in _TELLING if name in table.columns]
        self._times = [name for name in ("time", "arrival", "departure") if name in table.columns]
        self._rows: dict[str, list[Row]] = defaultdict(list)

    def flown(self, row: Row, legs: tuple[str, ...]) -> tuple[str, ...]:
        """Those of a row's legs that take place."""
        reasons = [self._reason(row, leg) for leg in legs]
        if not any(reasons):
            return legs
        self._rows[next(filter(None, reasons))].append(row)
        flown = tuple(leg for leg, why in zip(legs, reasons, strict=True) if why in ("", DOUBTFUL))
        if not flown:
            self._table.reader.left_out[_NAMES[reasons[0]]] += 1
        return flown

    def report(self) -> None:
        reader, label = self._table.reader, self._table.sheet.label
        for reason, rows in self._rows.items():
            which = listing(
                (f"{flight_of(row)} (row {row.number})".strip() for row in rows), _MOST_LISTED
            )
            if reason == DOUBTFUL:
                reader.warn(
                    f"{label}: these flights were kept, though a remark speaks of a cancellation "
                    f"or a diversion: {which}."
                )
            else:
                were = "was" if len(rows) == 1 else "were"
                reader.note(
                    f"{label}: {counted(len(rows), *_NAMES[reason])} {were} left out: {which}."
                )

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


def flight_of(row: Row) -> str:
    names = ("flight", "flight_out", "flight_in", "id")
    return next(filter(None, map(row.text, names)), "")


@lru_cache(maxsize=1024)
def _is_surface(equipment: str) -> bool:
    return bool(_SURFACE_EQUIPMENT.fullmatch(equipment.upper()))
