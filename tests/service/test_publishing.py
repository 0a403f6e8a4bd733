import io

import openpyxl

from gateplan.checking.obstacles import Spot
from gateplan.service.dispatch import submit
from gateplan.service.events import Move
from gateplan.service.publishing import export
from gateplan.service.workspace import Workspace
from gateplan.store.library import Library
from tests.exports.days import DAY, DESKS, TOWED


def test_a_workbook_knows_its_standing_and_the_last_export_after_a_restart(tmp_path):
    def workbook(saved):
        library = Library(tmp_path / "store.sqlite")
        content = export(Workspace(library, scenario), saved, ".xlsx")
        return {s.title: list(s.values) for s in openpyxl.load_workbook(io.BytesIO(content))}

    library = Library(tmp_path / "store.sqlite")
    scenario = library.add_scenario("Day", DAY, "")
    space = Workspace(library, scenario)
    live, _ = space.add_plan("Gates", TOWED), space.add_plan("Desks", DESKS)
    first = workbook(live)
    assert dict(first["About"])["State"].startswith("Up to date")
    assert len(first["Counters"]) == 3

    submit(space, Move(live.id, (Spot("S1", "R2"),)))
    second = workbook(space.live("gates"))
    assert second["Since last export"][1:] == [("S1", "Stand", "A1", "R2")]
    assert dict(workbook(live)["About"])["State"].startswith("Out of date")
    draft = space.add_plan("Another", TOWED, draft=True)
    assert dict(workbook(draft)["About"])["State"] == "This is not the plan in force."
