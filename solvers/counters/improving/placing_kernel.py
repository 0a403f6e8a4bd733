"""The compiled search of `placing`, which has the idea."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.counters.improving.domains_kernel import (
    BITS,
    HIGH,
    LOW,
    OVERFLOWED,
    SAVED,
    SIZE,
    WAITING,
    Domains,
    clear,
    next_in,
    next_waiting,
    remove,
    restore,
    run_end,
)
from solvers.runtime.compiled import Dice, below, called, inlined, kernel, uniform

FOUND, IMPOSSIBLE, UNDECIDED = 0, 1, 2
NONE = -1
FAR = 1 << 30  # beyond any counter
FORGETTING = 0.999  # what is left of old blame after each dead end
SHARED_BLAME = 0.2  # for each flight of a peak that no longer fits
RECORD_FADING = 0.98  # at each restart, so that a new record can displace one that leads nowhere
BLAME, RECORD = 0, 1  # the entries of `Memory.levels`


class Network(NamedTuple):
    """The variables are the flights' first counters, and then the starts of the windows."""

    width: Ints
    widest: int
    rival_from: Ints  # offsets into `rival`, for each flight
    rival: Ints  # the flights open at the same time
    link_from: Ints  # offsets into `links`, for each variable
    links: Ints  # rows of: another variable, and the least and most by which it exceeds this one
    peak_from: Ints  # offsets into `peak`, for each of the fullest instants
    peak: Ints  # the flights open then


class Memory(NamedTuple):
    """What outlasts a restart."""

    blame: Floats  # for each variable's part in dead ends
    guide: Ints  # each flight's first counter in the best partial plan, or NONE
    levels: Floats  # the blame for the next dead end, and how far the guide had come
    path: Ints  # rows of: a flight, the counter it was given, and the rows saved by then
    uncovered: Ints  # a row of bits to work in
    dice: Dice


@kernel
def place(net: Network, domains: Domains, memory: Memory, restarts: int, dead_ends: int) -> int:
    """Search so many times from the top. If FOUND, each flight's row holds one value."""
    if not _consistent(net, domains, memory):
        return _exhausted(domains)
    for _ in range(restarts):
        memory.levels[RECORD] *= RECORD_FADING
        outcome = _search(net, domains, memory, dead_ends)
        if outcome != UNDECIDED:
            return outcome
    return UNDECIDED


@inlined
def _search(net: Network, domains: Domains, memory: Memory, dead_ends: int) -> int:
    path, depth, troublesome = memory.path, 0, NONE
    while dead_ends > 0:
        _keep_record(net, domains, memory)
        flight = _most_urgent(net, domains, memory)
        if flight == NONE:
            return FOUND
        if troublesome != NONE and domains.rows[troublesome, SIZE] > 1:
            flight = troublesome  # staying with it finds the earlier choice that is at fault
        first = _promising_counter(domains.rows[flight], memory.guide[flight], memory.dice)
        path[depth, 0], path[depth, 1], path[depth, 2] = flight, first, domains.tally[SAVED]
        depth += 1
        remove(domains, flight, 0, first - 1)
        remove(domains, flight, first + 1, FAR)
        troublesome = NONE
        while not _consistent(net, domains, memory):
            troublesome, dead_ends = flight, dead_ends - 1
            _forget_a_little(memory)
            if not depth or domains.tally[OVERFLOWED]:
                return _exhausted(domains)
            depth -= 1
            restore(domains, path[depth, 2])
            remove(domains, path[depth, 0], path[depth, 1], path[depth, 1])
    if depth:  # what was ruled out before the first choice stays ruled out
        restore(domains, path[0, 2])
    return UNDECIDED


@inlined
def _exhausted(domains: Domains) -> int:
    return UNDECIDED if domains.tally[OVERFLOWED] else IMPOSSIBLE


@inlined
def _most_urgent(net: Network, domains: Domains, memory: Memory) -> int:
    """The flight with most blame for each choice that it has left."""
    chosen, urgency = NONE, -1.0
    for flight in range(len(net.width)):
        choices = domains.rows[flight, SIZE]
        if choices > 1 and memory.blame[flight] > urgency * choices:
            chosen, urgency = flight, memory.blame[flight] / choices
    return chosen


@inlined
def _keep_record(net: Network, domains: Domains, memory: Memory) -> None:
    """Progress is counted in windows: once they are settled, most flights follow easily."""
    settled = 0
    for window in range(len(net.width), len(domains.rows)):
        settled += domains.rows[window, SIZE] == 1
    if settled > memory.levels[RECORD]:
        memory.levels[RECORD] = settled
        for flight in range(len(net.width)):
            if domains.rows[flight, SIZE] == 1:
                memory.guide[flight] = domains.rows[flight, LOW]


@inlined
def _promising_counter(row: Ints, guide: int, dice: Dice) -> int:
    """The guide's. Or else an end of some run of choices, where it will touch a neighbour."""
    if row[LOW] <= guide <= row[HIGH] and next_in(row, guide) == guide:
        return guide
    chosen, runs, end = NONE, 0, NONE
    while end < row[HIGH]:
        start = next_in(row, end + 1)
        end, runs = run_end(row, start), runs + 1
        if below(dice, runs) == 0:
            chosen = start if uniform(dice) < 0.5 else end
    return chosen


@inlined
def _forget_a_little(memory: Memory) -> None:
    """Raising the blame to come does that without touching all the blame there is."""
    memory.levels[BLAME] /= FORGETTING
    if memory.levels[BLAME] > FAR:
        for variable in range(len(memory.blame)):
            memory.blame[variable] /= memory.levels[BLAME]
        memory.levels[BLAME] = 1


@called
def _consistent(net: Network, domains: Domains, memory: Memory) -> bool:
    """Pass on every change. False if that leaves some variable no value."""
    while domains.tally[WAITING]:
        variable = next_waiting(domains)
        emptied = _follow_links(net, domains, variable)
        if emptied == NONE and variable < len(net.width):
            emptied = _keep_rivals_off(net, domains, variable)
        if emptied != NONE:
            memory.blame[variable] += memory.levels[BLAME]
            memory.blame[emptied] += memory.levels[BLAME]
            return False
    return not domains.tally[OVERFLOWED] and _peaks_fit(net, domains, memory)


@inlined
def _follow_links(net: Network, domains: Domains, variable: int) -> int:
    """Each gap in its values is a gap in those linked to it. Returns one left empty, or NONE."""
    row, end = domains.rows[variable], -FAR
    while end < FAR:
        start = next_in(row, max(end + 1, 0)) if end < row[HIGH] else FAR
        for link in range(
            np.uint64(net.link_from[variable]), np.uint64(net.link_from[variable + 1])
        ):
            other, least, most = net.links[link, 0], net.links[link, 1], net.links[link, 2]
            if not remove(domains, other, end + most + 1, start + least - 1):
                return int(other)
        end = run_end(row, start) if start < FAR else FAR
    return NONE


@inlined
def _keep_rivals_off(net: Network, domains: Domains, flight: int) -> int:
    """A rival may not start where it would overlap the flight whichever counter that took."""
    latest_start = domains.rows[flight, HIGH]
    earliest_last = domains.rows[flight, LOW] + net.width[flight] - 1
    if latest_start - net.widest >= earliest_last:
        return NONE
    for place in range(np.uint64(net.rival_from[flight]), np.uint64(net.rival_from[flight + 1])):
        rival = net.rival[place]
        low = latest_start - net.width[np.uint64(rival)] + 1
        if low <= earliest_last and not remove(domains, rival, low, earliest_last):
            return int(rival)
    return NONE


@inlined
def _peaks_fit(net: Network, domains: Domains, memory: Memory) -> bool:
    """The flights of a peak must still be able to reach as many counters as they need."""
    for peak in range(len(net.peak_from) - 1):
        members = range(net.peak_from[peak], net.peak_from[peak + 1])
        for column in range(BITS, len(memory.uncovered)):
            memory.uncovered[column] = -1
        spare = 0
        for member in members:
            row, width = domains.rows[net.peak[member]], net.width[net.peak[member]]
            spare, end = spare - width, NONE
            while end < row[HIGH]:
                start = next_in(row, end + 1)
                end = run_end(row, start)
                spare += clear(memory.uncovered, start, end + width - 1)
        if spare < 0:
            for member in members:
                if domains.rows[net.peak[member], SIZE] > 1:
                    memory.blame[net.peak[member]] += SHARED_BLAME * memory.levels[BLAME]
            return False
    return True
