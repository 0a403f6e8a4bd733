from dataclasses import replace

import numpy as np
import pytest

import gateplan
from gateplan import Scenario
from gateplan.model.delays import Delays
from gateplan.model.scenario import Stand, Turn
from gateplan.planning.compiled import Compiled
from solvers.gates.published.longest_path import longest_path
from tests.conftest import CASES
from tests.helpers import plan, small_day
from tests.solvers.gates.aims import GATES, first_aim


@pytest.mark.parametrize("method", [name for name, m in GATES.items() if m.rule_of_thumb])
def test_rules_of_thumb_are_valid_and_claim_nothing(method):
    for seed in range(60):
        found = plan(small_day(seed), first_aim(method), method)
        assert gateplan.check(found.scenario, found) == []
        assert (found.status, found.bounds) == ("feasible", {})


def test_the_longest_path_of_alanli_section_4_3():
    problem = Compiled(gateplan.load(CASES / "walk-5"), "gates", ["walking"], Delays()).problem
    assert longest_path(problem, np.arange(5)) == (70, [0, 3, 4])


def test_rules_of_thumb_choose_as_published():
    turns = (Turn("long", 0, 300), Turn("a", 10, 40), Turn("b", 100, 130), Turn("late", 400, 430))
    scenario = Scenario(turns, (Stand("R", False), Stand("B1", True), Stand("B2", True)))
    chosen = {
        m: list(plan(scenario, "bridges", m).places.values())
        for m in ("fuga", "muga", "fafa", "fdfa")
    }
    assert chosen["fuga"] == chosen["muga"] == ["B1", "B2", "B2", "B1"]
    assert chosen["fafa"] == ["R", "B1", "B1", "R"]
    assert chosen["fdfa"] == ["B1", "R", "R", "R"]
    assert plan(replace(scenario, turns=turns[1:]), "bridges", "muga").places["b"] == "B2"
