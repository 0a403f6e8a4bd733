"""Where the store is, and the versions of its tables."""

import os
from pathlib import Path

from platformdirs import user_data_path

from gateplan.store.database import Format
from gateplan.store.version_3 import to_version_3

FOLDER_VARIABLE = "GATEPLAN_DATA"

_MIGRATIONS = (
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
    to_version_3,
    (
        """CREATE TABLE history (
            id INTEGER PRIMARY KEY,
            scenario INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
            body BLOB NOT NULL)""",
        "CREATE INDEX history_by_scenario ON history (scenario)",
        "CREATE INDEX log_in_order ON log (scenario, id)",
        """CREATE TRIGGER log_stands BEFORE UPDATE OF made, who, source, event, record ON log
            BEGIN SELECT raise(ABORT, 'The log cannot be edited.'); END""",
        """CREATE TABLE trash (
            scenario INTEGER PRIMARY KEY REFERENCES scenarios ON DELETE CASCADE,
            deleted TEXT NOT NULL)""",
        "CREATE VIEW kept AS SELECT * FROM scenarios WHERE id NOT IN (SELECT scenario FROM trash)",
        """CREATE TABLE people (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            name TEXT NOT NULL COLLATE NOCASE,
            role TEXT NOT NULL,
            is_token INTEGER NOT NULL,
            handler TEXT NOT NULL,
            airline TEXT NOT NULL,
            scenario INTEGER,
            password TEXT NOT NULL,
            UNIQUE (name, is_token))""",
        """CREATE TABLE keys (
            digest TEXT PRIMARY KEY,
            person INTEGER NOT NULL REFERENCES people ON DELETE CASCADE,
            expires REAL)""",
    ),
)
STORE = Format("store", 0x47504C4E, _MIGRATIONS, f"set {FOLDER_VARIABLE} to another folder")


def default_path() -> Path:
    folder = os.environ.get(FOLDER_VARIABLE) or user_data_path("gateplan", appauthor=False)
    return Path(folder) / "gateplan.sqlite"
