"""What an export says of a plan as a whole, as rows that any format can write."""

from natsort import natsort_key

from gateplan.charts.bars import closures, extent
from gateplan.checking.obstacles import Obstacles
from gateplan.checking.plan import Plan, View
from gateplan.files.columns import SETTINGS
from gateplan.files.tables import cell_text, number_text
from gateplan.model.allocation import Allocation
from gateplan.model.calendar import FURTHER_NOTICE
from gateplan.model.kpi import Kpi
from gateplan.model.listing import Cell, Listing, Time
from gateplan.model.remembering import once_for_each
from gateplan.model.scenario import Closure, Scenario
from gateplan.planning.verdict import evidence, method_label, verdict
from gateplan.resources.stands.bending import Bend, bends

NO_END = "until further notice"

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
    "first_tow": "First tow",
    "second_tow": "Second tow",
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
    "kind": "Kind",
    "boarding": "Boarding gate",
    "belt": "Belt",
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


def in_working_order(plan: Plan) -> list[Allocation]:
    """By time, and then by place."""
    return sorted(plan.allocations, key=lambda one: (one.start, natsort_key(one.place)))


def plan_rows(plan: Plan) -> Listing:
    """The plan as programs read it, and as it loads back: the id, then the place."""
    kind = plan.resource
    header, *rows = kind.lists.plan_rows(plan, kind.place_column, plan.allocations)
    if views := plan.views.values():
        header = [*header, *plan.views]
        rows = [[*row, *(view.places.get(str(row[0]), "") for view in views)] for row in rows]
    if not plan.unassigned:
        return [header, *rows]
    why: dict[Cell, str] = {id: " ".join(lines) for id, (_, lines) in _reasons(plan).items()}
    return [[*header, "why"], *([*row, why.get(row[0], "")] for row in rows)]


def unassigned_rows(plan: Plan) -> Listing:
    """The unassigned, each with the gist of why it has no place."""
    left_out = [one for one in plan.allocations if not one.place]
    header, *rows = plan.resource.lists.unassigned_rows(plan, left_out)
    reasons = (_reasons(plan)[one.flight][1][0] for one in left_out)
    return [[*header, "Why"], *([*row, why] for row, why in zip(rows, reasons, strict=True))]


def plan_closures(plan: Plan) -> list[tuple[str, Closure]]:
    """With those of its resources, whose places say what they are."""
    views = plan.views.values()
    others = (closure for view in views for _, closure in closures(view, extent(view)))
    return [*closures(plan, extent(plan)), *((closure.place, closure) for closure in others)]


def has_end(closure: Closure) -> bool:
    return closure.end - closure.start < FURTHER_NOTICE


def closure_rows(plan: Plan) -> Listing:
    rows: Listing = [["Out of use", "Closes", "Reopens", "Reason"]]
    for place, closure in plan_closures(plan):
        end = Time(closure.end) if has_end(closure) else f"Closed {NO_END}"
        rows.append([place, Time(closure.start), end, closure.reason])
    return rows


def obstacle_rows(plan: Plan) -> Listing:
    """For each unassigned flight, what is in its way at every place."""
    return [["Flight", "Why"], *([name, " ".join(why)] for name, why in _reasons(plan).values())]


@once_for_each
def _reasons(plan: Plan) -> dict[str, tuple[str, list[str]]]:
    """Each unassigned flight's name, and why it has no place. A file asks several times."""
    obstacles = Obstacles(plan.part_of or plan)
    return {id: (obstacles.name(id), obstacles.explain(id)) for id in plan.unassigned}


def known_kpis(plan: Plan) -> dict[str, Kpi]:
    """The figures that the data allows, and that tell a planner something."""
    figures = plan.kpis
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
    header = ["flight", "from", "to", "why", *["kind"] * any(change.kind for change in changes)]
    return [header, *([c.id, c.before, c.after, c.why, c.kind][: len(header)] for c in changes)]


def bends_in(plan: Plan) -> list[Bend]:
    """A view has those of its own kind."""
    if isinstance(plan, View):
        return [bend for bend in bends_in(plan.whole) if bend.rule.kind == plan.kind]
    whole = plan.part_of or plan
    given = whole.scenario, whole.places, whole.tows, whole.uses
    found = bends(*given) if plan.kind == "gates" else []
    return [bend for bend in found if bend.stay.turn.id in plan.places]


def bend_rows(plan: Plan) -> Listing:
    """Each breakable rule that it breaks, for each stay that does."""
    rows = (
        [rule.name or rule.rule, stay.turn.id, stay.stand, Time(stay.arrival), rule.penalty]
        for rule, stay in bends_in(plan)
    )
    return [["Rule", "Turn", "Place", "From", "Points"], *rows]
