"""Plans side by side."""

from collections.abc import Mapping
from dataclasses import dataclass

from gateplan.model.gates.delays import Delays
from gateplan.model.gates.stress import stress_test
from gateplan.model.kpi import LESS, Kpi
from gateplan.model.kpis import kpis
from gateplan.model.plan import Plan
from gateplan.planning.verdict import gap, method_label, verdict


@dataclass(frozen=True)
class KpiRow:
    kpis: dict[str, Kpi]  # by plan

    @property
    def label(self) -> str:
        return next(iter(self.kpis.values())).label

    def is_best(self, plan: str) -> bool:
        """No plan is marked where all are equal."""
        scores = {
            name: kpi.better * round(kpi.value, kpi.decimals)
            for name, kpi in self.kpis.items()
            if kpi.value is not None
        }
        return len(set(scores.values())) > 1 and scores.get(plan) == max(scores.values())

    def text(self, plan: str, baseline: str) -> str:
        own, base = self.kpis.get(plan), self.kpis.get(baseline)
        if own is None or base is None or own.value is None or base.value is None:
            return str(own or "none")
        change = round(own.value - base.value, own.decimals)
        return f"{own}{f' ({change:+,.{own.decimals}f})' * bool(change)}{' ★' * self.is_best(plan)}"


def figures(plan: Plan, delays: Delays) -> dict[str, Kpi]:
    """KPIs and, for gates, expected conflicts. Every plan meets the same simulated days."""
    found = kpis(plan.scenario, plan.kind, plan.places)
    if plan.kind == "gates":
        conflicts = float(stress_test(plan, delays).conflicts.mean())
        found["conflicts"] = Kpi("Expected conflicts", "a day", LESS, conflicts, decimals=1)
    return found


def kpi_rows(by_plan: Mapping[str, Mapping[str, Kpi]]) -> list[KpiRow]:
    names = dict.fromkeys(name for own in by_plan.values() for name in own)
    return [
        KpiRow({plan: own[name] for plan, own in by_plan.items() if name in own}) for name in names
    ]


def facts(plan: Plan) -> dict[str, str]:
    origin, first = plan.origin, next(iter(plan.values), "")
    size = ", ".join(f"{count:,} {name}" for name, count in origin.model_size.items())
    return {
        "Method": method_label(plan),
        "Status": verdict(plan),
        "Gap to the bound": f"{gap(plan.values[first], plan.bounds[first]):g}%"
        if first in plan.bounds
        else "no bound",
        "Time": "none" if origin.seconds is None else f"{origin.seconds:.1f} s",
        "Model size": size or "no model",
    }


def differences(plans: Mapping[str, Plan]) -> dict[str, list[str]]:
    """Each flight on which the plans disagree, and its place in each."""
    flights = dict.fromkeys(flight for plan in plans.values() for flight in plan.places)
    rows = {
        f: [p.places.get(f, "not flown") or "unassigned" for p in plans.values()] for f in flights
    }
    return {flight: places for flight, places in rows.items() if len(set(places)) > 1}
