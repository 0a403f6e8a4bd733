"""The placements that exclude each other, pair by pair, as the published models state them."""

from collections.abc import Iterator

import numpy as np

from solvers.arrays import Ints, overlapping_pairs
from solvers.gates.problem import EXEMPT, GateProblem

Placement = tuple[int, int]  # a turn and its stand
Clash = tuple[Placement, Placement]


def on_one_stand(problem: GateProblem) -> Iterator[Clash]:
    everyone = np.arange(problem.turn_count)
    return _clashes(problem, [(stand, stand, everyone) for stand in range(problem.stand_count)])


def on_linked_stands(problem: GateProblem) -> Iterator[Clash]:
    return _clashes(problem, list(problem.links()))


def overlap_count(problem: GateProblem) -> int:
    """How many pairs of turns are on the ground together, without listing them."""
    lo, hi = problem.instants
    return int(np.searchsorted(np.sort(lo), hi).sum()) - len(lo) * (len(lo) + 1) // 2


def linked_count(problem: GateProblem) -> float:
    """An estimate of the clashes on linked stands."""
    share = sum(
        float(
            (problem.fits[:, a] & (camp != EXEMPT)).mean()
            * (problem.fits[:, b] & (camp != EXEMPT)).mean()
        )
        for a, b, camp in problem.links()
    )
    return share * overlap_count(problem)


def _clashes(problem: GateProblem, links: list[tuple[int, int, Ints]]) -> Iterator[Clash]:
    first, second = overlapping_pairs(*problem.instants)
    for here, there, camp in links:
        rivals = (np.minimum(camp[first], camp[second]) != EXEMPT) & (camp[first] != camp[second])
        clash = rivals & problem.fits[first, here] & problem.fits[second, there]
        for i, j in zip(first[clash].tolist(), second[clash].tolist(), strict=True):
            yield (i, here), (j, there)
