"""An airport's own rules: what a rule holds, and which flights and places it means."""

import fnmatch
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property, lru_cache
from typing import Protocol

from gateplan.model.rules.types import RULE_TYPES

_DAY = 1440
LEARNT = "Learnt: "  # starts the name of a rule that the next learning may replace

# The selectors that match the turn's column of the same name.
COLUMNS = (
    "airline", "aircraft", "size", "handler", "origin", "destination",
    "arrival_type", "departure_type",
)  # fmt: skip

# The rules whose value replaces a setting for the flights that they select, and that value's type.
SETTING_RULES = {
    name: rule_type.setting for name, rule_type in RULE_TYPES.items() if rule_type.setting
}
PLACE_RULES = tuple(name for name in RULE_TYPES if name not in SETTING_RULES)
RULES = tuple(RULE_TYPES)


class Flight(Protocol):
    """A turn or a check-in. A column that it does not have counts as blank."""

    @property
    def id(self) -> str: ...


@dataclass(frozen=True)
class Rule:
    """One row of the rules table. Lists stay as the planner wrote them, such as `not BA IB`."""

    rule: str
    name: str = ""
    value: str = ""
    stands: str = ""
    counters: str = ""
    leg: str = ""
    airline: str = ""
    aircraft: str = ""
    size: str = ""
    handler: str = ""
    origin: str = ""
    destination: str = ""
    arrival_type: str = ""
    departure_type: str = ""
    flight: str = ""
    since: str = ""  # with `until`, a daily window as two HH:MM clocks
    until: str = ""
    off: bool | None = None
    penalty: float | None = None  # with one, it may be broken, at so many points for each stay
    kind: str = ""  # of the resources that it is about
    resources: str = ""
    first_day: str = ""  # with the next, the dates between which it holds, as 2027-03-01
    last_day: str = ""

    @property
    def quoted(self) -> str:
        """How every message names it."""
        return f"the rule “{self.name or self.rule}”"

    @property
    def places(self) -> str:
        """The list of whichever places it is about."""
        return self.stands or self.counters or self.resources

    @cached_property
    def setting(self) -> int | float | str | None:
        """The value of a rule that replaces a setting. None is `no`: no tow, or no resource."""
        if RULE_TYPES[self.rule].no and self.value == "no":
            return None
        return SETTING_RULES[self.rule](self.value)

    def selects(self, flight: Flight, start: int, end: int) -> bool:
        """Whether it applies to a flight that is on the ground, or open, at these times."""
        return self._selects_kind(_kind(flight)) and self._selects_one(flight, start, end)

    def holds_on(self, day: date | None, start: int, end: int) -> bool:
        """Whether these wall times, from the start of a day, touch its dates if it has any."""
        if not (self.first_day or self.last_day):
            return True
        if day is None:
            return False
        first, last = ((day + timedelta(time // _DAY)).isoformat() for time in (start, end))
        return self.first_day <= last and first <= (self.last_day or first)

    @property
    def titles(self) -> tuple[str, str]:
        """What an exception may call it. The second tells it from others of the same name."""
        return self.name or self.rule, f"{self.name or self.rule}: {self.places}"

    def is_among(self, names: str) -> bool:
        return any(f" | {title} | " in f" | {names} | " for title in self.titles)

    def names_stand(self, stand: str, groups: Sequence[str]) -> bool:
        return listed(self.stands, stand, *groups)

    def names_counter(self, counter: str, row: str) -> bool:
        return listed(self.counters, counter, row)

    def _selects_kind(self, kind: tuple[str, ...]) -> bool:
        cells = (getattr(self, column) for column in COLUMNS)
        return all(listed(cell, own) for cell, own in zip(cells, kind, strict=True) if cell)

    def _selects_one(self, flight: Flight, start: int, end: int) -> bool:
        if self.since and not self.touches(start, end):
            return False
        if not self.flight:
            return True
        numbers = getattr(flight, "flight_in", ""), getattr(flight, "flight_out", "")
        return listed(self.flight, flight.id, *numbers)

    def touches(self, start: int, end: int) -> bool:
        """Whether these wall times overlap its daily window."""
        opens = _clock_minutes(self.since)
        length = (_clock_minutes(self.until) - opens) % _DAY or _DAY
        # Only the last window to open before the flight's end can decide: it also closes last.
        last_opening = opens + (end - 1 - opens) // _DAY * _DAY
        return start < last_opening + length


class Rulebook:
    """Rules that are switched on, ready to be matched against many flights.

    Flights of one airline, size and so on share most of the work, which is done once for them.
    """

    def __init__(self, rules: Iterable[Rule]) -> None:
        self._rules = [rule for rule in rules if not rule.off]
        self._by_kind: dict[tuple[str, ...], list[Rule]] = {}

    def matching(self, flight: Flight, start: int, end: int) -> tuple[Rule, ...]:
        """The flight's rules, in the order of the table."""
        kind = _kind(flight)
        if kind not in self._by_kind:
            self._by_kind[kind] = [rule for rule in self._rules if rule._selects_kind(kind)]
        return tuple(rule for rule in self._by_kind[kind] if rule._selects_one(flight, start, end))


def split_list(cell: str) -> tuple[bool, list[str]]:
    """Whether a rule's list starts with `not`, and its items."""
    text = cell.strip()
    inverted = text.casefold().startswith("not ")
    if inverted:
        text = text[len("not ") :]
    parts = text.split(",") if "," in text else text.split()
    return inverted, [part.strip() for part in parts if part.strip()]


def join_list(items: Sequence[str], inverted: bool = False) -> str:
    """The cell that `split_list` reads back as these items."""
    if not items:
        return ""
    # A comma cannot be written inside an item, but the wildcard for one character matches it.
    items = [item.replace(",", "?") for item in items]
    if any(" " in item for item in items) or items[0].casefold() == "not":
        text = ", ".join(items) + ","
    else:
        text = " ".join(items)
    return f"not {text}" if inverted else text


def listed(cell: str, *names: str) -> bool:
    """Whether a list takes any of the names. An empty list takes everything."""
    inverted, pattern = _compiled(cell)
    if pattern is None:
        return True
    return any(pattern.fullmatch(name.casefold()) for name in names if name) != inverted


@lru_cache(maxsize=8192)
def _compiled(cell: str) -> tuple[bool, re.Pattern[str] | None]:
    inverted, items = split_list(cell.casefold())
    # Only * and ? are wildcards: a bracket in a name is a bracket.
    patterns = [fnmatch.translate(item.replace("[", "[[]")) for item in items]
    return inverted, re.compile("|".join(patterns)) if items else None


def _kind(flight: Flight) -> tuple[str, ...]:
    return tuple(getattr(flight, column, "") for column in COLUMNS)


def _clock_minutes(clock: str) -> int:
    hours, minutes = clock.split(":")
    return int(hours) * 60 + int(minutes)
