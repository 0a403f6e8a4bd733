import json
from dataclasses import replace

import pytest

import gateplan
from gateplan.cli import main
from gateplan.model.rules.rule import Rule
from gateplan.resources.counters.demand import checkins
from tests.resources.counters.queues.days import MORNING, day


def demand(folder, scenario, *options):
    gateplan.export(scenario, folder / "day")
    return main(["demand", str(folder / "day"), *map(str, options)])


@pytest.mark.parametrize("name", ["checkin.csv", "checkin.xlsx"])
def test_the_table_reads_back_as_the_demand(tmp_path, capsys, name):
    scenario = day(*MORNING, counters=20)
    assert demand(tmp_path, scenario, "--out", tmp_path / name, "--json") == 0
    figures = json.loads(capsys.readouterr().out)
    assert gateplan.load(tmp_path / "day", tmp_path / name).checkins == checkins(scenario)
    assert figures["worst_in_time"] >= 90 and figures["below_level"] == 0


def test_a_small_hall_is_reported_with_who_waits(tmp_path, capsys):
    assert demand(tmp_path, day(*MORNING, counters=9)) == 0
    out, err = capsys.readouterr()
    assert "up to 9 desks at once" in out
    assert "Desks were trimmed" in err and "the mean wait is" in err


def test_fixed_demand_is_written_too(tmp_path, capsys):
    scenario = day(*MORNING)
    scenario = replace(scenario, settings=replace(scenario.settings, checkin_demand="fixed"))
    assert demand(tmp_path, scenario) == 0
    assert "6 rows, 38.0 desk hours" in capsys.readouterr().out


def test_an_unknown_curve_is_bad_input(tmp_path, capsys):
    assert demand(tmp_path, day(*MORNING, rules=(Rule("curve", "Mine", "typo"),))) == 2
    assert "“Mine”" in capsys.readouterr().err
