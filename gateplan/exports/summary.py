"""A plan in brief as JSON, which the commands print and the HTTP API answers."""

from gateplan.checking.plan import Plan
from gateplan.model.kpi import Kpi


def kpi_values(figures: dict[str, Kpi]) -> dict[str, float | None]:
    return {name: _number(kpi.value) for name, kpi in figures.items()}


def plan_json(plan: Plan) -> dict[str, object]:
    report: dict[str, object] = {
        "status": plan.status,
        "method": plan.origin.method,
        "seconds": plan.origin.seconds,
        "unassigned": len(plan.unassigned),
        "unassigned_bound": _number(plan.bounds.get("unassigned")),
        "objectives": [
            {"name": name, "value": _number(value), "bound": _number(plan.bounds.get(name))}
            for name, value in plan.values.items()
            if name in plan.origin.objectives
        ],
        "model_size": plan.origin.model_size,
        "kpis": kpi_values(plan.kpis),
    }
    if plan.changes is not None:
        report["changes"] = changes_json(plan)
    return report


def changes_json(plan: Plan) -> list[dict[str, str]]:
    moves = plan.changes or ()
    return [
        {"flight": c.id, "from": c.before, "to": c.after, "why": c.why}
        | ({"kind": c.kind} if c.kind else {})
        for c in moves
    ]


def _number(value: float | None) -> float | None:
    return None if value is None else int(value) if value == int(value) else round(value, 6)
