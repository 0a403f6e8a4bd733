"""The fewest desk minutes with which every flight of a session meets the service level.

A beam search forward in time. Each plan so far is continued with every sensible number of desks,
and dropped if some flight has already had more late passengers than it may. Of those that have
cost the same, the few that leave least strain on the hours ahead are kept. A cheap plan may
prove to have run up a debt, so dearer ones are kept beside it.

Enough desks at once make nobody else late, so some plan always survives. The result meets the
level, and is not proved the cheapest. A change late in the day leaves the early steps alone.
"""

import math
from functools import lru_cache

import numpy as np

from gateplan.resources.counters.queues.arrivals import DIGITS, arrivals_of
from gateplan.resources.counters.queues.pools import Floats, Flows
from gateplan.resources.counters.queues.waiting import SLICE, Ints, Queue

# Ten costs of twelve plans each take six times as long, and save nothing on a typical hall.
COSTS_KEPT, PLANS_PER_COST = 4, 3
SESSIONS_KEPT = 8192  # a few days of a large airport


@lru_cache(SESSIONS_KEPT)
def fewest_desks(flows: Flows, edges: tuple[int, ...], service_level: float) -> tuple[int, ...]:
    """The desks for each step, from one of `edges` to the next."""
    queue = Queue(arrivals_of(flows))
    allowed = queue.arrivals.users * (1 - service_level / 100)
    plans, lengths = np.zeros((1, 0), np.int64), np.diff(edges)
    for step, end in enumerate(edges[1:]):
        queue, plans = _continued(queue, plans, end, allowed)
        cost = (plans * lengths[: step + 1]).sum(axis=1)
        if end < edges[-1]:
            dearer_by = (cost - cost.min()) // (lengths[step] * queue.arrivals.grain)
            kept = _promising(dearer_by, _strain(queue, allowed))
            queue, plans = queue.branched(kept), plans[kept]
    best = np.lexsort((queue.late.sum(axis=0).round(DIGITS), cost))[0]
    return tuple(plans[best].tolist())


def _continued(queue: Queue, plans: Ints, end: int, allowed: Floats) -> tuple[Queue, Ints]:
    """The plans one step longer that keep each flight within its `allowed` late passengers."""
    options = _sensible_desks(queue, end)
    while True:
        parents = np.repeat(np.arange(len(plans)), len(options))
        desks = np.tile(options, len(plans))
        trial = queue.branched(parents)
        last = trial.serve(desks, end)[-1]
        used = (trial.late / allowed[:, np.newaxis]).max(axis=0).round(DIGITS)
        if end == queue.arrivals.minutes:
            used = np.maximum(used, (last.work_ahead / desks / _time_to_clear(queue)).round(DIGITS))
        sound = np.flatnonzero(used <= 1)
        if len(sound):
            return trial.branched(sound), np.column_stack([plans[parents], desks])[sound]
        options = options + len(options)


def _time_to_clear(queue: Queue) -> float:
    """The most, on average, for the queue at closing. The level alone would let those who are
    late anyway wait for hours, into the pool's next session."""
    return max(float(queue.arrivals.max_wait.max()), SLICE)


def _sensible_desks(queue: Queue, end: int) -> Ints:
    """From somewhat fewer than would keep up, to enough to keep up easily and clear the queue.

    Chance varies the load by about its square root.
    """
    arrivals, start = queue.arrivals, queue.time
    load = arrivals.busy_desks(start, end)
    present, joined = queue.present.min(), arrivals.joined[start]
    backlog = float(present * arrivals.service(joined - present, joined)) / (end - start)
    fewest = math.floor(round(load - math.sqrt(load) / 2, DIGITS))
    most = math.ceil(round(load + backlog + math.sqrt(load), DIGITS))
    return np.arange(max(fewest, 1), max(most, 1) + 2)


def _strain(queue: Queue, allowed: Floats) -> Floats:
    """In people: those still there, and the late of flights that have more to come.

    The late count for more the nearer that they bring their flight to its limit.
    """
    arrivals = queue.arrivals
    judged_until = np.maximum(queue.time - arrivals.max_wait.astype(int), 0)
    judged = arrivals.come[np.arange(len(allowed)), judged_until] / arrivals.users
    weight = np.sqrt(np.maximum(1 - judged, 0).round(DIGITS)) / allowed
    spent = (queue.late**2 * weight[:, np.newaxis]).sum(axis=0)
    return np.asarray(queue.present + spent).round(DIGITS)


def _promising(dearer_by: Ints, strain: Floats) -> Ints:
    """The least strained few of each of the lowest costs."""
    order = np.lexsort((strain, dearer_by))
    costs = dearer_by[order]
    rank = np.arange(len(order)) - np.searchsorted(costs, costs)
    return order[(costs < COSTS_KEPT) & (rank < PLANS_PER_COST)]
