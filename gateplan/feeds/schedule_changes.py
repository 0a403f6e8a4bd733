"""Reading an ASM, the Type B message that changes one day's schedule."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from msgspec import structs

from gateplan.feeds.batch import Station, in_utc
from gateplan.files.cells.dates import parse_date
from gateplan.model.news import EITHER, Item

_STATUSES = {"NEW": "scheduled", "RIN": "scheduled", "CNL": "cancelled"}
_MOST_LEGS = 20
_ACTION = re.compile(r"(?m)^(NEW|CNL|RIN|RPL|EQT|TIM)\b")
_FLIGHT = re.compile(
    r"(?m)^([A-Z0-9]{2,3}?\d{1,5}[A-Z]?)/(\d\d[A-Z]{3}(?:\d\d)?)((?: [A-Z/]{7,})?)"
)
_AIRCRAFT = re.compile(r"(?m)^[A-Z] ([A-Z0-9]{3}) \S+(?: ([A-Z0-9]{4,7})(?!\S))?")
_LEG = re.compile(r"(?m)^([A-Z]{3})(\d{6}|\d{4})\S* ([A-Z]{3})(\d{6}|\d{4})\b")


def read_asm(lines: list[str], station: Station) -> list[Item]:
    """Its parts are set apart by a line of two strokes."""
    is_local = "LT" in lines[:2]
    parts = re.split(r"(?m)^//$", "\n".join(lines))
    items = [item for part in parts for item in _items(part, station, is_local)]
    return items or [Item(fault="It changes no flight's times, aircraft or status.")]


def _items(part: str, station: Station, is_local: bool) -> Iterator[Item]:
    part = re.split(r"(?m)^SI\b", part)[0]
    action, aircraft, legs = _ACTION.search(part), _AIRCRAFT.search(part), _LEG.findall(part)
    flights = _FLIGHT.findall(part) if action else []
    if len(legs) > _MOST_LEGS or len(flights) * len(legs) > _MOST_LEGS**2:
        raise ValueError("it has too many legs for one change")
    for flight, date, route in flights:
        day = datetime.fromordinal(parse_date(date, True, station.now.date()).toordinal())
        noon = (day + timedelta(hours=12)).replace(tzinfo=station.zone if is_local else UTC)
        known = Item(
            flight,
            status=_STATUSES.get(action[1], "") if action else "",
            aircraft=aircraft[1] if aircraft else "",
            registration=aircraft[2] or "" if aircraft else "",
        )
        here = [leg for leg in _timed(legs, day) if leg[1] == station.code]
        for direction, _, far_end, time in here:
            due = f"{time:%Y-%m-%d %H:%M}" if is_local else in_utc(time.replace(tzinfo=UTC))
            yield structs.replace(known, direction=direction, scheduled=due, airport=far_end)
        if here:
            continue
        if legs and action and action[1] == "RPL":  # its whole new route passes this airport by
            yield Item(flight, EITHER, status="cancelled", near=in_utc(noon))
        elif legs or (route and station.code not in route):
            yield Item(flight, fault=f"It is neither to nor from {station.code}.")
        else:
            yield structs.replace(known, direction=_direction(route, station), near=in_utc(noon))


def _direction(route: str, station: Station) -> str:
    """A change may be limited to some legs, as in `AAA/BBB`."""
    stops = route.strip().split("/")
    return {stops[0]: "departure", stops[-1]: "arrival"}.get(station.code, EITHER)


def _timed(legs: list[tuple[str, ...]], day: datetime) -> Iterator[tuple[str, str, str, datetime]]:
    """Each end of each leg: its direction, its airport, the far one, and its time."""
    last = day
    for start, leaves, end, lands in legs:
        for direction, airport, far_end, text in (
            ("departure", start, end, leaves),
            ("arrival", end, start, lands),
        ):
            days = (day + timedelta(offset) for offset in range(-1, 7))
            times = [own.replace(hour=int(text[-4:-2]), minute=int(text[-2:])) for own in days]
            if len(text) == 6:
                times = [time for time in times if time.day == int(text[:2])]
            else:  # a flight to the west may land, by local time, a little before it left
                earliest = last - timedelta(hours=2 * (direction == "arrival"))
                times = [time for time in times if time >= earliest]
            if not times:
                raise ValueError(f"{airport}{text} is not near the flight's date")
            yield direction, airport, far_end, (last := times[0])
