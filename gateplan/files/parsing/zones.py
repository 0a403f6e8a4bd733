"""From UTC to the airport's local time."""

from dataclasses import dataclass
from datetime import date

from gateplan.files import limits
from gateplan.model.calendar import DAY, offset_at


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
            return utc + offset_at(self.zone, utc)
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
        return {offset_at(self.zone, day.toordinal() * DAY) for day in days}
