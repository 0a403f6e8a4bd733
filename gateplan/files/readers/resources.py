"""The tables of resources and their kinds, and the columns that other tables have for them."""

from collections.abc import Iterator, Sequence

from gateplan.files.columns import PLAN, TABLES, Column, ValueKind, plain
from gateplan.files.headers.vocabulary import meaning
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Row, Table
from gateplan.files.problems import listing
from gateplan.model.calendar import DAY
from gateplan.model.legs import ENDING
from gateplan.model.resources import BUILT_IN, Resource, Timing, pin_column, word_for
from gateplan.model.rules.rule import listed, split_list
from gateplan.model.scenario import Stand
from gateplan.resources.registry import KINDS

_OF_FLIGHTS = {column.name: column for column in TABLES["flights"]}
_USUAL_NAMES = {"gate": "boarding"} | {
    spelling: timing.kind for timing in BUILT_IN for spelling in _OF_FLIGHTS[timing.kind].spellings
}
# A kind heads a column of the flights and of a plan, and has a board beside the others.
_TAKEN = {
    *(plain(name) for name, column in _OF_FLIGHTS.items() if column.stored),
    *(plain(column.name) for column in PLAN),
    *KINDS, "why", "parking", "counter", "firsttow", "secondtow", "exported", "changed",
}  # fmt: skip


def know_resources(reader: Reader, kinds: Sequence[Timing], resources: Sequence[Resource]) -> None:
    reader.timings |= {timing.kind: timing for timing in kinds}
    for kind in {resource.kind for resource in resources}:
        reader.learn(word_for(kind), [own.name for own in resources if own.kind == kind])


def read_kinds(rows: list[Row], reader: Reader) -> list[Timing]:
    found: dict[str, Timing] = {}
    for row in rows:
        fields = row.fields()
        if row.bad:
            continue
        kind, leg = _USUAL_NAMES.get(plain(fields["kind"]), fields["kind"]), fields["leg"]
        opens, closes = (_minutes(row, column) for column in ("opens", "closes"))
        if plain(kind) in _TAKEN or not plain(kind):
            row.fail("kind", "This name is in use for something else. Choose another.")
        elif plain(kind) in found:
            row.fail("kind", "An earlier row has this kind. Keep one, or rename one.")
        elif leg == "arrival" and closes <= opens:
            row.fail("closes", "Write minutes after the arrival, and more than it opens at.")
        elif leg == "departure" and closes >= opens:
            row.fail("closes", "Write minutes before the departure, and fewer than it opens at.")
        elif not row.bad:
            found[plain(kind)] = Timing(kind, leg, opens, closes)
    know_resources(reader, list(found.values()), ())
    return list(found.values())


def read_resources(rows: list[Row], reader: Reader, stands: Sequence[Stand]) -> list[Resource]:
    found: dict[tuple[str, str], Resource] = {}
    for row in rows:
        fields = row.fields()
        fields["kind"] = kind_in(row)
        if row.bad:
            continue
        resource = Resource(**fields)
        if (resource.kind, resource.name) in found:
            row.fail("resource", "An earlier row has this name and kind. Keep one, or rename one.")
        elif resource.capacity == 0:
            row.fail("capacity", "Write 1 or more. To take it out of use, add a closure.")
        else:
            found[resource.kind, resource.name] = resource
        if stands and (unknown := list(_unknown_stands(resource, stands))):
            where = f"{row.table.sheet.label}, row {row.number}"
            reader.warn(f"{where}: no stand or group is called {listing(unknown)}.")
    know_resources(reader, (), list(found.values()))
    return list(found.values())


def kind_in(row: Row) -> str:
    """The row's kind as it was first spelt, or "" if it has none."""
    text, kinds = row.text("kind"), row.table.reader.timings
    known = _USUAL_NAMES | {plain(kind): kind for kind in kinds}
    if text and plain(text) not in known:
        row.fail("kind", f"Choose from {listing(kinds)}, or add this one to the table of kinds.")
    return known.get(plain(text), "")


def closed_resource(row: Row) -> dict[str, str]:
    """A closure's fields. The kind may be left out where the name is enough."""
    reader, text = row.table.reader, row.text("resource")
    kinds = [kind_in(row)] if row.text("kind") and text else list(reader.timings) * bool(text)
    found = {kind: name for kind in kinds if (name := reader.known(word_for(kind), text))}
    if len(found) > 1:
        row.fail("kind", f"Say which is closed: {listing(found)}.")
    elif text and not found and not row.bad:
        row.fail("resource", "There is no such resource. Correct the name, or add the resource.")
    kind, name = next(iter(found.items()), ("", ""))
    return {"kind": kind, "resource": name}


def with_resource_columns(table: Table) -> None:
    """Have a flight list read the current plan and the pins of each kind."""
    reader = table.reader
    _gate_as_boarding_gate(table)
    for kind, timing in reader.timings.items():
        for name in (kind, pin_column(kind)):
            places = (n for n, header in enumerate(table.headers) if plain(header) == plain(name))
            place = table.columns.get(name, next(places, None))
            if place is not None and (name in table.columns or word_for(kind) in reader.names):
                take_column(table, name, place)
                field = f"resources_{ENDING[timing.leg]} {name}"
                value: ValueKind = "current resource" if name == kind else "resource"
                column = Column(name, word_for(kind), value, field=field, binds=name != kind)
                table.mapped[name] = column
                table.plain_columns.append(column)


def take_column(table: Table, name: str, place: int) -> None:
    """Whatever else its header was taken for."""
    table.columns = {other: n for other, n in table.columns.items() if n != place} | {name: place}
    table.plain_columns = [column for column in table.plain_columns if column.name in table.columns]


def _gate_as_boarding_gate(table: Table) -> None:
    """A lone `Gate` is the stand, unless its cells name boarding gates and no stands."""
    reader, is_gate = table.reader, meaning(table.header("stand")).things == {"gate"}
    if is_gate and "boarding" not in table.columns:
        cells = table.distinct("stand")
        gates, stands = (
            sum(bool(reader.known(names, cell)) for cell in cells)
            for names in (word_for("boarding"), "stand")
        )
        if gates > stands:
            take_column(table, "boarding", table.columns["stand"])
            reader.note(f"{table.sheet.label}: its gates were read as boarding gates.")


def _minutes(row: Row, column: str) -> int:
    minutes = row.value(column, "signed")
    if minutes % 1 or abs(minutes) > DAY:
        row.fail(column, f"Write whole minutes, {DAY:,} at most.")
    return int(minutes)


def _unknown_stands(resource: Resource, stands: Sequence[Stand]) -> Iterator[str]:
    names = {name for stand in stands for name in (stand.name, *stand.groups)}
    return (item for item in split_list(resource.stands)[1] if not listed(f"{item},", *names))
