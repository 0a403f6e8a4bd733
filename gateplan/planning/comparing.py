"""Plans side by side: their figures, their order, and which of them may be called the best."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import TypeVar

from gateplan.checking.plan import Plan
from gateplan.model.delays import Delays
from gateplan.model.kpi import LESS, MORE, Kpi
from gateplan.model.stays import tow_count
from gateplan.planning.verdict import idle_deviation, method_label
from gateplan.resources.registry import OBJECTIVES
from gateplan.resources.stands.stress import stress_test

K = TypeVar("K")


def score(plan: Plan, objective: str, delays: Delays) -> Kpi:
    """How any plan does on an objective, whatever it was made for."""
    if objective == "idle":
        return Kpi("Idle time, standard deviation", "min", LESS, idle_deviation(plan), decimals=1)
    own = OBJECTIVES[objective]
    label, unit = own.figure or (own.label, own.unit)
    value = plan.value(objective, delays)
    decimals = 0 if value % 1 == 0 or abs(value) >= 10_000 else 1
    return Kpi(label, unit, MORE if own.maximise else LESS, value, decimals=decimals)


def shortfall(kpi: Kpi) -> float:
    """The figure turned so that less is better."""
    return -kpi.better * (kpi.value or 0)


def rank(plan: Plan, on_objective: Kpi) -> tuple[float, ...]:
    """Less is better: the unassigned, the unserved, the objective, and then the tows."""
    unserved = sum(len(view.unassigned) for view in plan.views.values())
    return (
        len(plan.unassigned),
        unserved,
        shortfall(on_objective),
        tow_count(plan.places, plan.tows),
    )


def unbeaten(points: Mapping[K, tuple[Kpi, Kpi]]) -> list[K]:
    """Those that no other beats or equals on both figures, the best on the first figure first.

    Of several that are equal, the first stays.
    """
    front: list[K] = []
    for key in sorted(points, key=lambda key: [*map(shortfall, points[key])]):
        if not front or shortfall(points[key][1]) < shortfall(points[front[-1]][1]):
            front.append(key)
    return front


@dataclass(frozen=True)
class KpiRow:
    """One figure of several plans."""

    name: str
    kpis: dict[str, Kpi]  # by plan
    contenders: Collection[str]  # the plans that may be the best

    @property
    def label(self) -> str:
        return next(iter(self.kpis.values())).label

    def is_best(self, plan: str) -> bool:
        """Of the contenders, where that sets it apart from them or else from all the others."""
        scores = {
            name: kpi.better * round(kpi.value, kpi.decimals)
            for name, kpi in self.kpis.items()
            if kpi.value is not None
        }
        rivals = {own for name, own in scores.items() if name in self.contenders}
        if len(rivals) == 1:
            rivals = set(scores.values())
        return plan in self.contenders and len(rivals) > 1 and scores.get(plan) == max(rivals)

    def text(self, plan: str, baseline: str) -> str:
        own, base = self.kpis.get(plan), self.kpis.get(baseline)
        parts = [str(own or "none")]
        if own and base and own.value is not None and base.value is not None:
            decimals = max(own.decimals, base.decimals)
            if change := round(own.value - base.value, decimals):
                parts.append(f"({change:+,.{decimals}f})")
        if self.is_best(plan):
            parts.append("★")
        return " ".join(parts)


def figures(plan: Plan, delays: Delays) -> dict[str, Kpi]:
    """KPIs and, for gates, expected conflicts. Every plan meets the same simulated days."""
    found = dict(plan.kpis)
    if plan.kind == "gates" and plan.scenario.stands:
        conflicts = float(stress_test(plan, delays).conflicts.mean())
        found["conflicts"] = Kpi("Expected conflicts", "a day", LESS, conflicts, decimals=1)
    return {name: kpi for name, kpi in found.items() if kpi.shown or name == "unassigned"}


def kpi_rows(
    by_plan: Mapping[str, Mapping[str, Kpi]], outdated: Collection[str] = ()
) -> list[KpiRow]:
    """Each figure that some plan has.

    Leaving flights out shortens walks and widens gaps, and so may other data. So only the
    up-to-date plans that place the most flights can be the best at anything.
    """
    left_out = {
        plan: [own[name].value or 0 for name in ("unassigned", "unserved") if name in own]
        for plan, own in by_plan.items()
        if plan not in outdated
    }
    contenders = {plan for plan, count in left_out.items() if count == min(left_out.values())}
    known = (name for own in by_plan.values() for name, kpi in own.items() if kpi.value is not None)
    return [
        KpiRow(name, {plan: own[name] for plan, own in by_plan.items() if name in own}, contenders)
        for name in dict.fromkeys(known)
    ]


def facts(plan: Plan) -> dict[str, str]:
    """How it was made."""
    origin = plan.origin
    size = ", ".join(f"{count:,} {name}" for name, count in origin.model_size.items())
    return {
        "Method": method_label(plan),
        "Time": "none" if origin.seconds is None else f"{origin.seconds:.1f} s",
        "Model size": size or "no model",
    }


def differences(plans: Mapping[str, Plan]) -> dict[str, list[str]]:
    """Each flight on which the plans disagree, tows included, and its place in each."""

    def place(plan: Plan, flight: str) -> str:
        if flight not in plan.places:
            return "not flown"
        stand = plan.route(flight) or ("unassigned" if plan.resource.places(plan.scenario) else "")
        views = (view for view in plan.views.values() if flight in view.places)
        uses = (f"{view.resource.place_word} {view.places[flight] or 'none'}" for view in views)
        return ", ".join(filter(None, [stand, *uses]))

    def stands(plan: Plan, flight: str) -> object:
        return (plan.stands(flight), place(plan, flight)) if flight in plan.places else None

    flights = dict.fromkeys(flight for plan in plans.values() for flight in plan.places)
    return {
        flight: [place(plan, flight) for plan in plans.values()]
        for flight in flights
        if len({stands(plan, flight) for plan in plans.values()}) > 1
    }
