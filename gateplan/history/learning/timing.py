"""What the times on the stands show: the buffer, towing, and stands that block each other."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from gateplan.history.flown import History
from gateplan.history.learning import evidence
from gateplan.history.learning.suggestion import Suggestion
from gateplan.history.learning.tables import TOPIC
from gateplan.model.calendar import DAY
from gateplan.model.scenario import Scenario, Settings

BLOCKS = "Stands that block each other"
_SHORT = 0.02  # the quantile that is taken for the least, as a file has its errors
_FEWEST_GAPS = 100
_LONGEST_BUFFER = 30  # minutes; if even the short gaps are longer, the airport just has room
_SURELY_THERE = 20  # minutes after an arrival or before a departure, if no more is known
_STEP = 5  # minutes


def buffer(uses: pd.DataFrame, known: Scenario) -> Iterator[Suggestion]:
    """From each departure to the next thing on its stand, if that is an arrival."""
    uses = uses.sort_values(["stand", "time", "leg"], ascending=[True, True, False])
    following = uses.groupby("stand")[["time", "leg"]].shift(-1)
    is_hand_over = (uses["leg"] == "departure") & (following["leg"] == "arrival")
    gaps = (following["time"] - uses["time"])[is_hand_over]
    if len(gaps) >= _FEWEST_GAPS and (least := gaps.quantile(_SHORT)) < _LONGEST_BUFFER:
        minutes = int(least // _STEP * _STEP)
        yield from _setting(
            known,
            "the buffer",
            f"{(gaps >= minutes).sum():,} of {len(gaps):,} arrivals came {minutes} minutes or more "
            f"after the departure before them, so the buffer is {minutes} minutes.",
            buffer=minutes,
        )


def towing(history: History, known: Scenario) -> Iterator[Suggestion]:
    turns = history.movements.groupby("turn").agg(stay=("ground", "first"), tows=("tows", "sum"))
    towed = turns.loc[turns["tows"] > 0, "stay"].dropna()
    if len(towed) >= evidence.FEWEST:
        minutes, own = int(towed.quantile(_SHORT) // 30 * 30), history.scenario.settings
        yield from _setting(
            known,
            "towing",
            f"{(towed >= minutes).sum():,} of {(turns['stay'] >= minutes).sum():,} stays of "
            f"{minutes} minutes or more were towed, and {(towed < minutes).sum():,} shorter ones. "
            "Stays of that length may be towed.",
            tow_after=minutes,
            tow_arrival=own.tow_arrival,
            tow_departure=own.tow_departure,
        )


def _setting(known: Scenario, key: str, sentence: str, **values: int) -> Iterator[Suggestion]:
    """A value that the planner has set is never replaced."""
    usual = {name: getattr(Settings(), name) for name in values}

    def put(airport: Scenario, new: dict[str, int]) -> Scenario:
        return replace(airport, settings=replace(airport.settings, **new))  # type: ignore[arg-type]

    if all(getattr(known.settings, name) in (usual[name], values[name]) for name in values):
        make, unmake = partial(put, new=values), partial(put, new=usual)
        yield Suggestion(TOPIC, key, sentence, make=make, unmake=unmake)


def blocks(uses: pd.DataFrame) -> Iterator[Suggestion]:
    """Two stands block each other if an aircraft all but never came to one with the other in use.

    To see how often that would happen by chance, each aircraft is also set against the other stand
    a day earlier and a day later. That keeps the daily rhythm of both, and any long closure.
    """
    names, stand, start, end = _surely_on_stands(uses)
    day = DAY // _STEP
    start, end = (time - start.min(initial=0) + day for time in (start, end))
    steps = np.zeros((end.max(initial=0) + day + 1, len(names)), np.int16)
    np.add.at(steps, (start, stand), 1)
    np.add.at(steps, (end, stand), -1)
    in_use = steps.cumsum(axis=0, dtype=np.int16) > 0

    def meetings(later: int) -> np.ndarray:
        found = np.array([in_use[start[stand == own] + later].sum(0) for own in range(len(names))])
        return np.asarray(found + found.T)

    seen, expected = meetings(0), (meetings(-day) + meetings(day)) / 2
    for a, b in np.argwhere(np.triu(10 * seen < expected, 1)):
        if evidence.is_avoided(seen[a, b], expected[a, b], evidence.ALL_BUT_IMPOSSIBLE):
            pair = names[a], names[b]
            yield Suggestion(
                BLOCKS,
                "{} blocks {}".format(*pair),
                f"{pair[0]} and {pair[1]} were in use together {seen[a, b]:,} times, where chance "
                f"would give about {expected[a, b]:,.0f}. Each blocks the other.",
                make=partial(_with_block, pair=pair, holds=True),
                unmake=partial(_with_block, pair=pair, holds=False),
            )


def _surely_on_stands(uses: pd.DataFrame) -> tuple[list[str], np.ndarray, np.ndarray, np.ndarray]:
    """The stands' names, and each stay's stand, first step and end. Parts of steps are left out."""
    is_whole = uses["ground"].notna() & (uses.groupby("turn")["tows"].transform("sum") == 0)
    is_in = uses["leg"] == "arrival"
    start = uses["time"] - _SURELY_THERE * ~is_in
    end = start + uses["ground"].where(is_whole, _SURELY_THERE)
    first, last = -(-start // _STEP), end // _STEP
    kept = (is_in | ~is_whole) & (first < last)
    stand, names = pd.factorize(uses["stand"], sort=True)
    return list(names), stand[kept], first[kept].to_numpy(int), last[kept].to_numpy(int)


def _with_block(airport: Scenario, pair: tuple[str, str], *, holds: bool) -> Scenario:
    stands, (first, second) = dict(airport.stand), pair
    if holds == (second in stands[first].blocks or first in stands[second].blocks):
        return airport
    for name, other in (pair, pair[::-1]):
        rest = tuple(own for own in stands[name].blocks if own != other)
        stands[name] = replace(stands[name], blocks=(*rest, other) if holds else rest)
    return replace(airport, stands=tuple(stands.values()))
