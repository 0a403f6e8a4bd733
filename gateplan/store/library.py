"""The planner's saved scenarios, plans and column mappings.

A scenario's data is kept as an unchanging snapshot, named by its hash. A plan refers to the
snapshot it was made from, so an edit to the scenario never alters a plan unnoticed. Changes to
what is saved go through the `Journal`, which can take them back.
"""

import sqlite3
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

from gateplan.checking.plan import Plan
from gateplan.files.parsing.layout import Layout
from gateplan.model.allocation import Kind
from gateplan.model.scenario import Scenario
from gateplan.store.database import StoreError, transaction
from gateplan.store.journal import Journal
from gateplan.store.records import (
    PlanBody,
    SavedPlan,
    SavedScenario,
    changed_elsewhere,
    decode,
    drop_unused_snapshots,
    encode,
    keep_snapshot,
    timestamp,
)

__all__ = ["Library", "SavedPlan", "SavedScenario"]

T = TypeVar("T")

_SCENARIOS = "SELECT id, name, notes, snapshot, changed, now, freeze FROM scenarios"
_PLANS = "SELECT id, scenario, name, kind, basis, snapshot, revision, changed FROM plans"


class Library:
    def __init__(self, path: Path) -> None:
        self.path, self.journal = path, Journal(path)
        self.scenario = lru_cache(maxsize=16)(self._read_scenario)
        self.plan = lru_cache(maxsize=64)(self._read_plan)

    def scenarios(self) -> list[SavedScenario]:
        """The most recently changed first."""
        with transaction(self.path) as db:
            rows = db.execute(f"{_SCENARIOS} ORDER BY changed DESC, id DESC")
            return [SavedScenario(*row) for row in rows]

    def saved_scenario(self, id: int) -> SavedScenario:
        with transaction(self.path) as db:
            return _saved_scenario(db, id)

    def add_scenario(self, name: str, scenario: Scenario, notes: str = "") -> SavedScenario:
        with transaction(self.path, write=True) as db:
            name = _unused(name, db.execute("SELECT name FROM scenarios"))
            query = "INSERT INTO scenarios (name, notes, snapshot, changed) VALUES (?, ?, ?, ?)"
            added = db.execute(query, (name, notes, keep_snapshot(db, scenario), timestamp()))
            return _saved_scenario(db, added.lastrowid)

    def set_clock(self, scenario: int, now: int | None, freeze: int) -> None:
        with transaction(self.path, write=True) as db:
            query = "UPDATE scenarios SET now = ?, freeze = ? WHERE id = ?"
            db.execute(query, (now, freeze, scenario))

    def plans(self, scenario: int, kind: Kind | None = None) -> list[SavedPlan]:
        """The newest first."""
        with transaction(self.path) as db:
            rows = db.execute(f"{_PLANS} WHERE scenario = ? ORDER BY id DESC", (scenario,))
            return [plan for plan in (SavedPlan(*row) for row in rows) if kind in (None, plan.kind)]

    def saved_plan(self, id: int) -> SavedPlan:
        with transaction(self.path) as db:
            return _saved_plan(db, id)

    def in_force(self, scenario: int) -> dict[Kind, SavedPlan]:
        """The gate plan first."""
        query = f"{_PLANS} WHERE id IN (SELECT plan FROM in_force WHERE scenario = ?)"
        with transaction(self.path) as db:
            rows = db.execute(f"{query} ORDER BY kind DESC", (scenario,))
            return {plan.kind: plan for plan in (SavedPlan(*row) for row in rows)}

    def add_plan(
        self, scenario: int, basis: str, name: str, plan: Plan, *, draft: bool = False
    ) -> SavedPlan:
        """Unless it is only a `draft`, it goes in force if no plan of its kind is."""
        with transaction(self.path, write=True) as db:
            _saved_scenario(db, scenario)
            names = db.execute("SELECT name FROM plans WHERE scenario = ?", (scenario,))
            name, snapshot = _unused(name, names), keep_snapshot(db, plan.scenario)
            body = encode(PlanBody.of(plan))
            values = (scenario, name, plan.kind, basis, snapshot, body, timestamp())
            added = db.execute("INSERT INTO plans VALUES (NULL, ?, ?, ?, ?, ?, ?, 1, ?)", values)
            if not draft:
                query = "INSERT OR IGNORE INTO in_force VALUES (?, ?, ?)"
                db.execute(query, (scenario, plan.kind, added.lastrowid))
            return _saved_plan(db, added.lastrowid)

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
                raise changed_elsewhere("name")

    def delete(self, saved: SavedScenario | SavedPlan) -> None:
        with transaction(self.path, write=True) as db:
            db.execute(f"DELETE FROM {_table(saved)} WHERE id = ?", (saved.id,))
            drop_unused_snapshots(db)

    def memo(self, scenario: int, name: str, kind: type[T]) -> T | None:
        """A small record that belongs to a scenario, such as its unsaved edits."""
        query = "SELECT body FROM memos WHERE scenario = ? AND name = ?"
        return self._read(query, (scenario, name), kind)

    def keep_memo(self, scenario: int, name: str, record: object | None) -> None:
        """None drops it."""
        with transaction(self.path, write=True) as db:
            db.execute("DELETE FROM memos WHERE scenario = ? AND name = ?", (scenario, name))
            if record is not None:
                query = "INSERT INTO memos SELECT id, ?, ? FROM scenarios WHERE id = ?"
                db.execute(query, (name, encode(record), scenario))

    def layout(self, fingerprint: str) -> Layout | None:
        return self._read("SELECT body FROM layouts WHERE fingerprint = ?", (fingerprint,), Layout)

    def remember_layout(self, fingerprint: str, layout: Layout) -> None:
        with transaction(self.path, write=True) as db:
            db.execute("REPLACE INTO layouts VALUES (?, ?)", (fingerprint, encode(layout)))

    def _read_scenario(self, snapshot: str) -> Scenario:
        query = "SELECT body FROM snapshots WHERE digest = ?"
        return _still_there(self._read(query, (snapshot,), Scenario))

    def _read_plan(self, saved: SavedPlan) -> Plan:
        query = "SELECT body FROM plans WHERE id = ? AND revision = ?"
        body = _still_there(self._read(query, (saved.id, saved.revision), PlanBody))
        return body.plan(self.scenario(saved.snapshot), saved.kind)

    def _read(self, query: str, key: tuple[object, ...], kind: type[T]) -> T | None:
        with transaction(self.path) as db:
            row = db.execute(query, key).fetchone()
        return decode(row[0], kind, self.path) if row else None


def _still_there(found: T | None) -> T:
    if found is None:
        raise StoreError("This was just changed or deleted in another tab. Reload the page.")
    return found


def _saved_scenario(db: sqlite3.Connection, id: int | None) -> SavedScenario:
    if row := db.execute(f"{_SCENARIOS} WHERE id = ?", (id,)).fetchone():
        return SavedScenario(*row)
    raise changed_elsewhere("scenario")


def _saved_plan(db: sqlite3.Connection, id: int | None) -> SavedPlan:
    if row := db.execute(f"{_PLANS} WHERE id = ?", (id,)).fetchone():
        return SavedPlan(*row)
    raise changed_elsewhere("plan")


def _unused(name: str, rows: sqlite3.Cursor) -> str:
    taken, name = {row[0] for row in rows}, name.strip() or "Unnamed"
    names = (name if n == 1 else f"{name} ({n})" for n in range(1, len(taken) + 2))
    return next(candidate for candidate in names if candidate not in taken)


def _table(saved: SavedScenario | SavedPlan) -> str:
    return "plans" if isinstance(saved, SavedPlan) else "scenarios"
