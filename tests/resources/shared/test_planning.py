from dataclasses import replace
from random import Random

import numpy as np
import pytest

import gateplan
from gateplan.model.errors import GateplanError
from gateplan.model.resources import Resource
from gateplan.model.scenario import Scenario, Settings, Turn
from solvers.shared.balancing import balanced
from tests.helpers import plan
from tests.resources.shared.days import BUS, PIER, best, rank, small_terminal

AIMS = ["bridge_passengers", "sharing,bridges", "walking", "bridges,unserved", "idle", "changes"]
# Both would be on bridges, but those share one gate.
ONE_ROOM = Scenario(
    (Turn("A", 0, 60, passengers=100), Turn("B", 10, 70, passengers=300)),
    PIER,
    settings=Settings(buffer=0),
    resources=(Resource("G", "boarding", "1 2"), BUS),
)


@pytest.mark.parametrize("seed", range(36))
def test_auto_proves_what_brute_force_finds(seed):
    day = small_terminal(seed)
    aims = AIMS[seed % len(AIMS)] if day.stands else "sharing"
    made = plan(day, aims)
    assert rank(day, aims, made.places, made.tows, made.uses) == best(day, aims)
    assert made.status == "optimal"


def test_an_aircraft_gives_up_its_bridge_so_that_both_can_board():
    made = plan(ONE_ROOM, "bridge_passengers")
    assert (made.places["A"], made.uses) == ("R", {"boarding": {"A": "Bus", "B": "G"}})
    assert made.values == {"unserved": 0, "bridge_passengers": 300}


@pytest.mark.parametrize("method", ["fuga", "two-stage", "annealing"])
def test_another_method_plans_its_stands_as_before_and_claims_no_more(method):
    alone = plan(replace(ONE_ROOM, resources=()), "bridges", method, iterations=200)
    made = plan(ONE_ROOM, "unserved,bridges", method, iterations=200)
    assert (made.values["bridges"], made.values["unserved"]) == (alone.values["bridges"], 1)
    assert made.status == "feasible"


def test_pins_to_one_gate_at_once_are_named():
    pin = (("pinned_boarding", "G"),)
    day = replace(ONE_ROOM, turns=tuple(replace(t, resources_out=pin) for t in ONE_ROOM.turns))
    with pytest.raises(GateplanError, match="B clashes with A at boarding gate G"):
        gateplan.solve(day)


@pytest.mark.parametrize("seed", range(40))
def test_like_resources_are_never_more_than_one_flight_apart(seed):
    rng, count = Random(seed), 2 + seed % 4
    start = np.array([rng.randrange(30) for _ in range(25)])
    end = start + [rng.randrange(1, 15) for _ in start]
    chosen = balanced(start, end, count)
    for time in range(45):
        loads = np.bincount(chosen[(start <= time) & (time < end)], minlength=count)
        assert np.ptp(loads) <= 1
