"""Small random halls with every rule on, and their answers by brute force."""

from dataclasses import replace
from functools import cache
from random import Random

from gateplan.checking import checker
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import CheckIn, Closure, Counter, Scenario


def hall(*checkins, counters=6, **tables):
    names = (str(n) for n in range(1, counters + 1))
    return Scenario(checkins=checkins, counters=tuple(map(Counter, names)), **tables)


def pooled_hall(seed):
    """Two pools, which may branch, and one flight of its own, in two rows."""
    rng = Random(seed)
    checkins = []
    for group, steps in (("X", 3), ("Y", 2), ("", 1)):
        opens = 30 * rng.randrange(3)
        for step in range(steps):
            closes, width = opens + rng.choice([30, 60]), rng.choice([1, 1, 2, 3])
            airline, current = group or rng.choice("XZ"), rng.choice([*"112345", "", "gone"])
            checkins.append(
                CheckIn(f"{group}{step}", opens, closes, width, airline, "", group, current)
            )
            opens = closes if rng.random() < 0.85 else opens
    split = rng.choice([3, 5, 5])
    scenario = Scenario(
        checkins=tuple(checkins),
        counters=tuple(Counter(str(n + 1), "AB"[n >= split]) for n in range(5)),
        closures=(Closure(0, 60, counter=rng.choice("12345")),),
        rules=(
            Rule("never", counters=rng.choice("15"), airline="Y"),
            Rule("only", counters="A", flight="0", since="01:00", until="02:00"),
        ),
    )
    pinned = replace(scenario, checkins=(replace(checkins[0], pinned="2"), *checkins[1:]))
    return scenario if seed % 3 or checker.pin_conflicts(pinned, "counters") else pinned


@cache
def valid_plans(seed):
    """Every plan of a `pooled_hall` that the checker passes, built up a check-in at a time."""
    scenario, plans = pooled_hall(seed), [{}]
    for count, checkin in enumerate(scenario.checkins, start=1):
        so_far = replace(scenario, checkins=scenario.checkins[:count])
        longer = (plan | {checkin.id: first} for plan in plans for first in ["", *"12345"])
        plans = [p for p in longer if not checker.find_violations(so_far, "counters", p)]
    return plans
