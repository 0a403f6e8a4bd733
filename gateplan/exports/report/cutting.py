"""A plan cut into the pieces that one team needs: a pier for a shift."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from natsort import natsorted

from gateplan.exports import ramp
from gateplan.model.counters.rules import blocks
from gateplan.model.editing.airport import pier_of
from gateplan.model.names import flight_name
from gateplan.model.plan import Plan
from gateplan.model.scenario import DAY, Scenario, Span, Stand

_FEWEST_FOR_A_PIER = 2  # stands on average, or the letters of their names mean something else
_BARE_NAME = 2  # characters: a row called "A" or "12" needs the word before it


@dataclass(frozen=True)
class Bar:
    places: tuple[str, ...]  # one stand, or a block of counters
    span: Span
    label: str  # always printed
    details: tuple[str, ...]  # for a second line: as many as fit, the first first
    style: str
    free_at: int | None = None
    towed_to: str = ""


class Piece(NamedTuple):
    shift: Span
    bars: list[Bar]


def piers(plan: Plan) -> dict[str, list[str]]:
    """The stands of each pier or apron, or the counters of each row."""
    scenario, found = plan.scenario, defaultdict(list)
    if plan.kind == "counters":
        for counter in scenario.counters:
            row = f"Row {counter.row}" if 0 < len(counter.row) <= _BARE_NAME else counter.row
            found[row or "Counters"].append(counter.name)
        return found
    letters = {pier_of(name) for name in scenario.stand}
    by_letter = len(letters) * _FEWEST_FOR_A_PIER <= len(scenario.stands)
    not_aprons = {pier_of(stand.name) for stand in scenario.stands if stand.bridge is not False}
    for stand in natsorted(scenario.stands, key=lambda stand: stand.name):
        letter = pier_of(stand.name) if by_letter else ""
        title = _pier_title(stand, letter, letter not in not_aprons)
        found[f"Terminal {stand.terminal}, {title}" if stand.terminal else title].append(stand.name)
    return found


def _pier_title(stand: Stand, letter: str, all_remote: bool) -> str:
    for group in stand.groups:
        if group.casefold().startswith("pier"):
            name = group[len("pier") :].strip(" -_")
            return f"Pier {name}".strip()
    if letter:
        return f"Apron {letter}" if all_remote else f"Pier {letter}"
    return {True: "Bridge stands", False: "Remote stands", None: "Stands"}[stand.bridge]


def shift_at(time: int, starts: Sequence[int]) -> Span:
    """The shift that holds a time, given the hours at which shifts start."""
    midnight = time // DAY * DAY
    edges = [midnight + days * DAY + 60 * hour for days in (-1, 0, 1) for hour in sorted(starts)]
    return next((start, end) for start, end in pairwise(edges) if start <= time < end)


def shift_title(scenario: Scenario, shift: Span) -> str:
    start, end = map(scenario.moment, shift)
    if scenario.day:
        return f"{start:%a} {start.day} {start:%b %Y}, {start:%H:%M}–{end:%H:%M}"
    return scenario.period(*shift)


def pieces(flights: Iterable[Bar], closures: Iterable[Bar], starts: Sequence[int]) -> list[Piece]:
    """The shifts in which a pier has flights. A bar is in every shift that it touches."""
    by_shift = defaultdict(list)
    for bar in flights:
        time = bar.span[0]
        while True:
            shift = shift_at(time, starts)
            by_shift[shift].append(bar)
            time = shift[1]
            if time >= bar.span[1]:
                break
    for bar in closures:
        for shift, bars in by_shift.items():
            if bar.span[0] < shift[1] and shift[0] < bar.span[1]:
                bars.append(bar)
    return [Piece(shift, by_shift[shift]) for shift in sorted(by_shift)]


def flight_bars(plan: Plan, changed: set[str]) -> Iterator[Bar]:
    return _stay_bars(plan, changed) if plan.kind == "gates" else _checkin_bars(plan, changed)


def _stay_bars(plan: Plan, changed: set[str]) -> Iterator[Bar]:
    for stay in plan.stays:
        turn, span = stay.turn, (stay.arrival, stay.departure)
        origin, destination = ramp.towed_between(plan, stay)
        label = " ".join(filter(None, [origin and f"{origin}→", turn.id]))
        label += f" →{destination}" if destination else ""
        details = (_clocks(plan.scenario, span), turn.aircraft, turn.registration, turn.handler)
        style = "parked" if stay.parts == ("parking",) else "flight"
        style += " changed" if turn.id in changed else ""
        yield Bar((stay.stand,), span, label, details, style, stay.free_at, destination)


def _checkin_bars(plan: Plan, changed: set[str]) -> Iterator[Bar]:
    scenario = plan.scenario
    for block in blocks(scenario, plan.places):
        checkin, counters = block.checkin, scenario.counters[block.first : block.end]
        names = tuple(counter.name for counter in counters)
        details = (_clocks(scenario, checkin.span), checkin.airline)
        style = "flight changed" if checkin.id in changed else "flight"
        yield Bar(names, checkin.span, flight_name(scenario, checkin), details, style)


def closure_bars(plan: Plan) -> Iterator[Bar]:
    for closure in ramp.closures(plan):
        span = closure.start, closure.end
        times = _clocks(plan.scenario, span) if ramp.has_end(closure) else ramp.NO_END
        details = times, closure.reason
        yield Bar((closure.stand or closure.counter,), span, "Closed", details, "closed")


def _clocks(scenario: Scenario, span: Span) -> str:
    if span[1] - span[0] >= DAY:
        return scenario.period(*span)
    return "–".join(f"{scenario.moment(time):%H:%M}" for time in span)
