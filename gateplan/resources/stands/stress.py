"""A gate plan replayed over many days of early and late aircraft.

Aircraft take their planned stands in the order in which they really arrive. One that finds its
stand, or a stand that obstructs it, still in use is a conflict: it waits, and may then leave late.
The buffer is not enforced, as absorbing delay is what it is for. A turn that the plan leaves
out has no stand on any day, and counts as a conflict on each.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from gateplan.model.allocation import Assignment
from gateplan.model.delays import MINUTES, Chances, Delays
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario
from gateplan.model.stays import PARTS, Stay, allows_towing
from gateplan.resources.stands.rules import neighbour_rule, obstruction

Ints = NDArray[np.int64]
DAYS = 1000
_CELLS_AT_ONCE = 2_000_000  # days times turns, to bound memory
_LISTED = 50  # fragile hand-overs


@dataclass(frozen=True)
class HandOver:
    holder: str
    waiter: str
    chance: float
    mean_wait: float  # minutes, on the days when it fails
    stand: str  # that the waiter needs


@dataclass(frozen=True, eq=False)
class Stress:
    conflicts: Ints  # on each day
    waiting: Ints  # minutes
    fragile: list[HandOver]  # the likeliest to fail first
    left_out: int = 0  # turns, which are among each day's conflicts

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


def stress_test(
    plan: Assignment, delays: Delays, days: int = DAYS, seed: int = 0, now: int | None = None
) -> Stress:
    """One seed gives every plan of a scenario the same days. What was over by `now` is left out."""
    scenario, rng = plan.scenario, np.random.default_rng(seed)
    if scenario.has_only_resources:
        raise GateplanError("The stress test is of stands, and this scenario has none.")
    stays = [stay for stay in plan.stays if now is None or stay.departure > now]
    arrived = np.array([now is not None and stay.arrival <= now for stay in stays], bool)
    # Each part of each turn has its own column of chance, whichever stays this plan makes of them.
    parts = len(PARTS) if allows_towing(scenario) else 1
    column = {turn.id: place * parts for place, turn in enumerate(scenario.turns)}
    starts = [column[stay.turn.id] + PARTS.index(stay.parts[0]) % parts for stay in stays]
    ends = [column[stay.turn.id] + PARTS.index(stay.parts[-1]) % parts for stay in stays]
    width = len(scenario.turns) * parts
    profiles = defaultdict(list)
    for place, stay in enumerate(stays):
        profiles[delays.of(scenario, stay.turn)].append(place)
    batch = max(1, _CELLS_AT_ONCE // max(width, 1))
    conflicts, waiting, failures = [], [], []
    for done in range(0, days, batch):
        shape = (min(batch, days - done), width)
        late = _drawn(rng.random(shape)[:, starts], profiles, Delays.arrival_chances)
        held = _drawn(rng.random(shape)[:, ends], profiles, Delays.departure_chances)
        if now is not None:  # what is in has kept its time, and nothing else can land in the past
            earliest = np.array([now - stay.arrival for stay in stays], np.int64)
            late = np.where(arrived, 0, np.maximum(late, earliest))
        wait, holder = _replay(scenario, stays, delays, late, held)
        wait[:, arrived] = 0
        conflicts.append((wait > 0).sum(axis=1))
        waiting.append(wait.sum(axis=1))
        day, waiter = np.nonzero(wait)
        failures.append([holder[day, waiter], waiter, wait[day, waiter]])
    fragile = _most_fragile(stays, np.concatenate(failures, axis=1), days)
    left_out = sum(now is None or scenario.turn[turn].departure > now for turn in plan.unassigned)
    return Stress(np.concatenate(conflicts) + left_out, np.concatenate(waiting), fragile, left_out)


def _drawn(
    luck: Chances, profiles: Mapping[Delays, list[int]], law: Callable[[Delays], Chances]
) -> Ints:
    """The delays at these quantiles, each by the profile of its column."""
    minutes = np.zeros(luck.shape, np.int64)
    for profile, columns in profiles.items():
        reached = np.cumsum(law(profile))
        minutes[:, columns] = MINUTES[
            np.searchsorted(reached / reached[-1], luck[:, columns], "right")
        ]
    return minutes


def _most_fragile(stays: list[Stay], failures: Ints, days: int) -> list[HandOver]:
    """`failures` has three rows: who held the stand, who waited, and for how long."""
    holder, waiter, minutes = failures
    pairs, which, counts = np.unique(
        holder * len(stays) + waiter, return_inverse=True, return_counts=True
    )
    totals = np.bincount(which, minutes)
    found = []
    for n in np.argsort(-counts, kind="stable")[:_LISTED]:
        first, second = (stays[place] for place in divmod(int(pairs[n]), len(stays)))
        chance, mean_wait = float(counts[n] / days), float(totals[n] / counts[n])
        found.append(HandOver(first.turn.id, second.turn.id, chance, mean_wait, second.stand))
    return found


def _replay(
    scenario: Scenario, stays: list[Stay], delays: Delays, late: Ints, held: Ints
) -> tuple[Ints, Ints]:
    """On each day: how long each stay waits, and for which other. All days advance together."""
    arrival = np.array([stay.arrival for stay in stays], np.int64)
    departure = np.array([stay.departure for stay in stays], np.int64)
    aircraft = np.unique([stay.turn.id for stay in stays], return_inverse=True)[1]
    quickest = departure - arrival - np.array([delays.slack(stay) for stay in stays], np.int64)
    lands, ready = arrival + late, departure + held
    needs, takes = _spaces(scenario, stays)
    day = np.arange(len(late))
    free_at = np.full((len(day), needs.max(initial=0) + 1), np.iinfo(np.int64).min)
    user, wait, holder = np.zeros_like(free_at), np.zeros_like(late), np.zeros_like(late)
    for stay in np.argsort(lands, axis=1, kind="stable").T:
        holder[day, stay] = user[day, needs[stay]]
        in_its_own_way = aircraft[holder[day, stay]] == aircraft[stay]
        parks = np.maximum(lands[day, stay], free_at[day, needs[stay]])
        parks = np.where(in_its_own_way, lands[day, stay], parks)
        wait[day, stay] = parks - lands[day, stay]
        leaves = np.maximum(ready[day, stay], parks + quickest[stay])
        for space in takes[stay].T:
            later = leaves > free_at[day, space]
            free_at[day[later], space[later]] = leaves[later]
            user[day[later], space[later]] = stay[later]
    return wait, holder


def _spaces(scenario: Scenario, stays: list[Stay]) -> tuple[Ints, Ints]:
    """The space that each stay needs, and those that it takes from others.

    A space is a stand for one sort of aircraft: of one size, and with one limit on its neighbours.
    One stay of each sort is enough to ask the rules which spaces obstruct which.
    """

    def sort_of(stay: Stay) -> tuple[str, str, str]:
        limit = neighbour_rule(scenario, stay.turn, scenario.stand[stay.stand])
        return stay.stand, stay.turn.size, limit.value if limit else ""

    example = {sort_of(stay): stay.turn for stay in stays}
    space = {sort: number for number, sort in enumerate(example)}
    on_stand = defaultdict(list)
    for sort in example:
        on_stand[sort[0]].append(sort)
    taken = []
    for sort, turn in example.items():
        here = scenario.stand[sort[0]]
        nearby = (o for name in (here.name, *scenario.linked[here.name]) for o in on_stand[name])
        taken.append(
            [
                space[other]
                for other in nearby
                if obstruction(scenario, turn, here, example[other], scenario.stand[other[0]])
            ]
        )
    most = max(map(len, taken), default=0)
    padded = np.array([own + own[:1] * (most - len(own)) for own in taken], np.int64)
    needs = np.array([space[sort_of(stay)] for stay in stays], np.int64)
    return needs, padded[needs]
