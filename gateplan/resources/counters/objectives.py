"""What a planner can ask of a plan for counters."""

from gateplan.model.objective import Candidate, Objective
from gateplan.resources.counters import scores
from gateplan.resources.counters.demand import checkins


def _moved_checkins(plan: Candidate) -> int:
    return sum(c.current not in ("", plan.places[c.id]) for c in checkins(plan.scenario))


OBJECTIVES = {
    "balanced": Objective(
        "Balanced",
        "Few different airlines side by side or sharing a counter, and the best counters first.",
        "penalty points",
        lambda plan: scores.balanced(plan.scenario, plan.places),
        figure=("Balanced score", "points"),
    ),
    "compact": Objective(
        "Compact",
        "As few counters as possible, with each airline kept in one area all day.",
        "counters used and spanned",
        lambda plan: scores.compact(plan.scenario, plan.places),
        figure=("Compact score", "counters"),
    ),
    "moves": Objective(
        "Fewest changes",
        "As few check-ins as possible moved from the plan in force.",
        "check-ins moved",
        _moved_checkins,
        offered=False,
    ),
}
