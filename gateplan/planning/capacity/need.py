"""How many more stands, of which sizes, would place every turn.

A further stand, or a larger one, never makes a day harder. So the fewest can be found by bisection:
first their number, with all of them large enough for anything, then how many must be of each size
or larger, from the largest down. Every step is a solve that counts only the unassigned. A "yes" is
a checked plan, and a "no" counts as proved only if the solver's bound says so.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from gateplan.checking.plan import Plan
from gateplan.files.problems import listing
from gateplan.model.load import load_curve
from gateplan.model.scenario import Scenario
from gateplan.planning.capacity.what_if import with_new_stands

Solve = Callable[[Scenario], Plan]  # for the fewest unassigned


@dataclass(frozen=True)
class Need:
    sizes: tuple[str, ...] = ()  # of each new stand, the largest first
    count_proved: bool = True  # no fewer stands can do
    sizes_proved: bool = True  # and among so many, no fewer of the larger ones
    beyond_help: int = 0  # turns that no such stand can take, such as one that a rule keeps off it
    rules: tuple[str, ...] = ()  # the `only` rules on those turns


def stands_needed(scenario: Scenario, solve: Solve, at_least: Need | None = None) -> Need:
    """`at_least` is what other days need. The answer then has room for those and for this one."""
    known = at_least or Need()
    search = _Search(
        replace(scenario, settings=replace(scenario.settings, overflow_first=True)), solve
    )
    plan = search.plan(known.sizes)
    if not plan.unassigned:
        return known
    # With a stand for each of these at their peak, the same plan places them all.
    left_out = (plan.scenario.span(plan.scenario.turn[turn]) for turn in plan.unassigned)
    plenty = len(known.sizes) + max(level for _, level in load_curve((*s, 1) for s in left_out))
    ladder = _ladder(scenario, known.sizes)
    hopeless = search.plan([ladder[0]] * plenty).unassigned
    search.tolerated = len(hopeless)
    count, count_proved = search.least(len(known.sizes), plenty, lambda n: [ladder[0]] * n)
    if count == len(known.sizes):
        count_proved = known.count_proved

    sizes: list[str] = []
    sizes_proved = count_proved and not known.sizes  # with several days, only the count is proved
    for size, smaller in pairwise(ladder):
        rest, fixed = count - len(sizes), tuple(sizes)
        fewest = max(sum(own >= size for own in known.sizes) - len(sizes), 0)
        number, proved = search.least(fewest, rest, partial(_mix, fixed, size, smaller, rest))
        sizes, sizes_proved = [*sizes, *[size] * number], sizes_proved and proved
    sizes += [ladder[-1]] * (count - len(sizes))
    rules = (rule for turn in hopeless for rule in scenario.rules_for(scenario.turn[turn]))
    named = dict.fromkeys([*known.rules, *(rule.quoted for rule in rules if rule.rule == "only")])
    beyond_help = known.beyond_help + len(hopeless)
    return Need(tuple(sizes), count_proved, sizes_proved, beyond_help, tuple(named))


def _mix(fixed: Sequence[str], size: str, smaller: str, rest: int, number: int) -> list[str]:
    return [*fixed, *[size] * number, *[smaller] * (rest - number)]


def _ladder(scenario: Scenario, also: Sequence[str]) -> list[str]:
    """The sizes worth building, the largest first. An aircraft of unknown size fits any stand."""
    return sorted({*also, *(turn.size for turn in scenario.turns)} - {""}, reverse=True) or ["C"]


class _Search:
    def __init__(self, scenario: Scenario, solve: Solve) -> None:
        self._scenario, self._solve = scenario, solve
        self._plans: dict[tuple[str, ...], Plan] = {}
        self.tolerated = 0  # unassigned turns that still count as success

    def plan(self, sizes: Sequence[str]) -> Plan:
        key = tuple(sizes)
        if key not in self._plans:
            self._plans[key] = self._solve(with_new_stands(self._scenario, key))
        return self._plans[key]

    def least(self, low: int, high: int, sizes: Callable[[int], list[str]]) -> tuple[int, bool]:
        """The least number that succeeds, given that `high` does, and whether that is proved."""
        proved = True
        while low < high:
            middle = (low + high) // 2
            plan = self.plan(sizes(middle))
            if len(plan.unassigned) <= self.tolerated:
                high = middle
            else:
                low, proved = middle + 1, plan.bounds.get("unassigned", 0) > self.tolerated
        return high, proved


def in_words(need: Need) -> str:
    sentences = []
    if need.sizes:
        kinds = [f"{need.sizes.count(size)} of size {size}" for size in dict.fromkeys(need.sizes)]
        stands = "1 more stand" if len(need.sizes) == 1 else f"{len(need.sizes)} more stands"
        opening = "For the turns that more stands can help, it" if need.beyond_help else "It"
        sentences.append(f"{opening} takes {stands}: {' and '.join(kinds)}.")
        if need.sizes_proved:
            sentences.append("It is proved that fewer or smaller ones are not enough.")
        elif need.count_proved:
            sentences.append("It is proved that fewer are not enough. The sizes are not proved.")
        else:
            sentences.append("No plan was found with fewer, but that is not proved.")
    elif not need.beyond_help:
        sentences.append("Every turn can be placed with the stands that there are.")
    if need.beyond_help:
        turns = "1 turn" if need.beyond_help == 1 else f"{need.beyond_help} turns"
        sentences.append(f"More stands did not place {turns}.")
    if need.rules:
        sentences.append(f"For those, try stands in a group named by {listing(need.rules, 3)}.")
    return " ".join(sentences)
