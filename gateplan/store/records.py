"""What the store's rows hold, and how it is written: as compressed JSON of data classes."""

import zlib
from dataclasses import dataclass, field, fields
from datetime import datetime
from typing import Any, NamedTuple, TypeVar

import msgspec
from msgspec import Struct

from gateplan.checking.checker import known_part
from gateplan.checking.plan import Change, Origin, Plan
from gateplan.model.allocation import Kind
from gateplan.model.resources import Uses
from gateplan.model.scenario import Scenario
from gateplan.store.database import StoreError

T = TypeVar("T")


class Clock(NamedTuple):
    now: str = ""  # as tables write it, which outlasts a new first day; "" before the day begins
    freeze: int = 60  # minutes


@dataclass(frozen=True)
class SavedScenario:
    id: int
    name: str
    notes: str
    snapshot: str  # the name of its data among the blobs
    filed: str  # and of a scenario that has the turns of the last schedule file
    now: str
    freeze: int
    version: int  # counts every change to it and to its plans
    changed: str

    @property
    def clock(self) -> Clock:
        return Clock(self.now, self.freeze)


@dataclass(frozen=True)
class SavedPlan:
    id: int
    scenario: int
    name: str
    kind: Kind
    basis: str  # the scenario's snapshot when the plan was made or last repaired
    snapshot: str  # its own data, which lacks any pin that it had to lift
    body: str
    revision: int
    changed: str

    @property
    def row(self) -> "PlanRow":
        return PlanRow(self.basis, self.snapshot, self.body)


@dataclass(frozen=True)
class PlanBody:
    """A plan without its scenario."""

    places: dict[str, str]
    origin: Origin
    pins: frozenset[str]
    changes: tuple[Change, ...] | None
    tows: dict[str, tuple[str, str]] = field(default_factory=dict)
    by_hand: frozenset[str] = frozenset()
    left: dict[str, tuple[str, ...]] = field(default_factory=dict)
    uses: Uses = field(default_factory=dict)
    use_pins: frozenset[tuple[str, str]] = frozenset()

    @classmethod
    def of(cls, plan: Plan) -> "PlanBody":
        return cls(**{own.name: getattr(plan, own.name) for own in fields(cls)})

    def plan(self, scenario: Scenario, kind: Kind) -> Plan:
        """It opens with any breaches: news may have brought them, or an earlier release's slip."""
        places = known_part(scenario, kind, self.places)
        known: dict[str, Any] = {"places": places, "pins": self.pins.intersection(places)}
        return Plan(scenario, kind, **vars(self) | known, as_found=True)


class PlanRow(NamedTuple):
    basis: str
    snapshot: str
    body: str


class Rows(Struct, frozen=True, omit_defaults=True):
    """Some of a scenario's state. What is None or absent is not part of it."""

    snapshot: str | None = None
    filed: str | None = None
    clock: Clock | None = None
    plans: dict[int, PlanRow | None] = {}  # None: there is no such plan
    in_force: dict[Kind, int | None] = {}


@dataclass(frozen=True)
class Record:
    """What the log tells a planner of a change."""

    reason: str
    details: tuple[str, ...] = ()
    clock: str = ""  # the airport's time, if the day had begun
    retimed: dict[str, tuple[str, str]] = field(default_factory=dict)  # the turns' earlier times
    flights: tuple[str, ...] = ()  # that it was about
    late: dict[str, str] = field(default_factory=dict)  # the cause of each late change of stand
    moved: dict[str, str] = field(default_factory=dict)  # the stand that each turn had before


def encode(record: object) -> bytes:
    return zlib.compress(msgspec.json.encode(record), 3)


def decode(body: bytes, kind: type[T]) -> T:
    """Within a transaction, which turns a failure into words."""
    try:
        return msgspec.json.decode(zlib.decompress(body), type=kind)
    except (zlib.error, TypeError) as error:
        raise msgspec.DecodeError(error) from error


class GoneError(StoreError):
    pass


def changed_elsewhere(what: str) -> GoneError:
    return GoneError(
        f"The {what} was changed or deleted in another tab, so this change was not saved."
    )


def timestamp() -> str:
    return datetime.now().isoformat(" ", "seconds")
