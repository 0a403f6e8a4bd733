"""Rows that keep rival turns off linked stands, one for each instant and never for each pair."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from solvers.arrays import Ints, instants, spread
from solvers.backends.linear import LinearModel
from solvers.gates.problem import EXEMPT, Cost, GateProblem, Separation


def keep_apart(model: LinearModel, problem: GateProblem, column: Ints) -> None:
    """`column` holds each turn's variable on each stand, or -1."""
    for rule in problem.separations:
        own = np.where((rule.camp != EXEMPT)[:, np.newaxis], column, -1)
        if rule.exclusive:
            for stands in cliques(rule):
                _, _, instant, columns = _presence(problem, own[:, stands])
                model.at_most(1, instant, columns)
        else:
            _one_camp_on_each_link(model, problem, rule, own)


def _presence(problem: GateProblem, column: Ints) -> tuple[Ints, Ints, Ints, Ints]:
    """The turn, stand, instant and variable of every placement at each of its instants."""
    turn, stand = np.nonzero(column >= 0)
    member, instant = spread(*instants(*(side[turn] for side in problem.instants)))
    return turn[member], stand[member], instant, column[turn, stand][member]


def _one_camp_on_each_link(
    model: LinearModel, problem: GateProblem, rule: Separation, column: Ints
) -> None:
    """At each instant one camp holds the link, and only it may use either stand."""
    base = rule.camp.max() + 1
    for link in rule.links:
        turn, side, instant, columns = _presence(problem, column[:, link])
        claims, claim = np.unique(instant * base + rule.camp[turn], return_inverse=True)
        holds = model.columns(len(claims), integer=False)
        model.at_most(1, claims // base, holds)
        sides = (np.arange(2 * len(claims)), holds.repeat(2), -1)
        model.rows(2 * len(claims), (2 * claim + side, columns, 1), sides, upper=0)


def leave_gaps(
    model: LinearModel, problem: GateProblem, rule: Separation, column: Ints, length: int
) -> None:
    """On a line of stands, each camp present after the first costs an empty stand.

    This follows from the rows for each link, but a linear programme cannot see that it does.
    """
    column = np.where((rule.camp != EXEMPT)[:, np.newaxis], column, -1)
    turn, _, instant, columns = _presence(problem, column)
    if not len(turn):
        return
    base = max(len(column), rule.camp.max() + 1)  # to fold an instant and a turn or camp into a key
    visits, visit = np.unique(instant * base + turn, return_inverse=True)
    camps, camp = np.unique(visits // base * base + rule.camp[visits % base], return_inverse=True)
    present = model.columns(len(camps), integer=False)
    model.rows(
        len(visits), (visit, columns, 1), (np.arange(len(visits)), present[camp], -1), upper=0
    )
    occupied = (instant, columns, 1), (camps // base, present, 1)
    model.rows(int(instant.max()) + 1, *occupied, upper=length + 1)


def _adjacency(rule: Separation) -> dict[int, set[int]]:
    adjacent = defaultdict(set)
    for a, b in rule.links.tolist():
        adjacent[a].add(b)
        adjacent[b].add(a)
    return adjacent


def cliques(rule: Separation) -> list[list[int]]:
    """Each link, grown to a set of stands that are all linked with one another."""
    adjacent, found = _adjacency(rule), set()
    for a, b in rule.links.tolist():
        clique = {a, b}
        for other in sorted(adjacent[a] & adjacent[b]):
            clique |= {other} if clique <= adjacent[other] else set()
        found.add(frozenset(clique))
    return sorted(map(sorted, found))


def _paths(rule: Separation) -> Iterator[list[int]]:
    adjacent = _adjacency(rule)
    unseen = set(adjacent)
    while unseen:
        path, onward = [], unseen
        while onward:
            path.append(min(onward, key=lambda stand: (len(adjacent[stand] & unseen), stand)))
            unseen = unseen - {path[-1]}
            onward = adjacent[path[-1]] & unseen
        yield path


def lines(rule: Separation, cost: Cost) -> list[list[int]]:
    """The stretches of linked stands that turns compete for: those cheaper than their flanks."""
    profiles = np.unique(cost.placement, axis=0)
    profiles = profiles if len(profiles) <= 20 else cost.placement.mean(axis=0, keepdims=True)
    found = set()
    for path in _paths(rule):
        for prices in profiles[:, path]:
            for limit in np.unique(np.quantile(prices, [0.25, 0.5, 0.75, 1], method="lower")):
                runs = groupby(zip(path, prices <= limit, strict=True), key=lambda item: item[1])
                found |= {tuple(stand for stand, _ in run) for cheap, run in runs if cheap}
    return [list(line) for line in sorted(found) if len(line) > 2]
