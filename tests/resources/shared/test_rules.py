from dataclasses import replace

import pytest

from gateplan.checking.checker import find_violations
from gateplan.checking.plan import Origin, Plan
from gateplan.model.resources import Resource
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Closure, Scenario, Transfer, Turn
from gateplan.resources.shared.needs import needs
from tests.resources.shared.days import PIER

# They board from 55 to 100, from 75 to 120, and from 95 to 140.
TURNS = tuple(Turn(id, 0, 100 + 20 * n, departure_type="DDI"[n]) for n, id in enumerate("ABC"))
PLACES = {"A": "1", "B": "2", "C": "R"}


def broken(gate, flights, **more):
    day = Scenario(TURNS, PIER, resources=(gate,), **more)
    uses = {"boarding": dict.fromkeys(flights, "G")}
    return [(b.rule, b.ids) for b in find_violations(day, "gates", PLACES, {}, uses)]


@pytest.mark.parametrize(
    ("gate", "flights", "expected"),
    [
        ({}, "AB", [("one_flight", ("A", "B"))]),
        ({"capacity": 2}, "AB", []),
        ({"capacity": 2}, "ABC", [("capacity", ("A", "B", "C"))]),
        ({"capacity": 3, "changeover": 0}, "BC", [("changeover", ("B", "C"))]),
        ({"stands": "not R"}, "C", [("out_of_reach", ("C",))]),
        ({"types": ("I",)}, "A", [("passengers", ("A",))]),
    ],
)
def test_what_a_gate_allows(gate, flights, expected):
    assert broken(Resource("G", "boarding", **gate), flights) == expected


@pytest.mark.parametrize(("minutes", "is_enough"), [(10, True), (11, False)])
def test_a_changeover_counts_from_the_end_of_one_to_the_start_of_the_next(minutes, is_enough):
    late = Rule("opens", value="30", kind="boarding", flight="C")
    found = broken(Resource("G", "boarding", changeover=minutes), "AC", rules=(late,))
    assert (not found) == is_enough


def test_a_closure_is_of_one_kind():
    gate = Resource("G", "boarding")
    closed = [Closure(99, 200, resource="G", kind=kind) for kind in ("belt", "boarding")]
    assert [broken(gate, "A", closures=(c,)) for c in closed] == [[], [("closure", ("A",))]]


def test_a_leg_with_nobody_on_it_needs_no_belt():
    turns = (
        Turn("empty", 0, 60, passengers_in=0),
        Turn("changing", 0, 60, passengers=0),
        Turn("assumed", 0, 60, assumed="arrival"),
        Turn("unknown", 5, 60),
    )
    transfers = (Transfer("changing", "unknown", 3),)
    day = Scenario(turns, transfers=transfers, resources=(Resource("1", "belt"),))
    spans = {turn: need.span for turn, need in needs(day)["belt"].items()}
    assert spans == {"changing": (10, 40), "unknown": (15, 45)}


def test_the_figures_worked_by_hand():
    rule = Rule("never", kind="boarding", resources="G", flight="B C", penalty=4)
    day = Scenario(TURNS, PIER, rules=(rule,), resources=(Resource("G", "boarding", capacity=3),))
    made = Plan(day, "gates", PLACES, Origin("auto"), uses={"boarding": dict.fromkeys("ABC", "G")})
    assert [made.kpis[name].value for name in ("sharing", "penalty")] == [25 + 5 + 25, 8]
    assert replace(made, uses={}, places=PLACES | {"A": ""}).kpis["unserved"].value == 2
