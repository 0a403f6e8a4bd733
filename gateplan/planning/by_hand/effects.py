"""What a few moves would do to a plan's figures, quickly enough to ask of every stand.

These objectives are sums over flights, or over pairs that meet. So the difference that a move makes
is the same in a scenario cut down to the flights that move and those that they meet.
The other headline figures cost more, so they are asked only of the moves that are shown.
"""

from functools import cache, cached_property
from typing import NamedTuple

from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import View
from gateplan.model.scenario import Scenario
from gateplan.model.stays import Stands, split_stands
from gateplan.planning.by_hand.moves import Mover, Moves
from gateplan.resources.kind import Figures
from gateplan.resources.registry import OBJECTIVES
from gateplan.resources.shared.scores import sharing

_ABOUT_GAPS = ("idle", "conflicts")  # for these, the move that leaves the widest gap ranks first
_ROOMY = 120  # minutes; a wider gap is no safer


class Rank(NamedTuple):
    """The smaller, the better."""

    unassigned: float = 0
    unserved: float = 0
    points: float = 0
    first_aim: float = 0
    other_aims: tuple[float, ...] = ()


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
        figures = {name: round(after[name] - before[name], 6) for name in before if name in after}
        if self._plan.views and "penalty" in figures:
            figures["penalty"] += self._points_for_resources(moves)
        return {"penalty": self._points(moves)} if isinstance(self._plan, View) else figures

    def _points_for_resources(self, moves: Moves) -> float:
        mover = self._mover
        return sum(
            sign * mover.view(change.kind).points(Spot(change.id, name))
            for change in mover.along.effect(mover.stands_after(moves))[1]
            for sign, name in ((1, change.after), (-1, change.before))
            if name
        )

    @cached_property
    def _side_before(self) -> Figures:
        return self._side_figures({})

    def of(self, moves: Moves) -> dict[str, float]:
        """The change in "unassigned" and in each objective that can be measured."""
        changed = self._mover.stands_after(moves)
        if isinstance(self._plan, View):
            return self._of_resources(self._plan, changed)
        scenario, stands, before = self._before(frozenset(changed))
        after = self._values(scenario, stands | changed)
        effects = {name: round(after[name] - before[name], 6) for name in before}
        if self._plan.views:
            effects["unserved"] = self._mover.along.effect(changed)[0]
        return effects

    def _of_resources(self, view: View, changed: dict[str, Stands]) -> dict[str, float]:
        """Only the resources that are left or taken are read."""
        moved = {flight: places[0] for flight, places in changed.items()}
        touched = {*moved.values(), *(view.places[flight] for flight in moved)}
        before = {flight: name for flight, name in view.places.items() if name in touched}
        old, new = (sharing(view.scenario, {view.kind: own}) for own in (before, before | moved))
        lost = sum(bool(view.places[flight]) - bool(name) for flight, name in moved.items())
        return {"unserved": lost, "sharing": new - old}

    def rank(self, moves: Moves, effects: dict[str, float]) -> Rank:
        """By the plan's own objectives, and then by the others."""
        gaps = (self._mover.obstacles.shortest_gap(move, moves) for move in moves if move.place)
        narrowest = min([_ROOMY, *(gap for gap in gaps if gap is not None)])
        costs = dict.fromkeys(_ABOUT_GAPS, -narrowest + 0.0)
        for name in self._names:
            costs[name] = -effects[name] if OBJECTIVES[name].maximise else effects[name]
        order = [*self._plan.origin.objectives, *self._names, *_ABOUT_GAPS]
        aims = [effects["sharing"]] if "sharing" in effects else []
        first, *others = aims + [costs.get(name, 0) for name in order]
        unassigned, unserved = effects.get("unassigned", 0), effects.get("unserved", 0)
        return Rank(unassigned, unserved, self._points(moves), first, tuple(others))

    def _points(self, moves: Moves) -> float:
        points, home = self._mover.points, self._mover.place_of
        bending = moves if self._plan.scenario.breakable else ()
        return sum(points(move) - points(move._replace(place=home(move))) for move in bending)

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
