"""Rows that keep rival stays off linked stands, one for each instant and never for each pair.

A table of columns holds each stay's variable on each of some stands, or NO_COLUMN.
"""

from itertools import groupby

import numpy as np

from solvers.arrays import Ints, instants, spread
from solvers.backends.linear import LinearModel
from solvers.gates.costs import Cost
from solvers.gates.problem import GateProblem
from solvers.gates.separations import EXEMPT, Separation
from solvers.gates.stays import PARTS, WHOLE

NO_COLUMN = -1
MOST_PROFILES = 20  # with more ways of ranking the stands, lines follow their average
PRICE_QUANTILES = np.linspace(0, 1, 17)  # each gives its own lines; more add rows and no strength


def keep_apart(model: LinearModel, problem: GateProblem, column: Ints) -> None:
    for rule in problem.separations:
        if rule.exclusive:
            for stands, bound in rule.cliques():
                _one_turn_at_a_time(model, problem, np.where(bound, column[:, stands], NO_COLUMN))
        else:
            _one_camp_on_each_link(model, problem, rule, _bound_by(rule, column))


def _bound_by(rule: Separation, column: Ints) -> Ints:
    return np.where((rule.near != EXEMPT)[:, np.newaxis], column, NO_COLUMN)


def presence(problem: GateProblem, column: Ints) -> tuple[Ints, Ints, Ints, Ints]:
    """The stay, stand, instant and variable of every placement at each of its instants."""
    stay, stand = np.nonzero(column != NO_COLUMN)
    member, instant = spread(*instants(*(side[stay] for side in problem.instants)))
    return stay[member], stand[member], instant, column[stay, stand][member]


def _one_turn_at_a_time(model: LinearModel, problem: GateProblem, column: Ints) -> None:
    """During the buffer after a tow, a turn may be on two of the stands and counts as one.

    There a variable `present` stands in for its stays. It is at least each part's presence.
    """
    stay, _, instant, columns = presence(problem, column)
    turn, parts = problem.stays.turn[stay], problem.stays.parts[stay]
    if (parts == WHOLE).all():
        model.at_most(1, instant, columns)
        return
    visits, visit = np.unique(instant * problem.turn_count + turn, return_inverse=True)
    common, shapes = np.full(len(visits), WHOLE), np.zeros(len(visits), np.int64)
    np.bitwise_and.at(common, visit, parts)
    np.bitwise_or.at(shapes, visit, 1 << parts)
    twice = common == 0  # stays that share a part exclude each other already
    # Visits at which a turn has the same stays on the ground can share one variable.
    visit_instant, visit_turn = np.divmod(visits[twice], problem.turn_count)
    keys = np.column_stack([visit_turn, shapes[twice]])
    _, example, kind = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    present = model.columns(len(example), integer=False)
    row = np.full(len(visits), -1)
    row[np.flatnonzero(twice)[example]] = np.arange(len(example))
    for part in PARTS:
        holds = (row[visit] >= 0) & (parts & part > 0)
        limits = (np.arange(len(present)), present, -1)
        model.rows(len(present), (row[visit[holds]], columns[holds], 1), limits, upper=0)
    once = ~twice[visit]
    model.at_most(
        1, np.append(instant[once], visit_instant), np.append(columns[once], present[kind])
    )


def _one_camp_on_each_link(
    model: LinearModel, problem: GateProblem, rule: Separation, column: Ints
) -> None:
    """At each instant one camp holds the link, and only it may use either stand."""
    camp_count = rule.near.max() + 1
    for link in rule.links:
        stay, side, instant, columns = presence(problem, column[:, link])
        claims, claim = np.unique(instant * camp_count + rule.near[stay], return_inverse=True)
        holds = model.columns(len(claims), integer=False)
        model.at_most(1, claims // camp_count, holds)
        sides = (np.arange(2 * len(claims)), holds.repeat(2), -1)
        model.rows(2 * len(claims), (2 * claim + side, columns, 1), sides, upper=0)


def leave_gaps(
    model: LinearModel, problem: GateProblem, rule: Separation, column: Ints, length: int
) -> None:
    """On a line of stands, each camp present after the first costs an empty stand.

    This follows from the rows for each link, but a linear programme cannot see that it does.
    """
    stay, _, instant, columns = presence(problem, _bound_by(rule, column))
    if not len(stay):
        return
    base = max(len(column), rule.near.max() + 1)  # to fold an instant and a stay or camp into a key
    visits, visit = np.unique(instant * base + stay, return_inverse=True)
    visit_instant, visit_stay = np.divmod(visits, base)
    camps, camp = np.unique(visit_instant * base + rule.near[visit_stay], return_inverse=True)
    present = model.columns(len(camps), integer=False)
    its_camp = (np.arange(len(visits)), present[camp], -1)
    model.rows(len(visits), (visit, columns, 1), its_camp, upper=0)
    occupied = (instant, columns, 1), (camps // base, present, 1)
    model.rows(int(instant.max()) + 1, *occupied, upper=length + 1)


def lines(rule: Separation, cost: Cost) -> list[list[int]]:
    """The stretches of linked stands that turns compete for: those cheaper than their flanks."""
    profiles = np.unique(cost.table, axis=0).astype(float)
    if len(profiles) > MOST_PROFILES:
        profiles = np.average(
            cost.table, 0, np.bincount(cost.row, minlength=len(cost.table)), keepdims=True
        )
    found = set()
    for path in rule.paths():
        for prices in profiles[:, path]:
            for limit in np.unique(np.quantile(prices, PRICE_QUANTILES, method="lower")):
                runs = groupby(zip(path, prices <= limit, strict=True), key=lambda item: item[1])
                found |= {tuple(stand for stand, _ in run) for cheap, run in runs if cheap}
    return [list(line) for line in sorted(found) if len(line) > 2]
