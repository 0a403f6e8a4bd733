"""A plan's headline KPIs, and changes to them in a few words."""

from collections.abc import Mapping

from gateplan.model.kpi import NEITHER, Kpi
from gateplan.model.objectives import OBJECTIVES
from gateplan.model.plan import Plan
from gateplan.ui.board.picture import Json

Kpis = Mapping[str, Kpi]

# In order of importance, with labels short enough for one line. Those with no data are left out.
_HEADLINES = {
    "gates": {
        "unassigned": "Unassigned",
        "bridges": "On bridges",
        "bridge_passengers": "Passengers by bridge",
        "tows": "Tows",
        "mean_walking": "Mean walk",
        "shortest_gap": "Shortest gap",
        "utility": "Utility",
        "idle_deviation": "Idle time, deviation",
        "stands_used": "Stands used",
    },
    "counters": {
        "unassigned": "Unassigned",
        "served": "Served",
        "in_time": "Wait within the limit",
        "peak": "Peak in use",
        "desk_hours": "Desk hours",
        "neighbours": "Airlines side by side",
        "utilisation": "Hall in use",
        "airlines_per_counter": "Airlines to a counter",
    },
}
_MOST_HEADLINES = 6
_KPI_OF = {"walking": "mean_walking", "idle": "idle_deviation", "stands": "stands_used"}
_EFFECT_UNITS = {
    "unassigned": "unassigned",
    "bridges": "on bridges",
    "utility": "utility",
    "walking": "km walked",
}


def headlines(plan: Plan, kpis: Kpis, before: Kpis | None) -> list[Json]:
    """With the change since `before`. What the plan was made for is always among them."""
    labels = _HEADLINES[plan.kind]
    known = [name for name in labels if name in kpis and kpis[name].value is not None]
    aims = {"unassigned", *(_KPI_OF.get(name, name) for name in plan.origin.objectives)}
    kept = sorted(known, key=lambda name: name not in aims)[:_MOST_HEADLINES]
    lines = [
        {
            "label": labels[name],
            "value": _value(kpis[name], labels[name]),
            "about": kpis[name].label,
            "change": _change(kpis[name], before.get(name)) if before else None,
            "alarming": name == "unassigned" and bool(plan.unassigned),
        }
        for name in known
        if name in kept
    ]
    if plan.breaches:
        count, about = str(len(plan.breaches)), "\n".join(plan.breaches)
        lines.append(
            {"label": "Breaches", "value": count, "about": about, "change": None, "alarming": True}
        )
    return lines


def effects_in_words(effects: Mapping[str, float]) -> list[Json]:
    """From the change in "unassigned" and in each objective."""
    worded = []
    for name, change in effects.items():
        objective = OBJECTIVES.get(name)
        better = (change > 0) == (objective is not None and objective.maximise)
        unit = _EFFECT_UNITS.get(name) or OBJECTIVES[name].unit_for(change)
        amount = round(abs(change) / 1000, 1) if name == "walking" else round(abs(change), 1)
        if amount:
            text = f"{_sign(change)}{amount:,.{1 if amount % 1 else 0}f} {unit}"
            worded.append({"text": text, "tone": "better" if better else "worse"})
    return worded or [{"text": "No effect on the figures", "tone": "neutral"}]


def _value(kpi: Kpi, label: str) -> str:
    """Without the unit where the label says it."""
    return f"{kpi.value:,.{kpi.decimals}f}" if kpi.unit in label.lower().split() else str(kpi)


def _change(kpi: Kpi, before: Kpi | None) -> Json | None:
    if before is None or before.value is None or kpi.value is None:
        return None
    decimals = max(kpi.decimals, before.decimals)
    change = round(kpi.value, decimals) - round(before.value, decimals)
    if not change:
        return None
    tone = "better" if change * kpi.better > 0 else "worse"
    text = f"{_sign(change)}{abs(change):,.{decimals}f}"
    return {"text": text, "tone": "neutral" if kpi.better == NEITHER else tone}


def _sign(change: float) -> str:
    return "+" if change > 0 else "−"
