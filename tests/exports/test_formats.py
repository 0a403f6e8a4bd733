from dataclasses import replace
from datetime import date, datetime

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gateplan
from gateplan import GateplanError, Scenario
from gateplan.exports.edition import Edition
from gateplan.exports.formats import file_name, plan_file, scenario_file
from gateplan.model.scenario import Stand, Turn
from gateplan.samples.synthetic import synthetic_day
from tests.exports.days import DESKS, TOWED
from tests.helpers import plan, plan_in, read, small_day, small_hall

NAMES = ["=1+1", "<b>x</b>", "007", "'=a", "-", "<r>y</r>", 'a,"b"', "Çağ", "Total", "</script>"]


@pytest.fixture(scope="module")
def awkward():
    turns = tuple(Turn(name, 100 * n, 100 * n + 50, airline=name) for n, name in enumerate(NAMES))
    return plan(Scenario(turns, (Stand("@2", True),), day=date(2026, 3, 14)), "bridges", "fuga")


@settings(max_examples=40)
@given(
    st.integers(0, 10**6),
    st.sampled_from([".zip", ".xlsx"]),
    st.sampled_from(
        [small_day, small_hall, lambda seed: synthetic_day(12, seed, date(2026, 3, 14))]
    ),
)
def test_a_scenario_loads_again_unchanged(seed, suffix, make):
    scenario = make(seed)
    assert read({f"s{suffix}": scenario_file(scenario, suffix)}).accepted() == scenario


@pytest.mark.parametrize("suffix", [".zip", ".xlsx"])
def test_templates_and_awkward_names_load_again(awkward, suffix):
    for scenario in (awkward.scenario, synthetic_day(6)):
        assert (
            read({f"s{suffix}": scenario_file(scenario, suffix, complete=True)}).accepted()
            == scenario
        )


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_plan_loads_again_unchanged(awkward, tmp_path, suffix):
    for made in (awkward, TOWED, DESKS, plan(small_hall(1), "balanced", "first-fit")):
        gateplan.export(made, tmp_path / f"plan{suffix}")
        assert plan_in(tmp_path / f"plan{suffix}", made.scenario) == (
            made.kind,
            made.places,
            made.tows,
        )


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_stamped_file_loads_as_its_plan_and_as_a_schedule(tmp_path, suffix):
    moved = replace(TOWED, places=TOWED.places | {"S1": "R2"})
    edition = Edition(earlier={"gates": Edition().remembering(TOWED)})
    path = tmp_path / f"plan{suffix}"
    path.write_bytes(plan_file(moved, suffix, "Day", DESKS, edition))
    assert plan_in(path, moved.scenario) == ("gates", moved.places, moved.tows)
    assert [(t.id, t.arrival, t.stand, t.park_stand) for t in gateplan.load(path).turns] == [
        ("N1", 1200, "A1", "R1"),
        ("S1", 1290, "R2", ""),
        ("L1", 1300, "", ""),
    ]


def test_text_stays_text_in_every_format(awkward, tmp_path):
    for suffix in ("csv", "xlsx", "html"):
        gateplan.export(awkward, tmp_path / f"plan.{suffix}")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert [(cell.value, cell.data_type) for cell in book["Plan"]["A"][1:]] == [
        (n, "s") for n in NAMES
    ]
    assert book["Plan"]["D2"].value == datetime(2026, 3, 14, 0, 50)
    assert "\n'=1+1,'@2," in (tmp_path / "plan.csv").read_text("utf-8")
    body = (tmp_path / "plan.html").read_text("utf-8").partition("<body>")[2]
    assert "<b>x</b>" not in body
    assert "<td>&lt;b&gt;x&lt;/b&gt;</td>" in body
    assert file_name("../a: <b>", ".csv") == "a-b.csv"


def test_a_folder_of_other_tables_is_not_overwritten(tmp_path):
    gateplan.export(small_day(1), tmp_path)
    with pytest.raises(GateplanError, match="already holds"):
        gateplan.export(small_day(2), tmp_path)
    assert gateplan.load(tmp_path) == small_day(1)


def test_a_plans_workbook_opens_as_a_schedule_with_that_plan(demo, tmp_path):
    made = plan(demo, "bridges", "fuga")
    gateplan.export(made, tmp_path / "plan.xlsx")
    assert {
        turn.id: turn.stand for turn in gateplan.load(tmp_path / "plan.xlsx").turns
    } == made.places


@pytest.mark.parametrize("name", ["plan.csv", "day.zip"])
def test_a_read_only_file_is_not_replaced(awkward, tmp_path, name):
    path = tmp_path / name
    path.write_text("signed off")
    path.chmod(0o444)
    with pytest.raises(GateplanError, match="read-only"):
        gateplan.export(awkward if name == "plan.csv" else awkward.scenario, path)
    assert path.read_text() == "signed off"
    assert list(tmp_path.iterdir()) == [path]
