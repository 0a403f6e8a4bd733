"""How each pool's passengers fare with the desks that are open."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from gateplan.model.scenario import CheckIn, Scenario, Turn
from gateplan.resources.counters.queues.arrivals import arrivals_of
from gateplan.resources.counters.queues.pools import Floats, Flows, Session, pools
from gateplan.resources.counters.queues.waiting import Queue, Sample

SESSIONS_KEPT = 2048
# Points. Sizing met the level slice by slice, and here the slices may be cut a little otherwise.
TOLERANCE = 0.5


@dataclass(frozen=True)
class FlightWait:
    turn: Turn
    pool: str
    users: float
    max_wait: float
    in_time: float  # per cent
    mean_wait: float  # minutes

    @property
    def name(self) -> str:
        return self.turn.flight_out or self.turn.id


@dataclass(frozen=True, eq=False)
class Course:
    """A session in slices of a few minutes, each from one of `edges` to the next."""

    edges: Floats
    arriving: Floats  # people an hour
    desks: Floats
    waiting: Floats  # the mean number of people
    wait: Floats  # the mean minutes, for someone who comes then


@dataclass(frozen=True)
class Forecast:
    flights: tuple[FlightWait, ...]
    courses: dict[str, list[tuple[int, Course]]]  # by pool: each session's opening, and its course
    service_level: float

    @property
    def in_time(self) -> float:
        """The per cent of all desk users."""
        served = sum(flight.users * flight.in_time for flight in self.flights)
        return served / sum(flight.users for flight in self.flights)

    @property
    def worst(self) -> FlightWait:
        return min(self.flights, key=lambda flight: flight.in_time)

    @property
    def below_level(self) -> list[FlightWait]:
        """The worst first."""
        short = [f for f in self.flights if f.in_time < self.service_level - TOLERANCE]
        return sorted(short, key=lambda flight: flight.in_time)


def forecast(scenario: Scenario, open_desks: Iterable[CheckIn]) -> Forecast | None:
    """None unless some flight queues. Check-ins serve the pool that their `group` names."""
    by_pool = defaultdict(list)
    for checkin in open_desks:
        by_pool[checkin.group].append(checkin)
    groups = {checkin.group for checkin in scenario.checkins}
    flights, courses = [], defaultdict(list)
    for name, pool in pools(scenario).items():
        if scenario.checkins and name not in groups:
            continue  # the planner's own table serves these flights in some other way
        for session in pool.sessions:
            course, in_time, waits = _followed(session.flows, _steps(session, by_pool[name]))
            courses[name].append((session.opens, course))
            for turn, flow, *fate in zip(session.turns, session.flows, in_time, waits, strict=True):
                flights.append(FlightWait(turn, name, flow.users, flow.max_wait, *fate))
    if not flights:
        return None
    return Forecast(tuple(flights), dict(courses), scenario.settings.service_level)


def _steps(session: Session, checkins: list[CheckIn]) -> tuple[tuple[int, int], ...]:
    """The end of each step, in the session's own minutes, and its desks."""
    changes = {
        t for checkin in checkins for t in checkin.span if session.opens < t < session.closes
    }
    return tuple(
        (end - session.opens, sum(c.counters for c in checkins if c.open <= start < c.close))
        for start, end in pairwise([session.opens, *sorted(changes), session.closes])
    )


@lru_cache(SESSIONS_KEPT)
def _followed(
    flows: Flows, steps: tuple[tuple[int, int], ...]
) -> tuple[Course, list[float], list[float]]:
    """The course, and each flight's per cent in time and mean wait."""
    queue = Queue(arrivals_of(flows))
    slices = [(s, desks) for end, desks in steps for s in queue.serve(np.array([desks]), end)]
    samples, desks = [s for s, _ in slices], np.array([desks for _, desks in slices], float)
    edges = np.array([0, *(sample.end for sample in samples)])
    people, users = np.diff(queue.arrivals.come[:, edges]), queue.arrivals.users
    course = Course(
        edges.astype(float),
        arriving=60 * people.sum(axis=0) / np.diff(edges),
        desks=desks,
        waiting=np.array([sample.waiting[0] for sample in samples]),
        wait=_mean_waits(samples, desks),
    )
    in_time = (100 * (1 - queue.late[:, 0] / users)).clip(0, 100)
    return course, in_time.tolist(), ((people * course.wait).sum(axis=1) / users).tolist()


def _mean_waits(samples: list[Sample], desks: Floats) -> Floats:
    """How long the desks, as they open and close, take over those who must finish first."""
    edges = np.array([0, *(sample.end for sample in samples)])
    middles = (edges[:-1] + edges[1:]) / 2
    work = np.array([sample.work_ahead[0] for sample in samples])
    done = np.append(0, (desks * np.diff(edges)).cumsum())  # desk minutes by each edge
    wanted = np.interp(middles, edges, done) + work
    after_closing = np.maximum(wanted - done[-1], 0) / max(desks[-1], 1)
    return np.asarray(np.maximum(np.interp(wanted, done, edges) + after_closing - middles, 0))
