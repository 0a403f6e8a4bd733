"""The planner's saved scenarios, plans and column mappings.

A scenario's data is kept as an unchanging snapshot, named by its hash. A plan refers to the
snapshot it was made from, so an edit to the scenario never alters a plan.
"""

import hashlib
import sqlite3
import zlib
from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

import msgspec

from gateplan.files.parsing.layout import Layout
from gateplan.model.checker import Kind
from gateplan.model.plan import Change, Origin, Plan
from gateplan.model.scenario import Scenario
from gateplan.store.database import StoreError, damaged, transaction

T = TypeVar("T")
_ELSEWHERE = "was changed or deleted in another tab, so this change was not saved."


@dataclass(frozen=True)
class SavedScenario:
    id: int
    name: str
    notes: str
    snapshot: str
    changed: str


@dataclass(frozen=True)
class SavedPlan:
    id: int
    scenario: int
    name: str
    kind: Kind
    basis: str  # the scenario's snapshot at the time; a re-plan's own data has the day's news too
    snapshot: str
    revision: int
    changed: str


@dataclass(frozen=True)
class _Body:
    places: dict[str, str]
    origin: Origin
    pins: frozenset[str]
    changes: tuple[Change, ...] | None
    tows: dict[str, tuple[str, str]] = field(default_factory=dict)


_PLANS = "SELECT id, scenario, name, kind, basis, snapshot, revision, changed FROM plans"


class Library:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.scenario = lru_cache(maxsize=16)(self._read_scenario)
        self.plan = lru_cache(maxsize=64)(self._read_plan)

    def scenarios(self) -> list[SavedScenario]:
        """The most recently changed first."""
        with transaction(self.path) as db:
            rows = db.execute("SELECT * FROM scenarios ORDER BY changed DESC, id DESC")
            return [SavedScenario(*row) for row in rows]

    def add_scenario(self, name: str, scenario: Scenario, notes: str = "") -> SavedScenario:
        with transaction(self.path, write=True) as db:
            name = _unused(name, db.execute("SELECT name FROM scenarios"))
            values = (name, notes, _keep(db, scenario), _now())
            query = "INSERT INTO scenarios VALUES (NULL, ?, ?, ?, ?) RETURNING *"
            return SavedScenario(*db.execute(query, values).fetchall()[0])

    def update_scenario(self, saved: SavedScenario, scenario: Scenario) -> SavedScenario:
        with transaction(self.path, write=True) as db:
            query = "UPDATE scenarios SET snapshot = ?, changed = ? WHERE id = ? AND snapshot = ?"
            values = (_keep(db, scenario), _now(), saved.id, saved.snapshot)
            if not (rows := db.execute(f"{query} RETURNING *", values).fetchall()):
                raise StoreError(f"The scenario {_ELSEWHERE}")
            _drop_unused_snapshots(db)
            return SavedScenario(*rows[0])

    def plans(self, scenario: int, kind: Kind | None = None) -> list[SavedPlan]:
        """The newest first."""
        with transaction(self.path) as db:
            rows = db.execute(f"{_PLANS} WHERE scenario = ? ORDER BY id DESC", (scenario,))
            return [plan for plan in (SavedPlan(*row) for row in rows) if kind in (None, plan.kind)]

    def add_plan(self, scenario: int, basis: str, name: str, plan: Plan) -> SavedPlan:
        with transaction(self.path, write=True) as db:
            if not db.execute("SELECT 1 FROM scenarios WHERE id = ?", (scenario,)).fetchone():
                raise StoreError(f"The scenario {_ELSEWHERE}")
            names = db.execute("SELECT name FROM plans WHERE scenario = ?", (scenario,))
            name, snapshot = _unused(name, names), _keep(db, plan.scenario)
            values = (scenario, name, plan.kind, basis, snapshot, _body(plan), _now())
            added = db.execute("INSERT INTO plans VALUES (NULL, ?, ?, ?, ?, ?, ?, 1, ?)", values)
            return _saved_plan(db, added.lastrowid)

    def update_plan(self, saved: SavedPlan, plan: Plan) -> SavedPlan:
        with transaction(self.path, write=True) as db:
            query = (
                "UPDATE plans SET body = ?, changed = ?, revision = revision + 1 "
                "WHERE id = ? AND revision = ?"
            )
            if not db.execute(query, (_body(plan), _now(), saved.id, saved.revision)).rowcount:
                raise StoreError(f"The plan {_ELSEWHERE}")
            return _saved_plan(db, saved.id)

    def rename(self, saved: SavedScenario | SavedPlan, name: str) -> None:
        if not name.strip():
            raise StoreError("A name cannot be blank. Type one.")
        with transaction(self.path, write=True) as db:
            if isinstance(saved, SavedPlan):
                query = "SELECT name FROM plans WHERE id != ? AND scenario = ?"
                others = db.execute(query, (saved.id, saved.scenario))
            else:
                others = db.execute("SELECT name FROM scenarios WHERE id != ?", (saved.id,))
            if _unused(name, others) != name.strip():
                raise StoreError("Another has this name already. Choose a different one.")
            query = f"UPDATE {_table(saved)} SET name = ? WHERE id = ? AND name = ?"
            if not db.execute(query, (name.strip(), saved.id, saved.name)).rowcount:
                raise StoreError(f"The name {_ELSEWHERE}")

    def delete(self, saved: SavedScenario | SavedPlan) -> None:
        with transaction(self.path, write=True) as db:
            db.execute(f"DELETE FROM {_table(saved)} WHERE id = ?", (saved.id,))
            _drop_unused_snapshots(db)

    def layout(self, fingerprint: str) -> Layout | None:
        with transaction(self.path) as db:
            query = "SELECT body FROM layouts WHERE fingerprint = ?"
            row = db.execute(query, (fingerprint,)).fetchone()
        return self._decode(row[0], Layout) if row else None

    def remember_layout(self, fingerprint: str, layout: Layout) -> None:
        with transaction(self.path, write=True) as db:
            db.execute("REPLACE INTO layouts VALUES (?, ?)", (fingerprint, _encode(layout)))

    def _read_scenario(self, snapshot: str) -> Scenario:
        return self._read("SELECT body FROM snapshots WHERE digest = ?", (snapshot,), Scenario)

    def _read_plan(self, saved: SavedPlan) -> Plan:
        query = "SELECT body FROM plans WHERE id = ? AND revision = ?"
        body = self._read(query, (saved.id, saved.revision), _Body)
        scenario = self.scenario(saved.snapshot)
        return Plan(
            scenario, saved.kind, body.places, body.origin, body.pins, body.changes, body.tows
        )

    def _read(self, query: str, key: tuple[object, ...], kind: type[T]) -> T:
        with transaction(self.path) as db:
            row = db.execute(query, key).fetchone()
        if row is None:
            raise StoreError("This was just changed or deleted in another tab. Reload the page.")
        return self._decode(row[0], kind)

    def _decode(self, body: bytes, kind: type[T]) -> T:
        try:
            return msgspec.json.decode(zlib.decompress(body), type=kind)
        except (zlib.error, TypeError, msgspec.DecodeError) as error:
            raise damaged(self.path) from error


def _saved_plan(db: sqlite3.Connection, id: int | None) -> SavedPlan:
    return SavedPlan(*db.execute(f"{_PLANS} WHERE id = ?", (id,)).fetchone())


def _encode(record: object) -> bytes:
    return zlib.compress(msgspec.json.encode(record), 1)


def _body(plan: Plan) -> bytes:
    return _encode(_Body(plan.places, plan.origin, plan.pins, plan.changes, plan.tows))


def _keep(db: sqlite3.Connection, scenario: Scenario) -> str:
    body = _encode(scenario)
    digest = hashlib.sha256(body).hexdigest()
    db.execute("INSERT OR IGNORE INTO snapshots VALUES (?, ?)", (digest, body))
    return digest


def _drop_unused_snapshots(db: sqlite3.Connection) -> None:
    used = "SELECT snapshot FROM scenarios UNION SELECT snapshot FROM plans"
    db.execute(f"DELETE FROM snapshots WHERE digest NOT IN ({used})")


def _unused(name: str, rows: sqlite3.Cursor) -> str:
    taken, name = {row[0] for row in rows}, name.strip() or "Unnamed"
    names = (name if n == 1 else f"{name} ({n})" for n in range(1, len(taken) + 2))
    return next(candidate for candidate in names if candidate not in taken)


def _table(saved: SavedScenario | SavedPlan) -> str:
    return "plans" if isinstance(saved, SavedPlan) else "scenarios"


def _now() -> str:
    return datetime.now().isoformat(" ", "seconds")
