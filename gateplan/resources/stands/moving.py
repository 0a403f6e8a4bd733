"""What a few moves do to a plan's figures, quickly enough to ask of every stand."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from gateplan.model.allocation import Assignment
from gateplan.model.scenario import Scenario, Transfer
from gateplan.model.stays import Stands, split_stands
from gateplan.resources.kind import Figures
from gateplan.resources.stands import bending, scores
from gateplan.resources.stands.objectives import OBJECTIVES

Gaps = tuple[Counter[int], Counter[int]]  # how many of each length: idle, and between aircraft


class TransferPartners:
    """A scenario of some turns and of those that they share passengers with."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario, self._settings = scenario, scenario.settings
        self._transfers: dict[str, list[Transfer]] = defaultdict(list)
        for transfer in scenario.transfers:
            self._transfers[transfer.inbound].append(transfer)
            self._transfers[transfer.outbound].append(transfer)
        if not OBJECTIVES["walking"].lacks(scenario):
            overflow = scores.Walks(scenario).overflow
            self._settings = replace(scenario.settings, overflow_distance=overflow)

    def __call__(self, flights: frozenset[str]) -> Scenario:
        scenario = self._scenario
        # The same row may be there twice, and then counts twice.
        transfers = {id(t): t for flight in sorted(flights) for t in self._transfers[flight]}
        met = {end for t in transfers.values() for end in (t.inbound, t.outbound)}
        return replace(
            scenario,
            turns=tuple(scenario.turn[flight] for flight in sorted(flights | met)),
            transfers=tuple(transfers.values()),
            rules=tuple(rule for rule in scenario.rules if rule.rule == "prefer"),
            resources=(),
            settings=self._settings,
        )


class GapFigures:
    def __init__(self, plan: Assignment) -> None:
        self._plan = plan
        self._stands = {flight: plan.stands(flight) for flight in plan.places}

    def __call__(self, changed: dict[str, Stands]) -> Figures:
        places, tows = split_stands(self._stands | changed)
        idle, between = self._gaps_after(changed)
        figures: Figures = {"shortest_gap": min(between)} if between else {}
        if idle:
            figures["idle_deviation"] = round(float(np.std(list(idle.elements()))), 1)
        if self._plan.scenario.breakable:
            figures["penalty"] = bending.penalty(self._plan.scenario, places, tows)
        return figures | {"stands_used": scores.stands_used(places, tows)}

    @cached_property
    def _all_gaps(self) -> Gaps:
        return _gaps(self._plan.scenario, self._stands)

    def _gaps_after(self, changed: dict[str, Stands]) -> Gaps:
        """Only the stands that are left or taken have other gaps, so only their turns are read."""
        whole = self._plan.scenario
        touched = {stand for id, new in changed.items() for stand in (*new, *self._stands[id])}
        touched.discard("")
        near = {id: stands for id, stands in self._stands.items() if not touched.isdisjoint(stands)}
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
