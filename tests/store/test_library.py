import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gateplan.service.edits import News
from gateplan.service.events import Event
from gateplan.store import blobs, database
from gateplan.store.database import StoreError
from gateplan.store.journal import Effect
from gateplan.store.library import Library
from gateplan.store.records import Record
from tests.helpers import plan, small_day


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path / "gateplan.sqlite")


def change(library, saved, scenario):
    library.journal.commit(saved, Event(News("edit")), Effect(Record("edit"), scenario))


def test_a_plan_keeps_its_own_data_through_an_edit_and_a_restart(library):
    made = plan(small_day(1), "bridges,idle")
    saved = library.add_scenario("x'; DROP TABLE plans; --", made.scenario)
    library.add_plan(saved.id, saved.snapshot, "first", made)
    change(library, library.saved_scenario(saved.id), small_day(2))
    again = Library(library.path)
    [scenario], [kept] = again.scenarios(), again.plans(saved.id)
    assert (again.plan(kept), again.scenario(scenario.snapshot)) == (made, small_day(2))
    assert (scenario.name, kept.basis != scenario.snapshot) == (saved.name, True)
    again.delete(scenario)
    assert again.plans(saved.id) == []


def test_a_second_tab_cannot_overwrite_unnoticed(library):
    made = plan(small_day(1), "bridges", "fuga")
    saved = library.add_scenario("day", made.scenario)
    kept = library.add_plan(saved.id, saved.snapshot, "plan", made)
    saved = library.saved_scenario(saved.id)
    for edit in (lambda: change(library, saved, small_day(2)), lambda: library.rename(kept, "new")):
        edit()
        with pytest.raises(StoreError, match=r"another tab|Others keep changing"):
            edit()


def test_a_name_cannot_be_taken_twice(library):
    first, _ = (library.add_scenario(name, small_day(1)) for name in ("one", "two"))
    with pytest.raises(StoreError, match="has this name already"):
        library.rename(first, " two ")
    library.rename(first, "one")
    assert sorted(saved.name for saved in library.scenarios()) == ["one", "two"]


def test_being_killed_during_a_save_loses_nothing(library):
    saved = library.add_scenario("day", small_day(1))
    script = f"""
import os, pathlib
from gateplan.store.database import Database
from gateplan.store.schema import STORE
with Database(pathlib.Path({str(library.path)!r}), STORE).transaction(write=True) as db:
    db.execute("PRAGMA cache_size = 1")
    db.execute("UPDATE blobs SET body = zeroblob(5000000)")
    os._exit(1)
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 1
    assert Library(library.path).scenario(saved.snapshot) == small_day(1)


@pytest.mark.parametrize(
    ("harm", "words"),
    [
        ("PRAGMA user_version = 99", "newer Gateplan"),
        ("PRAGMA application_id = 1", "not a Gateplan store"),
        (None, "damaged"),
    ],
)
def test_a_newer_foreign_or_damaged_store_is_refused_untouched(library, harm, words):
    library.add_scenario("day", small_day(1))
    if harm:
        with closing(sqlite3.connect(library.path)) as connection:
            connection.execute(harm)
    else:
        library.path.write_bytes(b"scribble" + library.path.read_bytes()[8:])
    before = library.path.read_bytes()
    with pytest.raises(StoreError, match=words):
        library.add_scenario("other", small_day(2))
    assert library.path.read_bytes() == before


@pytest.mark.parametrize(
    ("pragma", "words"), [("max_page_count = 1", "full"), ("query_only = ON", "read-only")]
)
def test_a_full_or_read_only_folder_changes_nothing(library, hub, monkeypatch, pragma, words):
    saved, connect = library.add_scenario("day", small_day(1)), sqlite3.connect

    def limited(*args, **options):
        connection = connect(*args, **options)
        connection.execute(f"PRAGMA {pragma}")
        return connection

    monkeypatch.setattr(sqlite3, "connect", limited)
    with pytest.raises(StoreError, match=f"{words}.*nothing was changed"):
        change(library, saved, hub)
    assert library.scenarios() == [saved]


def test_a_locked_store_is_called_locked(library, monkeypatch):
    saved = library.add_scenario("day", small_day(1))
    monkeypatch.setattr(database, "PATIENCE", 0.01)
    with closing(sqlite3.connect(library.path)) as other:
        other.execute("BEGIN EXCLUSIVE")
        with pytest.raises(StoreError, match="locked by another program") as refusal:
            change(library, saved, small_day(2))
    assert "disk" not in str(refusal.value)


@given(*[st.lists(st.sampled_from([*"aabbcdefg", "", '"']))] * 2)
def test_a_difference_gives_back_what_it_was_made_from(base, pieces):
    assert blobs.patched(base, blobs.delta(base, pieces)) == pieces


def test_every_version_reads_back_and_a_small_change_takes_little_room(library, hub, monkeypatch):
    monkeypatch.setattr(blobs, "LONGEST_CHAIN", 12)
    saved, versions = library.add_scenario("hub", hub), {}
    for n in range(15):
        turns = list(hub.turns)
        turns[60 * n] = replace(turns[60 * n], destination=f"a, b {n}")
        hub = replace(hub, turns=tuple(turns[: len(turns) - n % 2]))
        size = library.path.stat().st_size
        change(library, saved, hub)
        saved = library.saved_scenario(saved.id)
        versions[saved.snapshot] = hub, library.path.stat().st_size - size
    again = Library(library.path)
    assert all(again.scenario(name) == own for name, (own, _) in versions.items())
    assert sum(sorted(growth for _, growth in versions.values())[:-1]) < 14 * 5000
    library.delete(saved)
    with closing(sqlite3.connect(library.path)) as db:
        assert db.execute("SELECT count(*) FROM blobs").fetchone() == (0,)
