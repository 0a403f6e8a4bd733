"""Joining single arrivals and departures into turns, by the best evidence first.

1. What the file states: an id that both rows share, or the flight that an arrival goes on as.
2. The registration.
3. The stand: an arrival, and its airline's departure that is the next thing to happen there.
4. The airline and type, first in and first out.

Each step has a longest stay, so that a missing row leaves one movement without a partner and does
not join two that are weeks apart.
"""

from bisect import bisect_left
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from gateplan.files.schedule.links import (
    Pair,
    by_id,
    by_link,
    by_linked_flight,
    differ,
    grouped,
    in_turn,
)
from gateplan.files.schedule.visits import Visit, is_through_the_night
from gateplan.model.aircraft import find_aircraft
from gateplan.model.calendar import DAY
from gateplan.model.scenario import Settings

_LONGEST_GUESS = DAY  # by airline and type
_SHORTEST_NIGHT = 4 * 60
_TOWED = Settings().tow_arrival + Settings().tow_departure + 1
_BY_STAND, _MANY = "by stand", 20


class _Shortest(NamedTuple):
    """The fewest minutes on the ground that a guess may give."""

    usual: int
    on_two_stands: int

    def allows(self, landed: Visit, leaving: Visit) -> bool:
        least = self.on_two_stands if differ(landed, leaving, "stand") else self.usual
        return leaving.start - landed.start >= least


def pair_movements(
    movements: list[Visit], minimum_ground: int, *, guesses_tows: bool = True
) -> tuple[list[Visit], list[str]]:
    """The turns and the movements that are left, and the kinds of evidence that were used."""

    def shortest() -> _Shortest:
        if not guesses_tows:
            return _Shortest(minimum_ground, _LONGEST_GUESS + 1)
        # Where stands have paired many, a short stay on two of them is more likely two aircraft.
        is_telling = evidence[_BY_STAND] >= _MANY
        return _Shortest(minimum_ground, max(minimum_ground, _TOWED if is_telling else 0))

    steps: list[tuple[str, Callable[[list[Visit]], Iterable[Pair]]]] = [
        ("as the file links them", by_link),
        ("as the file links them", by_id),
        ("as the file links them", by_linked_flight),
        ("by registration", _by_registration),
        (_BY_STAND, lambda rest: _by_stand(rest, minimum_ground)),
        ("by airline and aircraft type", lambda rest: _by_fleet(rest, shortest())),
        ("by airline", lambda rest: _by_airline(rest, shortest())),
    ]
    rest = sorted(movements, key=lambda movement: (movement.start, movement.leg))
    fleets = grouped(rest, _fleet)
    turns: list[Visit] = []
    evidence: Counter[str] = Counter()
    for name, step in steps:
        if pairs := list(step(rest)):
            paired = {movement for pair in pairs for movement in pair}
            rest = [movement for movement in rest if movement not in paired]
            turns += [_joined(*pair) for pair in pairs]
            evidence[name] += len(pairs)
    alone = set(rest)
    return turns + [one for fleet in fleets for one in fleet if one in alone], list(evidence)


def _by_registration(movements: list[Visit]) -> Iterator[Pair]:
    return in_turn(grouped(movements, lambda movement: movement.registration))


def _by_stand(movements: list[Visit], minimum_ground: int) -> Iterator[Pair]:
    for pair in in_turn(grouped(movements, lambda movement: movement.fields.get("stand"))):
        landed, leaving = pair
        in_time = minimum_ground <= leaving.start - landed.start <= _LONGEST_GUESS
        types = {_fleet(one)[1] for one in pair} - {""}
        is_one = len(types) < 2 and not differ(landed, leaving, "airline", "registration")
        if in_time and is_one and _keeps_its_night(landed, leaving):
            yield pair


def _by_fleet(movements: list[Visit], shortest: _Shortest) -> Iterator[Pair]:
    for own in grouped(movements, _fleet):
        yield from _first_in_first_out(own, shortest, "registration")


def _fleet(movement: Visit) -> tuple[str | None, str]:
    written = movement.fields.get("aircraft", "")
    known = find_aircraft(written)
    return movement.fields.get("airline"), known.name if known else written


def _by_airline(movements: list[Visit], shortest: _Shortest) -> Iterator[Pair]:
    """For the movements of which only one gives the type."""
    for own in grouped(movements, lambda movement: movement.fields.get("airline")):
        if len({"aircraft" in movement.fields for movement in own}) == 2:
            yield from _first_in_first_out(own, shortest, "registration", "aircraft")


def _first_in_first_out(fleet: list[Visit], shortest: _Shortest, *telling: str) -> Iterator[Pair]:
    """Two movements that both give a `telling` field, and are not yet paired, are two aircraft."""
    stranded = _stranded(fleet, shortest.usual)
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
        if first and shortest.allows(first[0], movement):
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


def _joined(landed: Visit, leaving: Visit) -> Visit:
    """Where the two disagree the departure wins, but two stands were both used."""
    fields = landed.fields | leaving.fields
    if differ(landed, leaving, "stand"):
        fields |= {"stand": landed.fields["stand"], "departure_stand": leaving.fields["stand"]}
    coming, going = landed.fields.get("passengers"), leaving.fields.get("passengers")
    if coming is not None and going is not None:
        fields |= {"passengers": coming + going, "passengers_in": coming, "passengers_out": going}
    delays = landed.delays | leaving.delays
    rows = (*landed.other_rows, leaving.row, *leaving.other_rows)
    return replace(
        landed,
        departure=leaving.departure,
        fields=fields,
        delays=delays,
        offsets=landed.offsets | leaving.offsets,
        overnight=False,
        other_rows=rows,
    )
