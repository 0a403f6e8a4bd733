"""Reading a plan that was exported, or that the planner made elsewhere."""

from collections.abc import Callable, Container
from typing import NamedTuple

from gateplan.files.columns import PLAN, TABLES, Column, plain
from gateplan.files.formats.sheet import Sheet, Upload
from gateplan.files.formats.sources import open_sheets
from gateplan.files.headers.matching import find_columns
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import Layout
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Row, Table
from gateplan.files.problems import InputError, listing, refuse
from gateplan.files.readers.naming import FlightNames, know_places
from gateplan.model.allocation import Kind
from gateplan.model.resources import Uses, word_for
from gateplan.model.scenario import Scenario
from gateplan.model.stays import Stands, split_stands
from gateplan.resources.registry import KINDS


class GivenPlan(NamedTuple):
    kind: Kind
    places: dict[str, str]
    tows: dict[str, tuple[str, str]]
    uses: Uses  # of the kinds that it has a column for


_NAMED = {column.name for column in PLAN}
_COLUMNS = (
    *PLAN,
    *(Column(k.place_column, k.place_word) for k in KINDS.values() if k.place_column not in _NAMED),
)


def read_plan(
    upload: Upload,
    scenario: Scenario,
    tell: Callable[[str], object],
    options: ImportOptions = ImportOptions(),  # noqa: B008 (it is frozen)
) -> GivenPlan:
    """A flight or a place that the scenario lacks stays as written, for the checker to name."""
    reader = Reader(options)
    know_places(reader, scenario)
    table = _plan_table(upload, reader, scenario)
    kind = _kind_of(table.columns) or "gates"
    names = FlightNames(scenario, kind)
    stands: dict[str, Stands] = {}
    first_rows: dict[str, Row] = {}
    uses: Uses = {own: {} for own in scenario.resource if own in table.columns and kind == "gates"}
    for row in table.rows:
        if not row.value("id", "text", required=True):
            continue
        flight, given = names.of(row), _places(row, kind)
        for own, names_by_turn in uses.items():
            if text := row.value(own, "text"):
                names_by_turn[flight] = reader.known(word_for(own), text) or text
        earlier = first_rows.setdefault(flight, row)
        if earlier is row:
            stands[flight] = given
        elif kind == "gates" and (legs := names.legs_of(flight, earlier, row)):
            # A list of movements has a row for the arrival, and one for the departure.
            comes, goes = (_places(leg, kind)[0] for leg in legs)
            stands[flight] = comes or goes, comes or goes, goes or comes
        else:
            row.fail("id", f"Row {earlier.number} has this flight too. Keep one of them.")
    if reader.problems:
        raise InputError(*reader.problems)
    if kind == "gates" and (lacking := [word_for(k) for k in scenario.resource if k not in uses]):
        tell(f"{upload.name} has no column for: {listing(lacking)}.")
    for remark in reader.remarks:
        tell(remark)
    return GivenPlan(kind, *split_stands(stands), uses)


def _plan_table(upload: Upload, reader: Reader, scenario: Scenario) -> Table:
    usual = {column.name: column for column in TABLES["flights"]}
    wanted = (*_COLUMNS, *(usual.get(k) or Column(k, word_for(k)) for k in scenario.resource))
    sheets = open_sheets([upload], ImportOptions())
    for sheet in sorted(sheets, key=lambda sheet: plain(sheet.name) != "plan"):
        header, columns = find_columns(sheet, wanted)
        if "park_stand" in columns and "stand" not in columns:  # `Parking stand`, and no other
            columns["stand"] = columns.pop("park_stand")
        if "boarding" in scenario.resource and (gate := _gate_beside_stand(sheet, header)):
            columns = gate | {name: n for name, n in columns.items() if n not in gate.values()}
        is_of_resources = scenario.has_only_resources and columns.keys() & scenario.resource
        if "id" in columns and (_kind_of(columns) or is_of_resources):
            return Table(sheet, Layout("plan", header, columns), wanted, reader)
    remedy = "A plan needs the columns id and stand, or id and first_counter. Rename them."
    raise refuse(upload.name, remedy)


def _gate_beside_stand(sheet: Sheet, header: int) -> dict[str, int]:
    """A plan with both columns means the boarding gate by `Gate`."""
    places = {plain(name): n for row in sheet.rows[header:][:1] for n, name in enumerate(row)}
    is_meant = {"stand", "gate"} <= places.keys() and "boarding" not in places
    return {"stand": places["stand"], "boarding": places["gate"]} if is_meant else {}


def _kind_of(columns: Container[str]) -> Kind | None:
    """A plan of another kind may name the stand too, so the last kind that fits is meant."""
    return next(
        (kind.name for kind in reversed(KINDS.values()) if kind.place_column in columns), None
    )


def _places(row: Row, kind: Kind) -> Stands:
    """Of the three parts of a turn, where a blank means the stand before it."""

    def place(column: str) -> str:
        text = row.value(column, "text") or ""
        return row.table.reader.known(KINDS[kind].place_word, text) or text

    if kind != "gates":
        return (place(KINDS[kind].place_column),) * 3
    arrives = place("stand")
    parks = place("park_stand") or arrives
    departs = place("departure_stand") or parks
    if departs and not arrives:
        row.fail(
            "stand", "A towed turn needs its first stand too. Fill it in, or clear the others."
        )
    return arrives, parks, departs
