"""Joining single arrivals and departures into turns."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable
from dataclasses import asdict, replace

from gateplan.model.aircraft import find_aircraft
from gateplan.model.scenario import Turn

# A movement is a Turn with one real time, and `assumed` naming the other.


def pair_movements(movements: list[Turn], minimum_ground: int, stay: int) -> list[Turn]:
    """By registration, else by airline and type. A movement left over gets the assumed stay."""
    turns, rest = _by_registration(movements)
    more, rest = _in_order_of_time(rest, minimum_ground)
    return sorted([*turns, *more, *(_alone(m, stay) for m in rest)], key=lambda turn: turn.arrival)


def _by_registration(movements: list[Turn]) -> tuple[list[Turn], list[Turn]]:
    turns, rest = [], [m for m in movements if not m.registration]
    registered = (m for m in movements if m.registration)
    for own in _groups(registered, lambda m: m.registration.replace("-", "").upper()):
        landed = None
        for movement in own:
            if landed and not _arrives(movement):
                turns.append(_joined(landed, movement))
                landed = None
            elif _arrives(movement):
                rest += [landed] if landed else []
                landed = movement
            else:
                rest.append(movement)
        rest += [landed] if landed else []
    return turns, rest


def _in_order_of_time(movements: list[Turn], minimum_ground: int) -> tuple[list[Turn], list[Turn]]:
    turns, rest = [], []
    for fleet in _groups(movements, lambda m: (m.airline, find_aircraft(m.aircraft) or m.aircraft)):
        waiting: deque[Turn] = deque()
        for movement in fleet:
            if _arrives(movement):
                waiting.append(movement)
                continue
            # Two registrations that are both known, and did not pair above, are two aircraft.
            ready = (
                landed
                for landed in waiting
                if landed.arrival + minimum_ground <= movement.departure
                and not (landed.registration and movement.registration)
            )
            if landed := next(ready, None):
                waiting.remove(landed)
                turns.append(_joined(landed, movement))
            else:
                rest.append(movement)
        rest += waiting
    return turns, rest


def _groups(movements: Iterable[Turn], key: Callable[[Turn], Hashable]) -> list[list[Turn]]:
    groups = defaultdict(list)
    for movement in sorted(movements, key=lambda m: (m.arrival, not _arrives(m))):
        groups[key(movement)].append(movement)
    return list(groups.values())


def _arrives(movement: Turn) -> bool:
    return movement.assumed == "departure"


def _joined(landed: Turn, leaving: Turn) -> Turn:
    """Where the two disagree, as on the stand, the departure wins."""
    stated = {name: value for name, value in asdict(leaving).items() if value not in ("", None)}
    counts = [m.passengers for m in (landed, leaving) if m.passengers is not None]
    joined = replace(landed, **stated)
    return replace(
        joined, arrival=landed.arrival, passengers=sum(counts) if counts else None, assumed=""
    )


def _alone(movement: Turn, stay: int) -> Turn:
    if _arrives(movement):
        return replace(movement, departure=movement.arrival + stay)
    return replace(movement, arrival=movement.departure - stay)
