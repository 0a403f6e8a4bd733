"""How a planner wants to see a plan."""

from dataclasses import dataclass

from gateplan.model.calendar import Span


@dataclass(frozen=True)
class View:
    colour_by: str = "airline"
    window: Span | None = None
    group: str = ""  # show only these stands, or this row of counters
    marked: frozenset[str] = frozenset()  # flights that stand out while the others fade
    links: tuple[tuple[str, str], ...] = ()  # fragile hand-overs
