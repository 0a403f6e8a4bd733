"""The tables beside the flights: stands, counters, closures, demand and walks."""

import re
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from gateplan.files.cells import values
from gateplan.files.ledger import Reason
from gateplan.files.parsing.piers import join_piers
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Row, Table
from gateplan.files.problems import Problem, listing
from gateplan.files.readers.resources import closed_resource
from gateplan.model.calendar import FURTHER_NOTICE, Span
from gateplan.model.scenario import (
    CheckIn,
    Closure,
    Counter,
    Habit,
    Lateness,
    Preference,
    Stand,
    Transfer,
)

T = TypeVar("T")
_NO_END = re.compile(r"ufn|tbn|open|ongoing|permanent|indefinite(ly)?|(until )?further notice")


def read_stands(rows: list[Row], reader: Reader) -> list[Stand]:
    if len({row.text("stand") for row in rows}) < len(rows):
        join_piers(rows)
    reader.learn("stand", [row.peek("stand", "text") or "" for row in unique(rows, "stand")])
    stands = []
    for row in rows:
        remote = row.value("remote", "flag")
        stand = _record(row, Stand, bridge=None if remote is None else not remote)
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
    counters = [c for row in unique(rows, "counter") if (c := _record(row, Counter))]
    reader.learn("counter", [counter.name for counter in counters])
    return counters


def read_closures(rows: list[Row], schedule: Span) -> Iterator[Closure]:
    """`schedule` is from its first time to its last."""
    for row in rows:
        if not any(map(row.text, ("stand", "counter", "resource"))):
            row.fail("stand", "Name the stand, the counter or the resource that is closed.")
        (start, end), resource = _closed_period(row, schedule), closed_resource(row)
        if own := _record(row, Closure, start=start, end=end):
            closure = Closure(own.start, own.end, reason=own.reason)
            yield from [replace(closure, stand=own.stand)] if own.stand else []
            yield from [replace(closure, counter=own.counter)] if own.counter else []
            yield from [replace(closure, **resource)] if own.resource else []  # type: ignore[arg-type]


def read_checkins(rows: list[Row]) -> Iterator[CheckIn]:
    stated = {row.text("id") for row in unique(rows, "id")}
    for number, row in enumerate(rows, start=1):
        opens, closes = _period(row, "open", "close")
        name = f"C{number}" if f"C{number}" not in stated else f"C{number} (row {row.number})"
        checkin = _record(row, CheckIn, id=name, open=opens, close=closes)
        if checkin and not checkin.counters:
            row.fail("counters", "A check-in needs at least one counter.")
        elif checkin:
            yield checkin


def read_preferences(rows: list[Row], turns: Container[str]) -> Iterator[Preference]:
    for row in unique(rows, "id", "stand"):
        forbidden = row.text("utility").casefold() in ("no", "n", "false")
        utility = None if forbidden else row.value("utility", "signed")
        if (preference := _record(row, Preference)) and _is_among(turns, row, preference.turn):
            yield replace(preference, utility=utility)


def read_habits(rows: list[Row]) -> Iterator[Habit]:
    return filter(None, (_record(row, Habit) for row in unique(rows, "flight", "stand")))


def read_lateness(rows: list[Row]) -> Iterator[Lateness]:
    return filter(None, (_record(row, Lateness) for row in rows))


def read_transfers(rows: list[Row], turns: Container[str]) -> Iterator[Transfer]:
    for row in rows:
        if (own := _record(row, Transfer)) and _is_among(turns, row, own.inbound, own.outbound):
            yield own


def _is_among(turns: Container[str], row: Row, *names: str) -> bool:
    """A row goes with the turn that it names, if that is on a day which was not chosen."""
    if all(name in turns for name in names):
        return True
    row.set_aside(Reason.OTHER_DAY)
    return False


def read_distances(table: Table, stands: Sequence[Stand]) -> dict[str, dict[str, float]]:
    """A walk given one way round holds for both, and a blank within one stand is 0."""
    reader, given = table.reader, {}
    names = [reader.known("stand", name) for name in table.headers]
    if unknown := [
        own for own, name in zip(table.headers[1:], names[1:], strict=True) if own and not name
    ]:
        reader.warn(f"{table.sheet.label}: no stand is called {listing(unknown)}, in its header.")
    table.columns.update({f"to {name}": n for n, name in enumerate(names) if n and name})
    for row in unique(table.rows, "stand"):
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


def _record(row: Row, record: Callable[..., T], **given: object) -> T | None:
    fields = given | row.fields()
    return None if row.bad else record(**fields)


def _closed_period(row: Row, schedule: Span) -> tuple[int | None, int | None]:
    """A date alone means the whole of that day."""
    first_day, last_day = row.value("date", "date"), row.value("last_date", "date")
    if not row.peek("from", "time") and (day := row.peek("from", "date")):
        start = row.midnight("from", day)
    elif first_day and not row.filled("from"):
        start = row.midnight("date", first_day)
    elif not row.text("from") and not row.table.is_ours:
        row.table.reader.note(
            f"{row.table.sheet.label}: a closure with no start has begun already."
        )
        start = row.table.reader.midnight(schedule[0])
    else:
        start = row.time("from", day=first_day, required=True)
    if start is None:
        return None, None
    end_day = None if row.peek("to", "time") else row.peek("to", "date")
    if end_day or (last_day and not row.filled("to")):
        midnight = row.midnight("to", end_day or last_day)
        end = None if midnight is None else row.table.reader.midnight(midnight, 1)
    elif not row.filled("to") or _NO_END.fullmatch(values.folded(row.text("to"))):
        label = row.table.sheet.label
        row.table.reader.note(f"{label}: a closure with no end lasts, and was given a year.")
        end = row.table.reader.midnight(max(start, schedule[1]) + FURTHER_NOTICE)
    else:
        end = row.time("to", day=last_day, after=None if last_day else start)
    if end is not None and end <= start:
        row.fail("to", "This must be later than the start. For the next day, write 06:25+1.")
    return start, end


def _period(row: Row, first: str, second: str) -> tuple[int | None, int | None]:
    start = row.time(first, required=True)
    end = row.time(second, after=start, required=True)
    if start is not None and end is not None and end <= start:
        row.fail(second, "This must be later than the start. For the next day, write 06:25+1.")
    return start, end


def unique(rows: list[Row], *columns: str) -> list[Row]:
    """The rows that do not repeat an earlier one in these columns. The others fail."""
    first: dict[tuple[str, ...], Row] = {}
    for row in rows:
        key = tuple(map(row.text, columns))
        if any(key) and (earlier := first.setdefault(key, row)) is not row:
            row.fail(columns[0], f"Row {earlier.number} has this too. Keep one, or rename one.")
    return [row for row in rows if not row.bad]
