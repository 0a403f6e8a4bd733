"""Synthetic scenarios by the publications' recipes: `python -m benchmarks.recipes FOLDER`."""

import argparse
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from random import Random

import gateplan
from gateplan.model.calendar import DAY
from gateplan.model.scenario import Scenario, Settings, Stand, Transfer, Turn
from gateplan.samples.bundle import ROOT
from gateplan.samples.traffic import traffic

WALKING_SIZES = (20, 10), (25, 7), (25, 10), (30, 5), (40, 10), (60, 10)  # turns and gates


def tunis(count: int, rush: int, seed: int) -> Scenario:
    """Ghazouani et al.: traffic with a rush hour, on the stands of the `tunis-300` sample."""
    airport = gateplan.load(ROOT / "sample_data" / "tunis-300")
    return replace(airport, turns=tuple(traffic(count, Random(seed), rush)))


def esenboga(count: int, gates: int, seed: int) -> Scenario:
    """Alanlı (2019), section 5.1, for 5, 7 or 10 gates. The two piers are 275 m apart."""
    rng, domestic = Random(seed), (gates + 1) // 2
    stands = [
        Stand(f"D{n + 1}", True, "D", distance=50 + 50 * n, x=-50 * n, y=0) for n in range(domestic)
    ]
    stands += [
        Stand(f"I{n + 1}", True, "I", distance=300 + 50 * n, x=275 + 50 * n, y=0)
        for n in range(gates - domestic)
    ]
    turns = [
        Turn(
            f"A{n}",
            arrival,
            arrival + rng.randint(30, 60),
            terminal=rng.choice("DI"),
            passengers=rng.randint(0, 100),
        )
        for n, arrival in enumerate(sorted(rng.randint(0, 300) for _ in range(count)), start=1)
    ]
    transfers = (
        Transfer(a.id, b.id, rng.randint(0, 200 // count)) for a, b in combinations(turns, 2)
    )
    settings = Settings(buffer=0, overflow_first=False, overflow_distance=9999)
    return Scenario(tuple(turns), tuple(stands), transfers=tuple(transfers), settings=settings)


def varied_stays(scenario: Scenario, percent: int, seed: int) -> Scenario:
    """Ornek et al. (2020), section 3: each stay longer or shorter by up to a percentage."""
    rng = Random(seed)

    def varied(turn: Turn) -> Turn:
        stay = (turn.departure - turn.arrival) * (1 + rng.uniform(-percent, percent) / 100)
        return replace(turn, departure=turn.arrival + round(stay))

    return replace(scenario, turns=tuple(map(varied, scenario.turns)))


def repeated(scenario: Scenario, days: int) -> Scenario:
    turns = (
        replace(
            t, id=f"{t.id}/{day}", arrival=t.arrival + day * DAY, departure=t.departure + day * DAY
        )
        for day in range(days)
        for t in scenario.turns
    )
    transfers = (
        Transfer(f"{t.inbound}/{day}", f"{t.outbound}/{day}", t.passengers)
        for day in range(days)
        for t in scenario.transfers
    )
    return replace(scenario, turns=tuple(turns), transfers=tuple(transfers))


def side_by_side(scenario: Scenario, copies: int) -> Scenario:
    """One large airport of several. Any turn may use the stands of any of them."""
    if copies == 1:
        return scenario
    turns, stands, transfers = [], [], []
    width = max(stand.x or 0 for stand in scenario.stands) + 100
    for copy in range(copies):
        own = f"{copy}-{{}}".format
        turns += [replace(t, id=own(t.id), stand=t.stand and own(t.stand)) for t in scenario.turns]
        for stand in scenario.stands:
            neighbours, blocks = tuple(map(own, stand.neighbours)), tuple(map(own, stand.blocks))
            x = None if stand.x is None else stand.x + copy * width
            stands.append(
                replace(stand, name=own(stand.name), x=x, neighbours=neighbours, blocks=blocks)
            )
        transfers += [
            Transfer(own(t.inbound), own(t.outbound), t.passengers) for t in scenario.transfers
        ]
    return replace(scenario, turns=tuple(turns), stands=tuple(stands), transfers=tuple(transfers))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    seed, turkey, hub = (
        arguments.seed,
        *(gateplan.load(ROOT / "sample_data" / n) for n in ("turkey-day", "hub-1000")),
    )
    cases = {f"tunis-{n}": tunis(n, rush, seed) for n, rush in ((100, 10), (200, 20), (300, 30))}
    cases |= {f"esenboga-{n}x{m}": esenboga(n, m, seed) for n, m in WALKING_SIZES}
    cases |= {f"turkey-{percent}pc": varied_stays(turkey, percent, seed) for percent in (3, 5, 10)}
    for name, scenario in (cases | {"hub-ten-days": repeated(hub, 10)}).items():
        gateplan.export(scenario, arguments.folder / name)


if __name__ == "__main__":
    main()
