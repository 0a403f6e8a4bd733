"""What a planner can ask of a plan for stands, and the data that each objective needs."""

from gateplan.model.objective import Candidate, Objective
from gateplan.model.scenario import Scenario
from gateplan.model.stays import tow_count
from gateplan.resources.shared import scores as shared
from gateplan.resources.shared.needs import current_uses
from gateplan.resources.stands import bending, scores


def lacks_bridges(scenario: Scenario) -> str | None:
    stated = any(stand.bridge is not None for stand in scenario.stands)
    return None if stated else "to know which stands have a bridge"


def lacks_passengers(scenario: Scenario) -> str | None:
    counts = ((t.passengers, t.passengers_in, t.passengers_out) for t in scenario.turns)
    stated = any(own != (None, None, None) for own in counts)
    return None if stated else "the flights' passengers"


def lacks_bridge_passengers(scenario: Scenario) -> str | None:
    return lacks_bridges(scenario) or (None if scenario.transfers else lacks_passengers(scenario))


def lacks_local_walks(scenario: Scenario) -> str | None:
    stated = any(stand.distance is not None for stand in scenario.stands)
    distance = None if stated else "each stand's distance from the entrance"
    return " and ".join(filter(None, [lacks_passengers(scenario), distance])) or None


def lacks_transfer_walks(scenario: Scenario) -> str | None:
    if not scenario.transfers:
        return "transfers between flights"
    if scenario.distances or any((s.distance, s.x) != (None, None) for s in scenario.stands):
        return None
    return "the stands' positions, or the distances between them"


def _lacks_walks(scenario: Scenario) -> str | None:
    local, transfer = lacks_local_walks(scenario), lacks_transfer_walks(scenario)
    return f"{local}, or else {transfer}" if local and transfer else None


def _lacks_current_plan(scenario: Scenario) -> str | None:
    stated = any(turn.stand for turn in scenario.turns) or current_uses(scenario)
    return None if stated else "your current plan, as a stand for each flight"


def _lacks_stands(scenario: Scenario) -> str | None:
    return "stands" if scenario.has_only_resources else None


def _lacks_resources(scenario: Scenario) -> str | None:
    return None if scenario.resources else "boarding gates, belts or other resources"


def _changes(plan: Candidate) -> int:
    given = plan.scenario, plan.places, plan.tows
    of_stands = 0 if plan.scenario.has_only_resources else scores.changes(*given)
    return of_stands + shared.changes(*given, plan.uses)


def _squared_gaps(plan: Candidate) -> int:
    return sum(gap * gap for gap in scores.idle_gaps(plan.scenario, plan.places, plan.tows))


OBJECTIVES = {
    "bridges": Objective(
        "Aerobridge use",
        "As many turns as possible on bridge stands.",
        "turns on bridges",
        lambda plan: scores.bridges(plan.scenario, plan.places, plan.tows),
        maximise=True,
        lacks=lacks_bridges,
        figure=("On bridges", "turns"),
    ),
    "bridge_passengers": Objective(
        "Passengers by bridge",
        "As many passengers as possible leave or board by a bridge.",
        "passengers",
        lambda plan: scores.bridge_passengers(plan.scenario, plan.places, plan.tows),
        maximise=True,
        lacks=lacks_bridge_passengers,
        figure=("Passengers by bridge", "passengers"),
    ),
    "utility": Objective(
        "Utility",
        "Each turn on the stand that suits its zone and airline best.",
        "utility points",
        lambda plan: scores.total_utility(plan.scenario, plan.places, plan.tows),
        maximise=True,
        lacks=_lacks_stands,
        figure=("Utility", "points"),
    ),
    "walking": Objective(
        "Walking distance",
        "The shortest walks for local and transfer passengers.",
        "passenger-metres",
        lambda plan: sum(scores.walking(plan.scenario, plan.places, plan.tows)),
        lacks=_lacks_walks,
        figure=("Total walk", "passenger-m"),
        headline="mean_walking",
    ),
    "idle": Objective(
        "Even idle time",
        "Gaps between aircraft as even as possible (least idle-time variance).",
        "squared idle minutes",
        _squared_gaps,
        lacks=_lacks_stands,
        headline="idle_deviation",
    ),
    "conflicts": Objective(
        "Fewest conflicts",
        "The fewest aircraft expected to find their stand taken when flights run late.",
        "hand-overs expected to fail",
        lambda plan: scores.conflict_risk(plan.scenario, plan.places, plan.delays, plan.tows),
        lacks=_lacks_stands,
        figure=("Hand-overs expected to fail", "a day"),
    ),
    "changes": Objective(
        "Fewest changes",
        "As few turns as possible moved from your current plan.",
        "moves",
        _changes,
        lacks=_lacks_current_plan,
        figure=("Moved from your current plan", "moves"),
    ),
    "penalty": Objective(
        "Fewest bent rules",
        "The fewest points for breaking rules that are not a must.",
        "penalty points",
        lambda plan: bending.penalty(plan.scenario, plan.places, plan.tows, plan.uses),
        lacks=lambda scenario: None if scenario.breakable else "a rule that may be broken",
        figure=("Bent rules", "points"),
    ),
    "tows": Objective(
        "Fewest tows",
        "As few aircraft as possible moved from one stand to another.",
        "tows",
        lambda plan: tow_count(plan.places, plan.tows),
        lacks=_lacks_stands,
        figure=("Tows", "tows"),
    ),
    "stands": Objective(
        "Fewest stands",
        "The whole schedule on as few stands as possible.",
        "stands used",
        lambda plan: scores.stands_used(plan.places, plan.tows),
        lacks=_lacks_stands,
        figure=("Stands used", "stands"),
        headline="stands_used",
    ),
    "sharing": Objective(
        "Least sharing",
        "Two flights on one belt or gate for as few minutes as possible.",
        "minutes shared",
        lambda plan: shared.sharing(plan.scenario, plan.uses),
        lacks=_lacks_resources,
        figure=("Resources shared", "min"),
    ),
    "unserved": Objective(
        "Fewest unserved",
        "As few legs as possible without a boarding gate, a belt or whatever else they need.",
        "unserved legs",
        lambda plan: len(shared.unserved(plan.scenario, plan.places, plan.tows, plan.uses)),
        lacks=_lacks_resources,
        figure=("Unserved", "legs"),
    ),
}
