"""The exact model behind `auto`: a variable for each stay and pool, and tight rows.

Each need of each turn is met once, and no pool is ever over its capacity. Where gaps cost, a flow
through each pool takes the place of its capacity rows.
"""

import math
from collections.abc import Callable, Sequence
from copy import copy
from typing import NamedTuple

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Floats, Ints, instants, spread
from solvers.backends import highs
from solvers.backends.linear import LinearModel
from solvers.gates.costs import Cost
from solvers.gates.pools import colour, linked_stands, pools
from solvers.gates.problem import GateProblem
from solvers.gates.proving.folding import keep_apart_in_sum, refined
from solvers.gates.proving.pair_rows import Labels
from solvers.gates.proving.separation_rows import NO_COLUMN, keep_apart, leave_gaps, lines
from solvers.gates.stays import MISSING, UNUSED
from solvers.gates.successions import Successions
from solvers.runtime.search import Search

Priced = tuple[Ints, Ints]  # columns and their coefficients

TERMS_PER_PRODUCT, TERMS_PER_GAP = 2, 6  # a gap has two, but flows are slow for their size


class Size(NamedTuple):
    columns: int
    terms: int


class PooledModel:
    """The model for the given costs. Nothing large is made before `build`.

    A relaxed one forgets who is next to whom. It is far smaller and gives only bounds.
    No pool has stands both inside and outside a set in `apart`.
    """

    def __init__(
        self,
        problem: GateProblem,
        costs: Sequence[Cost],
        relaxed: bool = False,
        apart: Sequence[Sequence[int]] = (),
    ) -> None:
        self.problem, self.costs = problem, costs
        self._relaxed = relaxed
        camped = [rule for rule in problem.separations if not rule.exclusive]
        self._lines = [(rule, line) for rule in camped for line in lines(rule, costs[-1])]
        linked = [line for _, line in self._lines] if relaxed else linked_stands(problem)
        self.pools = pools(problem, costs, [*linked, *apart])
        if relaxed:
            self.pools = refined(problem, self.pools)
        self._example = np.array([*(pool[0] for pool in self.pools), UNASSIGNED])
        self.allowed = problem.allowed[:, self._example]
        self._gaps = [cost.gaps for cost in costs if cost.gaps]
        self._pairs = [pair for cost in costs for pair in cost.pairs]
        self._labels = Labels(self.pools, self._pairs)
        self._pool_of = np.full(problem.stand_count + 1, len(self.pools))
        for pool, stands in enumerate(self.pools):
            self._pool_of[stands] = pool

    def coarser(self, most_products: int) -> "PooledModel":
        """A relaxed model in which pairs know only zones, as many as that number allows."""
        other = copy(self)
        pair_count = sum(len(pair.first) for pair in self._pairs)
        zones = max(math.isqrt(most_products // max(pair_count, 1)), 1)
        other._labels, other._relaxed = Labels(self.pools, self._pairs, zones), True
        return other

    def restricted(self, allowed: Flags) -> "PooledModel":
        """A model with only these of the placements. What it proves holds only among them."""
        other = copy(self)
        other.allowed = allowed
        return other

    def placements(self, assignment: Ints) -> Flags:
        """Those that a plan uses, in the shape of `allowed`."""
        used, stays = np.zeros_like(self.allowed), np.flatnonzero(assignment != UNUSED)
        used[stays, self._pool_of[assignment[stays]]] = True
        return used

    def prices(self, cost: Cost) -> Ints:
        """Of each placement, in the shape of `allowed`."""
        return cost.table[:, self._example][cost.row]

    def _make_networks(self) -> list[Successions]:
        members = [np.flatnonzero(column) for column in self.allowed.T[:-1] if self._gaps]
        return [Successions(self.problem, stays, self._gaps) for stays in members]

    def size(self) -> Size:
        """An estimate, without building anything."""
        lo, hi = self.problem.instants
        choices = self.allowed.sum(axis=1)
        products = self._labels.product_count(self.allowed)
        gaps = sum(network.gap_count for network in self._make_networks())
        terms = int(choices @ (hi - lo)) + TERMS_PER_PRODUCT * products + TERMS_PER_GAP * gaps
        return Size(int(choices.sum()) + products + gaps, terms)

    def solve(
        self,
        search: Search,
        seconds: float,
        hopeless: Callable[[], bool] = lambda: False,
        to_beat: Sequence[int] = (),
    ) -> None:
        """Improve and bound the last cost, among plans that are no worse on those before it.

        The costs `to_beat` are by default those of the best plan. Without the last, any will do.
        """
        to_beat, level = to_beat or search.result.values, len(self.costs) - 1
        given, value = tuple(to_beat[:level]), [*to_beat, math.inf][level]
        objective = self.build(given)
        if not self._relaxed:
            search.measure(variables=self.model.column_count, constraints=self.model.row_count)

        def found(solution: Floats) -> None:
            if not self._relaxed:
                search.offer(self.decode(solution))

        def pointless() -> bool:
            return search.result.values[:level] not in ((), given) or hopeless()

        solver = highs.load(self.model, objective)
        highs.minimise(solver, search, given, found, seconds, value, pointless)

    def build(self, given: Sequence[int]) -> Ints:
        """Add the rows, with the earlier costs held to `given`, and return the last cost."""
        *earlier, last = self.build_costs()
        for row, limit in zip(earlier, given, strict=True):
            self.model.rows(1, (0, np.flatnonzero(row), row[row != 0]), upper=limit)
        return np.asarray(last)

    def build_costs(self) -> Ints:
        """Add the rules' rows, and return each cost as a row of coefficients.

        The placements are the first columns, in the order of `allowed`.
        """
        self.model, self._networks = LinearModel(), self._make_networks()
        self._flows: list[Ints] = []
        self._opened: Ints | None = None  # for each pool, the column that counts its stands in use
        self._stay, _ = np.nonzero(self.allowed)
        self.column = np.full(self.allowed.shape, NO_COLUMN)
        self.column[self.allowed] = self.model.columns(len(self._stay))
        self._meet_each_need()
        self._limit_tows()
        if any(cost.per_stand for cost in self.costs):
            self._opened = self.model.columns(len(self.pools), list(map(len, self.pools)))
        for pool in range(len(self.pools)):
            if self._gaps:
                self._flows.append(self._chain(pool))
            else:
                self._limit_to_capacity(pool)
        self._separate()
        if self._pairs:
            self._label_column = self._labels.columns(self.model, self.problem, self.column)
        priced = [self._priced(cost) for cost in self.costs]
        rows = np.zeros((len(priced), self.model.column_count), np.int64)
        for row, parts in zip(rows, priced, strict=True):
            for columns, coefficients in parts:
                row[columns] += coefficients
        return rows

    def decode(self, solution: Floats) -> Ints:
        chosen = self.allowed & (solution[self.column] > 0.5)
        assignment = np.where(chosen[:, UNASSIGNED], UNASSIGNED, UNUSED)
        for pool, stands in enumerate(self.pools):
            stays = np.flatnonzero(chosen[:, pool])
            if self._gaps and len(stands) > 1:
                network = self._networks[pool]
                flow = np.round(solution[self._flows[pool]]).astype(np.int64)
                taken = np.searchsorted(network.stays, stays)
                assignment[stays] = network.stands_for(taken, flow, stands)
            else:
                count = None if self._opened is None else round(solution[self._opened[pool]])
                assignment[stays] = colour(self.problem, stays, stands[:count])
        return assignment

    def _meet_each_need(self) -> None:
        needs = self.problem.stays.needs[self._stay]
        column, _ = np.nonzero(needs != MISSING)
        terms = needs[needs != MISSING], column, 1
        self.model.rows(self.problem.stays.need_count, terms, lower=1, upper=1)

    def _limit_tows(self) -> None:
        towed = np.flatnonzero(self.problem.stays.tows[self._stay])
        self.model.at_most(self.problem.stays.max_tows, np.zeros_like(towed), towed)

    def _limit_to_capacity(self, pool: int) -> None:
        stays = np.flatnonzero(self.allowed[:, pool])
        lo, hi = instants(*(side[stays] for side in self.problem.instants))
        member, instant = spread(lo, hi)
        columns = self.column[stays[member], pool]
        if self._opened is None:
            self.model.at_most(len(self.pools[pool]), instant, columns)
        else:
            count = hi.max(initial=0)
            in_use = np.arange(count), self._opened[pool], -1
            self.model.rows(count, (instant, columns, 1), in_use, upper=0)

    def _chain(self, pool: int) -> Ints:
        """Each stay on the pool has a gap before it and one after it. Returns the gaps' columns."""
        network, size = self._networks[pool], len(self.pools[pool])
        placed = self.column[network.stays, pool]
        flow = self.model.columns(network.gap_count, size, integer=size > 1)
        tail, head = network.gaps()
        for count, of_gap, of_stay in (
            (network.tail_count, tail, network.tail),
            (network.head_count, head, network.head),
        ):
            supply = np.append(np.zeros(count - 1), size)
            terms = (of_gap, flow, 1), (of_stay, placed, -1)
            self.model.rows(count, *terms, lower=supply, upper=supply)
        if self._opened is not None:
            in_use_or_empty = 0, [self._opened[pool], flow[-1]], 1
            self.model.rows(1, in_use_or_empty, lower=size, upper=size)
        return flow

    def _separate(self) -> None:
        pool_of = self._pool_of
        if self._relaxed:
            keep_apart_in_sum(self.model, self.problem, self.pools, self.column)
        else:
            keep_apart(self.model, self.problem, self.column[:, pool_of])
        for rule, line in self._lines:
            columns = self.column[:, np.unique(pool_of[line])]
            leave_gaps(self.model, self.problem, rule, columns, len(line))

    def _priced(self, cost: Cost) -> list[Priced]:
        placements = self.prices(cost)[self.allowed]
        priced = [(np.arange(len(placements)), placements)]
        if cost.gaps:
            for flow, network, stands in zip(self._flows, self._networks, self.pools, strict=True):
                priced.append((flow, network.cost(cost.gaps, stands[0])))
        if self._opened is not None:
            priced.append((self._opened, np.full(len(self.pools), cost.per_stand)))
        for pair in cost.pairs:
            priced.append(self._labels.products(self.model, self.problem, self._label_column, pair))
        return priced
