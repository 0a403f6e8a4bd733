"""How early or late aircraft are: the assumptions behind the stress test and `conflicts`."""

from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from gateplan.model.calendar import DAY
from gateplan.model.errors import GateplanError
from gateplan.model.legs import LEGS, QUICKEST_TURN, as_scheduled, scheduled_times
from gateplan.model.remembering import once_for_each
from gateplan.model.scenario import Lateness, Scenario, Turn

EARLIEST, LATEST = -120, 360  # deviations beyond these minutes count as these
MINUTES = np.arange(EARLIEST, LATEST + 1)
FEWEST_OBSERVATIONS = 20
PERCENTILES = (1, 10, 25, 50, 75, 90, 95, 99)  # of a `Lateness`
QUARTER = 6  # hours of the day that share a `Lateness`
OWN, LEARNT = "own", "learnt"

Chances = NDArray[np.float64]  # one for each of MINUTES
LatenessRows = dict[tuple[str, str, int | None], Lateness]  # by leg, airline and hour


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

    def of(self, scenario: Scenario, turn: Turn) -> "Delays":
        """Learnt delays differ by airline and hour. Any others are the same for all turns."""
        if self.name != LEARNT:
            return self
        times = scenario.calendar.walls(scheduled_times(turn))
        arrivals, departures = (
            lateness_of(_lateness(scenario), leg, turn.airline, time % DAY // 60)
            for leg, time in zip(LEGS, times, strict=True)
        )
        return replace(self, observed_arrivals=arrivals, observed_departures=departures)

    def slack(self, turn: Visit) -> int:
        """How late the turn can arrive and still leave on time."""
        return min(max(turn.departure - turn.arrival - self.minimum_turn, 0), LATEST)


PROFILES = {
    "punctual": Delays("punctual", 0.35, 10, 5, 0.25, 8),
    "typical": Delays(),
    "disrupted": Delays("disrupted", 0.7, 40, 7, 0.6, 25),
}


def has_actual_times(scenario: Scenario) -> bool:
    return sum(turn.actual_arrival is not None for turn in scenario.turns) >= FEWEST_OBSERVATIONS


def usual_delays(scenario: Scenario) -> Delays:
    """The airport's own if it has learnt them, and else those of a typical day."""
    if not scenario.lateness:
        return Delays()
    arrivals, departures = (lateness_of(_lateness(scenario), leg, "", None) for leg in LEGS)
    return Delays(LEARNT, observed_arrivals=arrivals, observed_departures=departures)


def lateness_of(rows: LatenessRows, leg: str, airline: str, hour: int | None) -> tuple[int, ...]:
    """Equally likely delays, from the row that is most like the flight. With no row, none."""
    quarter = None if hour is None else hour - hour % QUARTER
    keys = ((leg, own, start) for own in (airline, "") for start in (quarter, None))
    return next((_evenly_drawn(rows[key]) for key in keys if key in rows), ())


@once_for_each
def _lateness(scenario: Scenario) -> LatenessRows:
    return {(row.leg, row.airline, row.hour): row for row in scenario.lateness}


@cache
def _evenly_drawn(row: Lateness) -> tuple[int, ...]:
    minutes = sorted(getattr(row, f"p{share}") for share in PERCENTILES)
    drawn = np.interp(np.arange(0.25, 100, 0.5), PERCENTILES, minutes)
    return tuple(drawn.round().astype(int).tolist())


def profile_named(name: str, scenario: Scenario) -> Delays:
    """One of PROFILES, `learnt`, or `own`: drawn from the scenario's actual times."""
    if name in PROFILES:
        return PROFILES[name]
    if name == LEARNT and not scenario.lateness:
        raise GateplanError("No delays have been learnt. Learn them, or choose another profile.")
    if name in ("", LEARNT):
        return usual_delays(scenario)
    if name != OWN:
        names = ", ".join([*PROFILES, OWN, LEARNT])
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
def conflict_chances(delays: Delays, slack: int, following: Delays) -> Chances:
    """By scheduled minutes from a departure to the next arrival: the chance that they cross.

    Chances are rounded to a thousandth, which is what the `conflicts` objective counts.
    """
    arrived_by = np.cumsum(delays.arrival_chances())
    ready_by = arrived_by[np.minimum(np.arange(len(MINUTES)) + slack, len(MINUTES) - 1)]
    still_there = 1 - ready_by * np.cumsum(delays.departure_chances())
    crossing = np.correlate(still_there, following.arrival_chances(), "full")[len(MINUTES) - 1 :]
    return np.abs(crossing.round(3))


def conflict_chance(
    delays: Delays, first: Visit, second: Visit, own: Delays | None = None
) -> float:
    """The first may have its `own` delays. The second is as punctual as any flight."""
    chances = conflict_chances(own or delays, delays.slack(first), delays)
    gap = second.arrival - first.departure
    return float(chances[min(gap, len(chances) - 1)]) if gap >= 0 else 1.0


def _geometric(minutes: NDArray[np.int64], mean: float) -> Chances:
    weights = np.where(minutes >= 0, (mean / (mean + 1)) ** np.abs(minutes), 0.0)
    return np.asarray(weights / weights.sum())


def _histogram(observed: tuple[int, ...]) -> Chances:
    counts = np.bincount(np.clip(observed, EARLIEST, LATEST) - EARLIEST, minlength=len(MINUTES))
    return counts / len(observed)
