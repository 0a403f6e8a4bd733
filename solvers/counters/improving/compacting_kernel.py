"""Compiled annealing for `compact`: clear all overlaps while each airline stays in a window."""

import math
from typing import NamedTuple

from solvers.arrays import Floats, Ints
from solvers.runtime.compiled import Dice, below, inlined, kernel, uniform

AIRLINE_MOVES = 0.1  # the share of steps at which a whole airline picks its window afresh
MISFIT = 1e9


class Flights(NamedTuple):
    """A bunch is a run of one airline's flights that overlap in time, and moves as one."""

    width: Ints
    airline: Ints
    misfit: Floats  # MISFIT where a flight may not start
    rival_from: Ints  # offsets into `rival`, for each flight
    rival: Ints  # the flights open at the same time
    bunch_from: Ints  # offsets into `flight_from`, for each airline
    flight_from: Ints  # for each bunch; flights are numbered bunch by bunch


class Layout(NamedTuple):
    first: Ints
    low: Ints  # where each airline's window starts
    size: Ints
    margin: Ints  # how far each flight must keep from its window's ends


class Scratch(NamedTuple):
    clashes: Ints
    blame: Floats  # how often each airline was found in an overlap
    profile: Floats  # each flight's cost at each first counter
    total: Floats
    line: Floats
    dice: Dice
    temperature: Floats


@kernel
def repair(
    flights: Flights, layout: Layout, work: Scratch, height: int, moved: int, steps: int
) -> bool:
    """Returns whether the layout is valid. Airline `moved`, if any, picks its window first."""
    count = len(layout.first)
    if moved >= 0:
        _move_airline(flights, layout, work, height, moved)
    for flight in range(count):
        work.clashes[flight] = 0
    for flight in range(count):
        _tally(flights, layout, work, flight, 1)  # each pair counts twice, from both its ends
    for _ in range(steps):
        flight, unseen = below(work.dice, count), count
        while unseen and not (work.clashes[flight] or flights.misfit[flight, layout.first[flight]]):
            flight, unseen = (flight + 1 if flight + 1 < count else 0), unseen - 1
        if not unseen:
            return True
        work.blame[flights.airline[flight]] += 1
        # Those around a clash must move as well, to make room.
        first = flights.rival_from[flight]
        rivals = flights.rival_from[flight + 1] - first
        if rivals and uniform(work.dice) < 0.7:
            flight = flights.rival[first + below(work.dice, rivals)]
        if uniform(work.dice) < 0.2:
            flight = below(work.dice, count)
        if uniform(work.dice) < AIRLINE_MOVES:
            _move_airline(flights, layout, work, height, flights.airline[flight])
        else:
            _move_flight(flights, layout, work, flight)
    return False


@inlined
def _overlap(flights: Flights, layout: Layout, a: int, b: int) -> bool:
    first, width = layout.first, flights.width
    return bool(first[a] < first[b] + width[b] and first[b] < first[a] + width[a])


@inlined
def _tally(flights: Flights, layout: Layout, work: Scratch, flight: int, change: int) -> None:
    for place in range(flights.rival_from[flight], flights.rival_from[flight + 1]):
        other = flights.rival[place]
        if _overlap(flights, layout, flight, other):
            work.clashes[flight] += change
            work.clashes[other] += change


@kernel
def _put(flights: Flights, layout: Layout, work: Scratch, flight: int, first: int) -> None:
    if first != layout.first[flight]:
        _tally(flights, layout, work, flight, -2)
        layout.first[flight] = first
        _tally(flights, layout, work, flight, 2)


@inlined
def _survey(
    flights: Flights, layout: Layout, work: Scratch, flight: int, low: int, high: int, own: bool
) -> None:
    """Fill the flight's profile from `low` to `high`, counting its own airline or not."""
    profile, width = work.profile[flight], flights.width[flight]
    for first in range(low, high + 1):
        profile[first] = flights.misfit[flight, first]
    for place in range(flights.rival_from[flight], flights.rival_from[flight + 1]):
        other = flights.rival[place]
        if own or flights.airline[other] != flights.airline[flight]:
            start = layout.first[other]
            for first in range(
                max(start - width + 1, low), min(start + flights.width[other], high + 1)
            ):
                profile[first] += 1


@inlined
def _move_flight(flights: Flights, layout: Layout, work: Scratch, flight: int) -> None:
    airline, margin = flights.airline[flight], layout.margin[flight]
    low = layout.low[airline] + margin
    high = layout.low[airline] + layout.size[airline] - margin - flights.width[flight]
    _survey(flights, layout, work, flight, low, high, True)
    _put(flights, layout, work, flight, _draw(work.profile[flight], low, high, work))


@inlined
def _draw(costs: Floats, low: int, high: int, work: Scratch) -> int:
    """A place drawn from the Boltzmann law of the costs."""
    least, total, chosen = math.inf, 0.0, low
    for place in range(low, high + 1):
        least = min(least, costs[place])
    for place in range(low, high + 1):
        excess = (costs[place] - least) / work.temperature[0]
        if excess < 10:
            odds = math.exp(-excess) if excess else 1.0
            total += odds
            chosen = place if uniform(work.dice) * total < odds else chosen
    return chosen


@kernel
def _move_airline(
    flights: Flights, layout: Layout, work: Scratch, height: int, airline: int
) -> None:
    """Draw a window by what each bunch would cost at its best inside it, either way up."""
    size, last = layout.size[airline], height - layout.size[airline]
    bunches = range(flights.bunch_from[airline], flights.bunch_from[airline + 1])
    for low in range(last + 1):
        work.total[low] = 0
    for bunch in bunches:
        lead = flights.flight_from[bunch]
        for flight in range(lead, flights.flight_from[bunch + 1]):
            _survey(flights, layout, work, flight, 0, height - flights.width[flight], False)
        span, margin = _bunch_costs(flights, layout, work, bunch, 0, height), layout.margin[lead]
        for shift in range(margin, size - span - margin + 1):
            for low in range(last + 1):
                least = min(work.line[0, low + shift], work.line[1, low + shift])
                work.line[2, low] = least if shift == margin else min(work.line[2, low], least)
        for low in range(last + 1):
            work.total[low] += work.line[2, low]
    layout.low[airline] = low = _draw(work.total, 0, last, work)
    for bunch in bunches:
        lead, end = flights.flight_from[bunch], flights.flight_from[bunch + 1]
        span = _bunch_costs(flights, layout, work, bunch, low, low + size)
        lowest, highest = low + layout.margin[lead], low + size - span - layout.margin[lead]
        upright = _draw(work.line[0], lowest, highest, work)
        mirrored = _draw(work.line[1], lowest, highest, work)
        flips = work.line[1, mirrored] + uniform(work.dice) - 0.5 < work.line[0, upright]
        base = _base(layout, lead, end)
        for flight in range(lead, end):
            offset = layout.first[flight] - base
            first = mirrored + span - offset - flights.width[flight] if flips else upright + offset
            _put(flights, layout, work, flight, first)


@inlined
def _base(layout: Layout, lead: int, end: int) -> int:
    base = layout.first[lead]
    for flight in range(lead, end):
        base = min(base, layout.first[flight])
    return int(base)


@inlined
def _bunch_costs(
    flights: Flights, layout: Layout, work: Scratch, bunch: int, low: int, high: int
) -> int:
    """Fill lines 0 and 1 with its cost at each start, upright and mirrored. Returns its span."""
    lead, end = flights.flight_from[bunch], flights.flight_from[bunch + 1]
    base, span = _base(layout, lead, end), 0
    for flight in range(lead, end):
        span = max(span, layout.first[flight] + flights.width[flight] - base)
    for start in range(low, high - span + 1):
        work.line[0, start] = work.line[1, start] = 0
    for flight in range(lead, end):
        offset = layout.first[flight] - base
        mirrored = span - offset - flights.width[flight]
        for start in range(low, high - span + 1):
            work.line[0, start] += work.profile[flight, start + offset]
            work.line[1, start] += work.profile[flight, start + mirrored]
    return span
