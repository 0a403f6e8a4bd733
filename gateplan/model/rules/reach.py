"""Whom a house rule reaches in a scenario, and what looks wrong about that."""

from dataclasses import dataclass, replace
from functools import cached_property

from gateplan.model.checker import Kind
from gateplan.model.counters import rules as counter_rules
from gateplan.model.counters.demand import checkin_word, checkins
from gateplan.model.counters.queues.pools import pools
from gateplan.model.counters.reserving import binds, house_rules
from gateplan.model.gates.rules import stay_misfit
from gateplan.model.gates.stays import PARTS, stays_of, tow_times
from gateplan.model.rules.rule import Rule, listed, split_list
from gateplan.model.scenario import CheckIn, Scenario, Turn


@dataclass(frozen=True)
class Reach:
    flights: list[str]
    places: list[str] | None  # None: the rule is not about particular stands or counters
    unknown: list[str]  # items of its list of places that name none
    stranded: list[str]  # flights that would have a place to go but for this rule
    word: str = "flight"  # for one of `flights`

    def warnings(self, kind: Kind) -> list[str]:
        word = "stand" if kind == "gates" else "counter"
        found = [] if self.flights else ["It matches no flight."]
        if self.unknown:
            found.append(f"No {word} or group is called {', '.join(self.unknown)}.")
        elif self.places == []:
            found.append(f"It matches no {word}.")
        if self.stranded:
            more = f" and {len(self.stranded) - 5} more" if len(self.stranded) > 5 else ""
            found.append(f"It leaves no {word} for {', '.join(self.stranded[:5])}{more}.")
        return found


def kind_of(rule: Rule) -> Kind:
    return "counters" if rule.counters else "gates"


class Survey:
    """The reach of a scenario's rules. What they share is worked out once."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario

    def reach(self, rule: Rule) -> Reach:
        """Of a rule that is switched off, as if it were on, but it strands nobody."""
        scenario = self._scenario
        names: dict[str, tuple[str, ...]]  # of each place, and of its groups
        flights = self._flights(replace(rule, off=None))
        if rule.counters:
            names = {counter.name: (counter.row,) for counter in scenario.counters}
        else:
            names = {stand.name: stand.groups for stand in scenario.stands}
        cell = rule.counters or rule.stands
        places = [name for name, groups in names.items() if listed(cell, name, *groups)]
        every_name = {own for name, groups in names.items() for own in (name, *groups)}
        unknown = [item for item in split_list(cell)[1] if not listed(f"{item},", *every_name)]
        word = checkin_word(scenario) if rule.counters else "flight"
        return Reach(
            flights, places if cell else None, unknown, self._stranded(rule, flights), word
        )

    def _flights(self, rule: Rule) -> list[str]:
        scenario = self._scenario
        if rule.counters:
            # The other rules stay, as they make the pools.
            others = (own for own in scenario.rules if not own.counters)
            demand, alone = checkins(scenario), replace(scenario, rules=(*others, rule))
            matched = zip(demand, house_rules(alone, demand), strict=True)
            return [checkin.id for checkin, rules in matched if rules]
        if rule.rule == "desks":
            all_day = replace(rule, since="", until="")
            bound = (pool for pool in pools(scenario).values() if binds(all_day, pool))
            return [turn.id for pool in bound for own in pool.sessions for turn in own.turns]
        return [t.id for t in scenario.turns if rule.selects(t, t.arrival, t.departure)]

    def _stranded(self, rule: Rule, flights: list[str]) -> list[str]:
        if rule.off or not (self._placeless_checkins if rule.counters else self._placeless_turns):
            return []
        others = tuple(own for own in self._scenario.rules if own != rule)
        without = replace(self._scenario, rules=others)
        if rule.counters:
            return [c.id for c in self._placeless_checkins if c.id in flights and _fits(without, c)]
        turns = tuple(turn for turn in self._placeless_turns if turn.id in flights)
        without = replace(without, turns=turns)
        return [turn.id for turn in turns if _has_a_stand(without, turn)]

    @cached_property
    def _placeless_turns(self) -> list[Turn]:
        return [turn for turn in self._scenario.turns if not _has_a_stand(self._scenario, turn)]

    @cached_property
    def _placeless_checkins(self) -> list[CheckIn]:
        return [c for c in checkins(self._scenario) if not _fits(self._scenario, c)]


def _has_a_stand(scenario: Scenario, turn: Turn) -> bool:
    """Even on an empty apron. A turn that may be towed needs one for each part."""

    def somewhere(*parts: str) -> bool:
        for stand in scenario.stand:
            arrives, parks, departs = (stand if part in parts else "" for part in PARTS)
            [stay] = stays_of(scenario, turn, (arrives, parks, departs))
            if not stay_misfit(scenario, stay):
                return True
        return False

    towable = scenario.settings.max_tows != 0 and tow_times(scenario, turn)
    return all(map(somewhere, PARTS)) if towable else somewhere(*PARTS)


def _fits(scenario: Scenario, checkin: CheckIn) -> bool:
    [rules] = house_rules(scenario, [checkin])
    blocks = (counter_rules.Block(checkin, first) for first in range(len(scenario.counters)))
    return any(not counter_rules.misfit(scenario, block, rules) for block in blocks)
