"""The planner's answers to what a file leaves open."""

from dataclasses import dataclass
from datetime import date, timedelta


@dataclass(frozen=True)
class ImportOptions:
    encoding: str = ""
    day_first: bool | None = None  # how to read 03/04/2026
    days: tuple[date, ...] = ()  # keep the turns that arrive or leave on these
    airport: str = ""  # whose flights to take from a list of legs
    minimum_ground: int = 30  # between an arrival and the departure it is paired with
    assumed_stay: int = 60  # for a movement that finds no partner
    period: tuple[date, date] | None = None  # as `days`, from the first to the last, both included
    time_zone: str = ""  # the airport's, such as Europe/Brussels
    utc: bool = False  # the flights' times are in UTC, though the file does not say so
    is_history: bool = False  # it is what was flown, so no guess may add a tow to it
    keep_rows: tuple[tuple[str, int], ...] = ()  # data after all, by sheet ("" for any) and number

    @property
    def is_long(self) -> bool:
        """Whether it is read as many days, and never planned as one scenario."""
        return self.is_history or bool(self.period)

    @property
    def chosen_days(self) -> list[date]:
        if not self.period:
            return sorted(self.days)
        first, last = self.period
        return [first + timedelta(later) for later in range((last - first).days + 1)]
