"""The exact model behind `auto`: a variable for each turn and pool, and tight rows."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from solvers.arrays import UNASSIGNED, Floats, Ints, instants, spread
from solvers.backends.linear import LinearModel
from solvers.gates.pools import colour, linked_stands, pools
from solvers.gates.problem import Cost, GateProblem, PairCost
from solvers.gates.proving.separation_rows import keep_apart, leave_gaps, lines
from solvers.gates.successions import Successions

Priced = list[tuple[Ints, Ints]]  # columns and their coefficients


class PooledModel:
    """The model for the given costs. Nothing large is made before `build`.

    A relaxed one forgets who is next to whom along a line. It is far smaller and gives only bounds.
    """

    def __init__(self, problem: GateProblem, costs: Sequence[Cost], relaxed: bool = False) -> None:
        self.problem, self.costs = problem, costs
        self._relaxed = relaxed
        camped = [rule for rule in problem.separations if not rule.exclusive]
        self._lines = [(rule, line) for rule in camped for line in lines(rule, costs[-1])]
        apart = [line for _, line in self._lines] if relaxed else linked_stands(problem)
        self.pools = pools(problem, costs, apart)
        self._example = np.array([*(pool[0] for pool in self.pools), UNASSIGNED])
        self._allowed = problem.allowed[:, self._example]
        self._gaps = [cost.gaps for cost in costs if cost.gaps]
        self.model = LinearModel()
        self.turn, self._pool = np.nonzero(self._allowed)  # of the placement columns, which lead
        self._column = np.full(self._allowed.shape, -1)
        self._column[self._allowed] = self.model.columns(len(self.turn))
        self._flows: list[Ints] = []

    @cached_property
    def _networks(self) -> list[Successions]:
        members = [np.flatnonzero(column) for column in self._allowed.T[:-1] if self._gaps]
        return [Successions(self.problem, turns, self._gaps) for turns in members]

    def term_estimate(self) -> int:
        lo, hi = self.problem.instants
        choices = self._allowed.sum(axis=1)
        pairs = (pair for cost in self.costs for pair in cost.pairs)
        products = sum(int(choices[pair.first] @ choices[pair.second]) for pair in pairs)
        gaps = sum(network.gap_count for network in self._networks)
        return int(choices @ (hi - lo)) + 2 * products + 6 * gaps  # flows are slow for their size

    def build(self) -> Ints:
        """Add the rows, and return each cost as a row of coefficients."""
        count = self.problem.turn_count
        self.model.rows(count, (self.turn, np.arange(len(self.turn)), 1), lower=1, upper=1)
        if self._gaps:
            self._flows = [self._chain(pool) for pool in range(len(self.pools))]
        else:
            for pool in range(len(self.pools)):
                self._limit_to_capacity(pool)
        pool_of = np.zeros(self.problem.stand_count, np.int64)
        for pool, stands in enumerate(self.pools):
            pool_of[stands] = pool
        if not self._relaxed:
            keep_apart(self.model, self.problem, self._column[:, pool_of])
        for rule, line in self._lines:
            columns = self._column[:, np.unique(pool_of[line])]
            leave_gaps(self.model, self.problem, rule, columns, len(line))
        priced = [self._priced(cost) for cost in self.costs]
        rows = np.zeros((len(priced), self.model.column_count), np.int64)
        for row, parts in zip(rows, priced, strict=True):
            for columns, coefficients in parts:
                row[columns] += coefficients
        return rows

    def decode(self, solution: Floats) -> Ints:
        assignment = np.full(self.problem.turn_count, UNASSIGNED)
        for pool, stands in enumerate(self.pools):
            turns = np.flatnonzero(self._allowed[:, pool])
            taken = np.flatnonzero(solution[self._column[turns, pool]] > 0.5)
            if self._gaps and len(stands) > 1:
                flow = np.round(solution[self._flows[pool]]).astype(np.int64)
                assignment[turns[taken]] = self._networks[pool].stands_for(taken, flow, stands)
            else:
                assignment[turns[taken]] = colour(self.problem, turns[taken], stands)
        return assignment

    def _limit_to_capacity(self, pool: int) -> None:
        turns = np.flatnonzero(self._allowed[:, pool])
        member, instant = spread(*instants(*(side[turns] for side in self.problem.instants)))
        self.model.at_most(len(self.pools[pool]), instant, self._column[turns[member], pool])

    def _chain(self, pool: int) -> Ints:
        network, size = self._networks[pool], len(self.pools[pool])
        placed = self._column[network.turns, pool]
        flow = self.model.columns(network.gap_count, size, integer=size > 1)
        tail, head = network.gaps()
        for count, of_gap, of_turn in (
            (network.tail_count, tail, network.tail),
            (network.head_count, head, network.head),
        ):
            supply = np.append(np.zeros(count - 1), size)
            self.model.rows(
                count, (of_gap, flow, 1), (of_turn, placed, -1), lower=supply, upper=supply
            )
        return flow

    def _priced(self, cost: Cost) -> Priced:
        priced = [(np.arange(len(self.turn)), cost.placement[self.turn, self._example[self._pool]])]
        if cost.gaps:
            priced += [
                (flow, network.cost(cost.gaps, stands[0]))
                for flow, network, stands in zip(
                    self._flows, self._networks, self.pools, strict=True
                )
            ]
        return priced + [self._products(pair) for pair in cost.pairs]

    def _products(self, pair: PairCost) -> tuple[Ints, Ints]:
        """A variable for each two placements of a pair, summing to either placement's own."""
        lo, hi = self.problem.instants
        first, second = pair.first, pair.second
        possible = self._allowed[first][:, :, np.newaxis] & self._allowed[second][:, np.newaxis]
        together = (lo[first] < hi[second]) & (lo[second] < hi[first])
        single = np.flatnonzero([len(stands) == 1 for stands in self.pools])
        possible[:, single, single] &= ~together[:, np.newaxis]
        index, here, there = np.nonzero(possible)
        products = self.model.columns(len(index), integer=False)
        for turns, pool in ((first, here), (second, there)):
            choices = self._allowed[turns]
            row = choices.cumsum().reshape(choices.shape) - 1
            sums = (row[index, pool], products, 1), (row[choices], self._column[turns][choices], -1)
            self.model.rows(int(choices.sum()), *sums, lower=0, upper=0)
        return products, pair.weight[index] * pair.table[self._example[here], self._example[there]]
