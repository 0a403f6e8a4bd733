"""How early or late aircraft are: the assumptions behind the stress test and `conflicts`."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from gateplan.model.errors import GateplanError
from gateplan.model.legs import QUICKEST_TURN, as_scheduled
from gateplan.model.scenario import Scenario

EARLIEST, LATEST = -120, 360  # deviations beyond these minutes count as these
MINUTES = np.arange(EARLIEST, LATEST + 1)
FEWEST_OBSERVATIONS = 20

Chances = NDArray[np.float64]  # one for each of MINUTES


class Visit(Protocol):
    """A turn, or a stay of a towed one: a tow is taken to be as unpunctual as a flight."""

    @property
    def arrival(self) -> int: ...

    @property
    def departure(self) -> int: ...


@dataclass(frozen=True)
class Delays:
    """A delay profile. Aircraft deviate independently; the means are of geometric laws.

    An aircraft leaves at the later of its own departure time, delay included, and its arrival on
    the stand plus the shorter of `minimum_turn` and its scheduled stay.
    """

    name: str = "typical"
    late_arrivals: float = 0.5  # the rest are on time or early
    mean_late: float = 18
    mean_early: float = 7
    late_departures: float = 0.4  # held up by something other than a late arrival
    mean_held: float = 12
    minimum_turn: int = QUICKEST_TURN
    observed_arrivals: tuple[int, ...] = ()  # where given, these replace the laws
    observed_departures: tuple[int, ...] = ()

    def arrival_chances(self) -> Chances:
        if self.observed_arrivals:
            return _histogram(self.observed_arrivals)
        late, early = _geometric(MINUTES, self.mean_late), _geometric(-MINUTES, self.mean_early)
        return self.late_arrivals * late + (1 - self.late_arrivals) * early

    def departure_chances(self) -> Chances:
        if self.observed_departures:
            return _histogram(self.observed_departures)
        held, punctual = _geometric(MINUTES, self.mean_held), _geometric(MINUTES, 0)
        return self.late_departures * held + (1 - self.late_departures) * punctual

    def slack(self, turn: Visit) -> int:
        """How late the turn can arrive and still leave on time."""
        return min(max(turn.departure - turn.arrival - self.minimum_turn, 0), LATEST)


PROFILES = {
    "punctual": Delays("punctual", 0.35, 10, 5, 0.25, 8),
    "typical": Delays(),
    "disrupted": Delays("disrupted", 0.7, 40, 7, 0.6, 25),
}
OWN = "own"


def has_actual_times(scenario: Scenario) -> bool:
    return sum(turn.actual_arrival is not None for turn in scenario.turns) >= FEWEST_OBSERVATIONS


def profile_named(name: str, scenario: Scenario) -> Delays:
    """One of PROFILES, or `own`: drawn from the scenario's scheduled and actual times."""
    if name in PROFILES:
        return PROFILES[name]
    if name != OWN:
        names = ", ".join([*PROFILES, OWN])
        raise GateplanError(f"There is no delay profile '{name}'. Choose from {names}.")
    if not has_actual_times(scenario):
        raise GateplanError(
            f"Your own delays need the actual_arrival column for {FEWEST_OBSERVATIONS} flights "
            "or more. Add it, or choose another delay profile."
        )
    arrivals, departures = [], []
    for turn in map(as_scheduled, scenario.turns):
        if turn.actual_arrival is None:
            continue
        late = turn.actual_arrival - turn.arrival
        arrivals.append(late)
        # A delay passed on by the arrival would otherwise be counted twice.
        if turn.actual_departure is not None and late <= Delays().slack(turn):
            departures.append(turn.actual_departure - turn.departure)
    return Delays(OWN, observed_arrivals=tuple(arrivals), observed_departures=tuple(departures))


@lru_cache(maxsize=2048)
def conflict_chances(delays: Delays, slack: int) -> Chances:
    """By scheduled minutes from a departure to the next arrival: the chance that they cross.

    Chances are rounded to a thousandth, which is what the `conflicts` objective counts.
    """
    arrival = delays.arrival_chances()
    arrived_by = np.cumsum(arrival)
    ready_by = arrived_by[np.minimum(np.arange(len(MINUTES)) + slack, len(MINUTES) - 1)]
    still_there = 1 - ready_by * np.cumsum(delays.departure_chances())
    crossing = np.correlate(still_there, arrival, "full")[len(MINUTES) - 1 :]
    return np.abs(crossing.round(3))


def conflict_chance(delays: Delays, first: Visit, second: Visit) -> float:
    chances = conflict_chances(delays, delays.slack(first))
    gap = second.arrival - first.departure
    return float(chances[min(gap, len(chances) - 1)]) if gap >= 0 else 1.0


def _geometric(minutes: NDArray[np.int64], mean: float) -> Chances:
    weights = np.where(minutes >= 0, (mean / (mean + 1)) ** np.abs(minutes), 0.0)
    return np.asarray(weights / weights.sum())


def _histogram(observed: tuple[int, ...]) -> Chances:
    counts = np.bincount(np.clip(observed, EARLIEST, LATEST) - EARLIEST, minlength=len(MINUTES))
    return counts / len(observed)
