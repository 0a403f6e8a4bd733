"""A season on disk: its turns, and for each the stands that have been decided so far.

One SQLite file holds it, so that planning reads only the hours at hand, each finished day is kept
at once, and a run that is stopped or killed goes on where it was.
"""

import os
import sqlite3
from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeVar

import msgspec

from gateplan.model.delays import Delays
from gateplan.model.editing.dates import in_real_minutes, with_times
from gateplan.model.errors import GateplanError
from gateplan.model.kpi import Kpi
from gateplan.model.resources import Uses
from gateplan.model.scenario import Preference, Scenario, Transfer, Turn
from gateplan.model.stays import Stands
from gateplan.store.database import Database, Format
from solvers.runtime.search import Limits

T = TypeVar("T")

_TABLES = (
    "CREATE TABLE season (brief BLOB NOT NULL, airport BLOB NOT NULL)",
    """CREATE TABLE turns (
        id TEXT NOT NULL UNIQUE, day INTEGER NOT NULL, start INTEGER NOT NULL, end INTEGER NOT NULL,
        flight TEXT NOT NULL, body BLOB NOT NULL, stands BLOB)""",
    "CREATE INDEX turns_by_day ON turns (day)",
    "CREATE INDEX turns_by_flight ON turns (flight, start)",
    "CREATE TABLE days (day INTEGER PRIMARY KEY, body BLOB NOT NULL)",
)


@dataclass(frozen=True)
class Brief:
    """What was asked for. `limits` are for each day."""

    name: str
    first: date
    last: date
    objectives: tuple[str, ...] = ("bridges",)
    method: str = "auto"
    limits: Limits = field(default_factory=lambda: Limits(1))
    delays: Delays = field(default_factory=Delays)
    source: str = field(default="", compare=False)  # for a what-if, the file of its base
    # Version 1 went by the clock, so it may have passed a clash on a night when that changes.
    by_the_clock: bool = field(default=False, compare=False)

    @property
    def day_count(self) -> int:
        return (self.last - self.first).days + 1

    def date_of(self, day: int) -> date:
        return self.first + timedelta(day)


@dataclass(frozen=True)
class Body:
    """A turn with the rows of other tables that are about it."""

    turn: Turn
    preferences: tuple[Preference, ...] = ()
    transfers: tuple[Transfer, ...] = ()  # from it


class Row(NamedTuple):
    body: Body
    day: int  # of its arrival, from 0
    stands: Stands | None  # None: not decided yet. Three blanks: unassigned
    uses: dict[str, str]  # the resources that were decided with its stands, by kind

    @property
    def turn(self) -> Turn:
        return self.body.turn


@dataclass(frozen=True)
class Outcome:
    """One planned day, which is the turns that arrive on it."""

    kpis: dict[str, Kpi]
    hourly: tuple[int, ...]  # the most aircraft that need a stand in each hour
    unassigned: tuple[tuple[str, str], ...]  # each one's flight and size
    cut_short: bool = False  # with more time, the search might have placed more


def flight_of(turn: Turn) -> str:
    """What stays the same about a turn from day to day."""
    return turn.flight_in or turn.flight_out


def uses_of(rows: Iterable[Row]) -> Uses:
    uses: Uses = {}
    for row in rows:
        for kind, name in row.uses.items():
            uses.setdefault(kind, {})[row.turn.id] = name
    return uses


def bodies_of(scenario: Scenario) -> list[Body]:
    preferences: dict[str, list[Preference]] = {}
    transfers: dict[str, list[Transfer]] = {}
    for preference in scenario.preferences:
        preferences.setdefault(preference.turn, []).append(preference)
    for transfer in scenario.transfers:
        transfers.setdefault(transfer.inbound, []).append(transfer)
    return [
        Body(turn, tuple(preferences.get(turn.id, ())), tuple(transfers.get(turn.id, ())))
        for turn in scenario.turns
    ]


def with_bodies(airport: Scenario, bodies: Iterable[Body]) -> Scenario:
    """These turns at the airport, with the transfers among them."""
    bodies = list(bodies)
    ids = {body.turn.id for body in bodies}
    return replace(
        airport,
        turns=tuple(body.turn for body in bodies),
        preferences=tuple(p for body in bodies for p in body.preferences),
        transfers=tuple(t for body in bodies for t in body.transfers if t.outbound in ids),
    )


def _to_real_minutes(db: sqlite3.Connection) -> None:
    encode, decode = msgspec.json.encode, msgspec.json.decode
    for brief, airport in db.execute("SELECT brief, airport FROM season").fetchall():
        airport = in_real_minutes(decode(airport, type=Scenario))
        if not airport.settings.time_zone:
            return
        brief = replace(decode(brief, type=Brief), by_the_clock=True)
        db.execute("UPDATE season SET brief = ?, airport = ?", (encode(brief), encode(airport)))
        for id, body in db.execute("SELECT id, body FROM turns").fetchall():
            body = decode(body, type=Body)
            body = replace(body, turn=with_times(body.turn, airport.calendar.real))
            values = *airport.span(body.turn), encode(body), id
            db.execute("UPDATE turns SET start = ?, end = ?, body = ? WHERE id = ?", values)


_STEPS = _TABLES, _to_real_minutes, ("ALTER TABLE turns ADD COLUMN uses BLOB",)
SEASON = Format("season", 0, _STEPS, "delete the file to start again")


class SeasonStore:
    """Times count from the midnight that starts the first day."""

    def __init__(self, path: Path) -> None:
        self.path = path

    @classmethod
    def create(cls, path: Path, brief: Brief, parts: Iterable[Scenario]) -> "SeasonStore":
        """The parts share an airport and count from the first day. An older file is replaced."""
        draft = cls(path.with_name(f".{path.name}.{os.getpid()}"))
        try:
            draft._fill(brief, parts)
            draft.path.replace(path)
        except OSError as error:
            raise GateplanError(f"{path} cannot be written: {error.strerror}.") from None
        finally:
            draft.path.unlink(missing_ok=True)
        return cls(path)

    @cached_property
    def brief(self) -> Brief:
        return self._about("brief", Brief)

    @cached_property
    def airport(self) -> Scenario:
        return self._about("airport", Scenario)

    def midnight(self, day: int) -> int:
        return self.airport.calendar.midnight(day)

    def holds(self, brief: Brief, schedule: Scenario) -> bool:
        """Whether it is this very season."""
        is_alike = (self.brief, self.airport) == (brief, _bare(schedule))
        return is_alike and [row.body for row in self.everything()] == bodies_of(schedule)

    def of_day(self, day: int) -> list[Row]:
        return self._rows("day = ?", day)

    def on_the_ground(self, start: int, end: int) -> list[Row]:
        """The turns that hold a stand at some time between these."""
        # The days are only there so that the index serves.
        first, last = map(self.airport.calendar.day_of, (start - self._longest, end))
        days = min(first, self.brief.day_count - 1), max(last, 0)
        return self._rows("day BETWEEN ? AND ? AND start < ? AND end > ?", *days, end, start)

    def everything(self) -> list[Row]:
        return self._rows("1")

    def usual_stands(self, turns: Iterable[Turn]) -> dict[str, Stands]:
        """For each turn, where its flight was the last time that it had a stand."""
        query = (
            "SELECT stands FROM turns WHERE flight = ? AND start < ? AND stands != ? "
            "ORDER BY start DESC LIMIT 1"
        )
        none, usual = msgspec.json.encode(("", "", "")), {}
        with self._open() as db:
            for turn in filter(flight_of, turns):
                if row := db.execute(query, (flight_of(turn), turn.arrival, none)).fetchone():
                    usual[turn.id] = msgspec.json.decode(row[0], type=Stands)
        return usual

    def decide(self, rows: Iterable[Row], outcomes: Mapping[int, Outcome]) -> None:
        """Both are kept, or neither."""
        encode = msgspec.json.encode
        with self._open(write=True) as db:
            decided = [(encode(row.stands), encode(row.uses), row.turn.id) for row in rows]
            db.executemany("UPDATE turns SET stands = ?, uses = ? WHERE id = ?", decided)
            days = [(day, encode(outcome)) for day, outcome in outcomes.items()]
            db.executemany("REPLACE INTO days VALUES (?, ?)", days)

    def outcomes(self) -> dict[int, Outcome]:
        """Of the finished days, in order."""
        with self._open() as db:
            rows = db.execute("SELECT day, body FROM days ORDER BY day")
            return {day: msgspec.json.decode(body, type=Outcome) for day, body in rows}

    def days_left(self) -> list[int]:
        with self._open() as db:
            done = {day for (day,) in db.execute("SELECT day FROM days")}
        return [day for day in range(self.brief.day_count) if day not in done]

    @cached_property
    def _longest(self) -> int:
        with self._open() as db:
            return int(db.execute("SELECT max(end - start) FROM turns").fetchone()[0] or 0)

    def _fill(self, brief: Brief, parts: Iterable[Scenario]) -> None:
        encode, airport = msgspec.json.encode, Scenario()
        self.path.parent.mkdir(parents=True, exist_ok=True)
        self.path.write_bytes(b"")
        with self._open(write=True) as db:
            for airport in parts:
                rows = (_record(brief, airport, body) for body in bodies_of(airport))
                db.executemany("INSERT INTO turns VALUES (?, ?, ?, ?, ?, ?, NULL, NULL)", rows)
            db.execute("INSERT INTO season VALUES (?, ?)", (encode(brief), encode(_bare(airport))))

    def _about(self, column: str, kind: type[T]) -> T:
        with self._open() as db:
            (body,) = db.execute(f"SELECT {column} FROM season").fetchone() or (b"",)
            return msgspec.json.decode(body, type=kind)

    def _rows(self, condition: str, *values: int) -> list[Row]:
        query = f"SELECT body, day, stands, uses FROM turns WHERE {condition} ORDER BY rowid"
        body, stands = msgspec.json.Decoder(Body).decode, msgspec.json.Decoder(Stands).decode
        with self._open() as db:
            return [
                Row(body(own), day, kept and stands(kept), msgspec.json.decode(uses or b"{}"))
                for own, day, kept, uses in db.execute(query, values)
            ]

    def _open(self, *, write: bool = False) -> AbstractContextManager[sqlite3.Connection]:
        if not self.path.exists():  # opening it would make an empty one
            raise GateplanError(f"The season in {self.path} has been deleted.")
        return Database(self.path, SEASON).transaction(write=write)


def _bare(schedule: Scenario) -> Scenario:
    """Its airport."""
    settings = replace(schedule.settings, day_start=None, day_end=None)
    return replace(with_bodies(schedule, []), checkins=(), opened=(), settings=settings)


def _record(brief: Brief, scenario: Scenario, body: Body) -> tuple[object, ...]:
    turn = body.turn
    day = min(max(scenario.calendar.day_of(turn.arrival), 0), brief.day_count - 1)
    start, end = scenario.span(turn)
    return turn.id, day, start, end, flight_of(turn), msgspec.json.encode(body)
