"""What an export says of a plan as a whole, as rows that any format can write."""

from collections.abc import Sequence
from dataclasses import dataclass

from gateplan.files.columns import SETTINGS
from gateplan.files.tables import cell_text, number_text
from gateplan.model.counters.demand import checkins, departing_flight
from gateplan.model.counters.rules import blocks
from gateplan.model.kpi import Kpi
from gateplan.model.kpis import kpis
from gateplan.model.names import flight_name
from gateplan.model.obstacles import Obstacles
from gateplan.model.plan import Plan
from gateplan.model.scenario import Scenario
from gateplan.planning.verdict import evidence, method_label, verdict


@dataclass(frozen=True)
class Time:
    minutes: int


Cell = str | float | Time | None
Listing = list[Sequence[Cell]]  # a header, then rows

# How a person reads the columns that programs know by name. The importer knows both.
_TITLES: dict[Cell, str] = {
    "id": "ID",
    "stand": "Stand",
    "arrival": "Arrival",
    "departure": "Departure",
    "flight_in": "Flight in",
    "flight_out": "Flight out",
    "airline": "Airline",
    "aircraft": "Aircraft",
    "size": "Size",
    "park_stand": "Parking stand",
    "departure_stand": "Departure stand",
    "first_counter": "First counter",
    "last_counter": "Last counter",
    "counters": "Counters",
    "open": "Opens",
    "close": "Closes",
    "departs_as": "Departing flight",
    "flight": "Flight",
    "from": "From",
    "to": "To",
    "why": "Why",
}


def worded(listing: Listing) -> Listing:
    """The same rows under headings for people."""
    header, *rows = listing
    return [[_TITLES.get(cell, cell) for cell in header], *rows]


def as_text(listing: Listing, scenario: Scenario) -> list[list[str]]:
    def text(cell: Cell) -> str:
        if isinstance(cell, Time):
            return scenario.clock(cell.minutes)
        if isinstance(cell, str):
            return cell
        return "" if cell is None else number_text(cell)

    return [[text(cell) for cell in row] for row in listing]


def flight_names(plan: Plan) -> dict[str, str]:
    if plan.kind == "gates":
        return {flight: flight for flight in plan.places}
    return {c.id: flight_name(plan.scenario, c) for c in checkins(plan.scenario)}


def last_counters(plan: Plan) -> dict[str, str]:
    counters = plan.scenario.counters
    return {b.checkin.id: counters[b.end - 1].name for b in blocks(plan.scenario, plan.places)}


def plan_rows(plan: Plan) -> Listing:
    """The plan as programs read it, and as it loads back: the id, then the place."""
    header, *rows = _gate_rows(plan) if plan.kind == "gates" else _counter_rows(plan)
    if not plan.unassigned:
        return [header, *rows]
    obstacles = Obstacles(plan)
    why: dict[Cell, str] = {
        flight: " ".join(obstacles.explain(flight)) for flight in plan.unassigned
    }
    return [[*header, "why"], *([*row, why.get(row[0], "")] for row in rows)]


def _gate_rows(plan: Plan) -> Listing:
    labels = ("flight_in", "flight_out", "airline", "aircraft", "size")
    towing = ("park_stand", "departure_stand") if plan.tows else ()
    rows: Listing = [["id", "stand", "arrival", "departure", *labels, *towing]]
    for turn in plan.scenario.turns:
        times = Time(turn.arrival), Time(turn.departure)
        later_stands = plan.tows.get(turn.id, ["" for _ in towing])
        details = (getattr(turn, label) for label in labels)
        rows.append([turn.id, plan.places[turn.id], *times, *details, *later_stands])
    return rows


def _counter_rows(plan: Plan) -> Listing:
    scenario, last = plan.scenario, last_counters(plan)
    header = ["id", "first_counter", "last_counter", "counters", "open", "close", "airline"]
    rows: Listing = [[*header, "departs_as"]]
    for c in checkins(scenario):
        block = plan.places[c.id], last.get(c.id), c.counters
        rows.append([c.id, *block, *map(Time, c.span), c.airline, departing_flight(scenario, c)])
    return rows


def obstacle_rows(plan: Plan) -> Listing:
    """For each unassigned flight, what is in its way at every place."""
    obstacles, names = Obstacles(plan), flight_names(plan)
    reasons = ([names[f], " ".join(obstacles.explain(f))] for f in plan.unassigned)
    return [["Flight", "Why"], *reasons]


def known_kpis(plan: Plan) -> dict[str, Kpi]:
    """The figures that the data allows, and that tell a planner something."""
    figures = kpis(plan.scenario, plan.kind, plan.places, plan.tows)
    return {name: kpi for name, kpi in figures.items() if kpi.shown and kpi.value is not None}


def kpi_rows(plan: Plan) -> Listing:
    rows: Listing = [["Figure", "Value", "Unit"]]
    for kpi in known_kpis(plan).values():
        rows.append([kpi.label, round(kpi.value or 0, kpi.decimals), kpi.unit])
    return rows


def setting_rows(plan: Plan) -> Listing:
    scenario = plan.scenario
    return [
        ["Setting", "Value"],
        ["Method", method_label(plan)],
        ["Status", " ".join([f"{verdict(plan)}.", *evidence(plan)])],
        *(
            [column.label, cell_text(scenario, column, getattr(scenario.settings, column.name))]
            for column in SETTINGS
        ),
    ]


def change_rows(plan: Plan) -> Listing:
    """What a repair moved."""
    changes = plan.changes or ()
    return [["flight", "from", "to", "why"], *([c.id, c.before, c.after, c.why] for c in changes)]
