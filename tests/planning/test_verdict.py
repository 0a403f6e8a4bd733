from dataclasses import replace
from itertools import product
from operator import le
from statistics import pstdev

import pytest

from gateplan.checking.checker import find_violations
from gateplan.checking.plan import Origin, Plan
from gateplan.model.scenario import Closure, Scenario, Settings, Stand, Turn
from gateplan.planning.bounds import Standing, cost, known_bounds
from gateplan.planning.request import Request
from gateplan.planning.task import Progress
from gateplan.planning.verdict import evidence, gap, progress_line, verdict
from gateplan.resources.stands.scores import idle_gaps
from tests.helpers import plan, small_day

# A and B overlap, so at most two of the three turns have the bridge.
DAY = Scenario(
    (Turn("A", 0, 60), Turn("B", 30, 90), Turn("C", 200, 260)),
    (Stand("1", True), Stand("R", False)),
    settings=Settings(buffer=0),
)
BEST, WORSE = {"A": "1", "B": "R", "C": "1"}, {"A": "1", "B": "R", "C": "R"}


def made(places, method="annealing", aim="bridges", day=DAY, pins=(), **bounds):
    return Plan(day, "gates", places, Origin(method, (aim,), bounds=bounds), frozenset(pins))


def test_a_bound_of_every_turn_on_a_bridge_is_not_shown():
    vague = made(WORSE, bridges=3)
    assert verdict(vague) == "Best found, with no proof"
    assert evidence(vague) == ["Aerobridge use: 1 turn on bridges."]
    line = progress_line(Request(DAY, "gates", ("bridges",)), Progress(1, 1, 1, 2))
    assert line == "best so far 1 turn on bridges, 1 unassigned"


def test_an_earlier_proof_serves_later_plans_of_the_same_data():
    proof = [made(BEST, "auto", unassigned=0, bridges=2)]
    assert verdict(made(WORSE), proof) == "Within 50% of the best possible"
    assert verdict(made(BEST), proof) == "Best possible"
    assert "no plan can do better than 2" in evidence(made(WORSE, "edited"), proof)[0]
    line = progress_line(Request(DAY, "gates", ("bridges",)), Progress(1, 0, 1, None), proof)
    assert "none can beat 2" in line


@pytest.mark.parametrize(
    ("borrower", "lender"),
    [
        (made(WORSE), made(WORSE, pins="C", bridges=1)),
        (made(WORSE), made(WORSE, "repaired", bridges=1)),
        (made(WORSE), made(BEST, day=replace(DAY, settings=Settings()), bridges=2)),
        (made(WORSE | {"B": ""}), made(BEST, bridges=2)),
        (
            made(WORSE),
            replace(
                made(WORSE),
                origin=Origin("auto", ("bridges",), bounds={"bridges": 1}, kept_until=0),
            ),
        ),
    ],
    ids=["pins", "a repair", "other data", "fewer placed", "a day that has begun"],
)
def test_a_narrower_proof_is_not_borrowed(borrower, lender):
    assert known_bounds(Standing.of(borrower), [lender]) == {}


@pytest.mark.parametrize("seed", range(6))
def test_a_borrowed_bound_holds_for_every_plan_as_good_on_the_levels_before(seed):
    day = small_day(seed)
    day = replace(day, turns=day.turns[:4], transfers=(), preferences=())
    lenders = [plan(day, aims) for aims in ("bridges,utility", "utility,bridges", "utility")]
    every = (dict(zip(day.turn, own, strict=True)) for own in product(["", *day.stand], repeat=4))
    origin = Origin("edited", ("utility", "bridges"))
    valid = (places for places in every if not find_violations(day, "gates", places))
    standings = [Standing.of(Plan(day, "gates", places, origin)) for places in valid]
    costs = [[cost(*level) for level in own.levels.items()] for own in standings]
    lent = 0
    for own, own_costs in zip(standings, costs, strict=True):
        bounds = known_bounds(own, lenders)
        lent += len(bounds)
        for rank, name in enumerate(own.levels):
            as_good = [other[rank] for other in costs if all(map(le, other[:rank], own_costs))]
            assert name not in bounds or cost(name, bounds[name]) <= min(as_good) + 1e-6
    assert lent > len(standings)


def test_idle_time_is_told_in_minutes():
    day = replace(DAY, closures=(Closure(100, 120, "R"),))
    best, worse = made(BEST, aim="idle", day=day), made(WORSE, aim="idle", day=day)
    assert sorted(idle_gaps(day, WORSE)) == [0, 0, 10, 30, 80, 200]
    assert sorted(idle_gaps(day, BEST)) == [0, 0, 10, 30, 140, 140]
    assert pstdev([0, 0, 10, 30, 140, 140]) == pytest.approx(62.1, abs=0.01)
    bounded = made(WORSE, aim="idle", day=day, idle=best.values["idle"])
    assert evidence(bounded) == [
        "Even idle time: a standard deviation of 71.1 min; no plan can do better than 62.0 min."
    ]
    now = Progress(1, 0, worse.values["idle"], None)
    assert "71.1 min" in progress_line(Request(day, "gates", ("idle",)), now)


def test_a_plan_with_a_breach_never_reads_as_the_best_possible():
    facts = [replace(turn, pinned="1", reported=True) for turn in DAY.turns]
    day = replace(DAY, turns=tuple(facts))
    origin = Origin("auto", ("bridges",), proved=True)
    breached = Plan(day, "gates", dict.fromkeys("ABC", "1"), origin)
    assert verdict(breached).endswith("with 1 breach of the rules reported from the ramp")


def test_a_gap_is_never_rounded_down_to_nothing():
    assert (gap(100_000, 100_001), gap(988, 1000), gap(5, 5)) == (0.1, 1.2, 0)


def test_a_proof_says_what_it_took_as_given():
    origin = Origin("auto", ("bridges",), proved=True, kept_until=10)
    late = Plan(DAY, "gates", BEST, origin, frozenset("C"))
    assert verdict(late) == "Best possible around what has begun and your pins"
