"""A plan's headline KPIs, and changes to them in a few words."""

from collections.abc import Mapping

from gateplan.checking.plan import Plan
from gateplan.model.allocation import Kind
from gateplan.model.kpi import LESS, MORE, NEITHER, Kpi
from gateplan.model.scenario import SIZES
from gateplan.resources.registry import KINDS, OBJECTIVES
from gateplan.ui.board.picture import Json

Kpis = Mapping[str, Kpi]

_MOST_HEADLINES = 7
_EFFECT_UNITS = {
    "unassigned": "unassigned",
    "unserved": "unserved",
    "sharing": "min shared",
    "bridges": "on bridges",
    "bridge_passengers": "passengers by bridge",
    "utility": "utility",
    "walking": "km walked",
}
_SIDE_EFFECTS = {
    "penalty": ("points for bent rules", LESS),
    "shortest_gap": ("min shortest gap", MORE),
    "idle_deviation": ("min idle deviation", LESS),
    "stands_used": ("in stands used", NEITHER),
    "neighbours": ("in airlines side by side", LESS),
    "airlines_per_counter": ("in airlines to a counter", LESS),
}
_MEASURES = {"m": " m", "min": " min", "%": "%"}  # the units that a figure's label does not imply


def headlines(plan: Plan, kpis: Kpis, before: Kpis | None, late: int | None = None) -> list[Json]:
    """With the change since `before`. What the plan was made for is always among them."""
    labels = plan.resource.looks.headlines
    known = [n for n in labels if n in kpis and kpis[n].shown and kpis[n].value is not None]
    implied = plan.resource.implied(plan.scenario, named := plan.origin.objectives)
    aims = {"unassigned", *(OBJECTIVES[name].headline or name for name in (*named, *implied))}
    kept = sorted(known, key=lambda name: name not in aims)[:_MOST_HEADLINES]
    lines = [
        {
            "label": labels[name],
            "value": _value(kpis[name], labels[name]) + _by_size(kpis, name),
            "about": kpis[name].label,
            "change": _change(kpis[name], before.get(name)) if before else None,
            "alarming": name in ("unassigned", "unserved") and bool(kpis[name].value),
        }
        for name in known
        if name in kept
    ]
    if late is not None:
        about = "Changes of stand within the freeze window, in the last 24 hours"
        lines.append({"label": "Late changes", "value": str(late), "about": about, "change": None})
    if plan.breaches and not plan.scenario.settings.live:  # a live day has its alerts
        count, about = str(len(plan.breaches)), "\n".join(map(str, plan.breaches))
        lines.append(
            {"label": "Breaches", "value": count, "about": about, "change": None, "alarming": True}
        )
    return lines


def changes_in_words(kind: Kind, kpis: Kpis, before: Kpis) -> list[Json]:
    """Each headline figure that differs, such as "On bridges −1". Counts say more than shares."""
    worded = []
    for name, label in KINDS[kind].looks.headlines.items():
        if (
            name in kpis
            and kpis[name].unit != "%"
            and (change := _change(kpis[name], before.get(name)))
        ):
            unit = _MEASURES.get(kpis[name].unit, "")
            worded.append(change | {"text": f"{label} {change['text']}{unit}"})
    return worded


def effects_in_words(effects: Mapping[str, float], side_effects: Mapping[str, float]) -> list[Json]:
    """From the change in "unassigned", in each objective, and in the other headline figures."""
    worded = []
    for name, change in effects.items():
        objective = OBJECTIVES.get(name)
        better = (change > 0) == (objective is not None and objective.maximise)
        unit = _EFFECT_UNITS.get(name) or OBJECTIVES[name].unit_for(change)
        # A turn's passengers are shared evenly between its legs, which can leave half of one.
        decimals = 0 if name == "bridge_passengers" else 1
        if amount := round(change / 1000 if name == "walking" else change, decimals):
            worded.append(_effect(amount, unit, "better" if better else "worse"))
    # Nearly every move stirs some of these, so most are told only when there is no bigger news.
    told = [name for name in side_effects if name in ("penalty", "shortest_gap") or not worded]
    for name in told:
        unit, direction = _SIDE_EFFECTS[name]
        if change := side_effects[name]:
            worded.append(_effect(change, unit, _tone(change, direction)))
    return worded or [{"text": "No effect on the figures", "tone": "neutral"}]


def _effect(change: float, unit: str, tone: str) -> Json:
    return {"text": f"{_sign(change)}{abs(change):,.10g} {unit}", "tone": tone}


def _value(kpi: Kpi, label: str) -> str:
    """Without the unit where the label says it."""
    return f"{kpi.value:,.{kpi.decimals}f}" if kpi.unit in label.lower().split() else str(kpi)


def _by_size(kpis: Kpis, name: str) -> str:
    """Such as " · E+ 83%"."""
    larger = ((size, kpis.get(f"{name}_{size}")) for size in SIZES)
    return "".join(f" · {size}+ {kpi}" for size, kpi in larger if kpi and kpi.value is not None)


def _change(kpi: Kpi, before: Kpi | None) -> Json | None:
    if before is None or before.value is None or kpi.value is None:
        return None
    decimals = max(kpi.decimals, before.decimals)
    change = round(kpi.value, decimals) - round(before.value, decimals)
    if not change:
        return None
    text = f"{_sign(change)}{abs(change):,.{decimals}f}"
    return {"text": text, "tone": _tone(change, kpi.better)}


def _tone(change: float, better: int) -> str:
    if better == NEITHER:
        return "neutral"
    return "better" if change * better > 0 else "worse"


def _sign(change: float) -> str:
    return "+" if change > 0 else "−"
