"""A whole synthetic airport of any size: traffic, airlines, transfers, stands and counters."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from math import ceil
from random import Random

from gateplan.model.aircraft import find_aircraft
from gateplan.model.editing.airport import with_counters
from gateplan.model.load import load_curve
from gateplan.model.scenario import Closure, Scenario, Settings, Stand, Transfer, Turn
from gateplan.resources.counters.demand import counter_load
from gateplan.samples.traffic import traffic

# Invented codes, with each airline's share of the traffic and its handler.
_AIRLINES = {"XA": (34, "North"), "XB": (18, "North"), "XC": (14, "South"), "XD": (11, "South")}
_AIRLINES |= {"XE": (9, "East"), "XF": (6, "East"), "XG": (5, "South"), "XH": (3, "East")}
_PIER, _ROW = 8, 24  # stands on a pier, counters in a row
_CONNECTION = (45, 180)  # minutes


def synthetic_day(count: int, seed: int = 0, day: date | None = None) -> Scenario:
    rng = Random(seed)
    turns = [_dressed(turn, n, rng) for n, turn in enumerate(traffic(count, rng))]
    peak = max(level for _, level in load_curve((t.arrival, t.departure + 15, 1) for t in turns))
    stands = [*_piers(ceil(0.55 * peak)), *_apron(ceil(0.5 * peak) + 1)]
    scenario = Scenario(
        tuple(turns),
        tuple(stands),
        closures=(Closure(14 * 60, 17 * 60, stands[0].name),),
        transfers=tuple(_transfers(turns, rng)),
        settings=Settings(separate_size="E", overflow_distance=3000),
        day=day,
    )
    rows = ceil(1.1 * max(counter_load(scenario).demand) / _ROW)
    return with_counters(scenario, rows, _ROW)


def _dressed(turn: Turn, index: int, rng: Random) -> Turn:
    airline = rng.choices(list(_AIRLINES), [share for share, _ in _AIRLINES.values()])[0]
    aircraft, number, wide = find_aircraft(turn.aircraft), 100 + 2 * index, turn.size > "C"
    assert aircraft
    abroad = wide or (aircraft.bridge and rng.random() < 0.4)
    changes_type = not wide and rng.random() < 0.1
    arrival = turn.arrival // 5 * 5
    return replace(
        turn,
        id=f"{airline}{number}",
        arrival=arrival,
        departure=arrival + (turn.departure - turn.arrival + 55 * wide + 10) // 5 * 5,
        flight_in=f"{airline}{number}",
        flight_out=f"{airline}{number + 1}",
        airline=airline,
        handler=_AIRLINES[airline][1],
        arrival_type="I" if abroad else "D",
        departure_type="I" if abroad != changes_type else "D",
        passengers=round(2 * (aircraft.seats or 0) * rng.uniform(0.5, 0.85)),
    )


def _piers(count: int) -> Iterator[Stand]:
    """Domestic and international piers in turn. The far international stands take wide bodies."""
    piers = max(2, ceil(count / _PIER))
    for pier in range(piers):
        length, letter = ceil(count / piers), chr(ord("A") + pier % 26) * (1 + pier // 26)
        abroad, x = pier % 2 == 1, (pier // 2 * 250 + 120) * (-1) ** pier
        for place in range(length):
            yield Stand(
                f"{letter}{place + 1}",
                bridge=True,
                max_size="E" if abroad and place >= length // 2 else "C",
                zone="I" if abroad else "D",
                priority=(list(_AIRLINES)[pier // 2 % len(_AIRLINES)],) * (place % 3 == 2),
                utility=8 + place % 3,
                distance=abs(x) + 70 * (place + 1),
                x=x,
                y=70 * (place + 1),
                neighbours=(f"{letter}{place + 2}",) * (place + 1 < length),
            )


def _apron(count: int) -> Iterator[Stand]:
    for place in range(count):
        size, x = "E" if place % 3 == 0 else "C", 30 * (place - count // 2)
        yield Stand(
            f"R{place + 1}", False, max_size=size, utility=4, distance=900 + abs(x), x=x, y=900
        )


def _transfers(turns: list[Turn], rng: Random) -> Iterator[Transfer]:
    leaving = sorted(turns, key=lambda turn: turn.departure)
    departures = [turn.departure for turn in leaving]
    for turn in turns:
        first, last = (bisect_left(departures, turn.arrival + wait) for wait in _CONNECTION)
        onward = [t for t in leaving[first:last] if t.handler == turn.handler and t is not turn]
        for other in rng.sample(onward, min(3, len(onward))):
            yield Transfer(turn.id, other.id, rng.randint(3, 22))
