import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import replace

import pytest

from gateplan.store.database import StoreError
from gateplan.store.journal import Record
from gateplan.store.library import Library
from tests.helpers import plan, small_day


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path / "gateplan.sqlite")


def change(library, saved, scenario):
    library.journal.change_scenario(saved, scenario, {}, Record("edit"))


def test_a_plan_keeps_its_own_data_through_an_edit_and_a_restart(library):
    made = plan(small_day(1), "bridges,idle")
    saved = library.add_scenario("x'; DROP TABLE plans; --", made.scenario)
    library.add_plan(saved.id, saved.snapshot, "first", made)
    change(library, saved, small_day(2))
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
    for edit in (
        lambda: change(library, saved, small_day(2)),
        lambda: library.journal.change_plan(kept, replace(made, pins=frozenset()), Record("edit")),
        lambda: library.rename(kept, "new"),
    ):
        edit()
        with pytest.raises(StoreError, match="another tab"):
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
from gateplan.store.database import transaction
with transaction(pathlib.Path({str(library.path)!r}), write=True) as db:
    db.execute("PRAGMA cache_size = 1")
    db.execute("UPDATE snapshots SET body = zeroblob(5000000)")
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
    ("pragma", "words"), [("max_page_count = 1", "full"), ("query_only = ON", "readonly")]
)
def test_a_full_or_read_only_folder_changes_nothing(library, hub, monkeypatch, pragma, words):
    saved, connect = library.add_scenario("day", small_day(1)), sqlite3.connect

    def limited(*args, **options):
        connection = connect(*args, **options)
        connection.execute(f"PRAGMA {pragma}")
        return connection

    monkeypatch.setattr(sqlite3, "connect", limited)
    with pytest.raises(StoreError, match=f"{words}.*changed nothing"):
        change(library, saved, hub)
    assert library.scenarios() == [saved]
