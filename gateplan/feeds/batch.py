"""What every reader of news is given, what it gives, and its limits."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta, tzinfo
from typing import NamedTuple

from gateplan.files.problems import refuse
from gateplan.model.editing.dates import main_day
from gateplan.model.errors import GateplanError
from gateplan.model.news import Item
from gateplan.model.scenario import Scenario
from gateplan.model.zones import zone_info

# A hub's whole day is 2,000 legs, or 6 MB as AIDX, and its messages are 10 levels deep.
MOST_BYTES, MOST_ITEMS, MOST_LEVELS = 20_000_000, 10_000, 40
TAXI_IN, TAXI_OUT = timedelta(minutes=5), timedelta(minutes=10)


class TooMuchError(GateplanError):
    """A message is beyond a limit."""


class Batch(NamedTuple):
    items: list[Item]
    notes: Sequence[str] = ()  # on what was in it, and was not read


class Station(NamedTuple):
    """The airport, for messages that are sent to both ends of a flight, and in UTC."""

    code: str
    zone: tzinfo
    now: datetime  # gives a month to a message that names only a day

    @classmethod
    def of(cls, scenario: Scenario, name: str) -> "Station":
        settings, calendar = scenario.settings, scenario.calendar
        if not (settings.airport and settings.time_zone and scenario.day):
            remedy = (
                "This format needs a schedule with dates, and the airport's IATA code and time "
                "zone. Give those two under Airport, Settings."
            )
            raise refuse(name, remedy)
        noon = calendar.midnight(main_day(scenario)) + 12 * 60
        now = calendar.moment(noon if scenario.as_of is None else scenario.as_of)
        zone = zone_info(settings.time_zone)
        return cls(settings.airport.upper(), zone, now.replace(tzinfo=zone).astimezone(UTC))


def in_utc(moment: datetime | None) -> str:
    """As an item has it."""
    return "" if moment is None else f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


def check_limit(name: str, count: int, most: int, what: str) -> None:
    if count > most:
        raise TooMuchError(f"{name}: It has over {most:,} {what}. Send less at a time.")


def as_text(words: str) -> str:
    """A file's name or a key of JSON may hold half a character, which cannot be stored."""
    return words.encode(errors="replace").decode()
