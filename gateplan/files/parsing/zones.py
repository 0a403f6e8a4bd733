"""From UTC to the airport's local time."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache

from gateplan.files import limits
from gateplan.model.scenario import DAY
from gateplan.model.zones import zone_info

_STEP = 15  # minutes; clocks change on a quarter of an hour


@dataclass
class LocalTime:
    """The airport's clock if its zone is known, or else the offset of the schedule's first time."""

    zone: str = ""
    offset: int | None = None  # minutes ahead of UTC; None until a time has stated one

    def meet(self, offset: int) -> None:
        if self.offset is None:
            self.offset = offset

    def of(self, utc: int) -> int:
        """Both count minutes from the start of the calendar, or of a day with no date."""
        if not self.zone:
            return utc + (self.offset or 0)
        if utc > limits.HORIZON_DAYS * DAY:
            return utc + _offset_at(self.zone, utc // _STEP)
        if self.needs_a_date:
            raise ValueError(f"The clocks change in {self.zone}, so give this UTC time its date.")
        return utc + self._seasons().pop()

    @property
    def needs_a_date(self) -> bool:
        return bool(self.zone) and len(self._seasons()) > 1

    @property
    def description(self) -> str:
        hours, minutes = divmod(abs(self.offset or 0), 60)
        sign = "-" if (self.offset or 0) < 0 else "+"
        return self.zone or (f"UTC{sign}{hours:02}:{minutes:02}" if self.offset else "UTC")

    def _seasons(self) -> set[int]:
        days = (date(date.today().year, month, 1) for month in (1, 7))
        return {_offset_at(self.zone, day.toordinal() * DAY // _STEP) for day in days}


@lru_cache(maxsize=65_536)
def _offset_at(zone: str, step: int) -> int:
    moment = datetime.min.replace(tzinfo=UTC) + timedelta(minutes=step * _STEP - DAY)
    ahead = moment.astimezone(zone_info(zone)).utcoffset() or timedelta()
    return ahead // timedelta(minutes=1)
