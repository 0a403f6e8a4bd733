"""The counter methods. Menus, help and size estimates all come from here."""

from solvers.counters.problem import CounterProblem
from solvers.runtime.method import Method, Option

SUGUT = "Süğüt (2016)"


def _pools(problem: CounterProblem) -> str | None:
    return "it has no model of pooled desks" if len(problem.handovers[0]) else None


METHODS: dict[str, Method[CounterProblem]] = {
    "auto": Method(
        "Automatic (recommended)",
        "Proves how many flights can be served, then improves the plan until the time is up.",
        "Gateplan",
        "solvers.counters.auto:solve",
    ),
    "full-model": Method(
        "Whole-day model",
        "Plans every flight in one model. Exact, for about ten flights.",
        SUGUT,
        "solvers.counters.published.sugut:full_model",
        ("balanced",),
        objection=_pools,
        terms=lambda problem: 16 * len(problem.strangers[0]) * problem.counter_count,
    ),
    "decomposition": Method(
        "A few flights at a time",
        "Works through the day in small groups, each planned exactly around those before it.",
        SUGUT,
        "solvers.counters.published.sugut:decomposition",
        ("balanced",),
        objection=_pools,
        options={"window": Option("Window (min)", 120), "group": Option("Flights in a group", 5)},
    ),
    "first-fit": Method(
        "First fit",
        "Each flight takes the lowest free counters, beside its own airline where it can.",
        "Gateplan",
        "solvers.counters.first_fit:solve",
        rule_of_thumb=True,
    ),
}
