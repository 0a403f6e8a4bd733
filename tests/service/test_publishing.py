import csv
import io

import openpyxl
import pytest

import gateplan
from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Origin, Plan
from gateplan.exports.selection import EVERYTHING, Selection
from gateplan.service.audience import published_movements
from gateplan.service.dispatch import submit
from gateplan.service.events import Move, Publish
from gateplan.service.publishing import export
from gateplan.service.workspace import Workspace
from gateplan.store.library import Library
from tests.exports.days import DAY, DESKS, TOWED
from tests.service.days import after, heard, live_day, turn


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


def changed(space, plan=None, only=EVERYTHING):
    content = export(space, plan or space.live("gates"), ".csv", only).decode("utf-8-sig")
    return {row["id"]: row["changed"] for row in csv.DictReader(io.StringIO(content))}


def handled_day(folder):
    day = {turn(1, 480, 600, handler="North"): "1", turn(2, 630, 700, handler="South"): "1"}
    return live_day(folder, day, 420)


def moved(space, flight, stand):
    return after(space, Move(space.live("gates").id, (Spot(flight, stand),)))


def test_downloading_a_draft_or_a_part_does_not_count_as_telling_anybody(tmp_path):
    space = handled_day(tmp_path)
    changed(space)
    draft = space.add_plan(
        "Other", Plan(space.scenario, "gates", {"T1": "R", "T2": "R"}, Origin("auto"))
    )
    assert changed(space, draft) == dict.fromkeys(["T1", "T2"], "Stand was 1")
    space = moved(space, "T2", "2")
    assert changed(space, only=Selection("south")) == {"T2": "Stand was 1"}
    assert changed(space) == {"T1": "", "T2": "Stand was 1"}


def test_changes_count_from_the_published_version_however_often_it_is_downloaded(tmp_path):
    space = moved(after(handled_day(tmp_path), Publish()), "T1", "2")
    changed(space)
    assert changed(moved(space, "T2", "R")) == dict.fromkeys(["T1", "T2"], "Stand was 1")


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".html"])
def test_a_handlers_download_has_nothing_of_the_others(tmp_path, suffix):
    space = moved(moved(after(handled_day(tmp_path), Publish()), "T1", "2"), "T2", "R")
    content = export(space, space.live("gates"), suffix, Selection("North"))
    if suffix == ".xlsx":
        content = str(
            [list(s.values) for s in openpyxl.load_workbook(io.BytesIO(content))]
        ).encode()
    assert (b"XA10" in content, b"XA20" in content, b"South" in content) == (True, False, False)


def test_others_see_the_published_stand_with_the_latest_time(tmp_path):
    def seen(space):
        own = published_movements(space, Selection("South"))[0]
        return own.time, own.stand, own.previous_stand

    space = moved(after(handled_day(tmp_path), Publish()), "T2", "2")
    space = heard(space, "XA20", "arrival", estimated="10:40")
    assert seen(space) == ("2027-03-01T10:40:00+01:00", "1", "")
    space = after(space, Publish(always=True))
    assert seen(moved(space, "T1", "R"))[1:] == ("2", "1")
    assert space.reloaded().desk.published.versions[-1].number == 3


def test_the_csv_has_the_times_of_tows(tmp_path):
    space = live_day(tmp_path, {turn(1, 480, 900): "1"}, tow_after=240)
    space = after(space, Move(space.live("gates").id, (Spot("T1", "R", ("parking",)),)))
    (tmp_path / "plan.csv").write_bytes(content := export(space, space.live("gates"), ".csv"))
    assert b",R,1,2027-03-01 09:00,2027-03-01 13:30," in content
    assert gateplan.check(space.scenario, tmp_path / "plan.csv") == []
