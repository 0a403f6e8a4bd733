"""The airport's own delays, and whether they foretell a day better than the built-in profiles.

Forecasts are scored by the continuous ranked probability score (CRPS), which is to a distribution
what the mean absolute error is to a single guess. It is in minutes, and less is better.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from gateplan.history.learning.suggestion import Suggestion
from gateplan.history.learning.tables import TOPIC
from gateplan.model.delays import (
    EARLIEST,
    LATEST,
    MINUTES,
    PERCENTILES,
    PROFILES,
    QUARTER,
    Delays,
    lateness_of,
)
from gateplan.model.legs import QUICKEST_TURN
from gateplan.model.scenario import Lateness

_FEWEST = 100  # flights in a row of the table
_HELD_OUT = 0.25  # of the days, the last ones


def delays(movements: pd.DataFrame) -> Iterator[Suggestion]:
    flights = _own_delays(movements)
    if flights.empty:
        return
    is_held_out = flights["day"] > flights["day"].quantile(1 - _HELD_OUT)
    trial, later = _table(flights[~is_held_out]), flights[is_held_out]
    rows = {(row.leg, row.airline, row.hour): row for row in trial}
    if later.empty or not trial:
        return

    def learnt(leg: str, airline: str, hour: int) -> Delays:
        observed = lateness_of(rows, leg, airline, hour)
        return Delays(observed_arrivals=observed, observed_departures=observed)

    own = _error(later, learnt)
    built_in = min(_error(later, lambda *_, p=profile: p) for profile in PROFILES.values())
    if own < built_in:
        table = _table(flights)
        yield Suggestion(
            TOPIC,
            "the delays",
            f"The delays of {len(flights):,} flights give {len(table)} profiles, by airline, "
            f"direction and time of day. On the last {later['day'].nunique()} days, which were "
            f"held out for this test, they missed by {own:.1f} minutes a flight, and the best "
            f"built-in profile by {built_in:.1f}.",
            make=lambda airport: replace(airport, lateness=table),
            unmake=lambda airport: replace(airport, lateness=()),
        )


def _own_delays(movements: pd.DataFrame) -> pd.DataFrame:
    """A departure that a late arrival held up is left out, as plans add that delay themselves."""
    on_ground_when_due = movements["ground"] - movements["delay"]
    is_held = (movements["leg"] == "departure") & (on_ground_when_due < QUICKEST_TURN)
    came_late = movements.groupby("turn")["delay"].transform("first") > 0
    flights = movements[movements["delay"].notna() & ~(is_held & came_late)]
    return flights[["leg", "airline", "day"]].assign(
        hour=flights["hour"] // QUARTER * QUARTER, delay=flights["delay"].clip(EARLIEST, LATEST)
    )


def _table(flights: pd.DataFrame) -> tuple[Lateness, ...]:
    rows = []
    for keys in (["leg"], ["leg", "hour"], ["leg", "airline"], ["leg", "airline", "hour"]):
        for values, own in flights.groupby(keys)["delay"]:
            key: dict[str, Any] = dict(zip(keys, values, strict=True))
            if len(own) >= _FEWEST and key.get("airline") != "":
                minutes = np.percentile(own, PERCENTILES).round().tolist()
                key |= {f"p{share}": n for share, n in zip(PERCENTILES, minutes, strict=True)}
                rows.append(Lateness(**key, flights=len(own)))
    return tuple(rows)


def _error(flights: pd.DataFrame, profile: Callable[..., Delays]) -> float:
    total = 0.0
    for (leg, airline, hour), own in flights.groupby(["leg", "airline", "hour"])["delay"]:
        forecast = profile(leg, airline, hour)
        chances = forecast.arrival_chances() if leg == "arrival" else forecast.departure_chances()
        total += float(((chances.cumsum() - (own.to_numpy()[:, None] <= MINUTES)) ** 2).sum())
    return total / len(flights)
