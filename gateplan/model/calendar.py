"""Between minutes that really pass and the airport's clocks.

Every time in the product counts real minutes, so a difference of two is always a true length. Only
here does a time become a *wall* time: the minutes that the clock face and the date show. The two
differ once the clocks have changed.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone
from functools import cached_property, lru_cache

from gateplan.model.zones import zone_info

DAY = 1440
FURTHER_NOTICE = 365 * DAY  # a closure with no end outlasts its schedule by so much

Span = tuple[int, int]

_STEP = 15  # minutes; clocks change on a quarter of an hour
_UNDATED = date(2001, 1, 1)  # the first of a month, so that a chart's day is the day's number


@lru_cache(maxsize=65_536)
def _offset_in(zone: str, step: int) -> int:
    moment = datetime.min.replace(tzinfo=UTC) + timedelta(minutes=step * _STEP - DAY)
    return (moment.astimezone(zone_info(zone)).utcoffset() or timedelta()) // timedelta(minutes=1)


def offset_at(zone: str, utc: int) -> int:
    """The minutes ahead of UTC. Here a time counts from the start of the calendar."""
    return _offset_in(zone, utc // _STEP) if zone else 0


def utc_times(zone: str, wall: int) -> list[int]:
    """When the clocks show this: twice in the hour that they repeat, and never if they skip it."""
    offsets = {offset_at(zone, wall - DAY), offset_at(zone, wall + DAY)}
    return sorted(wall - offset for offset in offsets if offset_at(zone, wall - offset) == offset)


def utc_of(zone: str, wall: int) -> int:
    """The first such time. One that is skipped is read by the clock that had not yet changed."""
    return next(iter(utc_times(zone, wall)), wall - offset_at(zone, wall - DAY))


@dataclass(frozen=True)
class Calendar:
    """For times that count from the midnight which starts `day`. With no day there is no zone."""

    day: date | None = None
    zone: str = ""

    @cached_property
    def origin(self) -> int:
        """Its minute 0 in UTC, for comparing times between scenarios."""
        return utc_of(self.zone, self._start) if self.day else 0

    def wall(self, minutes: int) -> int:
        if not (self.day and self.zone):
            return minutes
        utc = self.origin + minutes
        return utc + offset_at(self.zone, utc) - self._start

    def real(self, wall: int) -> int:
        if not (self.day and self.zone):
            return wall
        return utc_of(self.zone, self._start + wall) - self.origin

    def walls(self, span: Span) -> Span:
        return self.wall(span[0]), self.wall(span[1])

    def day_of(self, minutes: int) -> int:
        """Counted from 0."""
        return self.wall(minutes) // DAY

    def midnight(self, day: int) -> int:
        """The one that starts this day."""
        return self.real(day * DAY)

    def next_like(self, minutes: int, earliest: int) -> int:
        """The first time from `earliest` on at which the clock reads as it does at `minutes`."""
        start = self.wall(earliest)
        wall = start + (self.wall(minutes) - start) % DAY
        twice = (utc - self.origin for utc in self._times_at(wall))
        return next((time for time in twice if time >= earliest), self.real(wall))

    def changes(self, span: Span) -> Iterator[tuple[int, int]]:
        """Each time within the span at which the clocks change, and by how many minutes."""
        if not (self.day and self.zone):
            return
        for start in range(span[0] // _STEP * _STEP, span[1], DAY):
            if self.wall(start + DAY) - self.wall(start) != DAY:
                for at in range(start + _STEP, min(start + DAY, span[1]) + 1, _STEP):
                    if jump := self.wall(at) - self.wall(at - _STEP) - _STEP:
                        yield at, jump

    def moment(self, minutes: int) -> datetime:
        return datetime.combine(self.day or _UNDATED, time()) + timedelta(
            0, 60 * self.wall(minutes)
        )

    def hours(self, minutes: int) -> str:
        """The clock alone. In the hour that is repeated, it carries its offset."""
        clock = "{:02}:{:02}".format(*divmod(self.wall(minutes) % DAY, 60))
        if len(self._times_at(self.wall(minutes))) < 2:
            return clock
        offset = offset_at(self.zone, self.origin + minutes)
        return "{}{}{:02}:{:02}".format(clock, "+-"[offset < 0], *divmod(abs(offset), 60))

    def clock(self, minutes: int) -> str:
        """A time as the tables write it."""
        days = self.day_of(minutes)
        if self.day:
            return f"{self.day + timedelta(days)} {self.hours(minutes)}"
        return self.hours(minutes) + (f"{days:+}" if days else "")

    def iso(self, minutes: int) -> str:
        """As ISO 8601, with the offset where the zone is known. With no dates it is the clock."""
        if not self.day:
            return self.clock(minutes)
        offset = timezone(timedelta(minutes=offset_at(self.zone, self.origin + minutes)))
        return self.moment(minutes).replace(tzinfo=offset if self.zone else None).isoformat()

    def read(self, clock: str) -> int | None:
        """The way back from `clock`. None if only one of the two has a date."""
        if bare := re.fullmatch(r"(\d\d):(\d\d)([+-]\d+)?", clock):
            return None if self.day else int(bare[3] or 0) * DAY + int(bare[1]) * 60 + int(bare[2])
        if not (self.day and clock):
            return None
        moment = datetime.fromisoformat(clock)
        wall = (moment.date() - self.day).days * DAY + moment.hour * 60 + moment.minute
        offset = moment.utcoffset()
        if offset is None or len(self._times_at(wall)) < 2:
            return self.real(wall)
        return self._start + wall - offset // timedelta(minutes=1) - self.origin

    def period(self, start: int, end: int) -> str:
        """Two times for a sentence, naming the date once where that is enough."""
        if end - start >= FURTHER_NOTICE:
            return f"from {self.clock(start)} until further notice"
        same_date = self.day and self.day_of(start) == self.day_of(end)
        return f"{self.clock(start)}–{self.hours(end) if same_date else self.clock(end)}"

    @property
    def _start(self) -> int:
        return self.day.toordinal() * DAY if self.day else 0

    def _times_at(self, wall: int) -> list[int]:
        is_zoned = self.day and self.zone
        return utc_times(self.zone, self._start + wall) if is_zoned else [self._start + wall]
