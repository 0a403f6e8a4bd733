"""Files that released versions wrote. Never write these again: add one for each new version."""

import shutil
from pathlib import Path

from gateplan.operations import changes
from gateplan.operations.workspace import Workspace
from gateplan.seasons.book import Book
from gateplan.seasons.outcomes import Summary, whole_plan
from gateplan.store.library import Library
from tests.conftest import CASES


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
    assert (saved.now, library.journal.entries(saved.id)) == (None, [])
    assert library.layout("headers").columns == {"arrival": 1, "departure": 2}


def test_a_store_of_version_2_opens_with_its_tows_clock_log_and_waiting_change(tmp_path):
    library = Library(copied("store-version-2", tmp_path))
    space = Workspace(library, *library.scenarios())
    assert (space.now, space.scenario.rules[0].name) == (100, "XA on the pier")
    assert library.plan(space.live("gates")).stands("N") == ("1", "2", "1")
    assert changes.pending(space).reasons == ("B cancelled",)
    changes.discard(space)
    assert (space.scenario.turn["B"].arrival, space.undo()) == (220, "B is late")
    assert space.reloaded().scenario.turn["B"].arrival == 200


def test_a_season_of_version_1_opens_whole(tmp_path):
    book = Book(copied("season-version-1", tmp_path))
    assert (book.brief.name, book.days_left()) == ("Synthetic season", [])
    assert (Summary(book).totals()["turns"].value, whole_plan(book).unassigned) == (2, [])
