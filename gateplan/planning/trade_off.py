"""A handful of plans between two objectives, of which none beats another on both.

The two ends come from the objectives in either order. Each further run takes the two neighbouring
plans that are furthest apart, and weighs the objectives so that those two tie. Whatever beats them
on that sum lies between them (the dichotomic search of Aneja and Nair, 1979). A run may end
without a proof, so the plans that another beats are dropped, and no optimality is claimed.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from gateplan.checking.plan import Plan
from gateplan.planning.comparing import score, unbeaten
from gateplan.planning.request import Request
from gateplan.planning.task import Progress, Task
from gateplan.planning.verdict import TRADE_OFF
from solvers.gates.costs import Cost
from solvers.gates.problem import GateProblem
from solvers.runtime.search import Result

MOST_RUNS = 6
_FINEST_WEIGHT = 8  # whole weights come within a sixteenth of the ratio, and keep the costs small
_GAP_OBJECTIVES = {"idle", "conflicts"}  # one cost can hold the gaps of only one of them


class TradeOff:
    """Ask for `next_task`, solve it and `add` its plan, until there is none."""

    def __init__(self, request: Request) -> None:
        """The request has the two objectives."""
        self._request = request
        self._plans: list[Plan] = []
        self._tried: set[object] = set()

    @property
    def runs(self) -> int:
        return len(self._plans)

    def add(self, plan: Plan) -> None:
        objectives = self._request.objectives
        origin = replace(
            plan.origin,
            method=TRADE_OFF,
            objectives=objectives,
            proved=False,
            bounds={},
            history=(),
        )
        self._plans.append(replace(plan, origin=origin))

    def front(self) -> list[Plan]:
        """Of the plans that place the most flights, the best on the first objective first."""
        fewest = min((len(plan.unassigned) for plan in self._plans), default=0)
        first, second = self._request.objectives
        delays = self._request.delays
        points = {
            n: (score(plan, first, delays), score(plan, second, delays))
            for n, plan in enumerate(self._plans)
            if len(plan.unassigned) == fewest
        }
        return [self._plans[n] for n in unbeaten(points)]

    def next_task(self) -> Task | None:
        front, objectives = self.front(), self._request.objectives
        if self.runs >= MOST_RUNS:
            return None
        if not front:
            return Task(self._request)
        # An end is sought again if a later run has placed more flights than its plan does.
        fewest = len(front[0].unassigned)
        if len(self._plans[0].unassigned) == fewest:
            self._tried.add((objectives, fewest))
        for order, nearest in ((objectives[::-1], front[-1]), (objectives, front[0])):
            if self._is_new((order, fewest)):
                return Task(replace(self._from(nearest), objectives=order))
        if self._request.kind == "gates" and set(objectives) != _GAP_OBJECTIVES:
            for a, b in self._widest_first(front):
                weights = [abs(a.values[name] - b.values[name]) for name in reversed(objectives)]
                if all(weights) and self._is_new((*a.values.values(), *b.values.values())):
                    return _BlendedTask(self._from(a), weights)
        return None

    def _is_new(self, attempt: object) -> bool:
        new = attempt not in self._tried
        self._tried.add(attempt)
        return new

    def _from(self, plan: Plan) -> Request:
        return replace(self._request, start=plan.places, start_tows=plan.tows, start_uses=plan.uses)

    def _widest_first(self, front: list[Plan]) -> list[tuple[Plan, Plan]]:
        def area(pair: tuple[Plan, Plan]) -> float:
            across, up = (pair[0].values[n] - pair[1].values[n] for n in self._request.objectives)
            return abs(across * up)

        return sorted(pairwise(front), key=area, reverse=True)


class _BlendedTask(Task):
    """The first objective's cost is a weighted sum of the request's two."""

    def __init__(self, request: Request, weights: Sequence[float]) -> None:
        super().__init__(request)
        problem = self.problem
        assert isinstance(problem, GateProblem)
        self._unblended = problem
        worth = self._compiled.in_units([1] * len(problem.costs))  # of one unit of each cost
        first, second = (
            weight * abs(worth[name])
            for weight, name in zip(weights, request.objectives, strict=True)
        )
        costs = list(problem.costs)
        at, then = map(problem.levels.index, request.objectives)
        costs[at] = _blend(costs[at], costs[then], _whole_weights(first, second))
        self.problem = replace(problem, costs=tuple(costs))

    def progress(self, result: Result) -> Progress:
        assert result.assignment is not None
        return super().progress(replace(result, values=self._unblended.score(result.assignment)))

    def _bounds(self, bounds: Sequence[int | None]) -> dict[str, float]:
        """A bound on the sum is one on neither objective."""
        return {}


def _whole_weights(first: float, second: float) -> tuple[int, int]:
    if first < second:
        return _whole_weights(second, first)[::-1]
    return Fraction(first / second).limit_denominator(_FINEST_WEIGHT).as_integer_ratio()


def _blend(first: Cost, second: Cost, weights: tuple[int, int]) -> Cost:
    terms = list(zip((first, second), weights, strict=True))
    pairs = (replace(pair, weight=w * pair.weight) for cost, w in terms for pair in cost.pairs)
    gaps = (replace(cost.gaps, table=w * cost.gaps.table) for cost, w in terms if cost.gaps)
    placement = weights[0] * first.placement + weights[1] * second.placement
    return replace(
        Cost.of_placements("blend", placement),
        pairs=tuple(pairs),
        gaps=next(gaps, None),
        per_stand=sum(w * cost.per_stand for cost, w in terms),
    )
