"""What a few moves would do to a plan's figures, quickly enough to ask of every stand.

These objectives are sums over flights, or over pairs that meet. So the difference that a move makes
is the same in a scenario cut down to the flights that move and those that they meet.
"""

from collections import defaultdict
from dataclasses import replace
from functools import cache

from gateplan.model.counters.demand import checkins
from gateplan.model.counters.rules import blocks
from gateplan.model.gates.scores import Walks
from gateplan.model.gates.stays import Stands, split_stands
from gateplan.model.objectives import OBJECTIVES
from gateplan.model.scenario import Scenario, Transfer, overlap
from gateplan.planning.by_hand.moves import Mover, Moves

_MEASURED = {
    "gates": ("bridges", "bridge_passengers", "tows", "utility", "walking"),
    "counters": ("balanced", "compact"),
}
_ABOUT_GAPS = ("idle", "conflicts")  # for these, the move that leaves the widest gap ranks first
_ROOMY = 120  # minutes; a wider gap is no safer


class Effects:
    def __init__(self, mover: Mover) -> None:
        self._mover, self._plan = mover, mover.plan
        plan, scenario = mover.plan, mover.plan.scenario
        usable = [name for name in _MEASURED[plan.kind] if not OBJECTIVES[name].lacks(scenario)]
        own = [name for name in plan.origin.objectives if name in usable]
        self._names = usable if plan.kind == "gates" else own or usable[:1]
        self._before = cache(self._cut_down)
        self._transfers: dict[str, list[Transfer]] = defaultdict(list)
        for transfer in scenario.transfers:
            self._transfers[transfer.inbound].append(transfer)
            self._transfers[transfer.outbound].append(transfer)
        self._settings = scenario.settings
        if "walking" in self._names:
            self._settings = replace(scenario.settings, overflow_distance=Walks(scenario).overflow)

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
        return [effects["unassigned"], *(costs.get(name, 0) for name in order)]

    def _cut_down(
        self, flights: frozenset[str]
    ) -> tuple[Scenario, dict[str, Stands], dict[str, float]]:
        """The smaller scenario, with the plan's stands and values in it."""
        if self._plan.kind == "gates":
            scenario = self._with_transfer_partners(flights)
            kept = [turn.id for turn in scenario.turns]
        else:
            scenario = self._with_hall_mates(flights)
            kept = [checkin.id for checkin in scenario.checkins]
        stands = {flight: self._plan.stands(flight) for flight in kept}
        return scenario, stands, self._values(scenario, stands)

    def _with_transfer_partners(self, flights: frozenset[str]) -> Scenario:
        scenario = self._plan.scenario
        # The same row may be there twice, and then counts twice.
        transfers = {id(t): t for flight in sorted(flights) for t in self._transfers[flight]}
        met = {end for t in transfers.values() for end in (t.inbound, t.outbound)}
        return replace(
            scenario,
            turns=tuple(scenario.turn[flight] for flight in sorted(flights | met)),
            transfers=tuple(transfers.values()),
            rules=tuple(rule for rule in scenario.rules if rule.rule == "prefer"),
            settings=self._settings,
        )

    def _with_hall_mates(self, flights: frozenset[str]) -> Scenario:
        """Those of the same airline or open meanwhile, and the one on the highest counter."""
        plan = self._plan
        placed = blocks(plan.scenario, plan.places)
        staying = [block for block in placed if block.checkin.id not in flights]
        moving = [c for c in checkins(plan.scenario) if c.id in flights]
        highest = max(staying, key=lambda block: block.end, default=None)
        mates = [
            block.checkin
            for block in staying
            if block is highest
            or any(
                block.checkin.airline == own.airline or overlap(block.checkin.span, own.span)
                for own in moving
            )
        ]
        return replace(plan.scenario, checkins=(*moving, *mates))

    def _values(self, scenario: Scenario, stands: dict[str, Stands]) -> dict[str, float]:
        places, tows = split_stands(stands)
        given = scenario, places, self._plan.origin.delays, tows
        left_out = sum(not place for place in places.values())
        return {"unassigned": left_out} | {n: OBJECTIVES[n].value(*given) for n in self._names}
