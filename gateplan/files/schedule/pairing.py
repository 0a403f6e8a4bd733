"""Joining single arrivals and departures into turns, by the best evidence first.

1. What the file states: an id that both rows share, or the flight that an arrival goes on as.
2. The registration.
3. The airline and type, first in and first out.

Each step has a longest stay, so that a missing row leaves one movement without a partner and does
not join two that are weeks apart.
"""

from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import pairwise

from gateplan.files.headers.vocabulary import words
from gateplan.files.schedule.visits import BOUND, OTHER, Visit, is_through_the_night
from gateplan.model.aircraft import find_aircraft
from gateplan.model.scenario import DAY

Pair = tuple[Visit, Visit]  # an arrival and its departure

LONGEST_STAY = 7 * DAY  # of one registration or id
_LONGEST_LINK = 2 * DAY  # by flight number, beyond any days that the row states
_LONGEST_GUESS = DAY  # by airline and type
_SHORTEST_NIGHT = 4 * 60


def pair_movements(movements: list[Visit], minimum_ground: int) -> tuple[list[Visit], list[str]]:
    """The turns and the movements that are left, and the kinds of evidence that were used."""
    steps: list[tuple[str, Callable[[list[Visit]], Iterable[Pair]]]] = [
        ("as the file links them", _by_id),
        ("as the file links them", _by_linked_flight),
        ("by registration", _by_registration),
        ("by airline and aircraft type", lambda rest: _by_fleet(rest, minimum_ground)),
        ("by airline", lambda rest: _by_airline(rest, minimum_ground)),
    ]
    rest = sorted(movements, key=lambda movement: (movement.start, movement.leg))
    fleets = _groups(rest, _fleet)
    turns: list[Visit] = []
    evidence: dict[str, None] = {}
    for name, step in steps:
        if pairs := list(step(rest)):
            paired = {movement for pair in pairs for movement in pair}
            rest = [movement for movement in rest if movement not in paired]
            turns += [_joined(*pair) for pair in pairs]
            evidence[name] = None
    alone = set(rest)
    return turns + [one for fleet in fleets for one in fleet if one in alone], list(evidence)


def _by_id(movements: list[Visit]) -> Iterator[Pair]:
    """Two lists that each number their own rows share ids by chance, so one list must have both."""

    def key(movement: Visit) -> Hashable:
        named = movement.fields.get("id")
        is_rotation = named and movement.row.table.header("id").casefold() not in (
            "id",
            "flight id",
        )
        return named and (named if is_rotation else (named, movement.row.table))

    return _in_turn(_groups(movements, key))


def _by_registration(movements: list[Visit]) -> Iterator[Pair]:
    return _in_turn(_groups(movements, lambda movement: movement.registration))


def _in_turn(aircraft: Iterable[list[Visit]]) -> Iterator[Pair]:
    """Each arrival of one aircraft with the departure that comes straight after it."""
    for own in aircraft:
        for landed, leaving in pairwise(own):
            in_order = landed.departure is None and leaving.arrival is None
            if in_order and leaving.start - landed.start <= LONGEST_STAY:
                yield landed, leaving


def _by_linked_flight(movements: list[Visit]) -> Iterator[Pair]:
    """An arrival takes the next departure of the flight it names; a departure, the last arrival."""
    links = [(movement, link) for movement in movements if (link := _link(movement))]
    if not links:
        return
    flights: dict[tuple[str, str], list[Visit]] = defaultdict(list)
    for movement in movements:
        flights[movement.leg, movement.flight(movement.leg)].append(movement)
    offers = []
    for movement, link in links:
        others = flights.get((OTHER[movement.leg], link), [])
        layover = movement.row.text("layover")
        wait = int(layover) * DAY if layover.isdecimal() else 0
        if movement.leg == "arrival":
            place = bisect_left(others, movement.start + wait, key=lambda other: other.start)
            pairs = [(movement, other) for other in others[place : place + 1]]
        else:
            place = bisect_left(others, movement.start + 1, key=lambda other: other.start)
            pairs = [(other, movement) for other in others[max(place - 1, 0) : place]]
        offers += [(b.start - a.start - wait, a, b) for a, b in pairs]
    taken: set[Visit] = set()
    # Where two want one partner, the shorter stay is the true one.
    for stay, landed, leaving in sorted(offers, key=lambda offer: offer[0]):
        if stay <= _LONGEST_LINK and landed not in taken and leaving not in taken:
            taken |= {landed, leaving}
            yield landed, leaving


def _link(movement: Visit) -> str:
    """The flight number of its partner here, if the row gives one."""
    row, table = movement.row, movement.row.table
    text = row.text("onward")
    if (
        text
        and movement.leg == "departure"
        and {"onward", "next"} & set(words(table.header("onward")))
    ):
        return ""  # what it goes on as at the far end
    if not text and BOUND[movement.leg] in table.columns:
        text = row.text(BOUND[OTHER[movement.leg]])
    return text and movement.numbered(text)


def _by_fleet(movements: list[Visit], minimum_ground: int) -> Iterator[Pair]:
    for own in _groups(movements, _fleet):
        yield from _first_in_first_out(own, minimum_ground, "registration")


def _fleet(movement: Visit) -> Hashable:
    written = movement.fields.get("aircraft", "")
    known = find_aircraft(written)
    return movement.fields.get("airline"), known.name if known else written


def _by_airline(movements: list[Visit], minimum_ground: int) -> Iterator[Pair]:
    """For the movements of which only one gives the type."""
    for own in _groups(movements, lambda movement: movement.fields.get("airline")):
        if len({"aircraft" in movement.fields for movement in own}) == 2:
            yield from _first_in_first_out(own, minimum_ground, "registration", "aircraft")


def _first_in_first_out(fleet: list[Visit], minimum_ground: int, *telling: str) -> Iterator[Pair]:
    """Two movements that both give a `telling` field, and are not yet paired, are two aircraft."""
    stranded = _stranded(fleet, minimum_ground)
    # By the fields that they give. Night stops wait apart, so as to hold up no other aircraft.
    waiting: dict[tuple[frozenset[str], bool], deque[Visit]] = defaultdict(deque)
    for movement in fleet:
        given = frozenset(name for name in telling if name in movement.fields)
        if movement.departure is None:
            if movement not in stranded:
                waiting[given, movement.overnight].append(movement)
            continue
        for queue in waiting.values():
            while queue and queue[0].start + _LONGEST_GUESS < movement.start:
                queue.popleft()
        queues = [queue for (own, _), queue in waiting.items() if queue and not own & given]
        queues = [queue for queue in queues if _keeps_its_night(queue[0], movement)]
        first = min(queues, key=lambda queue: queue[0].start, default=None)
        if first and first[0].start + minimum_ground <= movement.start:
            yield first.popleft(), movement


def _keeps_its_night(landed: Visit, leaving: Visit) -> bool:
    """No guess makes a daytime turn of an aircraft that is said to stay the night."""
    if not landed.overnight and not leaving.overnight:
        return True
    if landed.in_utc:  # local midnight is not known yet
        return leaving.start - landed.start >= _SHORTEST_NIGHT
    return is_through_the_night(landed.start, leaving.start)


def _stranded(fleet: list[Visit], minimum_ground: int) -> set[Visit]:
    """The arrivals whose departure the list lacks.

    Left in the queue, one of these would lengthen every later stay of its fleet. It shows when each
    departure takes the last aircraft in: a whole day passes, and it is never needed.
    """
    longest = _LONGEST_GUESS + minimum_ground  # the day counts from when it is ready to leave
    stack: list[Visit] = []
    for movement in fleet:
        if movement.departure is None:
            stack.append(movement)
            continue
        ready = bisect_left(stack, movement.start - minimum_ground + 1, key=lambda own: own.start)
        if ready and movement.start - stack[ready - 1].start <= longest:
            del stack[ready - 1]
    return {landed for landed in stack if landed.start + longest < fleet[-1].start}


def _groups(movements: list[Visit], key: Callable[[Visit], Hashable]) -> Iterable[list[Visit]]:
    """In order of time. Those with no key are in none."""
    groups = defaultdict(list)
    for movement in movements:
        if own := key(movement):
            groups[own].append(movement)
    return groups.values()


def _joined(landed: Visit, leaving: Visit) -> Visit:
    """Where the two disagree, as on the stand, the departure wins."""
    fields = landed.fields | leaving.fields
    coming, going = landed.fields.get("passengers"), leaving.fields.get("passengers")
    if coming is not None and going is not None:
        fields |= {"passengers": coming + going, "passengers_in": coming, "passengers_out": going}
    delays = landed.delays | leaving.delays
    return Visit(landed.row, landed.arrival, leaving.departure, landed.in_utc, fields, delays)
