"""A scenario's arrays, and the way between them and the planner's names and units."""

import math
from collections.abc import Collection, Sequence

import numpy as np

from gateplan.model.allocation import Kind
from gateplan.model.delays import Delays
from gateplan.model.resources import Uses
from gateplan.model.scenario import Scenario
from gateplan.model.stays import NO_TOWS, Places, Tows
from gateplan.resources.registry import KINDS
from gateplan.resources.scaling import Scale
from gateplan.resources.shared.compiling import all_needs
from solvers.arrays import UNASSIGNED, Ints
from solvers.gates.problem import GateProblem
from solvers.gates.stays import PARTS, UNUSED
from solvers.shared.problem import JointProblem


class Compiled:
    def __init__(
        self,
        scenario: Scenario,
        kind: Kind,
        objectives: Sequence[str],
        delays: Delays,
        held: Collection[str] = (),
        method: str = "",
    ) -> None:
        self.problem, scales = KINDS[kind].compile(scenario, objectives, delays, held, method)
        self._scales = dict(zip(self.problem.levels, scales, strict=True))
        self._ids = [flight.id for flight in KINDS[kind].demands(scenario)]
        self._number = {flight: number for number, flight in enumerate(self._ids)}
        self._names = [*KINDS[kind].places(scenario), ""]
        self._index = {name: n for n, name in enumerate(self._names)} | {"": UNASSIGNED}
        self._scenario = scenario
        # The problem without its resources.
        self.own = self.problem.stands if isinstance(self.problem, JointProblem) else self.problem

    def assignment(self, places: Places, tows: Tows = NO_TOWS) -> Ints:
        """Of a plan that tows only where the rules allow it."""
        first = np.array([self._index[places[flight]] for flight in self._ids])
        if not (isinstance(self.own, GateProblem) and self.own.towing):
            return first
        stands = first[:, np.newaxis].repeat(len(PARTS), axis=1)
        for turn, later in tows.items():
            stands[self._number[turn], 1:] = [self._index[stand] for stand in later]
        return self.own.stays.assignment(stands)

    def places(self, assignment: Ints) -> dict[str, str]:
        first = self._part_stands(assignment)[:, 0].tolist()
        return {flight: self._names[n] for flight, n in zip(self._ids, first, strict=True)}

    def tows(self, assignment: Ints) -> dict[str, tuple[str, str]]:
        stands, names = self._part_stands(assignment), self._names
        towed = np.flatnonzero(np.ptp(stands, axis=1))
        return {self._ids[turn]: (names[stands[turn, 1]], names[stands[turn, 2]]) for turn in towed}

    def with_uses(self, stands: Ints, uses: Uses) -> Ints:
        """A joint problem's assignment."""
        number = {(r.kind, r.name): n for n, r in enumerate(self._scenario.resources)}
        first = self._part_stands(stands)[:, 0]
        chosen = [
            number.get((need.kind, uses[need.kind].get(need.turn.id, "")), UNASSIGNED)
            if first[self._number[need.turn.id]] != UNASSIGNED
            else UNUSED
            for need in all_needs(self._scenario)
        ]
        return np.append(stands, np.array(chosen, np.int64))

    def uses(self, chosen: Ints) -> Uses:
        uses: Uses = {kind: {} for kind in self._scenario.resource}
        for need, number in zip(all_needs(self._scenario), chosen.tolist(), strict=True):
            if number >= 0:
                uses[need.kind][need.turn.id] = self._scenario.resources[number].name
        return uses

    def in_units(self, costs: Sequence[int | None]) -> dict[str, float]:
        """Costs of the first levels, as the objectives' values."""
        levels = zip(self._scales.items(), costs, strict=False)
        return {
            name: cost / scale.factor + 0.0 for (name, scale), cost in levels if cost is not None
        }

    def true_bounds(self, bounds: Sequence[int | None]) -> dict[str, float]:
        """Bounds on costs as bounds on the objectives, which rounded weights make weaker.

        Rounding may part plans that tie in truth, so nothing is known of the levels after it.
        """
        values, known = self.in_units(bounds), {}
        for name, scale in self._scales.items():
            if name in values and math.isfinite(scale.error):
                known[name] = values[name] - math.copysign(scale.error, scale.factor)
            if scale.error:
                break
        return known

    def is_exact(self, level: str) -> bool:
        return not self._scales.get(level, Scale()).error

    def _part_stands(self, assignment: Ints) -> Ints:
        if len(assignment) == len(self._ids):
            return assignment[:, np.newaxis]
        assert isinstance(self.own, GateProblem)
        return self.own.stays.part_stands(assignment)
