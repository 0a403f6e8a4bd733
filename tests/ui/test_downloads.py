import io
from dataclasses import replace
from pathlib import PurePosixPath

import openpyxl
import pytest
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.runtime.media_file_storage import MediaFileStorageError
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage

from gateplan.operations.workspace import Workspace
from gateplan.store.library import Library
from gateplan.ui import holding
from gateplan.ui.downloads import export
from tests.exports.days import DAY, DESKS, TOWED


def draw(manager):
    """What Streamlit does in one run of a page with a download button."""
    manager.clear_session_refs()
    button = manager.add_deferred(lambda: b"plan", "text/csv", "0.1", "plan.csv")
    manager.remove_orphaned_files()
    return button


@pytest.fixture
def manager():
    return MediaFileManager(MemoryMediaFileStorage("/media"))


def test_streamlit_alone_forgets_a_button_at_the_next_redraw(manager):
    """When this fails, `holding` is no longer needed."""
    button = draw(manager)
    draw(manager)
    with pytest.raises(MediaFileStorageError):
        manager.execute_deferred(button)


def test_a_button_and_its_file_outlive_redraws_for_a_while(manager, monkeypatch):
    holding.hold_in(manager)
    button = draw(manager)
    draw(manager)
    file = PurePosixPath(manager.execute_deferred(button)).stem
    draw(manager), draw(manager)
    assert manager.read_file(file).content == b"plan"
    monkeypatch.setattr(holding, "GRACE_SECONDS", -1)
    draw(manager), draw(manager)
    assert manager.read_file(file) is None


def test_a_workbook_knows_its_standing_and_the_last_export_after_a_restart(tmp_path):
    def workbook(saved, plan):
        library = Library(tmp_path / "store.sqlite")
        content = export(Workspace(library, scenario), saved, plan, ".xlsx")
        return {s.title: list(s.values) for s in openpyxl.load_workbook(io.BytesIO(content))}

    library = Library(tmp_path / "store.sqlite")
    scenario = library.add_scenario("Day", DAY, "")
    space = Workspace(library, scenario)
    live, _ = space.add_plan("Gates", TOWED), space.add_plan("Desks", DESKS)
    first = workbook(live, TOWED)
    assert dict(first["About"])["State"].startswith("Up to date")
    assert len(first["Counters"]) == 3

    moved = replace(TOWED, places=TOWED.places | {"S1": "R2"})
    second = workbook(space.edit_plan(live, moved, "Moved S1"), moved)
    assert second["Since last export"][1:] == [("S1", "Stand", "A1", "R2")]
    assert dict(workbook(live, TOWED)["About"])["State"].startswith("Out of date")
    draft = space.add_plan("Another", TOWED, draft=True)
    assert dict(workbook(draft, TOWED)["About"])["State"] == "This is not the plan in force."
