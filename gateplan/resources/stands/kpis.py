"""The figures of a gate plan."""

from statistics import fmean, pstdev

from gateplan.model.kpi import LESS, MORE, NEITHER, Kpi, ratio
from gateplan.model.legs import ENDING, LEGS, local_passengers
from gateplan.model.resources import Uses
from gateplan.model.scenario import Scenario, Turn
from gateplan.model.stays import Places, Tows, allows_towing, stands_of, tow_count
from gateplan.resources.shared.scores import resource_kpis
from gateplan.resources.stands import bending, objectives, scores
from gateplan.resources.stands.load import loads_by_size


def gate_kpis(
    scenario: Scenario, places: Places, tows: Tows, uses: Uses | None = None
) -> dict[str, Kpi]:
    has_stands = not scenario.has_only_resources
    left_out = sum(has_stands and not stand for stand in places.values())
    figures = {"unassigned": Kpi("Unassigned", "turns", LESS, left_out, shown=has_stands)}
    if scenario.resources:
        figures |= resource_kpis(scenario, places, tows, uses or {})
    if scenario.breakable:
        points = bending.penalty(scenario, places, tows, uses)
        figures["penalty"] = Kpi("Bent rules", "points", LESS, points, decimals=_decimals(points))
    for part in (_bridges, _peaks, _stands, _walks, _gaps) if has_stands else ():
        figures |= part(scenario, places, tows)
    return figures


def _bridges(scenario: Scenario, places: Places, tows: Tows) -> dict[str, Kpi]:
    turns = scores.bridges(scenario, places, tows)
    passengers = scores.bridge_passengers(scenario, places, tows)
    everyone = sum(map(local_passengers, scenario.turns))
    everyone += scores.transferring(scenario).total()
    bussed = sum(
        is_bussed(scenario, turn, leg, stand)
        for turn in scenario.turns
        for leg, stand in zip(LEGS, stands_of(turn.id, places, tows)[::2], strict=True)
    )
    no_bridges = objectives.lacks_bridges(scenario)
    no_counts = objectives.lacks_bridge_passengers(scenario)
    turn_share = ratio(100 * turns, len(scenario.turns))
    passenger_share = ratio(100 * passengers, everyone)
    return {
        "bridges": Kpi("On bridges", "turns", MORE, turns, no_bridges, _decimals(turns)),
        "bridge_share": Kpi("Share of turns on bridges", "%", MORE, turn_share, no_bridges, 1),
        "bridge_passengers": Kpi("Passengers by bridge", "passengers", MORE, passengers, no_counts),
        "bridge_passenger_share": Kpi(
            "Share of passengers by bridge", "%", MORE, passenger_share, no_counts, 1
        ),
        "buses": Kpi("Flights served by bus", "flights", LESS, bussed, no_bridges),
    }


def is_bussed(scenario: Scenario, turn: Turn, leg: str, stand: str) -> bool:
    """A real flight on a remote stand, unless it is stated to carry nobody."""
    if not stand or turn.assumed == leg or scenario.stand[stand].bridge:
        return False
    return 0 not in (turn.passengers, getattr(turn, f"passengers_{ENDING[leg]}"))


def _peaks(scenario: Scenario, places: Places, tows: Tows) -> dict[str, Kpi]:
    """The most aircraft of each size or larger, against the open stands that can take them."""
    figures = {}
    for size, load in loads_by_size(scenario).items():
        shares = (
            100 * n / room for n, room in zip(load.demand, load.capacity, strict=True) if room
        )
        label = f"Peak use of stands, size {size} and larger" if size else "Peak use of stands"
        name = f"peak_use_{size}".rstrip("_")
        figures[name] = Kpi(label, "%", NEITHER, max(shares, default=None))
    return figures


def _stands(scenario: Scenario, places: Places, tows: Tows) -> dict[str, Kpi]:
    utility = scores.total_utility(scenario, places, tows)
    used = scores.stands_used(places, tows)
    start, end = scenario.horizon
    minutes = sum(turn.departure - turn.arrival for turn in scenario.turns if places[turn.id])
    occupied = ratio(100 * minutes, used * (end - start))
    figures = {
        "utility": Kpi("Utility", "points", MORE, utility, decimals=_decimals(utility)),
        "stands_used": Kpi("Stands used", "stands", NEITHER, used),
        "utilisation": Kpi("Utilisation of stands used", "%", NEITHER, occupied, decimals=1),
    }
    if allows_towing(scenario):
        figures["tows"] = Kpi("Tows", "tows", LESS, tow_count(places, tows))
    return figures


def _walks(scenario: Scenario, places: Places, tows: Tows) -> dict[str, Kpi]:
    local, transfer = scores.walking(scenario, places, tows)
    no_local = objectives.lacks_local_walks(scenario)
    no_transfer = objectives.lacks_transfer_walks(scenario)
    # Passengers whose walk is unknown must not lower the mean of those whose walk is known.
    locals_ = 0 if no_local else sum(map(local_passengers, scenario.turns))
    changing = 0 if no_transfer else scores.transferring(scenario).total() / 2
    figures = {}
    for name, label, total, passengers, lacks in (
        ("walking", "walk", local + transfer, locals_ + changing, no_transfer and no_local),
        ("local_walking", "local walk", local, locals_, no_local),
        ("transfer_walking", "transfer walk", transfer, changing, no_transfer),
    ):
        figures[name] = Kpi(f"Total {label}", "passenger-m", LESS, total, lacks)
        figures[f"mean_{name}"] = Kpi(f"Mean {label}", "m", LESS, ratio(total, passengers), lacks)
    return figures


def _gaps(scenario: Scenario, places: Places, tows: Tows) -> dict[str, Kpi]:
    gaps = list(scores.idle_gaps(scenario, places, tows))
    mean, deviation = (fmean(gaps), pstdev(gaps)) if gaps else (None, None)
    shortest = min(scores.gaps_between_aircraft(scenario, places, tows), default=None)
    squares = sum(gap * gap for gap in gaps)
    return {
        "idle_deviation": Kpi("Idle time, standard deviation", "min", LESS, deviation, decimals=1),
        "idle_mean": Kpi("Idle time, mean", "min", NEITHER, mean, decimals=1),
        "idle": Kpi("Idle time, sum of squares", "min²", LESS, squares, shown=False),
        "shortest_gap": Kpi("Shortest gap between aircraft", "min", MORE, shortest),
    }


def _decimals(value: float) -> int:
    return 0 if value % 1 == 0 else 1
