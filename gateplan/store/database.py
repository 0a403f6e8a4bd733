"""The SQLite file: where it is, its schema, and what to say when it cannot be used."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from platformdirs import user_data_path

from gateplan.model.errors import GateplanError

FOLDER_VARIABLE = "GATEPLAN_DATA"
APPLICATION_ID = 0x47504C4E  # "GPLN"

# Version n is the first n entries, so a release that changes the schema appends one.
MIGRATIONS = (
    (
        "CREATE TABLE snapshots (digest TEXT PRIMARY KEY, body BLOB NOT NULL)",
        """CREATE TABLE scenarios (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            name TEXT NOT NULL,
            notes TEXT NOT NULL,
            snapshot TEXT NOT NULL REFERENCES snapshots,
            changed TEXT NOT NULL)""",
        """CREATE TABLE plans (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            scenario INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
            name TEXT NOT NULL,
            kind TEXT NOT NULL,
            basis TEXT NOT NULL,
            snapshot TEXT NOT NULL REFERENCES snapshots,
            body BLOB NOT NULL,
            revision INTEGER NOT NULL DEFAULT 1,
            changed TEXT NOT NULL)""",
        "CREATE TABLE layouts (fingerprint TEXT PRIMARY KEY, body BLOB NOT NULL)",
    ),
    (
        # `now` is in minutes from the start of the calendar, as an edit may change the first day.
        "ALTER TABLE scenarios ADD COLUMN now INTEGER",
        "ALTER TABLE scenarios ADD COLUMN freeze INTEGER NOT NULL DEFAULT 60",
        """CREATE TABLE in_force (
            scenario INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
            kind TEXT NOT NULL,
            plan INTEGER NOT NULL REFERENCES plans ON DELETE CASCADE,
            PRIMARY KEY (scenario, kind))""",
        "INSERT INTO in_force SELECT scenario, kind, max(id) FROM plans GROUP BY scenario, kind",
        """CREATE TABLE log (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            scenario INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
            made TEXT NOT NULL,
            state TEXT NOT NULL,
            record BLOB NOT NULL,
            before BLOB NOT NULL,
            after BLOB NOT NULL)""",
        """CREATE TABLE log_snapshots (
            entry INTEGER NOT NULL REFERENCES log ON DELETE CASCADE,
            snapshot TEXT NOT NULL REFERENCES snapshots)""",
        """CREATE TABLE memos (
            scenario INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
            name TEXT NOT NULL,
            body BLOB NOT NULL,
            PRIMARY KEY (scenario, name))""",
    ),
)


class StoreError(GateplanError):
    pass


def default_path() -> Path:
    folder = os.environ.get(FOLDER_VARIABLE) or user_data_path("gateplan", appauthor=False)
    return Path(folder) / "gateplan.sqlite"


def damaged(path: Path) -> StoreError:
    return StoreError(
        f"{path} is damaged or is not a Gateplan store, and was left as it is. Restore it from a "
        f"backup, move it away, or set {FOLDER_VARIABLE} to another folder."
    )


@contextmanager
def transaction(path: Path, *, write: bool = False) -> Iterator[sqlite3.Connection]:
    """All or nothing, even if the process is killed half way."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(path, timeout=15, isolation_level=None)) as connection:
            connection.execute("PRAGMA foreign_keys = ON")
            _migrate(connection, path)
            connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            yield connection
            connection.execute("COMMIT")
    except (OSError, sqlite3.OperationalError) as error:
        raise StoreError(
            f"Gateplan cannot use its data folder {path.parent} ({error}), and changed nothing. "
            f"Make the folder writable, free some disk space, or set {FOLDER_VARIABLE} to another."
        ) from error
    except sqlite3.DatabaseError as error:
        raise damaged(path) from error


def _migrate(connection: sqlite3.Connection, path: Path) -> None:
    if _version(connection, path) == len(MIGRATIONS):
        return
    connection.execute("BEGIN IMMEDIATE")
    version = _version(connection, path)  # another process may have been first
    for statements in MIGRATIONS[version:]:
        for statement in statements:
            connection.execute(statement)
    connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    connection.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")
    connection.execute("COMMIT")


def _version(connection: sqlite3.Connection, path: Path) -> int:
    # In this order, a store that another process is just making is never taken for a stranger's.
    tables, application, version = (
        connection.execute(query).fetchone()[0]
        for query in (
            "SELECT count(*) FROM sqlite_master",
            "PRAGMA application_id",
            "PRAGMA user_version",
        )
    )
    if tables and application != APPLICATION_ID:
        raise damaged(path)
    if version > len(MIGRATIONS):
        raise StoreError(
            f"{path} was written by a newer Gateplan, and was left as it is. Upgrade Gateplan, or "
            f"set {FOLDER_VARIABLE} to another folder."
        )
    return int(version)
