"""Demand against capacity over the day, which shows a shortage before any plan is made."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise

from gateplan.model.calendar import Span

Curve = list[tuple[int, int]]  # a time, and the level from then on


def load_curve(stays: Iterable[tuple[int, int, int]]) -> Curve:
    """From the start, end and amount of each stay."""
    steps: Counter[int] = Counter()
    for start, end, amount in stays:
        steps[start] += amount
        steps[end] -= amount
    times = sorted(steps)
    return list(zip(times, accumulate(steps[time] for time in times), strict=True))


@dataclass(frozen=True)
class Load:
    label: str
    times: list[int]
    demand: list[int]
    capacity: list[int]

    def shortfalls(self) -> list[tuple[Span, int]]:
        """When demand exceeds capacity, and by how much at most."""
        excess = (need - room for need, room in zip(self.demand, self.capacity, strict=True))
        steps = zip(pairwise(self.times), excess, strict=False)
        runs = (list(run) for short, run in groupby(steps, lambda step: step[1] > 0) if short)
        return [((run[0][0][0], run[-1][0][1]), max(n for _, n in run)) for run in runs]


def load_of(label: str, stays: list[tuple[int, int, int]], closed: list[list[Span]]) -> Load:
    first, last = min((s[0] for s in stays), default=0), max((s[1] for s in stays), default=0)
    shut = [
        (max(start, first), min(end, last), 1)
        for spans in closed
        for (start, level), (end, _) in pairwise(load_curve((*span, 1) for span in spans))
        if level and start < last and first < end
    ]
    demand = load_curve([*stays, *((start, end, 0) for start, end, _ in shut)])
    lost = load_curve([*shut, *((start, end, 0) for start, end, _ in stays)])
    times = [time for time, _ in demand]
    return Load(label, times, [n for _, n in demand], [len(closed) - n for _, n in lost])
