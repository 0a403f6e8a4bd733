"""Rows that any format can write."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Time:
    minutes: int


Cell = str | float | Time | None
Listing = list[Sequence[Cell]]  # a header, then rows
