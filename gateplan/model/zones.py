"""The airport's time zone, by the name under which a scenario keeps it."""

import re
from datetime import date, datetime, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

_OFFSET = re.compile(r"(?:UTC|GMT)?_?([+-])_?(0?\d|1[0-4])(?::?([0-5]\d))?", re.IGNORECASE)
# Each of these names a zone, and also a city with an airport in another zone.
_NAMESAKES = (
    "cordoba", "georgetown", "kingston", "la_paz", "la_rioja", "merida", "san_juan", "san_luis",
    "santiago", "st_johns", "tripoli", "victoria",
)  # fmt: skip


@cache
def zone_names() -> list[str]:
    return sorted(available_timezones())


def zone_named(text: str) -> str:
    """The zone's proper name, from that, its city or its offset. A ValueError has the remedy."""
    wanted = text.strip().casefold().replace(" ", "_").replace("\u2212", "-")
    # This comes first, because the database's own `Etc/GMT+2` is two hours behind UTC.
    if offset := _OFFSET.fullmatch(wanted):
        return f"UTC{offset[1]}{int(offset[2]):02}:{offset[3] or '00'}"
    if exact := [name for name in zone_names() if name.casefold() == wanted]:
        return exact[0]
    cities = [name for name in zone_names() if name.casefold().endswith(f"/{wanted}")]
    if not cities:
        raise ValueError("There is no such time zone. Write it as Europe/Brussels or UTC+2.")
    if wanted in _NAMESAKES or len(set(map(_offsets, cities))) > 1:
        raise ValueError(
            "Places in more than one time zone have this name. Which is yours? Write its zone in "
            f"full, such as {' or '.join(cities)}."
        )
    return cities[0]


@cache
def zone_info(name: str) -> tzinfo:
    if offset := _OFFSET.fullmatch(name):
        ahead = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(-ahead if offset[1] == "-" else ahead)
    return ZoneInfo(name)


def _offsets(name: str) -> tuple[timedelta | None, ...]:
    """In this year's January and July."""
    year = date.today().year
    return tuple(ZoneInfo(name).utcoffset(datetime(year, month, 1)) for month in (1, 7))
