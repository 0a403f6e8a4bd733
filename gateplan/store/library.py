"""The planner's saved scenarios, plans and column mappings.

A scenario's data is kept as an unchanging snapshot, named by its hash. A plan refers to the
snapshot it was made from, so an edit to the scenario never alters a plan unnoticed. Changes to
what is saved go through the `Journal`, which can take them back.
"""

import sqlite3
from functools import cache, lru_cache
from pathlib import Path
from typing import TypeVar

from gateplan.checking.plan import Plan
from gateplan.files.parsing.layout import Layout
from gateplan.model.allocation import Kind
from gateplan.model.names import free_name
from gateplan.model.scenario import Scenario
from gateplan.resources.registry import KINDS
from gateplan.store import blobs
from gateplan.store.database import Database, StoreError
from gateplan.store.journal import Effect, Journal, Logged, append, keep_body, write_memo
from gateplan.store.people import People
from gateplan.store.records import (
    Clock,
    PlanBody,
    PlanRow,
    Rows,
    SavedPlan,
    SavedScenario,
    changed_elsewhere,
    decode,
    encode,
    timestamp,
)
from gateplan.store.schema import STORE, default_path

__all__ = ["Library", "SavedPlan", "SavedScenario", "shared_library"]

T = TypeVar("T")

_SCENARIOS, _PLANS = "SELECT * FROM kept", "SELECT * FROM plans"


class Library:
    def __init__(self, path: Path) -> None:
        database = Database(path, STORE)
        self.path, self.journal, self._transaction = path, Journal(database), database.transaction
        self.people = People(database)
        self.scenario = lru_cache(maxsize=16)(self._read_scenario)
        self.plan_at = lru_cache(maxsize=32)(self._read_plan)
        self._written: dict[object, object] = {}

    def plan(self, saved: SavedPlan) -> Plan:
        return self.plan_at(saved.kind, saved.snapshot, saved.body)

    def commit(self, saved: SavedScenario, event: Logged, effect: Effect) -> None:
        """What it writes is needed again at once, so it is not read back and checked again."""
        rows = self.journal.commit(saved, event, effect)
        plans = {**effect.edited, **effect.repaired}
        written: dict[object, object] = {rows.snapshot: effect.scenario}
        for kept, plan in plans.items():
            if (row := rows.plans[kept.id]) and plan.as_found:
                written[row.snapshot, row.body] = plan
        self._written = written

    def scenarios(self) -> list[SavedScenario]:
        """The most recently changed first."""
        with self._transaction() as db:
            rows = db.execute(f"{_SCENARIOS} ORDER BY changed DESC, id DESC")
            return [SavedScenario(*row) for row in rows]

    def saved_scenario(self, id: int) -> SavedScenario:
        with self._transaction() as db:
            return _saved_scenario(db, id)

    def add_scenario(
        self, name: str, scenario: Scenario, notes: str = "", like: SavedScenario | None = None
    ) -> SavedScenario:
        """A copy has the clock and the last schedule file of the scenario that it is `like`."""
        with self._transaction(write=True) as db:
            name = _unused(name, db.execute("SELECT name FROM kept"))
            query = "INSERT INTO scenarios VALUES (NULL, ?, ?, '', '', '', 0, 0, '')"
            id = db.execute(query, (name, notes)).lastrowid or 0
            filed = like and blobs.keep(db, id, "scenario", blobs.read(db, like.filed, Scenario))
            snapshot = blobs.keep(db, id, "scenario", scenario)
            append(db, id, Rows(snapshot, filed or snapshot, like.clock if like else Clock()))
            return _saved_scenario(db, id)

    def plans(self, scenario: int, kind: Kind | None = None) -> list[SavedPlan]:
        """The newest first."""
        with self._transaction() as db:
            rows = db.execute(f"{_PLANS} WHERE scenario = ? ORDER BY id DESC", (scenario,))
            return [plan for plan in (SavedPlan(*row) for row in rows) if kind in (None, plan.kind)]

    def saved_plan(self, id: int) -> SavedPlan:
        with self._transaction() as db:
            return _saved_plan(db, id)

    def in_force(self, scenario: int) -> dict[Kind, SavedPlan]:
        """In the order of their kinds."""
        query = f"{_PLANS} WHERE id IN (SELECT plan FROM in_force WHERE scenario = ?)"
        with self._transaction() as db:
            plans = [SavedPlan(*row) for row in db.execute(query, (scenario,))]
        return {kind: plan for kind in KINDS for plan in plans if plan.kind == kind}

    def add_plan(
        self, scenario: int, basis: str, name: str, plan: Plan, *, draft: bool = False
    ) -> SavedPlan:
        """Unless it is only a `draft`, it goes in force if no plan of its kind is."""
        with self._transaction(write=True) as db:
            _saved_scenario(db, scenario)
            names = db.execute("SELECT name FROM plans WHERE scenario = ?", (scenario,))
            query = "INSERT INTO plans VALUES (NULL, ?, ?, ?, '', '', '', 0, '')"
            id = db.execute(query, (scenario, _unused(name, names), plan.kind)).lastrowid or 0
            snapshot = blobs.keep(db, scenario, "scenario", plan.scenario)
            needs_repair = plan.conflicts and not plan.scenario.settings.live
            row = PlanRow("" if needs_repair else basis, snapshot, keep_body(db, scenario, plan))
            query = "SELECT 1 FROM in_force WHERE scenario = ? AND kind = ?"
            waits = draft or db.execute(query, (scenario, plan.kind)).fetchone()
            append(db, scenario, Rows(plans={id: row}, in_force={} if waits else {plan.kind: id}))
            return _saved_plan(db, id)

    def rename(self, saved: SavedScenario | SavedPlan, name: str) -> None:
        if not name.strip():
            raise StoreError("A name cannot be blank. Type one.")
        with self._transaction(write=True) as db:
            if isinstance(saved, SavedPlan):
                query = "SELECT name FROM plans WHERE id != ? AND scenario = ?"
                others = db.execute(query, (saved.id, saved.scenario))
            else:
                others = db.execute("SELECT name FROM kept WHERE id != ?", (saved.id,))
            if _unused(name, others) != name.strip():
                raise StoreError("Another has this name already. Choose a different one.")
            query = f"UPDATE {_table(saved)} SET name = ? WHERE id = ? AND name = ?"
            if not db.execute(query, (name.strip(), saved.id, saved.name)).rowcount:
                raise changed_elsewhere("name")

    def delete(self, saved: SavedScenario | SavedPlan) -> None:
        with self._transaction(write=True) as db:
            if isinstance(saved, SavedScenario):
                db.execute("DELETE FROM scenarios WHERE id = ?", (saved.id,))
            elif db.execute("SELECT 1 FROM plans WHERE id = ?", (saved.id,)).fetchone():
                append(db, saved.scenario, Rows(plans={saved.id: None}))

    def put_in_trash(self, saved: SavedScenario) -> None:
        with self._transaction(write=True) as db:
            query = "INSERT OR IGNORE INTO trash SELECT id, ? FROM scenarios WHERE id = ?"
            db.execute(query, (timestamp(), saved.id))

    def trash(self) -> list[tuple[str, SavedScenario]]:
        """Each with the time at which it was deleted, the latest first."""
        query = "SELECT deleted, scenarios.* FROM trash JOIN scenarios ON id = scenario"
        with self._transaction() as db:
            rows = db.execute(f"{query} ORDER BY deleted DESC")
            return [(deleted, SavedScenario(*row)) for deleted, *row in rows]

    def bring_back(self, saved: SavedScenario) -> None:
        with self._transaction(write=True) as db:
            name = _unused(
                saved.name, db.execute("SELECT name FROM kept WHERE id != ?", (saved.id,))
            )
            db.execute("UPDATE scenarios SET name = ? WHERE id = ?", (name, saved.id))
            db.execute("DELETE FROM trash WHERE scenario = ?", (saved.id,))

    def memo(self, scenario: int, name: str, kind: type[T]) -> T | None:
        """A small record that belongs to a scenario, such as its unsaved edits."""
        query = "SELECT body FROM memos WHERE scenario = ? AND name = ?"
        return self._read(query, (scenario, name), kind)

    def memos(self, name: str, kind: type[T]) -> dict[int, T]:
        """Of every scenario that has one of this name."""
        with self._transaction() as db:
            query = "SELECT id, body FROM kept JOIN memos ON scenario = id WHERE memos.name = ?"
            rows = db.execute(query, (name,))
            return {scenario: decode(body, kind) for scenario, body in rows}

    def keep_memo(self, scenario: int, name: str, record: object | None) -> None:
        """None drops it."""
        with self._transaction(write=True) as db:
            write_memo(db, scenario, name, record)

    def layout(self, fingerprint: str) -> Layout | None:
        return self._read("SELECT body FROM layouts WHERE fingerprint = ?", (fingerprint,), Layout)

    def remember_layout(self, fingerprint: str, layout: Layout) -> None:
        with self._transaction(write=True) as db:
            db.execute("REPLACE INTO layouts VALUES (?, ?)", (fingerprint, encode(layout)))

    def _read_scenario(self, snapshot: str) -> Scenario:
        if isinstance(written := self._written.get(snapshot), Scenario):
            return written
        with self._transaction() as db:
            return blobs.read(db, snapshot, Scenario)

    def _read_plan(self, kind: Kind, snapshot: str, name: str) -> Plan:
        if isinstance(written := self._written.get((snapshot, name)), Plan):
            return written
        with self._transaction() as db:
            body = blobs.read(db, name, PlanBody)
        return body.plan(self.scenario(snapshot), kind)

    def _read(self, query: str, key: tuple[object, ...], kind: type[T]) -> T | None:
        with self._transaction() as db:
            row = db.execute(query, key).fetchone()
            return decode(row[0], kind) if row else None


def shared_library() -> Library:
    """The one that a server's pages, routes and clocks all use, so that they share its caches."""
    return _library_at(default_path())


_library_at = cache(Library)


def _saved_scenario(db: sqlite3.Connection, id: int | None) -> SavedScenario:
    if row := db.execute(f"{_SCENARIOS} WHERE id = ?", (id,)).fetchone():
        return SavedScenario(*row)
    raise changed_elsewhere("scenario")


def _saved_plan(db: sqlite3.Connection, id: int | None) -> SavedPlan:
    if row := db.execute(f"{_PLANS} WHERE id = ?", (id,)).fetchone():
        return SavedPlan(*row)
    raise changed_elsewhere("plan")


def _unused(name: str, rows: sqlite3.Cursor) -> str:
    return free_name(name.strip() or "Unnamed", {row[0] for row in rows})


def _table(saved: SavedScenario | SavedPlan) -> str:
    return "plans" if isinstance(saved, SavedPlan) else "scenarios"
