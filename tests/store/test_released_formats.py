"""Files that released versions wrote. Never write these again: add one for each new version."""

import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from gateplan.files.tables import clean_tables
from gateplan.seasons.outcomes import Summary, whole_plan
from gateplan.seasons.starting import start
from gateplan.seasons.store import SeasonStore
from gateplan.service.events import BringUpToDate, Discard, Reconsider, Redo, Undo, What
from gateplan.service.workspace import Workspace
from gateplan.store.library import Library
from tests.conftest import CASES
from tests.service.days import after, in_force, live, news, settled


def copied(name, folder):
    return Path(shutil.copy(CASES / f"{name}.sqlite", folder))


def test_a_store_of_the_first_release_opens_whole(tmp_path):
    library = Library(copied("store-version-1", tmp_path))
    [saved] = library.scenarios()
    plans = {kept.name: library.plan(kept) for kept in library.plans(saved.id)}
    assert library.scenario(saved.snapshot).summary() == "12 turns, 5 stands, 24 counters"
    assert [plans[name].status for name in ("gates", "counters")] == ["optimal", "feasible"]
    assert (plans["gates"].pins, plans["re-plan"].changes[0].why) == (
        {"XA100"},
        "XA100: cancelled.",
    )
    newest = {kept.kind: kept for kept in reversed(library.plans(saved.id))}
    assert library.in_force(saved.id) == newest
    assert (saved.now, library.journal.entries(saved.id)) == ("", [])
    assert library.layout("headers").columns == {"arrival": 1, "departure": 2}


def test_a_store_of_version_2_opens_with_its_tows_clock_log_and_waiting_change(tmp_path):
    library = Library(copied("store-version-2", tmp_path))
    space = Workspace(library, *library.scenarios())
    assert (space.now, space.scenario.rules[0].name) == (100, "XA on the pier")
    assert library.plan(space.live("gates")).stands("N") == ("1", "2", "1")
    assert after(space, Reconsider()).waiting.differences == ("B: cancelled.",)
    space = after(space, Discard(space.waiting.changes_id))
    assert (space.scenario.turn["B"].arrival, space.to_undo().record.reason) == (220, "B is late")
    assert after(space, Undo()).scenario.turn["B"].arrival == 200


def spaces(path):
    library = Library(path)
    return {saved.name: Workspace(library, saved) for saved in library.scenarios()}


def test_the_clock_times_of_version_2_become_real_minutes(tmp_path):
    """In Paris on 2027-03-28, A leaves at 01:55 and B comes at 03:00, both on stand 1."""
    space = spaces(copied("store-version-2-paris", tmp_path))["Spring"]
    assert clean_tables(space.scenario)["flights"][2][:2] == ["B", "2027-03-28 03:00"]
    assert (space.scenario.turn["B"].arrival, space.saved.now) == (120, "2027-03-28 00:30")
    plan = in_force(space, "gates")
    assert ([breach.ids for breach in plan.conflicts], plan.status) == ([("A", "B")], "feasible")
    assert space.is_outdated(space.live("gates"))
    assert [(entry.state, entry.record.reason) for entry in space.log()] == [
        ("undone", "C is later"),
        ("done", "C is late"),
    ]
    assert (space.filed.turn["C"].arrival, space.earlier_times("C")) == (540, [(540, 600)])
    assert after(after(space, Redo()), Undo()).scenario == space.scenario
    assert live(settled(space, BringUpToDate(space.live("gates").id)))[0]["B"] == "2"


def test_a_proposal_that_a_kill_left_behind_blocks_nothing_and_no_id_is_used_again(tmp_path):
    space = spaces(copied("store-version-2-paris", tmp_path))["Killed"]
    assert (space.waiting, space.log()[0].state) == (None, "abandoned")
    assert settled(space, news("C", delay=5)).scenario.turn["C"].arrival == 565
    assert space.library.add_scenario("New", space.scenario).id == 4  # the third was deleted


KILLED = """
import os, pathlib, sqlite3, sys
from gateplan.store.library import Library

def connect(*given, real=sqlite3.connect, **options):
    db = real(*given, **options)
    db.execute("PRAGMA cache_size = 1")
    db.set_trace_callback(lambda statement: statement == "DROP TABLE snapshots" and os._exit(9))
    return db

sqlite3.connect = connect
Library(pathlib.Path(sys.argv[1])).scenarios()
"""


@pytest.mark.parametrize("name", ["store-version-1", "store-version-2-paris"])
def test_a_migration_that_is_killed_loses_nothing(name, tmp_path):
    def contents(path):
        with closing(sqlite3.connect(path)) as db:
            return list(db.iterdump())

    path = copied(name, tmp_path)
    before = contents(path)
    assert subprocess.run([sys.executable, "-c", KILLED, path]).returncode == 9
    assert contents(path) == before
    assert all(space.plans() for space in spaces(path).values())


def test_a_store_of_version_3_opens_with_its_events_and_waiting_change(tmp_path):
    [space] = spaces(copied("store-version-3", tmp_path)).values()
    [entry] = space.log()
    assert space.library.journal.event(entry, What) == news("B", delay=5)
    assert (space.now, space.waiting.differences) == (
        510,
        ("A: now 08:20–11:00, was 08:20–10:00.",),
    )
    assert live(settled(space, Reconsider())) == [{"A": "1", "B": "2"}] * 2


def test_a_season_of_version_1_opens_whole(tmp_path):
    season = SeasonStore(copied("season-version-1", tmp_path))
    assert (season.brief.name, season.days_left()) == ("Synthetic season", [])
    assert (Summary(season).totals()["turns"].value, whole_plan(season).unassigned) == (2, [])


def test_a_season_that_went_by_the_clock_opens_and_shows_the_clash_that_it_hid(tmp_path):
    season = SeasonStore(copied("season-version-1-paris", tmp_path))
    plan = whole_plan(season)
    assert [plan.scenario.clock(one.start) for one in plan.allocations] == [
        "2027-03-27 23:00",
        "2027-03-28 03:00",
    ]
    assert [breach.ids for breach in plan.breaches] == [("A", "B")]
    assert start(season.path, season.brief, plan.scenario).days_left() == []
