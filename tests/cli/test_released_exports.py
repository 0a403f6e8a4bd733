"""Files and figures that released versions wrote. Never write these again."""

import json

import pytest

import gateplan
from gateplan.cli import main
from tests.conftest import CASES

RELEASES = pytest.mark.parametrize("version", ["1.0", "1.1"])


def printed(capsys, *command):
    assert main([*map(str, command), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def released(version, name):
    report = json.loads((CASES / f"exports-{version}" / f"{name}.json").read_text("utf-8"))
    if version == "1.0":  # it counted a turn's passengers once, and not on each leg
        report["kpis"].pop("bridge_passengers", None)
    return report


@RELEASES
def test_a_scenario_opens_whole_from_each_of_its_files(version):
    folder = CASES / f"exports-{version}"
    day = gateplan.load(folder / "scenario.zip")
    assert gateplan.load(folder / "scenario.xlsx") == day
    sizes = [
        len(table) for table in (day.turns, day.stands, day.counters, day.transfers, day.rules)
    ]
    assert sizes == [24, 27, 120, 47, {"1.0": 0, "1.1": 3}[version]]


@RELEASES
@pytest.mark.parametrize("name", ["plan", "counters"])
@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_plan_has_the_figures_that_it_had(version, name, suffix, capsys):
    folder = CASES / f"exports-{version}"
    now = printed(capsys, "check", folder / "scenario.zip", folder / (name + suffix))
    assert released(version, name)["kpis"].items() <= now["kpis"].items()


@RELEASES
@pytest.mark.parametrize(
    ("name", "command", "method"),
    [("plan", "solve", "fuga"), ("counters", "counters", "first-fit")],
)
def test_a_command_prints_what_it_did(version, name, command, method, capsys):
    then = released(version, name)
    given = "--objective", then["objectives"][0]["name"], "--method", method
    now = printed(capsys, command, CASES / f"exports-{version}" / "scenario.zip", *given)
    assert then.pop("kpis").items() <= now["kpis"].items()
    assert {key: now[key] for key in then} == then | {"seconds": now["seconds"]}
