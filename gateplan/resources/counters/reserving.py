"""The house rules that keep check-ins to some counters, or off them."""

from collections.abc import Sequence

from gateplan.model.remembering import once_for_each
from gateplan.model.rules.rule import Rule, Rulebook, split_list
from gateplan.model.scenario import CheckIn, Counter, Scenario
from gateplan.resources.counters.queues.pools import Pool, pools


def house_rules(scenario: Scenario, demand: Sequence[CheckIn]) -> list[tuple[Rule, ...]]:
    """For each of these check-ins, the rules on which counters it may use."""
    book, by_pool = _rulebook(scenario), pool_rules(scenario)
    walls = scenario.calendar.walls
    return [
        by_pool[c.group] if c.group in by_pool else book.matching(c, *walls(c.span)) for c in demand
    ]


@once_for_each
def _rulebook(scenario: Scenario) -> Rulebook:
    return Rulebook(rule for rule in scenario.rules if rule.counters)


def forbids(rule: Rule, counter: Counter) -> bool:
    named = rule.names_counter(counter.name, counter.row)
    return named if rule.rule == "never" else not named


@once_for_each
def pool_rules(scenario: Scenario) -> dict[str, tuple[Rule, ...]]:
    """The counter rules of each pool of queue demand. They bind all its steps."""
    rules = [rule for rule in scenario.rules if rule.counters and not rule.off]
    return {
        name: tuple(rule for rule in rules if binds(scenario, rule, pool))
        for name, pool in pools(scenario).items()
    }


def binds(scenario: Scenario, rule: Rule, pool: Pool) -> bool:
    """Whether the rule selects any of the pool's flights, or asks for the pool by its name."""
    # `not A B` must spare a pool of A and B, though the pool's own name is neither.
    by_name = not split_list(rule.airline)[0] and not split_list(rule.flight)[0]
    airline = pool.airline
    for session in pool.sessions:
        for turn, flow in zip(session.turns, session.flows, strict=True):
            hours = scenario.calendar.walls(
                (session.opens + flow.opens, session.opens + flow.closes)
            )
            if rule.selects(turn, *hours):
                return True
            if by_name and rule.selects(CheckIn(pool.name, *hours, 1, airline), *hours):
                return True
    return False
