"""The upgrade of a store from version 2, in which every snapshot was kept whole.

Its times were those on the clock, which differ from real minutes once the clocks have changed. Its
log also held the turns of the last schedule file, which now are a snapshot of their own.
"""

import sqlite3
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from typing import Any

import msgspec

from gateplan.model.calendar import DAY, Span
from gateplan.model.editing.dates import in_real_minutes, only_turns, with_times
from gateplan.model.scenario import Scenario, Turn
from gateplan.store import blobs
from gateplan.store.journal import WAITING, append, only_plan, write_memo
from gateplan.store.records import Clock, PlanBody, PlanRow, Record, Rows, decode, encode, timestamp

_OWNER = "scenario INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE"
_TABLES = (
    """CREATE TABLE scenarios (
        id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL, notes TEXT NOT NULL,
        snapshot TEXT NOT NULL, filed TEXT NOT NULL, now TEXT NOT NULL, freeze INTEGER NOT NULL,
        version INTEGER NOT NULL, changed TEXT NOT NULL)""",
    f"""CREATE TABLE plans (
        id INTEGER PRIMARY KEY AUTOINCREMENT, {_OWNER}, name TEXT NOT NULL, kind TEXT NOT NULL,
        basis TEXT NOT NULL, snapshot TEXT NOT NULL, body TEXT NOT NULL,
        revision INTEGER NOT NULL, changed TEXT NOT NULL)""",
    f"""CREATE TABLE log (
        id INTEGER PRIMARY KEY AUTOINCREMENT, {_OWNER}, made TEXT NOT NULL, who TEXT NOT NULL,
        source TEXT NOT NULL, event TEXT, plan INTEGER, state TEXT NOT NULL,
        record BLOB NOT NULL, before BLOB NOT NULL, after BLOB NOT NULL)""",
    f"""CREATE TABLE blobs (
        id INTEGER PRIMARY KEY, {_OWNER}, series TEXT NOT NULL, name TEXT NOT NULL,
        base INTEGER, depth INTEGER NOT NULL, body BLOB NOT NULL)""",
    "CREATE INDEX blobs_by_name ON blobs (name, scenario)",
    "CREATE INDEX blobs_by_series ON blobs (scenario, series)",
    "CREATE INDEX log_by_state ON log (scenario, state)",
    "CREATE INDEX plans_by_scenario ON plans (scenario)",
)


@dataclass(frozen=True)
class _OldRecord:
    reason: str
    details: tuple[str, ...] = ()
    clock: str = ""
    retimed: dict[str, Span] = field(default_factory=dict)
    filed: dict[str, Turn | None] = field(default_factory=dict)  # None: the file lacks the turn


@dataclass(frozen=True)
class _OldPlanRow:
    basis: str
    snapshot: str
    body: bytes


@dataclass(frozen=True)
class _OldRows:
    snapshot: str | None = None
    plans: dict[int, _OldPlanRow] = field(default_factory=dict)
    in_force: dict[str, int | None] = field(default_factory=dict)


def to_version_3(db: sqlite3.Connection) -> None:
    # With this, the tables that refer to a renamed one go on to refer to its successor.
    db.execute("PRAGMA legacy_alter_table = ON")
    for table in ("scenarios", "plans", "log"):
        db.execute(f"ALTER TABLE {table} RENAME TO old_{table}")
    for statement in _TABLES:
        db.execute(statement)
    # The id of what was deleted is never used again, or an old address would open something else.
    db.execute("UPDATE sqlite_sequence SET name = substr(name, 5) WHERE name LIKE 'old_%'")
    query = "SELECT id, name, notes, snapshot, now, freeze, changed FROM old_scenarios"
    for id, name, notes, snapshot, now, freeze, changed in db.execute(query).fetchall():
        values = id, name, notes, freeze
        db.execute("INSERT INTO scenarios VALUES (?, ?, ?, '', '', '', ?, 0, '')", values)
        _Upgrade(db, id, snapshot).run(now, freeze)
        db.execute("UPDATE scenarios SET changed = ? WHERE id = ?", (changed, id))
    for table in ("log_snapshots", "old_log", "old_plans", "old_scenarios", "snapshots"):
        db.execute(f"DROP TABLE {table}")


class _Upgrade:
    """Of one scenario, with its plans, its log and any proposal."""

    def __init__(self, db: sqlite3.Connection, id: int, snapshot: str) -> None:
        self._db, self._id, self._snapshot = db, id, snapshot
        self._data, self._name = lru_cache(maxsize=4)(self._read), cache(self._keep)
        query = "SELECT id, kind FROM old_plans WHERE scenario = ?"
        self._kinds: dict[int, str] = dict(db.execute(query, (id,)))

    def run(self, now: int | None, freeze: int) -> None:
        db, id = self._db, self._id
        filed = self._filed(self._snapshot, self._log())
        clock = Clock("" if now is None else self._clock(self._snapshot, now), freeze)
        query = "SELECT id, name, kind, basis, snapshot, body, changed FROM old_plans"
        old = db.execute(f"{query} WHERE scenario = ?", (id,)).fetchall()
        plans = {row[0]: self._plan_row(row[0], _OldPlanRow(*row[3:6])) for row in old}
        chosen = dict(db.execute("SELECT kind, plan FROM in_force WHERE scenario = ?", (id,)))
        append(db, id, Rows(self._name(self._snapshot), filed, clock, dict(plans), chosen))
        rows = ((row[0], id, *row[1:3], *plans[row[0]], row[6]) for row in old)
        db.executemany("INSERT INTO plans VALUES (?, ?, ?, ?, ?, ?, ?, 1, ?)", rows)
        self._proposal()

    def _log(self) -> dict[str, Turn | None]:
        """Returns the turns in which the last file differs from the scenario."""
        query = "SELECT made, state, record, before, after FROM old_log WHERE scenario = ?"
        filed: dict[str, Turn | None] = {}
        done = filed
        for made, state, *bodies in self._db.execute(f"{query} ORDER BY id", (self._id,)):
            old = decode(bodies[0], _OldRecord)
            before, after = (decode(body, _OldRows) for body in bodies[1:])
            sides = self._rows(before, filed), self._rows(after, filed | old.filed)
            if state != "abandoned":  # one that is undone may be redone, and those after it too
                filed = filed | old.filed
            if state == "done":
                done = filed
            data = before.snapshot or self._snapshot
            retimed = {
                turn: (self._clock(data, arrival), self._clock(data, departure))
                for turn, (arrival, departure) in old.retimed.items()
            }
            record = Record(old.reason, old.details, old.clock, retimed)
            self._enter(made, state, record, *sides)
        return done

    def _enter(self, made: str, state: str, record: Record, before: Rows, after: Rows) -> None:
        values = self._id, made, only_plan(after), state, *map(encode, (record, before, after))
        self._db.execute("INSERT INTO log VALUES (NULL, ?, ?, '', '', NULL, ?, ?, ?, ?, ?)", values)

    def _proposal(self) -> None:
        """What was asked is kept. The repairs are made again when a page next shows them."""
        query = "SELECT body FROM memos WHERE scenario = ? AND name = ?"
        for (body,) in self._db.execute(query, (self._id, WAITING)).fetchall():
            old = decode(body, dict[str, Any])
            asked = in_real_minutes(msgspec.convert(old["asked"], Scenario))
            turns = msgspec.convert(old["filed"], dict[str, Turn]).values()
            filed = only_turns(asked, [with_times(t, asked.calendar.real) for t in turns])
            new = {
                "asked": asked,
                "filed": filed,
                "reasons": old["reasons"],
                "favoured": old["favoured"],
            }
            if old["basis"] == self._snapshot:
                write_memo(self._db, self._id, WAITING, new)
                continue
            # Version 2 left one behind if it was killed as it accepted, and it then fits nothing.
            write_memo(self._db, self._id, WAITING, None)
            record = Record(f"A leftover copy of: {'; '.join(old['reasons'])}", old["differences"])
            self._enter(timestamp(), "abandoned", record, Rows(), Rows())

    def _rows(self, old: _OldRows, filed: Mapping[str, Turn | None]) -> Rows:
        return Rows(
            old.snapshot and self._name(old.snapshot),
            old.snapshot and self._filed(old.snapshot, filed),
            plans={
                id: self._plan_row(id, row) for id, row in old.plans.items() if id in self._kinds
            },
            in_force=old.in_force,
        )

    def _plan_row(self, id: int, old: _OldPlanRow) -> PlanRow:
        """A plan that real minutes show to break a rule is out of date, and can be repaired."""
        body, kind = decode(old.body, PlanBody), self._kinds[id]
        scenario, basis = self._data(old.snapshot), self._name(old.basis)
        if scenario.settings.time_zone:
            if (until := body.origin.kept_until) is not None:
                origin = replace(body.origin, kept_until=scenario.calendar.real(until))
                body = replace(body, origin=origin)
            basis = "" if body.plan(scenario, kind).conflicts else basis
            if any(scenario.calendar.changes(scenario.horizon)):  # the proof was of other gaps
                body = replace(body, origin=replace(body.origin, proved=False, bounds={}))
        name = blobs.keep(self._db, self._id, f"{kind} plan", body)
        return PlanRow(basis, self._name(old.snapshot), name)

    def _filed(self, snapshot: str, differing: Mapping[str, Turn | None]) -> str:
        if not differing:
            return self._name(snapshot)
        scenario = self._data(snapshot)
        real = {id: t and with_times(t, scenario.calendar.real) for id, t in differing.items()}
        filed = only_turns(scenario, [t for t in (scenario.turn | real).values() if t])
        return blobs.keep(self._db, self._id, "filed", filed)

    def _clock(self, snapshot: str, on_the_calendar: int) -> str:
        calendar = self._data(snapshot).calendar
        start = calendar.day.toordinal() * DAY if calendar.day else 0
        wall = on_the_calendar - start
        # A time from before the schedule got or lost its dates keeps only its clock.
        return calendar.clock(calendar.real(wall if abs(wall) < 3650 * DAY else wall % DAY))

    def _read(self, snapshot: str) -> Scenario:
        query = "SELECT body FROM snapshots WHERE digest = ?"
        return in_real_minutes(decode(self._db.execute(query, (snapshot,)).fetchone()[0], Scenario))

    def _keep(self, snapshot: str) -> str:
        """Its new name. The data of a plan's basis may be gone, and the old name then serves."""
        if not self._db.execute("SELECT 1 FROM snapshots WHERE digest = ?", (snapshot,)).fetchone():
            return snapshot
        return blobs.keep(self._db, self._id, "scenario", self._data(snapshot))
