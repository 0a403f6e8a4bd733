"""The log of changes to a scenario and its plans, and the way back and forth through it.

An entry holds the rows that it touched, as they were before and after. Undo writes the first back
and redo the second, so neither needs to know what the change meant.
"""

import sqlite3
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from gateplan.checking.plan import Plan
from gateplan.model.calendar import Span
from gateplan.model.scenario import Scenario, Turn
from gateplan.store.database import transaction
from gateplan.store.records import (
    PlanBody,
    SavedPlan,
    SavedScenario,
    changed_elsewhere,
    decode,
    encode,
    keep_snapshot,
    timestamp,
)

# An undone entry can be redone until the next change, after which it is only history.
State = Literal["done", "undone", "abandoned"]


@dataclass(frozen=True)
class Record:
    """What the log says of a change."""

    reason: str
    details: tuple[str, ...] = ()
    clock: str = ""  # the airport's time, if the day had begun
    retimed: dict[str, Span] = field(default_factory=dict)  # earlier times, on the calendar
    # Turns that now differ from the last schedule file, as it has them. None: it lacks the turn.
    filed: dict[str, Turn | None] = field(default_factory=dict)


@dataclass(frozen=True)
class Entry:
    id: int
    made: str
    state: State
    record: Record


@dataclass(frozen=True)
class _PlanRow:
    basis: str
    snapshot: str
    body: bytes


@dataclass(frozen=True)
class _Rows:
    snapshot: str | None = None  # the scenario's, if that changed
    plans: dict[int, _PlanRow] = field(default_factory=dict)
    in_force: dict[str, int | None] = field(default_factory=dict)


class Journal:
    """Each change is all or nothing, and is refused if another tab got there first."""

    def __init__(self, path: Path) -> None:
        self._path = path

    def change_scenario(
        self,
        saved: SavedScenario,
        scenario: Scenario,
        plans: Mapping[SavedPlan, Plan],
        record: Record,
    ) -> None:
        """The scenario's new data, together with the plans that were repaired to fit it."""
        with transaction(self._path, write=True) as db:
            query = "SELECT 1 FROM scenarios WHERE id = ? AND snapshot = ?"
            if not db.execute(query, (saved.id, saved.snapshot)).fetchone():
                raise changed_elsewhere("scenario")
            snapshot = keep_snapshot(db, scenario)
            old = {own.id: _plan_row(db, own) for own in plans}
            new = {
                own.id: _PlanRow(snapshot, keep_snapshot(db, plan.scenario), _body(plan))
                for own, plan in plans.items()
            }
            _log(db, saved.id, record, _Rows(saved.snapshot, old), _Rows(snapshot, new))

    def change_plan(self, saved: SavedPlan, plan: Plan, record: Record) -> None:
        """An edit that leaves the plan's data as it is."""
        with transaction(self._path, write=True) as db:
            old = _plan_row(db, saved)
            new = replace(old, body=_body(plan))
            before, after = _Rows(plans={saved.id: old}), _Rows(plans={saved.id: new})
            _log(db, saved.scenario, record, before, after)

    def put_in_force(self, saved: SavedPlan, record: Record) -> None:
        with transaction(self._path, write=True) as db:
            _plan_row(db, saved)
            query = "SELECT plan FROM in_force WHERE scenario = ? AND kind = ?"
            (old,) = db.execute(query, (saved.scenario, saved.kind)).fetchone() or (None,)
            before, after = (_Rows(in_force={saved.kind: plan}) for plan in (old, saved.id))
            _log(db, saved.scenario, record, before, after)

    def entries(self, scenario: int) -> list[Entry]:
        """The newest first."""
        query = "SELECT id, made, state, record FROM log WHERE scenario = ? ORDER BY id DESC"
        with transaction(self._path) as db:
            rows = db.execute(query, (scenario,)).fetchall()
        return [self._entry(row) for row in rows]

    def to_undo(self, scenario: int) -> Entry | None:
        with transaction(self._path) as db:
            return self._next(db, scenario, "done")

    def to_redo(self, scenario: int) -> Entry | None:
        with transaction(self._path) as db:
            return self._next(db, scenario, "undone")

    def turn_over(self, scenario: int, entry: Entry) -> None:
        """Undo the entry from `to_undo`, or redo the one from `to_redo`."""
        side, state = ("before", "undone") if entry.state == "done" else ("after", "done")
        with transaction(self._path, write=True) as db:
            if self._next(db, scenario, entry.state) != entry:
                raise changed_elsewhere("scenario")
            (rows,) = db.execute(f"SELECT {side} FROM log WHERE id = ?", (entry.id,)).fetchone()
            _write(db, scenario, decode(rows, _Rows, self._path))
            db.execute("UPDATE log SET state = ? WHERE id = ?", (state, entry.id))

    def _next(self, db: sqlite3.Connection, scenario: int, state: State) -> Entry | None:
        query = "SELECT id, made, state, record FROM log WHERE scenario = ? AND state = ?"
        order = "DESC" if state == "done" else "ASC"
        row = db.execute(f"{query} ORDER BY id {order} LIMIT 1", (scenario, state)).fetchone()
        return self._entry(row) if row else None

    def _entry(self, row: tuple[int, str, State, bytes]) -> Entry:
        id, made, state, record = row
        return Entry(id, made, state, decode(record, Record, self._path))


def _body(plan: Plan) -> bytes:
    return encode(PlanBody.of(plan))


def _plan_row(db: sqlite3.Connection, saved: SavedPlan) -> _PlanRow:
    query = "SELECT basis, snapshot, body FROM plans WHERE id = ? AND revision = ?"
    if row := db.execute(query, (saved.id, saved.revision)).fetchone():
        return _PlanRow(*row)
    raise changed_elsewhere("plan")


def _log(
    db: sqlite3.Connection, scenario: int, record: Record, before: _Rows, after: _Rows
) -> None:
    query = "UPDATE log SET state = 'abandoned' WHERE scenario = ? AND state = 'undone'"
    db.execute(query, (scenario,))
    values = (scenario, timestamp(), encode(record), encode(before), encode(after))
    entry = db.execute("INSERT INTO log VALUES (NULL, ?, ?, 'done', ?, ?, ?)", values).lastrowid
    needed = {rows.snapshot for rows in (before, after) if rows.snapshot}
    needed |= {plan.snapshot for rows in (before, after) for plan in rows.plans.values()}
    db.executemany("INSERT INTO log_snapshots VALUES (?, ?)", [(entry, own) for own in needed])
    _write(db, scenario, after)


def _write(db: sqlite3.Connection, scenario: int, rows: _Rows) -> None:
    """A plan that has been deleted since stays deleted."""
    now = timestamp()
    query = "UPDATE scenarios SET snapshot = coalesce(?, snapshot), changed = ? WHERE id = ?"
    db.execute(query, (rows.snapshot, now, scenario))
    for id, plan in rows.plans.items():
        db.execute(
            "UPDATE plans SET basis = ?, snapshot = ?, body = ?, changed = ?, "
            "revision = revision + 1 WHERE id = ?",
            (plan.basis, plan.snapshot, plan.body, now, id),
        )
    for kind, chosen in rows.in_force.items():
        if chosen is None:
            db.execute("DELETE FROM in_force WHERE scenario = ? AND kind = ?", (scenario, kind))
        query = "REPLACE INTO in_force SELECT scenario, kind, id FROM plans WHERE id = ?"
        db.execute(query, (chosen,))
