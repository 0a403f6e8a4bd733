"""Backups: the store, with its people, and the seasons beside it, in one zip.

A copy of a database that is being written may be damaged, so SQLite makes each copy itself, in both
directions. That is also why neither a backup nor a restore needs the dashboard to be stopped.
"""

import re
import shutil
import sqlite3
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import date, datetime
from pathlib import Path
from uuid import uuid4

from gateplan.model.errors import GateplanError
from gateplan.store.database import PATIENCE, Database, StoreError
from gateplan.store.people import People
from gateplan.store.schema import STORE

SEASONS, BACKUPS = "seasons", "backups"  # folders beside the store
_STORE = "gateplan.sqlite"  # in a backup
_SEASON = re.compile(rf"{SEASONS}/\w[\w .-]*\.sqlite")
# How many are kept of each: the last days, and the first backups of the last weeks and months.
_KEPT = {"%Y-%m-%d": 7, "%G-%V": 5, "%Y-%m": 12}


def back_up(store: Path, file: Path) -> list[str]:
    """Returns the seasons that are damaged. They are kept as they are, and are not restored."""
    damaged = []
    if not store.is_file():
        raise GateplanError(f"There is no store at {store}, so there is nothing to back up.")
    files = _files(store)
    if file.is_dir() or any(file.resolve() == path.resolve() for path in files.values()):
        raise GateplanError(f"{file} is a folder, or the store itself. Name a new file.")
    try:
        with _scratch(file.parent) as scratch:
            (draft := scratch / "backup.zip").touch(0o600)  # it has the passwords' hashes
            with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as archive:
                for name, path in files.items():
                    if _is_copied(path, copy := scratch / uuid4().hex):
                        archive.write(copy, name)
                        copy.unlink()
                    elif name == _STORE:
                        raise sqlite3.DatabaseError("the store is damaged")
                    else:
                        archive.write(path, f"damaged/{path.name}")
                        damaged.append(path.name)
            draft.replace(file)
    except (OSError, sqlite3.Error) as error:
        raise StoreError(f"No backup was written to {file}: {_reason(error)}.") from None
    return damaged


def _is_copied(database: Path, copy: Path) -> bool:
    """It is not if it is damaged. Any other trouble, such as a full disk, is raised."""
    try:
        with closing(sqlite3.connect(database, PATIENCE)) as db:
            db.execute("VACUUM INTO ?", (str(copy),))
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorcode & 0xFF not in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            raise
        return False
    return True


def restore(store: Path, file: Path) -> Path | None:
    """Returns where that which it replaced is kept. Everybody must sign in again."""
    try:
        store.parent.mkdir(parents=True, exist_ok=True)
        with _scratch(store.parent) as scratch:
            names = _unpacked(file, scratch)
            kept = _put_aside(store) if store.exists() else None
            (store.parent / SEASONS).mkdir(exist_ok=True)
            for name in names:
                target = store if name == _STORE else store.parent / name
                with (
                    closing(sqlite3.connect(scratch / name)) as source,
                    closing(sqlite3.connect(target, PATIENCE)) as db,
                ):
                    source.backup(db)
            People(Database(store, STORE)).require()
            for name, path in _files(store).items():
                if name not in names:
                    path.unlink()
    except (OSError, sqlite3.Error) as error:
        raise StoreError(f"{file} was not restored: {_reason(error)}.") from None
    return kept


def daily_backups(store: Path) -> list[Path]:
    """The oldest first."""
    return sorted((store.parent / BACKUPS).glob("daily-????-??-??.zip"))


def back_up_daily(store: Path, today: date) -> None:
    """Unless nothing has changed since the last one. Older ones are thinned out."""
    folder, made = store.parent / BACKUPS, daily_backups(store)
    file, since = folder / f"daily-{today}.zip", made[-1].stat().st_mtime if made else 0
    if file in made or all(path.stat().st_mtime < since for path in _files(store).values()):
        return
    folder.mkdir(exist_ok=True)
    back_up(store, file)
    days = {date.fromisoformat(path.stem[-10:]): path for path in (*made, file)}
    kept = set()
    for period, count in _KEPT.items():
        firsts = {day.strftime(period): day for day in sorted(days, reverse=True)}
        kept.update(list(firsts.values())[:count])
    for day in days.keys() - kept:
        days[day].unlink()


def _files(store: Path) -> dict[str, Path]:
    """By their names in a backup."""
    seasons = sorted((store.parent / SEASONS).glob("[!.]*.sqlite"))
    return {_STORE: store} | {f"{SEASONS}/{path.name}": path for path in seasons}


def _unpacked(file: Path, folder: Path) -> list[str]:
    """Only what a backup has is taken from it, and each database is checked."""
    try:
        with zipfile.ZipFile(file) as archive:
            names = [_STORE, *filter(_SEASON.fullmatch, archive.namelist())]
            archive.extractall(folder, names)
        for name in names:
            with closing(sqlite3.connect(folder / name)) as db:
                is_sound = db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
                if not (is_sound and db.execute("PRAGMA user_version").fetchone()[0]):
                    raise sqlite3.DatabaseError
        with Database(folder / _STORE, STORE).transaction(write=True) as db:
            db.execute("DELETE FROM keys WHERE expires NOT NULL")
    except (
        zipfile.BadZipFile,
        zlib.error,
        KeyError,
        EOFError,
        RuntimeError,
        sqlite3.Error,
        StoreError,
    ):
        raise GateplanError(
            f"{file} is damaged, or is not a backup that this Gateplan reads. Nothing was changed."
        ) from None
    return names


def _put_aside(store: Path) -> Path:
    """As a backup, or if the store is too damaged for that, as its own files."""
    (folder := store.parent / BACKUPS).mkdir(exist_ok=True)
    kept = folder / f"replaced-{datetime.now():%Y-%m-%d-%H%M%S}-{uuid4().hex[:4]}"
    with _scratch(folder) as scratch:
        is_sound = _is_copied(store, scratch / "trial")
    if is_sound:
        for name in back_up(store, kept.with_suffix(".zip")):
            (store.parent / SEASONS / name).unlink()  # nothing could be copied into it
        return kept.with_suffix(".zip")
    for name, path in _files(store).items():
        (kept / name).parent.mkdir(parents=True, exist_ok=True)
        for own in list(path.parent.glob(f"{path.name}*")):  # with any journal
            own.replace((kept / name).with_name(own.name))
    return kept


@contextmanager
def _scratch(parent: Path) -> Iterator[Path]:
    (folder := parent / f".gateplan-{uuid4().hex}").mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _reason(error: Exception) -> object:
    return getattr(error, "strerror", None) or error
