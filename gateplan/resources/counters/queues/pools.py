"""Who queues together, and how many of them come when."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gateplan.model.remembering import once_for_each
from gateplan.model.scenario import Scenario, Turn
from gateplan.resources.counters.departures import checkin_hours, departing_passengers, departures
from gateplan.resources.counters.queues.curves import Curve, curves

Floats = NDArray[np.float64]


class Flow(NamedTuple):
    """One flight's desk users. Times are in minutes, from the opening of its session."""

    opens: int
    closes: int
    departure: int
    curve: Curve
    users: float
    service: float  # the mean time at a desk
    max_wait: float

    def come_by(self, times: ArrayLike) -> Floats:
        """How many are expected by each time. The curve is stretched so that all come in time."""
        during = np.clip([self.opens, self.closes, *np.ravel(times)], self.opens, self.closes)
        shares = self.share_at(during)
        if shares[0] == shares[1]:  # see `queue_faults`
            shares = during.astype(float)
        return np.asarray(self.users * (shares[2:] - shares[0]) / (shares[1] - shares[0]))

    def share_at(self, times: ArrayLike) -> Floats:
        minutes, shares = zip(*self.curve, strict=True)
        return np.asarray(np.interp(np.subtract(times, self.departure), minutes, shares))


Flows = tuple[Flow, ...]


@dataclass(frozen=True)
class Session:
    """An unbroken time for which a pool has desks open."""

    opens: int
    closes: int
    turns: tuple[Turn, ...]
    flows: Flows  # one for each turn


@dataclass(frozen=True)
class Pool:
    """The flights that share a queue. A flight that shares with none is a pool `alone`."""

    name: str
    alone: bool
    sessions: tuple[Session, ...]

    @property
    def turns(self) -> list[Turn]:
        return [turn for session in self.sessions for turn in session.turns]

    @property
    def airline(self) -> str:
        airlines = {turn.airline for turn in self.turns}
        return airlines.pop() if len(airlines) == 1 else self.name


@once_for_each
def pools(scenario: Scenario) -> dict[str, Pool]:
    """By name. There are none unless demand comes from queues."""
    if scenario.settings.checkin_demand != "queue":
        return {}
    known, members = curves(scenario), defaultdict(list)
    for turn in departures(scenario):
        if (flow := _flow(scenario, turn, known)).users:
            members[_pool_name(scenario, turn) or turn.id].append((turn, flow))
    return {
        name: Pool(name, not any(_pool_name(scenario, t) for t, _ in own), tuple(_sessions(own)))
        for name, own in members.items()
    }


def queue_faults(scenario: Scenario) -> Iterator[str]:
    """What keeps the queues from being those that the planner meant."""
    known = curves(scenario)
    for turn in (turn for pool in pools(scenario).values() for turn in pool.turns):
        name, flow = _curve_name(scenario, turn), _flow(scenario, turn, known)
        if name.casefold() not in known:
            rule = [rule for rule in scenario.rules_for(turn) if rule.rule == "curve"][-1]
            yield (
                f"There is no show-up curve '{name}', which {rule.quoted} asks for. "
                f"Add it to the showup table, or choose from {', '.join(known)}."
            )
        elif flow.share_at(flow.opens) == flow.share_at(flow.closes):
            yield (
                f"By the show-up curve '{name}', nobody comes while check-in for {turn.id} is "
                "open. Change the curve, or the hours."
            )


def _pool_name(scenario: Scenario, turn: Turn) -> str:
    name = str(scenario.setting_for(turn, "pool"))
    return turn.airline if name.casefold() == "airline" else name


def _curve_name(scenario: Scenario, turn: Turn) -> str:
    usual = "international" if turn.departure_type == "I" else "domestic"
    return str(scenario.setting_for(turn, "curve")) or usual


def _flow(scenario: Scenario, turn: Turn, known: dict[str, Curve]) -> Flow:
    """In the scenario's own minutes, until it joins a session."""
    passengers = departing_passengers(turn)
    if passengers is None:  # as many as would fill the counters that fixed demand would give it
        counters = turn.counters or scenario.settings.default_counters
        passengers = counters * scenario.settings.passengers_per_counter
    return Flow(
        *checkin_hours(scenario, turn),
        turn.departure,
        curve=known.get(_curve_name(scenario, turn).casefold(), known["domestic"]),
        users=passengers * scenario.setting_for(turn, "desk_share") / 100,
        service=scenario.setting_for(turn, "service_time") / 60,
        max_wait=scenario.setting_for(turn, "max_wait"),
    )


def _sessions(members: list[tuple[Turn, Flow]]) -> Iterator[Session]:
    waiting = sorted(members, key=lambda member: (member[1], member[0].id), reverse=True)
    while waiting:
        opens = closes = waiting[-1][1].opens
        turns, flows = [], []
        cleared: float = closes  # a pool does not close if its queue may last until it opens again
        while waiting and waiting[-1][1].opens <= cleared:
            turn, flow = waiting.pop()
            closes, cleared = (
                max(closes, flow.closes),
                max(cleared, flow.closes + 2 * flow.max_wait),
            )
            turns.append(turn)
            flows.append(_counted_from(flow, opens))
        yield Session(opens, closes, tuple(turns), tuple(flows))


def _counted_from(flow: Flow, start: int) -> Flow:
    """So that a session which only moves in time is known again, and is not sized twice."""
    return flow._replace(
        opens=flow.opens - start, closes=flow.closes - start, departure=flow.departure - start
    )
