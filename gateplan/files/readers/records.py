"""The tables beside the flights: stands, counters, closures, demand, walks and settings."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from gateplan.files.columns import SETTINGS, plain
from gateplan.files.parsing.rows import Reader, Row, Table
from gateplan.files.problems import Problem, listing
from gateplan.model.rule_checks import setting_fault
from gateplan.model.scenario import (
    CheckIn,
    Closure,
    Counter,
    Preference,
    Settings,
    Stand,
    Transfer,
)

T = TypeVar("T")
_CAN_BE_NONE = ("tow_after", "max_tows")
_SETTINGS = {spelling: column for column in SETTINGS for spelling in column.spellings}


def rows_of(tables: Sequence[Table]) -> list[Row]:
    return [row for table in tables for row in table.rows]


def read_stands(rows: list[Row], reader: Reader) -> list[Stand]:
    reader.learn("stand", [row.text("stand") for row in _unique(rows, "stand")])
    stands = []
    for row in rows:
        stand = _record(row, Stand)
        if stand and stand.min_size > (stand.max_size or "F"):
            row.fail("min_size", "The smallest size is above the largest. Correct one of them.")
        elif stand and (stand.x is None) != (stand.y is None):
            row.fail("x" if stand.x is None else "y", "Give both x and y, or neither.")
        elif stand:
            stands.append(stand)
    kept = {stand.name for stand in stands}
    reader.learn("stand", [stand.name for stand in stands])
    if 0 < (blank := sum(stand.distance is None for stand in stands)) < len(stands):
        reader.note(f"{blank} stands have no walk to the entrance, which counts as 0.")
    return [
        replace(
            stand,
            neighbours=tuple(name for name in stand.neighbours if name in kept),
            blocks=tuple(name for name in stand.blocks if name in kept),
        )
        for stand in stands
    ]


def read_counters(rows: list[Row], reader: Reader) -> list[Counter]:
    counters = [c for row in _unique(rows, "counter") if (c := _record(row, Counter))]
    reader.learn("counter", [counter.name for counter in counters])
    return counters


def read_closures(rows: list[Row]) -> Iterator[Closure]:
    for row in rows:
        if not row.text("stand") and not row.text("counter"):
            row.fail("stand", "Name the stand or the counter that is closed.")
        start, end = _period(row, "from", "to")
        if closure := _record(row, Closure, start=start, end=end):
            yield from [replace(closure, counter="")] if closure.stand else []
            yield from [replace(closure, stand="")] if closure.counter else []


def read_checkins(rows: list[Row]) -> Iterator[CheckIn]:
    stated = {row.text("id") for row in _unique(rows, "id")}
    for number, row in enumerate(rows, start=1):
        opens, closes = _period(row, "open", "close")
        name = f"C{number}" if f"C{number}" not in stated else f"C{number} (row {row.number})"
        checkin = _record(row, CheckIn, id=name, open=opens, close=closes)
        if checkin and not checkin.counters:
            row.fail("counters", "A check-in needs at least one counter.")
        elif checkin:
            yield checkin


def read_preferences(rows: list[Row]) -> Iterator[Preference]:
    for row in _unique(rows, "id", "stand"):
        forbidden = row.text("utility").casefold() in ("no", "n", "false")
        utility = None if forbidden else row.value("utility", "signed")
        if preference := _record(row, Preference):
            yield replace(preference, utility=utility)


def read_transfers(rows: list[Row]) -> Iterator[Transfer]:
    return filter(None, (_record(row, Transfer) for row in rows))


def read_distances(table: Table, stands: Sequence[Stand]) -> dict[str, dict[str, float]]:
    """A walk given one way round holds for both, and a blank within one stand is 0."""
    reader, given = table.reader, {}
    known = reader.names.get("stand", {})
    names = [known.get(name) or known.get(name.casefold(), "") for name in table.headers]
    table.layout.columns.update({f"to {name}": n for n, name in enumerate(names) if n and name})
    for row in _unique(table.rows, "stand"):
        origin = row.value("stand", "stand", required=True)
        for name in filter(None, names[1:]):
            if (walk := row.value(f"to {name}", "amount")) is not None:
                given[origin, name] = walk
    walks = {(stand.name, stand.name): 0.0 for stand in stands}
    walks |= {(b, a): walk for (a, b), walk in given.items()} | given
    pairs = [(a.name, b.name) for a in stands for b in stands]
    if missing := [f"{a} to {b}" for a, b in pairs if a < b and (a, b) not in walks]:
        remedy = f"Fill in the missing walks: {listing(missing)}."
        reader.problems.append(Problem(table.sheet.label, remedy))
        return {}
    return {a.name: {b.name: walks[a.name, b.name] for b in stands} for a in stands}


def read_settings(rows: list[Row]) -> Settings:
    found: dict[str, Any] = {}
    where = {}
    for row in _unique(rows, "name"):
        column = _SETTINGS.get(plain(row.text("name")))
        if column is None:
            row.fail("name", f"Choose a setting from {listing((c.name for c in SETTINGS), 30)}.")
            continue
        if column.name in _CAN_BE_NONE and row.text("value").casefold() in ("no", "no limit"):
            continue
        value = row.time("value") if column.kind == "time" else row.value("value", column.kind)
        if column.name == "checkin_demand" and value:
            value = row.text("value").casefold()
        if value is not None and (fault := setting_fault(column.name, value)):
            row.fail("value", fault)
        elif value is not None:
            found[column.name], where[column.name] = value, row
    settings = Settings(**found)
    if settings.checkin_opens <= settings.checkin_closes:
        row = where.get("checkin_opens") or where["checkin_closes"]
        row.fail("value", "Check-in must open more minutes before departure than it closes.")
        default = Settings()
        return replace(
            settings, checkin_opens=default.checkin_opens, checkin_closes=default.checkin_closes
        )
    return settings


def _record(row: Row, record: Callable[..., T], **given: object) -> T | None:
    fields = given | row.fields()
    return None if row.bad else record(**fields)


def _period(row: Row, first: str, second: str) -> tuple[int | None, int | None]:
    start = row.time(first, required=True)
    end = row.time(second, after=start, required=True)
    if start is not None and end is not None and end <= start:
        row.fail(second, "This must be later than the start. For the next day, write 06:25+1.")
    return start, end


def _unique(rows: list[Row], *columns: str) -> list[Row]:
    """The rows that do not repeat an earlier one in these columns. The others fail."""
    first: dict[tuple[str, ...], Row] = {}
    for row in rows:
        key = tuple(map(row.text, columns))
        if any(key) and (earlier := first.setdefault(key, row)) is not row:
            row.fail(columns[0], f"Row {earlier.number} has this too. Keep one, or rename one.")
    return [row for row in rows if not row.bad]
