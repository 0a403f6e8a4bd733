"""A gate plan replayed over many days of early and late aircraft.

Aircraft take their planned stands in the order in which they really arrive. One that finds its
stand, or a stand that obstructs it, still in use is a conflict: it waits, and may then leave late.
The buffer is not enforced, as absorbing delay is what it is for.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from gateplan.model.gates.delays import MINUTES, Delays
from gateplan.model.gates.rules import adjacent, blocking, is_large
from gateplan.model.plan import Plan
from gateplan.model.scenario import Scenario, Turn

Ints = NDArray[np.int64]
DAYS = 1000
_CELLS_AT_ONCE = 2_000_000  # days times turns, to bound memory


@dataclass(frozen=True)
class HandOver:
    holder: str
    waiter: str
    chance: float
    mean_wait: float  # minutes, on the days when it fails


@dataclass(frozen=True, eq=False)
class Stress:
    conflicts: Ints  # on each day
    waiting: Ints  # minutes
    fragile: list[HandOver]  # the likeliest to fail first

    def usual_range(self, name: str) -> str:
        """Of "conflicts" or "waiting_minutes"."""
        low, high = (self.summary()[f"{name}_{percentile}"] for percentile in ("p5", "p95"))
        return f"{low:,.0f} to {high:,.0f} on nine days in ten"

    def summary(self) -> dict[str, float]:
        figures = {"chance_of_no_conflict": float((self.conflicts == 0).mean())}
        for name, days in (("conflicts", self.conflicts), ("waiting_minutes", self.waiting)):
            low, high = np.percentile(days, [5, 95])
            figures |= {name: days.mean(), f"{name}_sd": days.std()}
            figures |= {f"{name}_p5": low, f"{name}_p95": high}
        return {name: round(float(value), 4) for name, value in figures.items()}


def stress_test(plan: Plan, delays: Delays, days: int = DAYS, seed: int = 0) -> Stress:
    """One seed gives every plan of a scenario the same days."""
    scenario, rng = plan.scenario, np.random.default_rng(seed)
    placed = np.flatnonzero([bool(plan.places[turn.id]) for turn in scenario.turns])
    turns = [scenario.turns[index] for index in placed]
    batch = max(1, _CELLS_AT_ONCE // max(len(scenario.turns), 1))
    conflicts, waiting, failures = [], [], []
    for done in range(0, days, batch):
        shape = (min(batch, days - done), len(scenario.turns))
        late = rng.choice(MINUTES, shape, p=delays.arrival_chances())[:, placed]
        held = rng.choice(MINUTES, shape, p=delays.departure_chances())[:, placed]
        wait, holder = _replay(plan, turns, delays, late, held)
        conflicts.append((wait > 0).sum(axis=1))
        waiting.append(wait.sum(axis=1))
        day, waiter = np.nonzero(wait)
        failures.append([holder[day, waiter] * len(turns) + waiter, wait[day, waiter]])
    pair, minutes = np.concatenate(failures, axis=1)
    pairs, which, counts = np.unique(pair, return_inverse=True, return_counts=True)
    totals = np.bincount(which, minutes)
    fragile = [
        HandOver(
            holder=turns[pairs[n] // len(turns)].id,
            waiter=turns[pairs[n] % len(turns)].id,
            chance=float(counts[n] / days),
            mean_wait=float(totals[n] / counts[n]),
        )
        for n in np.argsort(-counts, kind="stable")[:50]
    ]
    return Stress(np.concatenate(conflicts), np.concatenate(waiting), fragile)


def _replay(
    plan: Plan, turns: list[Turn], delays: Delays, late: Ints, held: Ints
) -> tuple[Ints, Ints]:
    """On each day: how long each turn waits, and for which other. All days advance together."""
    arrival, departure = (
        np.array([(t.arrival, t.departure) for t in turns], np.int64).reshape(-1, 2).T
    )
    quickest = departure - arrival - np.array([delays.slack(turn) for turn in turns], np.int64)
    lands, ready = arrival + late, departure + held
    needs, takes = _space(plan.scenario, turns, [plan.places[turn.id] for turn in turns])
    day = np.arange(len(late))
    free_at = np.full((len(day), 2 * len(plan.scenario.stands)), np.iinfo(np.int64).min)
    user, wait, holder = np.zeros_like(free_at), np.zeros_like(late), np.zeros_like(late)
    for turn in np.argsort(lands, axis=1, kind="stable").T:
        parks = np.maximum(lands[day, turn], free_at[day, needs[turn]])
        wait[day, turn], holder[day, turn] = parks - lands[day, turn], user[day, needs[turn]]
        leaves = np.maximum(ready[day, turn], parks + quickest[turn])
        for space in takes[turn].T:
            later = leaves > free_at[day, space]
            free_at[day[later], space[later]] = leaves[later]
            user[day[later], space[later]] = turn[later]
    return wait, holder


def _space(scenario: Scenario, turns: list[Turn], stands: list[str]) -> tuple[Ints, Ints]:
    """The space each turn needs, and those it takes. Each stand has one for large aircraft too."""
    spaces: dict[tuple[str, bool], list[int]] = {}
    for index, here in enumerate(scenario.stands):
        others = list(enumerate(scenario.stands))
        blocked = [index, *(n for n, there in others if blocking(here, there))]
        small = [2 * n + large for n in blocked for large in (0, 1)]
        spaces[here.name, False] = small
        spaces[here.name, True] = small + [
            2 * n + 1 for n, there in others if adjacent(here, there)
        ]
    large = [is_large(scenario, turn) for turn in turns]
    taken = [spaces[key] for key in zip(stands, large, strict=True)]
    most = max(map(len, taken), default=0)
    needs = np.array([own[0] + big for own, big in zip(taken, large, strict=True)], np.int64)
    return needs, np.array([own + own[:1] * (most - len(own)) for own in taken], np.int64)
