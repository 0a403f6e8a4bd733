"""What a few moves would do to a plan's figures, quickly enough to ask of every stand.

These objectives are sums over flights, or over pairs that meet. So the difference that a move makes
is the same in a scenario cut down to the flights that move and those that they meet.
The other headline figures cost more, so they are asked only of the moves that are shown.
"""

from functools import cache, cached_property

from gateplan.model.scenario import Scenario
from gateplan.model.stays import Stands, split_stands
from gateplan.planning.by_hand.moves import Mover, Moves
from gateplan.resources.kind import Figures
from gateplan.resources.registry import OBJECTIVES

_ABOUT_GAPS = ("idle", "conflicts")  # for these, the move that leaves the widest gap ranks first
_ROOMY = 120  # minutes; a wider gap is no safer


class Effects:
    def __init__(self, mover: Mover) -> None:
        self._mover, self._plan = mover, mover.plan
        plan, scenario = mover.plan, mover.plan.scenario
        kind = plan.resource
        usable = [name for name in kind.measured if not OBJECTIVES[name].lacks(scenario)]
        own = [name for name in plan.origin.objectives if name in usable]
        # Blocks are slow to score, so only what their plan was made for is measured.
        self._names = own or usable[:1] if kind.takes_blocks else usable
        self._before, self._surroundings = cache(self._cut_down), kind.surroundings(plan)
        self._side_figures = kind.side_figures(plan)

    def on_the_side(self, moves: Moves) -> Figures:
        """The change in each figure that is no sum, and that the plan has before and after."""
        before, after = self._side_before, self._side_figures(self._mover.stands_after(moves))
        return {name: round(after[name] - before[name], 6) for name in before if name in after}

    @cached_property
    def _side_before(self) -> Figures:
        return self._side_figures({})

    def of(self, moves: Moves) -> dict[str, float]:
        """The change in "unassigned" and in each objective that can be measured."""
        changed = self._mover.stands_after(moves)
        scenario, stands, before = self._before(frozenset(changed))
        after = self._values(scenario, stands | changed)
        return {name: round(after[name] - before[name], 6) for name in before}

    def rank(self, moves: Moves, effects: dict[str, float]) -> list[float]:
        """The smaller, the better: by the plan's own objectives, and then by the others."""
        gaps = (self._mover.obstacles.shortest_gap(move, moves) for move in moves if move.place)
        narrowest = min([_ROOMY, *(gap for gap in gaps if gap is not None)])
        costs = dict.fromkeys(_ABOUT_GAPS, -narrowest + 0.0)
        for name in self._names:
            costs[name] = -effects[name] if OBJECTIVES[name].maximise else effects[name]
        order = [*self._plan.origin.objectives, *self._names, *_ABOUT_GAPS]
        mover = self._mover
        points = sum(
            mover.points(m) - mover.points(m._replace(place=mover.place_of(m))) for m in moves
        )
        return [effects["unassigned"], points, *(costs.get(name, 0) for name in order)]

    def _cut_down(
        self, flights: frozenset[str]
    ) -> tuple[Scenario, dict[str, Stands], dict[str, float]]:
        """The smaller scenario, with the plan's stands and values in it."""
        scenario, plan = self._surroundings(flights), self._plan
        stands = {demand.id: plan.stands(demand.id) for demand in plan.resource.demands(scenario)}
        return scenario, stands, self._values(scenario, stands)

    def _values(self, scenario: Scenario, stands: dict[str, Stands]) -> dict[str, float]:
        places, tows = split_stands(stands)
        given = scenario, places, self._plan.origin.delays, tows
        left_out = sum(not place for place in places.values())
        return {"unassigned": left_out} | {n: OBJECTIVES[n].value(*given) for n in self._names}
