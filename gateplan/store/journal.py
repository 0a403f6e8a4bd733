"""The log of a scenario's events, each kept with its effect in one transaction.

An entry holds the rows that it touched, as they were before and after. Undo writes the first back
and redo the second, so neither needs to know what the change meant. Both are entries too, and so
the entries' later halves, in order, add up to the scenario's state.
"""

import sqlite3
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Literal, Protocol, TypeVar

from gateplan.checking.plan import Plan
from gateplan.model.allocation import Kind
from gateplan.model.news import Ignored
from gateplan.model.scenario import Scenario
from gateplan.store import blobs
from gateplan.store.database import Database, StoreError
from gateplan.store.records import (
    Clock,
    PlanBody,
    PlanRow,
    Record,
    Rows,
    SavedPlan,
    SavedScenario,
    decode,
    encode,
    timestamp,
)

T = TypeVar("T")

WAITING = "proposal"  # the memo in which changes wait to be accepted
# An undone entry can be redone until its maker's next step,
# and is then only history. What is told, such as a feed's news, is no step to undo. What is noted,
# such as a new time now, is not shown.
State = Literal["done", "undone", "abandoned", "told", "noted"]
_ENTRIES = "SELECT id, made, who, source, state, record, plan FROM log WHERE scenario = ?"


class Logged(Protocol):
    """An event, as far as the store needs to know it."""

    @property
    def what(self) -> object: ...
    @property
    def who(self) -> str: ...
    @property
    def source(self) -> str: ...
    @property
    def when(self) -> str: ...


@dataclass(frozen=True)
class Entry:
    id: int
    made: str
    who: str
    source: str
    state: State
    record: Record
    plan: int | None = None  # if it changed this plan and nothing else


@dataclass(frozen=True)
class Effect:
    """What an event does. With a `record` it is shown in the log."""

    record: Record | None = None
    scenario: Scenario | None = None
    filed: Scenario | None = None
    clock: Clock | None = None
    edited: Mapping[SavedPlan, Plan] = field(default_factory=dict)  # their data is as it was
    repaired: Mapping[SavedPlan, Plan] = field(default_factory=dict)  # they are now up to date
    in_force: SavedPlan | None = None
    # It is undone if it was done, and else done again. Its own rows do that, unless these have any.
    turned: Entry | None = None
    waiting: object | None = None  # a proposal, in place of any other
    settles: bool = False  # no proposal waits any longer
    is_step: bool = True  # it can be undone
    memos: Mapping[str, object] = field(default_factory=dict)
    history: Scenario | None = None  # turns that leave the timeline, with the stands that they had
    ignored: tuple[Ignored, ...] = field(default=(), compare=False)  # items of its news


class OvertakenError(StoreError):
    """Another writer came between the reading of a scenario and the keeping of an effect."""


class Journal:
    def __init__(self, database: Database) -> None:
        self._transaction = database.transaction

    def commit(self, saved: SavedScenario, event: Logged, effect: Effect) -> Rows:
        """`saved` is the scenario from which the effect was worked out."""
        with self._transaction(write=True) as db:
            query = "SELECT 1 FROM scenarios WHERE id = ? AND version = ?"
            if not db.execute(query, (saved.id, saved.version)).fetchone():
                raise OvertakenError("Others keep changing this scenario. Try again.")
            rows = _rows_of(db, saved, effect)
            if turned := effect.turned:
                before, after = _sides(db, turned)
                own, state = (before, "undone") if turned.state == "done" else (after, "done")
                rows = own if rows == Rows() else rows
                db.execute("UPDATE log SET state = ? WHERE id = ?", (state, turned.id))
            if effect.settles or effect.waiting:
                write_memo(db, saved.id, WAITING, effect.waiting)
            for name, memo in effect.memos.items():
                write_memo(db, saved.id, name, memo)
            if effect.history:
                values = saved.id, encode(effect.history)
                db.execute("INSERT INTO history VALUES (NULL, ?, ?)", values)
            append(db, saved.id, rows, event, effect.record, is_step=effect.is_step)
            return rows

    def entries(self, scenario: int, *, noted: bool = False, most: int = -1) -> list[Entry]:
        """The newest first."""
        shown = "1" if noted else "state != 'noted'"
        return self._entries(scenario, f"ORDER BY id DESC LIMIT {most:d}", shown)

    def after(self, scenario: int, id: int, most: int) -> list[Entry]:
        """The oldest first."""
        order = f"ORDER BY id LIMIT {most:d}"
        return self._entries(scenario, order, f"id > {id:d} AND state != 'noted'")

    def steps_after(self, scenario: int, id: int) -> list[Entry]:
        """Those that stand, the newest first."""
        return self._entries(scenario, "ORDER BY id DESC", f"id > {id:d} AND state = 'done'")

    def entry(self, scenario: int, id: int) -> Entry | None:
        return next(iter(self._entries(scenario, "", f"id = {id:d}")), None)

    def history(self, scenario: int) -> list[Scenario]:
        """The turns that have left its timeline, the oldest first."""
        with self._transaction() as db:
            rows = db.execute(
                "SELECT body FROM history WHERE scenario = ? ORDER BY id", (scenario,)
            )
            return [decode(body, Scenario) for (body,) in rows]

    def next_step(
        self,
        scenario: int,
        who: str,
        state: State,
        plans: Collection[int] | None,
        *,
        shared: bool = True,
    ) -> Entry | None:
        """Somebody's entry that is next to be undone, or redone, among the edits of some plans.

        With None it may be of any plan. `shared` adds the entries that are no edit of one plan.
        """
        edits = "1" if plans is None else f"plan IN ({', '.join(f'{id:d}' for id in plans)})"
        scope = f"({edits} OR plan IS NULL)" if shared else edits
        order = "ORDER BY id DESC" if state == "done" else "ORDER BY id"
        condition = f"state = ? AND ? IN ('', who) AND {scope}"  # with no accounts, all are one
        found = self._entries(scenario, f"{order} LIMIT 1", condition, state, who)
        return found[0] if found else None

    def sides(self, entry: Entry) -> tuple[Rows, Rows]:
        """The rows that it touched, before and after."""
        with self._transaction() as db:
            return _sides(db, entry)

    def event(self, entry: Entry, kind: type[T]) -> T | None:
        """What happened. None for a plan that was added or deleted, and before version 2.0."""
        with self._transaction() as db:
            (name,) = db.execute("SELECT event FROM log WHERE id = ?", (entry.id,)).fetchone()
            return blobs.read(db, name, kind) if name else None

    def _entries(self, scenario: int, order: str, condition: str, *values: str) -> list[Entry]:
        with self._transaction() as db:
            rows = db.execute(f"{_ENTRIES} AND {condition} {order}", (scenario, *values))
            return [
                Entry(id, made, who, source, state, decode(record, Record), plan)
                for id, made, who, source, state, record, plan in rows
            ]


def append(
    db: sqlite3.Connection,
    scenario: int,
    after: Rows,
    event: Logged | None = None,
    record: Record | None = None,
    *,
    is_step: bool = True,
) -> None:
    """Log these rows, and write them."""
    state = "noted" if record is None else "done" if is_step else "told"
    about = (event.when, event.who, event.source) if event else (timestamp(), "", "")
    if state == "done":
        query = "UPDATE log SET state = 'abandoned' WHERE scenario = ? AND state = 'undone'"
        db.execute(f"{query} AND who = ?", (scenario, about[1]))
    what = event and blobs.keep(db, scenario, type(event.what).__name__, event.what)
    before = _current(db, scenario, after) if state == "done" else Rows()
    bodies = map(encode, (record or Record(""), before, after))
    values = scenario, *about, what, only_plan(after), state, *bodies
    db.execute("INSERT INTO log VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", values)
    _write(db, scenario, after)


def only_plan(rows: Rows) -> int | None:
    """The plan that the rows are of, if they are of nothing else."""
    return next(iter(rows.plans)) if len(rows.plans) == 1 and not rows.snapshot else None


def write_memo(db: sqlite3.Connection, scenario: int, name: str, record: object | None) -> None:
    """None drops it."""
    db.execute("DELETE FROM memos WHERE scenario = ? AND name = ?", (scenario, name))
    if record is not None:
        query = "INSERT INTO memos SELECT id, ?, ? FROM scenarios WHERE id = ?"
        db.execute(query, (name, encode(record), scenario))


def keep_body(db: sqlite3.Connection, scenario: int, plan: Plan) -> str:
    return blobs.keep(db, scenario, f"{plan.kind} plan", PlanBody.of(plan))


def _rows_of(db: sqlite3.Connection, saved: SavedScenario, effect: Effect) -> Rows:
    def kept(series: str, scenario: Scenario | None) -> str | None:
        return None if scenario is None else blobs.keep(db, saved.id, series, scenario)

    snapshot, filed = kept("scenario", effect.scenario), kept("filed", effect.filed)
    plans: dict[int, PlanRow | None] = {}
    for kept_plan, plan in effect.edited.items():
        plans[kept_plan.id] = PlanRow(
            kept_plan.basis, kept_plan.snapshot, keep_body(db, saved.id, plan)
        )
    for kept_plan, plan in effect.repaired.items():
        basis = snapshot or saved.snapshot
        data = kept("scenario", None if plan.scenario is effect.scenario else plan.scenario)
        plans[kept_plan.id] = PlanRow(basis, data or basis, keep_body(db, saved.id, plan))
    chosen = effect.in_force
    return Rows(snapshot, filed, effect.clock, plans, {chosen.kind: chosen.id} if chosen else {})


def _sides(db: sqlite3.Connection, entry: Entry) -> tuple[Rows, Rows]:
    row = db.execute("SELECT before, after FROM log WHERE id = ?", (entry.id,)).fetchone()
    return decode(row[0], Rows), decode(row[1], Rows)


def _current(db: sqlite3.Connection, scenario: int, like: Rows) -> Rows:
    """The same rows, as they are now."""
    query = "SELECT snapshot, filed FROM scenarios WHERE id = ?"
    snapshot, filed = db.execute(query, (scenario,)).fetchone()
    query = "SELECT id, basis, snapshot, body FROM plans WHERE scenario = ?"
    plans = {id: PlanRow(*row) for id, *row in db.execute(query, (scenario,))}
    query = "SELECT kind, plan FROM in_force WHERE scenario = ?"
    chosen: dict[Kind, int] = dict(db.execute(query, (scenario,)))
    return Rows(
        like.snapshot and snapshot,
        like.filed and filed,
        plans={id: plans.get(id) for id in like.plans},
        in_force={kind: chosen.get(kind) for kind in like.in_force},
    )


def _write(db: sqlite3.Connection, scenario: int, rows: Rows) -> None:
    """A plan that has been deleted since stays deleted."""
    now = timestamp()
    db.execute(
        "UPDATE scenarios SET snapshot = coalesce(?, snapshot), filed = coalesce(?, filed), "
        "now = coalesce(?, now), freeze = coalesce(?, freeze), version = version + 1, changed = ? "
        "WHERE id = ?",
        (rows.snapshot, rows.filed, *(rows.clock or (None, None)), now, scenario),
    )
    for id, plan in rows.plans.items():
        if plan is None:
            db.execute("DELETE FROM plans WHERE id = ?", (id,))
            continue
        query = "UPDATE plans SET basis = ?, snapshot = ?, body = ?, revision = revision + 1"
        db.execute(f"{query}, changed = ? WHERE id = ?", (*plan, now, id))
    for kind, chosen in rows.in_force.items():
        if chosen is None:
            db.execute("DELETE FROM in_force WHERE scenario = ? AND kind = ?", (scenario, kind))
        query = "REPLACE INTO in_force SELECT scenario, kind, id FROM plans WHERE id = ?"
        db.execute(query, (chosen,))
