"""The placements that exclude each other, pair by pair, as the published models state them."""

from collections.abc import Iterator

import numpy as np

from solvers.arrays import Ints, overlapping_pairs
from solvers.gates.problem import GateProblem
from solvers.gates.separations import EXEMPT, rivals

Placement = tuple[int, int]  # a turn and its stand
Clash = tuple[Placement, Placement]
Link = tuple[int, int, Ints, Ints]  # as `GateProblem.links` gives them


def own_links(problem: GateProblem) -> list[Link]:
    """That a stand holds one aircraft at a time, as a link from each stand to itself."""
    everyone = np.arange(problem.turn_count)
    return [(stand, stand, everyone, everyone) for stand in range(problem.stand_count)]


def on_one_stand(problem: GateProblem) -> Iterator[Clash]:
    return _clashes(problem, own_links(problem))


def on_linked_stands(problem: GateProblem) -> Iterator[Clash]:
    return _clashes(problem, list(problem.links()))


def overlap_count(problem: GateProblem) -> int:
    """How many pairs of turns are on the ground together, without listing them."""
    lo, hi = problem.instants
    return int(np.searchsorted(np.sort(lo), hi).sum()) - len(lo) * (len(lo) + 1) // 2


def linked_count(problem: GateProblem) -> float:
    """An estimate of the clashes on linked stands."""
    share = 0.0
    for rule in problem.separations:
        near, far = (problem.fits[camp != EXEMPT].sum(axis=0) for camp in (rule.near, rule.far))
        share += 2 * float(near[rule.links[:, 0]] @ far[rule.links[:, 1]]) / problem.turn_count**2
    return share * overlap_count(problem)


def _clashes(problem: GateProblem, links: list[Link]) -> Iterator[Clash]:
    first, second = overlapping_pairs(*problem.instants)
    for here, there, ours, theirs in links:
        both_fit = problem.fits[first, here] & problem.fits[second, there]
        clash = both_fit & rivals(ours[first], theirs[second])
        for i, j in zip(first[clash].tolist(), second[clash].tolist(), strict=True):
            yield (i, here), (j, there)
