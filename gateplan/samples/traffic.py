"""Synthetic traffic by the Tunis-Carthage recipe of Ghazouani et al.

Arrivals follow an hourly profile with a rush hour, and stays are normal with a mean of 50 and a
deviation of 20 minutes. The profile and the fleet mix are illustrative.
"""

from random import Random

from gateplan.model.aircraft import with_dimensions
from gateplan.model.scenario import Turn

RUSH_HOUR = 11
_HOURLY = (1, 1, 1, 1, 2, 4, 8, 10, 10, 9, 9, 0, 9, 8, 8, 9, 10, 10, 9, 8, 7, 5, 3, 2)
_FLEET = {
    "320": 28,
    "738": 22,
    "319": 10,
    "321": 9,
    "E90": 8,
    "AT7": 9,
    "CR9": 4,
    "763": 3,
    "333": 4,
    "789": 3,
}
_SHORTEST_STAY = 25


def traffic(count: int, rng: Random, rush: int | None = None) -> list[Turn]:
    """`rush` of the turns arrive in the rush hour: a tenth, unless it is given."""
    rush = min(count // 10 if rush is None else rush, count)
    hours = [RUSH_HOUR] * rush + rng.choices(range(24), _HOURLY, k=count - rush)
    turns = []
    for number, arrival in enumerate(sorted(60 * hour + rng.randrange(60) for hour in hours), 1):
        stay = max(_SHORTEST_STAY, round(rng.gauss(50, 20)))
        aircraft = rng.choices(list(_FLEET), list(_FLEET.values()))[0]
        turns.append(
            with_dimensions(Turn(f"F{number}", arrival, arrival + stay, aircraft=aircraft))
        )
    return turns
