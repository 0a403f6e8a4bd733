"""What each export says, as rows that any format can write."""

from collections.abc import Sequence
from dataclasses import dataclass

from natsort import natsort_key

from gateplan.files.columns import SETTINGS
from gateplan.files.tables import cell_text, number_text
from gateplan.model.counters.demand import checkins, departing_flight
from gateplan.model.counters.rules import blocks
from gateplan.model.kpis import kpis
from gateplan.model.obstacles import Obstacles
from gateplan.model.plan import Plan
from gateplan.model.scenario import Scenario, Turn
from gateplan.planning.verdict import evidence, method_label, verdict


@dataclass(frozen=True)
class Time:
    minutes: int


Cell = str | float | Time | None
Listing = list[Sequence[Cell]]  # a header, then rows


def as_text(listing: Listing, scenario: Scenario) -> list[list[str]]:
    def text(cell: Cell) -> str:
        if isinstance(cell, Time):
            return scenario.clock(cell.minutes)
        return "" if cell is None else cell if isinstance(cell, str) else number_text(cell)

    return [[text(cell) for cell in row] for row in listing]


def plan_rows(plan: Plan) -> Listing:
    """The first two columns are the plan; the rest are for the reader."""
    if plan.kind == "gates":
        header = ["id", "stand", "arrival", "departure", "flight_in", "flight_out", "airline"]
        header += ["aircraft", "size"]
        if plan.tows:
            header += ["park_stand", "departure_stand"]
        untowed = ("", "") if plan.tows else ()
        return [
            header,
            *(
                [t.id, plan.places[t.id], *_details(t), *plan.tows.get(t.id, untowed)]
                for t in plan.scenario.turns
            ),
        ]
    scenario = plan.scenario
    last = {b.checkin.id: scenario.counters[b.end - 1].name for b in blocks(scenario, plan.places)}
    header = ["id", "first_counter", "last_counter", "counters", "open", "close", "airline"]
    rows: Listing = [[*header, "departs_as"]]
    for c in checkins(scenario):
        block = plan.places[c.id], last.get(c.id), c.counters
        rows.append([c.id, *block, *map(Time, c.span), c.airline, departing_flight(scenario, c)])
    return rows


def place_by_place(plan: Plan) -> Listing:
    scenario = plan.scenario
    if plan.kind == "counters":
        placed = sorted(blocks(scenario, plan.places), key=lambda block: block.checkin.open)
        return [
            ["Counter", "Row", "Flight", "Opens", "Closes", "Airline"],
            *(
                (counter.name, counter.row, c.id, Time(c.open), Time(c.close), c.airline)
                for place, counter in enumerate(scenario.counters)
                for c, first in placed
                if first <= place < first + c.counters
            ),
        ]
    turns = [turn for turn in scenario.turns if plan.places[turn.id]]
    turns.sort(key=lambda turn: (natsort_key(plan.places[turn.id]), turn.arrival))
    header = ["Stand", "Turn", "Arrival", "Departure", "Flight in", "Flight out", "Airline"]
    return [
        [*header, "Aircraft", "Size"],
        *([plan.places[t.id], t.id, *_details(t)] for t in turns),
    ]


def unassigned_rows(plan: Plan) -> Listing:
    obstacles = Obstacles(plan)
    return [["Flight", "Why"], *([f, " ".join(obstacles.explain(f))] for f in plan.unassigned)]


def kpi_rows(plan: Plan) -> Listing:
    rows: Listing = [["Figure", "Value", "Unit"]]
    for kpi in kpis(plan.scenario, plan.kind, plan.places, plan.tows).values():
        value = str(kpi) if kpi.value is None else round(kpi.value, kpi.decimals)
        rows.append([kpi.label, value, None if kpi.value is None else kpi.unit])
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
    changes = plan.changes or ()
    return [["flight", "from", "to", "why"], *([c.id, c.before, c.after, c.why] for c in changes)]


def _details(turn: Turn) -> list[Cell]:
    labels = turn.flight_in, turn.flight_out, turn.airline, turn.aircraft, turn.size
    return [Time(turn.arrival), Time(turn.departure), *labels]
