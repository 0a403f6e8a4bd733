"""What a few moves would do to the headline figures that are no sum over flights.

These cost more to work out than `effects`, so they are asked only of the moves that are shown.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from gateplan.model.counters import scores as counter_scores
from gateplan.model.counters.rules import blocks
from gateplan.model.gates import scores
from gateplan.model.gates.stays import Stands, split_stands
from gateplan.model.scenario import Scenario
from gateplan.planning.by_hand.moves import Mover, Moves

Figures = dict[str, float]  # by the name of the KPI, and rounded as it is
Gaps = tuple[Counter[int], Counter[int]]  # how many of each length: idle, and between aircraft


class SideEffects:
    def __init__(self, mover: Mover) -> None:
        self._mover, self._plan = mover, mover.plan

    def of(self, moves: Moves) -> Figures:
        """The change in each figure that the plan has both before and after."""
        before, after = self._before, self._figures(self._mover.stands_after(moves))
        return {name: round(after[name] - before[name], 6) for name in before if name in after}

    @cached_property
    def _stands(self) -> dict[str, Stands]:
        return {flight: self._plan.stands(flight) for flight in self._plan.places}

    @cached_property
    def _before(self) -> Figures:
        return self._figures({})

    @cached_property
    def _all_gaps(self) -> Gaps:
        return _gaps(self._plan.scenario, self._stands)

    def _figures(self, changed: dict[str, Stands]) -> Figures:
        places, tows = split_stands(self._stands | changed)
        if self._plan.kind == "counters":
            placed = blocks(self._plan.scenario, places)
            return {
                "neighbours": counter_scores.side_by_side(self._plan.scenario, placed),
                "airlines_per_counter": round(counter_scores.airlines_per_counter(placed) or 0, 2),
            }
        idle, between = self._gaps_after(changed)
        figures: Figures = {"shortest_gap": min(between)} if between else {}
        if idle:
            figures["idle_deviation"] = round(float(np.std(list(idle.elements()))), 1)
        return figures | {"stands_used": scores.stands_used(places, tows)}

    def _gaps_after(self, changed: dict[str, Stands]) -> Gaps:
        """Only the stands that are left or taken have other gaps, so only their turns are read."""
        whole = self._plan.scenario
        touched = {stand for id, new in changed.items() for stand in (*new, *self._stands[id])}
        touched.discard("")
        near = {id: own for id, own in self._stands.items() if not touched.isdisjoint(own)}
        near |= {id: self._stands[id] for id in changed}
        start, end = whole.horizon
        part = replace(
            whole,
            turns=tuple(whole.turn[id] for id in near),
            settings=replace(whole.settings, day_start=start, day_end=end),
        )
        versions = zip(self._all_gaps, _gaps(part, near | changed), _gaps(part, near), strict=True)
        idle, between = (everywhere + new - old for everywhere, new, old in versions)
        return idle, between


def _gaps(scenario: Scenario, stands: Mapping[str, Stands]) -> Gaps:
    given = scenario, *split_stands(stands)
    return Counter(scores.idle_gaps(*given)), Counter(scores.gaps_between_aircraft(*given))
