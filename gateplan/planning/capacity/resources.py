"""How many more boarding gates, belts or other resources would serve every leg of a plan."""

from collections.abc import Mapping

from gateplan.checking.plan import Plan
from gateplan.files.problems import counted
from gateplan.model.load import load_curve
from gateplan.model.resources import word_for


def resources_lacking(plan: Plan) -> dict[str, int]:
    """By kind, the most unserved legs at once. So many more would serve them all."""
    return {
        kind: max(level for _, level in load_curve((*one.span, 1) for one in waiting))
        for kind, view in plan.views.items()
        if (waiting := [one for one in view.allocations if not one.place])
    }


def in_words(lacking: Mapping[str, int]) -> str:
    if not lacking:
        return ""
    more = (counted(count, f"more {word_for(kind)}") for kind, count in lacking.items())
    return (
        f"To serve every leg, {' and '.join(more)} would do, if open to any flight and stand. "
        "Fewer may be enough."
    )
