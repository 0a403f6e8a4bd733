"""What the store's rows hold, and how it is written: as compressed JSON of data classes."""

import hashlib
import sqlite3
import zlib
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import TypeVar

import msgspec

from gateplan.checking.plan import Change, Origin, Plan
from gateplan.model.allocation import Kind
from gateplan.model.scenario import Scenario
from gateplan.store.database import StoreError, damaged

T = TypeVar("T")


@dataclass(frozen=True)
class SavedScenario:
    id: int
    name: str
    notes: str
    snapshot: str
    changed: str
    now: int | None  # minutes from the start of the calendar; None before the day begins
    freeze: int  # minutes


@dataclass(frozen=True)
class SavedPlan:
    id: int
    scenario: int
    name: str
    kind: Kind
    basis: str  # the scenario's snapshot when the plan was made or last repaired
    snapshot: str  # its own data, which differs from that only in a re-plan of version 1.0
    revision: int
    changed: str


@dataclass(frozen=True)
class PlanBody:
    """A plan without its scenario."""

    places: dict[str, str]
    origin: Origin
    pins: frozenset[str]
    changes: tuple[Change, ...] | None
    tows: dict[str, tuple[str, str]] = field(default_factory=dict)
    by_hand: frozenset[str] = frozenset()

    @classmethod
    def of(cls, plan: Plan) -> "PlanBody":
        return cls(plan.places, plan.origin, plan.pins, plan.changes, plan.tows, plan.by_hand)

    def plan(self, scenario: Scenario, kind: Kind) -> Plan:
        own = self.places, self.origin, self.pins, self.changes, self.tows, self.by_hand
        return Plan(scenario, kind, *own)


def encode(record: object) -> bytes:
    return zlib.compress(msgspec.json.encode(record), 1)


def decode(body: bytes, kind: type[T], path: Path) -> T:
    try:
        return msgspec.json.decode(zlib.decompress(body), type=kind)
    except (zlib.error, TypeError, msgspec.DecodeError) as error:
        raise damaged(path) from error


def keep_snapshot(db: sqlite3.Connection, scenario: Scenario) -> str:
    """Its name, which is its hash, so that equal scenarios are kept once."""
    # Reading it back first makes 10 and 10.0 alike, or one scenario would have two names.
    body = encode(msgspec.json.decode(msgspec.json.encode(scenario), type=Scenario))
    digest = hashlib.sha256(body).hexdigest()
    db.execute("INSERT OR IGNORE INTO snapshots VALUES (?, ?)", (digest, body))
    return digest


def drop_unused_snapshots(db: sqlite3.Connection) -> None:
    users = ("scenarios", "plans", "log_snapshots")
    used = " UNION ".join(f"SELECT snapshot FROM {table}" for table in users)
    db.execute(f"DELETE FROM snapshots WHERE digest NOT IN ({used})")


def changed_elsewhere(what: str) -> StoreError:
    return StoreError(
        f"The {what} was changed or deleted in another tab, so this change was not saved."
    )


def timestamp() -> str:
    return datetime.now().isoformat(" ", "seconds")
