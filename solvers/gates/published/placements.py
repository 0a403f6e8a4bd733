"""The variable for each feasible turn and stand, which every published model starts from."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from solvers.arrays import UNASSIGNED, Floats, Ints
from solvers.gates.costs import Cost
from solvers.gates.problem import GateProblem
from solvers.gates.published.clashes import Placement


class Placements:
    """Variables of PuLP or CP-SAT. UNASSIGNED is the papers' apron, or fictitious gate."""

    def __init__(self, problem: GateProblem, variable: Callable[[], Any]) -> None:
        self._problem = problem
        stands = [*range(problem.stand_count), UNASSIGNED]
        self.of_turn: list[dict[int, Any]] = [
            {stands[place]: variable() for place in np.flatnonzero(row)} for row in problem.allowed
        ]

    def __getitem__(self, placement: Placement) -> Any:
        return self.of_turn[placement[0]][placement[1]]

    def on(self, stand: int, turns: Sequence[int] | Ints) -> list[Any]:
        return [self.of_turn[turn][stand] for turn in turns if stand in self.of_turn[turn]]

    def priced(self, cost: Cost) -> list[tuple[Any, int]]:
        return [
            (variable, int(cost.placement[turn, stand]))
            for turn, options in enumerate(self.of_turn)
            for stand, variable in options.items()
        ]

    def decode(self, solution: Floats | Ints) -> Ints:
        return np.array(
            [
                next(stand for stand, variable in options.items() if solution[variable.index] > 0.5)
                for options in self.of_turn
            ]
        )
