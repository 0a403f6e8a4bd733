"""A synthetic airport at which aircraft stay overnight, to show what towing gains."""

from dataclasses import replace
from datetime import date
from random import Random
from string import ascii_uppercase

from gateplan.model.calendar import DAY
from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from gateplan.samples.synthetic import synthetic_day

_TURNS, _BRIDGES_ON_A_PIER, _REMOTES = 90, 4, 16
_EVENING = 19 * 60  # most narrow bodies that arrive later stay for the night
_LAYOVER_SHARE = 0.1  # of the earlier turns, which wait five to eight hours


def night_stop_day(seed: int = 1) -> Scenario:
    """Towing is switched off, so that the planner can switch it on."""
    rng, day = Random(seed), synthetic_day(_TURNS, seed, date(2027, 6, 18))
    turns = tuple(_lengthened(turn, n, rng) for n, turn in enumerate(day.turns))
    return Scenario(turns, tuple(_stands()), settings=Settings(), day=day.day)


def _lengthened(turn: Turn, number: int, rng: Random) -> Turn:
    letters = ascii_uppercase[number // 26] + ascii_uppercase[number % 26]
    turn = replace(turn, registration=f"{turn.airline}-A{letters}")
    if turn.arrival >= _EVENING and turn.size <= "C" and rng.random() < 0.8:
        return replace(turn, departure=DAY + rng.randrange(6 * 60, 9 * 60, 5), night_stop=True)
    if turn.arrival < _EVENING and rng.random() < _LAYOVER_SHARE:
        return replace(turn, departure=turn.arrival + rng.randrange(5 * 60, 8 * 60, 5))
    return turn


def _stands() -> list[Stand]:
    bridges = [
        Stand(f"{pier}{n}", True, max_size=size, distance=100 + 70 * n, groups=(f"pier-{pier}",))
        for pier, size in (("A", "C"), ("B", "E"))
        for n in range(1, _BRIDGES_ON_A_PIER + 1)
    ]
    remotes = [
        Stand(f"R{n}", False, max_size="E", distance=900, groups=("apron",))
        for n in range(1, _REMOTES + 1)
    ]
    return bridges + remotes
