"""A synthetic history, made from known rules so that learning can be seen to find them.

Piers A and B have bridges, and the apron R has none. Otherwise each aircraft takes its flight's
favourite stand or any free one, by these rules:

- XB uses only pier B and the apron.
- Pier A takes nothing larger than size C, and A1 to A3 take no international departure.
- R1 and R2 block each other.
- A stand stays empty for 10 minutes after a departure.
- A stay of 240 minutes or more is towed to the apron, and leaves from there.
- International arrivals use belt 4 or 5. Each bridge has its gate, and the apron has a bus gate.
- XC arrives half an hour later than the others.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from random import Random

from gateplan.model.calendar import DAY
from gateplan.model.scenario import Scenario, Stand, Turn
from gateplan.samples.synthetic import synthetic_day

_PIERS = {"A": 7, "B": 7, "R": 10}
_BUFFER, _TOWED, _BEFORE_TOW = 10, 240, 60  # minutes
_HABIT = 0.5  # the chance that a flight takes its favourite stand, if that is free


def synthetic_history(days: int = 21, halls: int = 1, seed: int = 1) -> Scenario:
    """Each hall has 100 turns a day. With several, a letter for the hall starts each name."""
    rng, marks = Random(seed), [""] if halls == 1 else [chr(ord("K") + n) for n in range(halls)]
    turns = [turn for hall, mark in enumerate(marks) for turn in _flown(days, hall, mark, rng)]
    stands = (Stand(mark + name, name[0] != "R") for mark in marks for name in _stands())
    turns.sort(key=lambda turn: turn.arrival)
    return Scenario(tuple(turns), tuple(stands), day=date(2027, 5, 3))


def _stands() -> list[str]:
    return [f"{pier}{n + 1}" for pier, count in _PIERS.items() for n in range(count)]


def _flown(days: int, hall: int, mark: str, rng: Random) -> Iterator[Turn]:
    """An aircraft that finds no stand is left out, as if it had been diverted."""
    schedule = [_scheduled(t, n, hall) for n, t in enumerate(synthetic_day(100, hall).turns)]
    allowed = {turn.id: [name for name in _stands() if _may(turn, name)] for turn in schedule}
    favourite = {id: rng.choice(stands) for id, stands in allowed.items()}
    visits = [(*_delayed(t, day, rng), day, t) for day in range(days) for t in schedule]
    free_at = dict.fromkeys(_stands(), -DAY)

    def take(stand: str, until: int) -> None:
        for name in ("R1", "R2") if stand in ("R1", "R2") else (stand,):
            free_at[name] = until + _BUFFER

    for start, end, day, turn in sorted(visits, key=lambda visit: visit[0]):
        free = [name for name in allowed[turn.id] if free_at[name] <= start]
        if not free:
            continue
        is_usual = favourite[turn.id] in free and rng.random() < _HABIT
        stand = last = favourite[turn.id] if is_usual else rng.choice(free)
        apron = [name for name in free if name[0] == "R"]
        if end - start >= _TOWED and stand[0] != "R" and apron:
            take(stand, start + _BEFORE_TOW)
            last = rng.choice(apron)
        take(last, end)
        belt = rng.choice("45" if turn.arrival_type == "I" else "12345")
        yield replace(
            turn,
            id=f"{turn.id}-{day + 1}",
            arrival=turn.arrival + day * DAY,
            departure=turn.departure + day * DAY,
            actual_arrival=start,
            actual_departure=end,
            stand=mark + stand,
            departure_stand=mark + last if last != stand else "",
            resources_in=(("belt", mark + belt),),
            resources_out=(("boarding", f"{mark}G{'BUS' if last[0] == 'R' else last}"),),
        )


def _scheduled(turn: Turn, index: int, hall: int) -> Turn:
    number = 100 + 200 * hall + 2 * index
    flight_in, flight_out = (f"{turn.airline}{number + leg}" for leg in (0, 1))
    departure = turn.departure + 270 * (index % 20 == 0)
    return replace(
        turn, id=flight_in, flight_in=flight_in, flight_out=flight_out, departure=departure
    )


def _may(turn: Turn, stand: str) -> bool:
    if stand[0] == "A" and (turn.airline == "XB" or turn.size > "C"):
        return False
    return turn.departure_type != "I" or stand not in ("A1", "A2", "A3")


def _delayed(turn: Turn, day: int, rng: Random) -> tuple[int, int]:
    start = turn.arrival + round(rng.gauss(-6, 7) + rng.expovariate(1 / 8))
    start += 30 * (turn.airline == "XC")
    end = max(turn.departure + round(rng.expovariate(1 / 9)), start + 35)
    return start + day * DAY, end + day * DAY
