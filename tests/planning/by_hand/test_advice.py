from dataclasses import replace

import pytest

from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Origin
from gateplan.model.delays import Delays
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Stand, Turn
from gateplan.planning.by_hand.advice import Adviser
from gateplan.resources.registry import KINDS, OBJECTIVES
from tests.planning.by_hand.plans import after, hall_plan, is_legal, made, stays, towed_plan


def value(plan, name, moves):
    places, tows = after(plan, moves)
    if name == "unassigned":
        return sum(not place for place in places.values())
    return OBJECTIVES[name].value(plan.scenario, places, Delays(), tows)


def every_option(adviser, stay):
    yield from adviser.moves(stay) + adviser.swaps(stay)
    yield from adviser.joins(stay.flight) + adviser.towed_routes(stay.flight)
    yield from (option for own in adviser.splits(stay).values() for option in own)
    yield from adviser.best(stay)
    for place in adviser.mover.obstacles.places:
        if adviser.mover.refusal(adviser.mover.dragged(stay._replace(place=place))):
            yield from adviser.ways_to_make_room(stay._replace(place=place))


@pytest.mark.parametrize(
    ("make", "aims", "ways"),
    [
        (towed_plan, ("walking",), {"move", "swap", "chain", "replace", "tow", "join"}),
        (hall_plan, ("balanced", "compact"), {"move", "swap", "chain", "replace"}),
    ],
)
def test_every_option_is_legal_and_its_effects_are_those_on_the_whole_plan(make, aims, ways):
    seen = set()
    for seed in range(40):
        plan = replace(make(seed), origin=Origin("auto", aims))
        adviser = Adviser(plan)
        for option in (own for stay in stays(plan) for own in every_option(adviser, stay)):
            seen.add(option.way)
            assert is_legal(plan, option.moves)
            assert set(aims) <= option.effects.keys()
            for name, effect in option.effects.items():
                whole = value(plan, name, option.moves) - value(plan, name, [])
                assert effect == pytest.approx(whole, abs=1e-5), (seed, name, option)
    assert seen == ways


def test_the_moves_are_all_the_free_stands_best_first():
    for seed in range(20):
        plan = replace(towed_plan(seed), origin=Origin("auto", ("walking",)))
        for stay in stays(plan):
            options = Adviser(plan).moves(stay)
            elsewhere = {stay._replace(place=p) for p in KINDS["gates"].places(plan.scenario)} - {
                stay
            }
            assert {o.moves[0] for o in options} == {m for m in elsewhere if is_legal(plan, [m])}
            walks = [value(plan, "walking", option.moves) for option in options]
            assert walks == pytest.approx(sorted(walks))


def test_for_even_idle_time_the_stand_with_the_widest_gap_comes_first():
    turns = [Turn("A", 100, 160), Turn("near", 0, 95), Turn("far", 0, 40)]
    plan = made(turns, "123", {"A": "1", "near": "2", "far": "3"})
    options = Adviser(replace(plan, origin=Origin("auto", ("idle",)))).moves(Spot("A", "1"))
    assert [option.moves[0].place for option in options] == ["3", "2"]


def test_a_drop_on_a_turn_offers_the_swap_and_a_chain_only_if_that_is_better():
    turns, places = [Turn("A", 0, 60), Turn("B", 0, 60)], {"A": "remote", "B": "1"}
    stands = [Stand("1", True), Stand("remote", False)]

    def ways(spare):
        options = Adviser(made(turns, [*stands, spare], places)).ways_to_make_room(Spot("A", "1"))
        return [(option.way, option.moves[1].place) for option in options]

    assert ways(Stand("2", False)) == [("swap", "remote")]
    assert ways(Stand("2", True)) == [("swap", "remote"), ("chain", "2")]


def test_an_unassigned_turn_is_offered_a_tow_round_the_turn_that_holds_its_stand():
    turns, stands = [Turn("L", 0, 600), Turn("S", 200, 300)], ["1", Stand("P", parking_only=True)]
    plan = made(turns, stands, {"L": "", "S": "1"}, tow_after=300)
    [option] = Adviser(plan).towed_routes("L")
    assert [move.place for move in option.moves] == ["1", "P", "1"]
    assert (option.effects["unassigned"], option.effects["tows"]) == (-1, 2)


@pytest.mark.parametrize(("shunned", "parked"), ["PQ", "QP"])
def test_a_tow_parks_where_it_bends_no_rule(shunned, parked):
    turns = [Turn("L", 0, 600), Turn("S", 200, 300)]
    stands = ["1", *(Stand(name, parking_only=True) for name in "PQ")]
    rules = (Rule("never", stands=shunned, penalty=10),)
    plan = made(turns, stands, {"L": "", "S": "1"}, rules=rules, tow_after=300)
    [option] = Adviser(plan).towed_routes("L")
    assert [move.place for move in option.moves] == ["1", parked, "1"]
