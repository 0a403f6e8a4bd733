"""The planner's answers to what a file leaves open."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class ImportOptions:
    encoding: str = ""
    day_first: bool | None = None  # how to read 03/04/2026
    days: tuple[date, ...] = ()  # keep the turns that arrive or leave on these
    airport: str = ""  # whose flights to take from an SSIM file
    minimum_ground: int = 30  # between an arrival and the departure it is paired with
    assumed_stay: int = 60  # for a movement that finds no partner
