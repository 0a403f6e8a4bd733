"""Whom a house rule reaches in a scenario, and what looks wrong about that."""

from dataclasses import dataclass, replace
from functools import cache

from gateplan.model.allocation import Demand, Kind
from gateplan.model.resources import word_for
from gateplan.model.rules.rule import Rule, listed, split_list
from gateplan.model.scenario import Scenario
from gateplan.model.stays import PARTS
from gateplan.resources.counters.demand import checkin_word, checkins
from gateplan.resources.counters.queues.pools import pools
from gateplan.resources.counters.reserving import binds, house_rules
from gateplan.resources.registry import KINDS
from gateplan.resources.shared.needs import needs
from gateplan.resources.shared.rules import misfit


@dataclass(frozen=True)
class Reach:
    flights: list[str]
    places: list[str] | None  # None: the rule is not about particular stands or counters
    unknown: list[str]  # items of its list of places that name none
    stranded: list[str]  # flights that would have a place to go but for this rule
    word: str = "flight"  # for one of `flights`
    place_word: str = "stand"

    def warnings(self) -> list[str]:
        word = self.place_word
        found = [] if self.flights else ["It matches no flight."]
        if self.unknown:
            found.append(f"No {word} or group is called {', '.join(self.unknown)}.")
        elif self.places == []:
            found.append(f"It matches no {word}.")
        if self.stranded:
            more = f" and {len(self.stranded) - 5} more" if len(self.stranded) > 5 else ""
            found.append(f"It leaves no {word} for {', '.join(self.stranded[:5])}{more}.")
        return found


class Survey:
    """The reach of a scenario's rules. What they share is worked out once."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario, self._placeless = scenario, cache(self._find_placeless)

    def reach(self, rule: Rule) -> Reach:
        """Of a rule that is switched off, as if it were on, but it strands nobody."""
        scenario = self._scenario
        names: dict[str, tuple[str, ...]]  # of each place, and of its groups
        flights = self._flights(replace(rule, off=None))
        if rule.kind:
            names = {r.name: r.groups for r in scenario.resource.get(rule.kind, {}).values()}
        elif rule.counters:
            names = {counter.name: (counter.row,) for counter in scenario.counters}
        else:
            names = {stand.name: stand.groups for stand in scenario.stands}
        cell = rule.places
        places = [name for name, groups in names.items() if listed(cell, name, *groups)]
        every_name = {label for name, groups in names.items() for label in (name, *groups)}
        unknown = [item for item in split_list(cell)[1] if not listed(f"{item},", *every_name)]
        word = checkin_word(scenario) if rule.counters else "flight"
        place_word = word_for(rule.kind) or ("counter" if rule.counters else "stand")
        stranded = self._stranded(rule, flights)
        return Reach(flights, places if cell else None, unknown, stranded, word, place_word)

    def _flights(self, rule: Rule) -> list[str]:
        scenario = self._scenario
        if rule.counters:
            # The other rules stay, as they make the pools.
            others = (other for other in scenario.rules if not other.counters)
            demand, alone = checkins(scenario), replace(scenario, rules=(*others, rule))
            matched = zip(demand, house_rules(alone, demand), strict=True)
            return [checkin.id for checkin, rules in matched if rules]
        if rule.rule == "desks":
            all_day = replace(rule, since="", until="")
            bound = (pool for pool in pools(scenario).values() if binds(scenario, all_day, pool))
            return [
                turn.id for pool in bound for session in pool.sessions for turn in session.turns
            ]
        return [
            turn.id
            for turn, times in ((turn, scenario.wall_times(turn)) for turn in scenario.turns)
            if rule.selects(turn, *times) and rule.holds_on(scenario.day, *times)
        ]

    def _stranded(self, rule: Rule, flights: list[str]) -> list[str]:
        kind, scenario = rule.kind or ("counters" if rule.counters else "gates"), self._scenario
        if rule.off or not (placeless := self._placeless(kind)):
            return []
        without = replace(scenario, rules=tuple(other for other in scenario.rules if other != rule))
        return [d.id for d in placeless if d.id in flights and _has_a_place(without, kind, d)]

    def _find_placeless(self, kind: Kind) -> list[Demand]:
        scenario = self._scenario
        demands = KINDS[kind].demands(scenario) if kind in KINDS else scenario.turns
        return [demand for demand in demands if not _has_a_place(scenario, kind, demand)]


def _has_a_place(scenario: Scenario, kind: Kind, demand: Demand) -> bool:
    """Even with nothing else placed. A turn that may be towed needs one for each part."""
    if kind not in KINDS:
        need, own = needs(scenario).get(kind, {}).get(demand.id), scenario.resource.get(kind, {})
        return not need or not all(misfit(scenario, need, one, "") for one in own.values())
    resource = KINDS[kind]

    def somewhere(*parts: str) -> bool:
        tries = (resource.part(scenario, demand, at, parts) for at in resource.places(scenario))
        return not all(resource.misfit(scenario, allocation) for allocation in tries)

    towable = scenario.settings.max_tows != 0 and resource.parking(scenario, demand)
    return all(map(somewhere, PARTS)) if towable else somewhere(*PARTS)
