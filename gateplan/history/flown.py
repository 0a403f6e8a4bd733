"""Movements as they were flown. No rule is asked, so none can drop a flight from the count."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cached_property
from itertools import groupby

import numpy as np
import pandas as pd

from gateplan.model.calendar import DAY
from gateplan.model.editing.airport import pier_of
from gateplan.model.errors import GateplanError
from gateplan.model.legs import ENDING, LEGS, best_known, leg_of, leg_passengers, real_leg
from gateplan.model.scenario import Scenario, Stand, Turn
from gateplan.model.stays import Stands, current_stands, pinned_stands, tow_times
from gateplan.resources.stands.scores import transferring

_MOVEMENT = (
    "turn", "leg", "flight", "airline", "handler", "size", "type", "stand", "scheduled", "day",
    "hour", "time", "delay", "passengers", "is_empty", "tows", "ground", "resources",
)  # fmt: skip
_STAY = ("turn", "airline", "handler", "stand", "day", "start", "end", "times")
_TIMES = ("actual", "one scheduled", "scheduled")  # by how many of a stay's two are not actual


@dataclass(frozen=True, eq=False)
class History:
    """The turns' current plan is where they were. A movement belongs to its scheduled day."""

    scenario: Scenario
    period: tuple[date, date] | None = None
    until: int | None = None  # on a day that is being run, what is later has not happened
    # Only days that were run in Gateplan have these two:
    planned: Mapping[str, str] | None = None  # the first stand of each turn that was moved
    late: Sequence[tuple[str, str]] = ()  # each late change's turn and cause
    notes: Sequence[str] = ()
    # For each turn of a day in Gateplan, the stands that had a bridge on that day.
    bridged: Mapping[str, frozenset[str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.scenario.day is None:
            raise GateplanError("A history needs dates. Give a list of movements with their dates.")

    def during(self, first: date | None, last: date | None) -> "History":
        """An end that is not given stays as it is."""
        if first is None and last is None:
            return self
        first, last = first or self.dates[0], last or self.dates[1]
        if last < first:
            raise GateplanError(f"The period from {first} to {last} is empty. Choose other dates.")
        return replace(self, period=(first, last))

    def date_of(self, day: int) -> date:
        assert self.scenario.day
        return self.scenario.day + timedelta(day)

    @cached_property
    def dates(self) -> tuple[date, date]:
        """Those that were asked for, or else those of its first and its last movement."""
        days = self.movements["day"] if len(self.movements) else pd.Series([0])
        return self.period or (self.date_of(int(days.min())), self.date_of(int(days.max())))

    @cached_property
    def movements(self) -> pd.DataFrame:
        """A row for each arrival and departure. `ground` is known only where both legs are."""
        frame = self._framed(self._movement_rows(), _MOVEMENT, "time")
        return frame.astype({"delay": float, "ground": float, "passengers": float})

    @cached_property
    def stays(self) -> pd.DataFrame:
        """A row for each unbroken time on a stand, with how well its times are known."""
        rows = (row for turn in self.scenario.turns for row in self._stay_rows(turn))
        frame = self._framed(rows, _STAY, "start")
        return (
            frame if self.until is None else frame.assign(end=frame["end"].clip(upper=self.until))
        )

    def _framed(
        self, rows: Iterator[tuple[object, ...]], columns: tuple[str, ...], time: str
    ) -> pd.DataFrame:
        frame, stands = pd.DataFrame(rows, columns=list(columns)), self.scenario.stand
        if self.until is not None:
            frame = frame[frame[time] <= self.until]
        if self.period:
            first, last = ((day - self.date_of(0)).days for day in self.period)
            frame = frame[frame["day"].between(first, last)]
        used = {name: stands.get(name, Stand(name)) for name in frame["stand"].unique()}
        latest = bridge_stands(self.scenario)
        where = zip(frame["turn"].tolist(), frame["stand"].tolist(), strict=True)
        return frame.assign(
            pier=frame["stand"].map({name: pier(stand) for name, stand in used.items()}),
            bridge=np.array([stand in self.bridged.get(id, latest) for id, stand in where], bool),
        )

    def _movement_rows(self) -> Iterator[tuple[object, ...]]:
        changing, wall = transferring(self.scenario), self.scenario.calendar.wall
        for turn in self.scenario.turns:
            arrives, parks, departs = flown_stands(turn)
            times = flown_times(turn)
            ground = None if turn.assumed else times[1] - times[0]
            for leg, time, stand in zip(LEGS, times, (arrives, departs), strict=True):
                if turn.assumed == leg:
                    continue
                own, is_in = leg_of(turn, leg), leg == "arrival"
                day, minute = divmod(wall(own.scheduled), DAY)
                yield (
                    turn.id,
                    leg,
                    own.flight,
                    turn.airline if is_in else turn.airline_out or turn.airline,
                    turn.handler,
                    turn.size,
                    turn.arrival_type if is_in else turn.departure_type,
                    stand,
                    own.scheduled,
                    day,
                    minute // 60,
                    time,
                    None if own.actual is None else own.actual - own.scheduled,
                    leg_passengers(turn, leg) + changing[turn.id, leg],
                    0 in (turn.passengers, getattr(turn, f"passengers_{ENDING[leg]}")),
                    int(stand != parks),
                    ground,
                    turn.resources_in if is_in else turn.resources_out,
                )

    def _stay_rows(self, turn: Turn) -> Iterator[tuple[object, ...]]:
        stands, (start, end) = flown_stands(turn), flown_times(turn)
        day = self.scenario.calendar.day_of(leg_of(turn, real_leg(turn)).scheduled)
        own = turn.id, turn.airline, turn.handler
        if len(set(stands)) == 1:
            lacking = (turn.actual_arrival, turn.actual_departure).count(None)
            times = "one assumed" if turn.assumed else _TIMES[lacking]
            if stands[0]:
                yield (*own, stands[0], day, start, end, times)
            return
        third = (end - start) // 3
        due = leg_of(turn, "arrival").scheduled
        flown = replace(turn, arrival=start, departure=end, scheduled_arrival=due)
        edges = (start, *(tow_times(self.scenario, flown) or (start + third, end - third)), end)
        for stand, run in groupby(range(3), stands.__getitem__):
            parts = list(run)
            if stand:
                yield (*own, stand, day, edges[parts[0]], edges[parts[-1] + 1], "tow assumed")


def bridge_stands(airport: Scenario) -> frozenset[str]:
    return frozenset(stand.name for stand in airport.stands if stand.bridge)


def pier(stand: Stand) -> str:
    """Its group that is called a pier, or else the letters or the hundreds of its name."""
    for group in stand.groups:
        if group.casefold().startswith("pier"):
            return group
    hundreds = re.match(r"(\d+)\d\d", stand.name)
    name = pier_of(stand.name) or (f"{hundreds[1]}00" if hundreds else "")
    return f"pier-{'-'.join(name.split())}" if name else ""


def flown_stands(turn: Turn) -> Stands:
    return current_stands(turn) if turn.stand or turn.departure_stand else pinned_stands(turn)


def flown_times(turn: Turn) -> tuple[int, int]:
    """An assumed time keeps its distance from the real one."""
    start = turn.arrival if turn.actual_arrival is None else turn.actual_arrival
    end = turn.departure if turn.actual_departure is None else turn.actual_departure
    if turn.assumed:
        stay = turn.departure - turn.arrival
        return (end - stay, end) if turn.assumed == "arrival" else (start, start + stay)
    if turn.actual_departure is None and start > turn.arrival:
        return start, best_known(turn).departure
    return min(start, end), end
