"""The exact model of stands and resources together.

It adds to the pooled model of the stands. For each need there is a variable for each pool of like
resources and each zone, which is the stands that the same resources serve. In every zone a need's
variables add up to its leg's presence there. So half an aircraft takes half a gate with it, which
makes the relaxation tight.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Floats, Ints, instants, spread
from solvers.gates.costs import Cost
from solvers.gates.proving.pooled_model import PooledModel
from solvers.gates.stays import UNUSED
from solvers.shared.balancing import balanced
from solvers.shared.problem import NONE, JointProblem


class JointModel:
    """The model for these costs of the stands. Nothing large is made before `build`."""

    def __init__(self, problem: JointProblem, costs: Sequence[Cost]) -> None:
        self._problem = problem
        zones = [np.flatnonzero(row).tolist() for row in np.unique(problem.serves, axis=0)]
        self.stands = PooledModel(problem.stands, costs, apart=zones)
        self._pools = _pools(problem)
        self._example = np.array([*(pool[0] for pool in self._pools), UNASSIGNED])
        self._pool_of = np.full(len(problem.capacity) + 1, len(self._pools))
        for pool, resources in enumerate(self._pools):
            self._pool_of[resources] = pool
        self._allowed = np.column_stack([problem.fits, ~problem.pinned])[:, self._example]

    def keep(self, plan: Ints, stays: Flags, needs: Flags) -> None:
        """Hold these stays and needs where the plan has them."""
        stands, uses = self._problem.split(plan)
        now = self.stands.placements(stands)
        self.stands.allowed = np.where(stays[:, np.newaxis], now, self.stands.allowed)
        self._allowed[needs] = self._pool_of[uses[needs], np.newaxis] == range(len(self._example))

    def build(self, levels: Sequence[str]) -> tuple[Ints, Ints]:
        """Add the rows. Returns each cost of the stands, and what resources add to each level."""
        of_stands, self.model = self.stands.build_costs(), self.stands.model
        options = [self._follow_the_legs(kind) for kind in np.unique(self._problem.kind)]
        self._need, self._pool, self._column = np.hstack([np.zeros((3, 0), np.int64), *options])
        shared = []
        for pool, resources in enumerate(self._pools):
            needs, columns = self._need[self._pool == pool], self._column[self._pool == pool]
            self._limit_to_capacity(resources, needs, columns)
            if self._problem.changeover[resources[0]] != NONE:
                self._keep_types_apart(resources[0], needs, columns)
            if "sharing" in levels and self._problem.capacity[resources[0]] > 1:
                shared.append(self._count_sharing(resources, needs, columns))
        rows = np.zeros((len(levels), self.model.column_count), np.int64)
        for row, level in zip(rows, levels, strict=True):
            if (prices := self._problem.prices.get(level)) is not None:
                row[self._column] = prices[self._need, self._example[self._pool]]
            for columns, minutes in shared if level == "sharing" else ():
                row[columns] = minutes
        return np.pad(of_stands, ((0, 0), (0, rows.shape[1] - of_stands.shape[1]))), rows

    def uses(self, solution: Floats) -> Ints:
        problem, chosen = self._problem, solution[self._column] > 0.5
        uses = np.full(len(problem.turn), UNUSED)
        uses[self._need[chosen]] = self._example[self._pool[chosen]]
        for pool, resources in enumerate(self._pools):
            if len(resources) > 1:
                own = self._need[chosen & (self._pool == pool)]
                uses[own] = resources[
                    balanced(problem.start[own], problem.end[own], len(resources))
                ]
        return uses

    def _follow_the_legs(self, kind: int) -> Ints:
        """Returns the need, the pool and the column of each new variable."""
        problem, stays = self._problem, self._problem.stands.stays
        own = np.flatnonzero(problem.kind == kind)
        need_of = np.full(problem.stands.turn_count, NONE)
        need_of[problem.turn[own]] = own
        has_the_leg = (stays.parts & problem.part[own[0]] > 0) & (need_of[stays.turn] != NONE)
        stay, stands = np.nonzero(self.stands.allowed[:, :-1] & has_the_leg[:, np.newaxis])
        examples = [pool[0] for pool in self.stands.pools]
        serves = problem.serves[:, examples] & problem.fits[own].any(axis=0).reshape(-1, 1)
        reach = np.vstack([serves, np.ones(len(examples), bool)])[self._example].T
        zones, zone = np.unique(reach, axis=0, return_inverse=True)
        keys = need_of[stays.turn[stay]] * len(zones) + zone[stands]
        visits, visit = np.unique(keys, return_inverse=True)
        need, where = np.divmod(visits, len(zones))
        row, pool = np.nonzero(self._allowed[need] & zones[where])
        columns, present = self.model.columns(len(row)), self.stands.column[stay, stands]
        self.model.rows(len(visits), (row, columns, 1), (visit, present, -1), lower=0, upper=0)
        return np.array([need[row], pool, columns])

    def _limit_to_capacity(self, resources: Ints, needs: Ints, columns: Ints) -> None:
        member, instant = spread(*instants(self._problem.start[needs], self._problem.end[needs]))
        self.model.at_most(int(self._problem.capacity[resources].sum()), instant, columns[member])

    def _keep_types_apart(self, resource: int, needs: Ints, columns: Ints) -> None:
        """A need holds the resource for its type until the changeover after it has passed."""
        problem, typed = self._problem, self._problem.type[needs] != NONE
        needs, columns, types = needs[typed], columns[typed], problem.type.max(initial=0) + 1
        free_at = problem.end[needs] + problem.changeover[resource]
        member, instant = spread(*instants(problem.start[needs], free_at))
        visits, visit = np.unique(instant * len(problem.turn) + needs[member], return_inverse=True)
        when, need = np.divmod(visits, len(problem.turn))
        claims, claim = np.unique(when * types + problem.type[need], return_inverse=True)
        holds = self.model.columns(len(claims), integer=False)
        self.model.at_most(1, claims // types, holds)
        its_type = np.arange(len(visits)), holds[claim], -1
        self.model.rows(len(visits), (visit, columns[member], 1), its_type, upper=0)

    def _count_sharing(self, resources: Ints, needs: Ints, columns: Ints) -> tuple[Ints, Ints]:
        """The second flight on a resource makes one pair, the third two more, and so on.

        Returns the columns that count those flights between two events, and the minutes of each.
        """
        problem, size = self._problem, len(resources)
        times = np.unique([problem.start[needs], problem.end[needs]])
        member, step = spread(*np.searchsorted(times, [problem.start[needs], problem.end[needs]]))
        deepest = (np.bincount(step) - 1) // size
        deepest = deepest.clip(0, problem.capacity[resources[0]] - 1)
        when, depth = spread(np.ones_like(deepest), deepest + 1)
        further = self.model.columns(len(when), size, integer=False)
        self.model.rows(len(deepest), (step, columns[member], 1), (when, further, -1), upper=size)
        return further, np.diff(times)[when] * depth


def _pools(problem: JointProblem) -> list[Ints]:
    """Resources that no rule or price tells apart. One with a changeover is alone."""
    alike = defaultdict(list)
    for resource, fits in enumerate(np.ascontiguousarray(problem.fits.T)):
        prices = (table[fits, resource] for table in problem.prices.values())
        traits = tuple(own.tobytes() for own in (fits, problem.serves[resource], *prices))
        alone = None if problem.changeover[resource] == NONE else resource
        alike[traits, problem.capacity[resource], alone].append(resource)
    return [np.array(resources) for resources in alike.values()]
