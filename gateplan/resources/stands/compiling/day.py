"""A scenario's turns as the stays that a plan may choose from, and its stands by number."""

from collections.abc import Callable, Hashable
from functools import cached_property

import numpy as np

from gateplan.model.resources import Resource
from gateplan.model.rules.rule import Rule, listed
from gateplan.model.scenario import Scenario, Turn
from gateplan.model.stays import tow_times
from solvers.arrays import Flags, Ints
from solvers.gates.stays import ARRIVAL, DEPARTURE, PARKING, ROUND_TRIP, WHOLE, Stays


class Day:
    """What the masks, the separations and the costs all start from."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.turn_number = {turn.id: number for number, turn in enumerate(scenario.turns)}
        self.stand_number = {name: number for number, name in enumerate(scenario.stand)}
        turns = list(enumerate(scenario.turns))
        rows = [(number, WHOLE, turn.arrival, turn.departure) for number, turn in turns]
        most = scenario.settings.max_tows
        if most != 0:
            rows += [(n, *stay) for n, turn in turns for stay in _towed_stays(scenario, turn)]
        turn, parts, self.arrival, self.departure = np.array(rows, np.int64).T.copy()
        self.stays = Stays(turn, parts, len(rows) if most is None else most)
        self.buffer = np.array([scenario.buffer(turn) for turn in scenario.turns])[turn]
        self.free_at = self.departure + self.buffer
        self._named: dict[str, Flags] = {}

    @cached_property
    def legs(self) -> Ints:
        """For each stay: 1 if it holds the arrival, and 1 if it holds the departure."""
        return (self.stays.parts[:, np.newaxis] & [ARRIVAL, DEPARTURE] > 0).astype(np.int64)

    def kinds(self, traits: Callable[[Turn], Hashable]) -> tuple[list[Turn], Ints]:
        """One turn of each kind, and each turn's kind. A large day has few, so it is soon done."""
        numbers: dict[Hashable, int] = {}
        turns = self.scenario.turns
        kind = np.array([numbers.setdefault(traits(turn), len(numbers)) for turn in turns])
        return [turns[first] for first in np.unique(kind, return_index=True)[1]], kind

    def rules(self, turn: Turn, *names: str) -> tuple[Rule, ...]:
        return tuple(rule for rule in self.scenario.rules_for(turn) if rule.rule in names)

    def named_by(self, rule: Rule | Resource) -> Flags:
        """The stands that a rule names, or that a resource serves."""
        if rule.stands not in self._named:
            named = [listed(rule.stands, s.name, *s.groups) for s in self.scenario.stands]
            self._named[rule.stands] = np.array(named)
        return self._named[rule.stands]


def _towed_stays(scenario: Scenario, turn: Turn) -> list[tuple[int, int, int]]:
    """The parts, arrival and departure of each stay that a tow can make."""
    parking = tow_times(scenario, turn)
    if parking is None:
        return []
    parks, returns = parking
    stays = [
        (ARRIVAL, turn.arrival, parks),
        (PARKING, parks, returns),
        (DEPARTURE, returns, turn.departure),
        (ARRIVAL | PARKING, turn.arrival, returns),
        (PARKING | DEPARTURE, parks, turn.departure),
    ]
    if returns < parks + scenario.buffer(turn):
        stays.append((ROUND_TRIP, turn.arrival, turn.departure))
    return stays
