"""The figures by which a planner judges any plan, whatever made it."""

from gateplan.model.checker import Kind
from gateplan.model.counters.kpis import counter_kpis
from gateplan.model.gates.kpis import gate_kpis
from gateplan.model.gates.stays import NO_TOWS, Places, Tows
from gateplan.model.kpi import Kpi
from gateplan.model.scenario import Scenario


def kpis(scenario: Scenario, kind: Kind, places: Places, tows: Tows = NO_TOWS) -> dict[str, Kpi]:
    if kind == "gates":
        return gate_kpis(scenario, places, tows)
    return counter_kpis(scenario, places)
