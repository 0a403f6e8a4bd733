"""A plan cut into the pieces that one team needs: a pier for a shift."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gateplan.charts.bars import bars_of
from gateplan.checking.plan import Plan
from gateplan.exports.listings import NO_END, has_end, plan_closures
from gateplan.model.calendar import DAY, Calendar, Span
from gateplan.model.scenario import Scenario


class PrintedBar(NamedTuple):
    """A bar or a closure, with the words that paper has room for."""

    places: list[str]  # one stand, or a block of counters
    span: Span
    label: str  # always printed
    details: tuple[str, ...]  # for a second line: as many as fit, the first first
    style: str
    free_at: int | None = None
    towed_to: str = ""


class Piece(NamedTuple):
    calendar: Calendar
    shift: Span
    bars: list[PrintedBar]


def shift_at(calendar: Calendar, time: int, starts: Sequence[int]) -> Span:
    """The shift that holds a time, given the hours at which shifts start."""
    days = (calendar.day_of(time) + later for later in (-1, 0, 1))
    edges = [calendar.real(day * DAY + 60 * hour) for day in days for hour in sorted(starts)]
    return next((start, end) for start, end in pairwise(edges) if start <= time < end)


def shift_title(scenario: Scenario, shift: Span) -> str:
    start, end = map(scenario.calendar.moment, shift)
    if scenario.day:
        return f"{start:%a} {start.day} {start:%b %Y}, {start:%H:%M}–{end:%H:%M}"
    return scenario.period(*shift)


def pieces(
    calendar: Calendar,
    flights: Iterable[PrintedBar],
    closures: Iterable[PrintedBar],
    starts: Sequence[int],
) -> list[Piece]:
    """The shifts in which a pier has flights. A bar is in every shift that it touches."""
    by_shift = defaultdict(list)
    for bar in flights:
        time = bar.span[0]
        while True:
            shift = shift_at(calendar, time, starts)
            by_shift[shift].append(bar)
            time = shift[1]
            if time >= bar.span[1]:
                break
    for bar in closures:
        for shift, bars in by_shift.items():
            if bar.span[0] < shift[1] and shift[0] < bar.span[1]:
                bars.append(bar)
    return [Piece(calendar, shift, by_shift[shift]) for shift in sorted(by_shift)]


def flight_bars(plan: Plan, changed: set[str]) -> Iterator[PrintedBar]:
    kind = plan.resource
    places = kind.places(plan.scenario)
    index = {place: number for number, place in enumerate(places)}
    for bar in (bar for bar in bars_of(plan) if bar.place):
        origin, destination = bar.towed
        words = (origin and f"{origin}→", bar.label, destination and f"→{destination}")
        style = "parked" if bar.parts == ("parking",) else "flight"
        yield PrintedBar(
            places[index[bar.place] : index[bar.place] + bar.height],
            bar.span,
            " ".join(filter(None, words)),
            (_clocks(plan.scenario, bar.span), *kind.looks.details(bar.record)),
            f"{style} changed" if bar.flight in changed else style,
            None if kind.takes_blocks else bar.free_at,
            destination,
        )


def closure_bars(plan: Plan) -> Iterator[PrintedBar]:
    for place, closure in plan_closures(plan):
        span = closure.start, closure.end
        times = _clocks(plan.scenario, span) if has_end(closure) else NO_END
        yield PrintedBar([place], span, "Closed", (times, closure.reason), "closed")


def _clocks(scenario: Scenario, span: Span) -> str:
    if span[1] - span[0] >= DAY:
        return scenario.period(*span)
    return "–".join(map(scenario.calendar.hours, span))
