"""A SQLite file of Gateplan's: its transactions, its upgrades, and why it may not be usable."""

import errno
import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import msgspec

from gateplan.model.errors import GateplanError

Migration = Sequence[str] | Callable[[sqlite3.Connection], None]

PATIENCE = 15  # seconds of waiting for another writer


class StoreError(GateplanError):
    pass


@dataclass(frozen=True)
class Format:
    """Version n is the first n migrations, so a release that changes the format appends one."""

    name: str
    application_id: int
    migrations: tuple[Migration, ...]
    way_out: str  # ends a sentence that says what to do about a file that cannot be used


@dataclass(frozen=True)
class Database:
    path: Path
    format: Format

    @contextmanager
    def transaction(self, *, write: bool = False) -> Iterator[sqlite3.Connection]:
        """All or nothing, even if the process is killed half way. A missing file is made."""
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with closing(sqlite3.connect(self.path, PATIENCE, isolation_level=None)) as db:
                self._migrate(db)
                db.execute("PRAGMA foreign_keys = ON")  # only now, as a migration rebuilds tables
                db.execute("BEGIN IMMEDIATE" if write else "BEGIN")
                yield db
                db.execute("COMMIT")
        except (OSError, sqlite3.OperationalError) as error:
            raise StoreError(f"{self._trouble(error)}, or {self.format.way_out}.") from error
        except (sqlite3.DatabaseError, msgspec.DecodeError) as error:
            raise self._damaged() from error

    def _migrate(self, db: sqlite3.Connection) -> None:
        migrations = self.format.migrations
        if self._version(db) == len(migrations):
            return
        db.execute("BEGIN IMMEDIATE")
        for migration in migrations[self._version(db) :]:  # another process may have been first
            if callable(migration):
                migration(db)
                continue
            for statement in migration:
                db.execute(statement)
        db.execute(f"PRAGMA application_id = {self.format.application_id}")
        db.execute(f"PRAGMA user_version = {len(migrations)}")
        db.execute("COMMIT")

    def _version(self, db: sqlite3.Connection) -> int:
        # In this order, a file that another process is just making is never taken for a stranger's.
        tables, application, version = (
            db.execute(query).fetchone()[0]
            for query in (
                "SELECT count(*) FROM sqlite_master",
                "PRAGMA application_id",
                "PRAGMA user_version",
            )
        )
        if tables and not (version and application == self.format.application_id):
            raise self._damaged()
        if version > len(self.format.migrations):
            raise StoreError(
                f"{self.path} was written by a newer Gateplan, and was left as it is. "
                f"Upgrade Gateplan, or {self.format.way_out}."
            )
        return int(version)

    def _damaged(self) -> StoreError:
        return StoreError(
            f"{self.path} is damaged or is not a Gateplan {self.format.name}, and was left as it "
            f"is. Restore it from a backup, move it away, or {self.format.way_out}."
        )

    def _trouble(self, error: OSError | sqlite3.OperationalError) -> str:
        # The low byte of SQLite's code is its kind, and the rest is detail.
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        number, unchanged = getattr(error, "errno", None), "so nothing was changed"
        if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            return (
                f"{self.path} is locked by another program, {unchanged}. "
                "Try again when that has finished, close it"
            )
        if code == sqlite3.SQLITE_FULL or number in (errno.ENOSPC, errno.EDQUOT):
            return f"The disk that holds {self.path} is full, {unchanged}. Free some space"
        if code == sqlite3.SQLITE_READONLY or number in (errno.EACCES, errno.EROFS):
            return f"{self.path} is read-only, {unchanged}. Make it and its folder writable"
        return f"{self.path} cannot be used ({error}), {unchanged}. Check its folder and its disk"
