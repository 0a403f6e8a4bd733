from dataclasses import replace

import pytest

from gateplan import GateplanError, Scenario
from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Origin, Plan
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import CheckIn, Counter, Stand, Turn
from gateplan.planning.by_hand.moves import Mover
from tests.planning.by_hand.plans import after, hall_plan, is_legal, made, pieces, towed_plan

LONG = Turn("L", 0, 600)  # it may park from 01:00 to 08:30


@pytest.mark.parametrize("make", [towed_plan, hall_plan])
def test_a_move_is_allowed_exactly_when_the_checker_accepts_its_result(make):
    verdicts = set()
    for seed in range(40):
        plan = make(seed)
        mover = Mover(plan)
        for flight in plan.places:
            for parts in pieces(plan, flight):
                for place in ("", *plan.resource.places(plan.scenario)):
                    moves = [Spot(flight, place, parts)]
                    allowed = mover.refusal(moves) is None
                    assert allowed == is_legal(plan, moves), (seed, moves)
                    verdicts.add(allowed)
                    if allowed:
                        edited = mover.made(moves)
                        assert (edited.places, edited.tows) == after(plan, moves)
    assert verdicts == {True, False}


def test_a_refusal_names_the_rule_and_the_flight_in_the_way():
    turns = [Turn("A", 0, 60, airline="XA", size="E"), Turn("B", 30, 90, size="D")]
    stands = [Stand("1", neighbours=("2",)), "2", "3", "4"]
    rules = (
        Rule("neighbour_size", "Wingtips", "C", size="E"),
        Rule("never", "Keep 4 clear", stands="4", airline="XA"),
    )
    mover = Mover(made(turns, stands, {"A": "1", "B": "3"}, rules=rules))
    assert [mover.refusal([Spot(*move)]) for move in ("B1", "B2", "A4")] == [
        "B cannot go to stand 1: A has stand 1 for 00:00–01:00, and a stand holds one aircraft at a time.",
        "B cannot go to stand 2: A has stand 1 for 00:00–01:00, and the rule “Wingtips” allows no neighbour larger than size C.",
        "A cannot go to stand 4: the rule “Keep 4 clear” does not allow it.",
    ]


def test_a_refusal_owns_up_to_the_buffer_and_lists_all_who_are_in_the_way():
    turns = (Turn("A", 0, 60), Turn("B", 100, 160), Turn("C", 70, 120))
    plan = Plan(
        Scenario(turns, (Stand("1"),)), "gates", {"A": "1", "B": "1", "C": ""}, Origin("auto")
    )
    refusal = Mover(plan).refusal([Spot("C", "1")])
    assert "A has stand 1 for 00:00–01:15 with its buffer" in refusal
    assert refusal.endswith("Also in the way: B.")


def test_a_move_drops_the_proof_and_is_remembered_for_repairs():
    plan = made([LONG], "12", {"L": "1"})
    edited = Mover(replace(plan, origin=Origin("auto", proved=True))).made([Spot("L", "2")])
    assert (edited.status, edited.origin.method, edited.by_hand) == ("feasible", "edited", {"L"})


def test_moving_a_part_splits_a_stay_and_moving_it_back_joins_it():
    split = Mover(made([LONG], "12", {"L": "1"}, tow_after=300)).made(
        [Spot("L", "2", ("parking",))]
    )
    assert [(stay.stand, stay.arrival) for stay in split.stays] == [("1", 0), ("2", 60), ("1", 510)]
    assert Mover(split).made([Spot("L", "1", ("parking",))]).tows == {}
    assert Mover(split).dragged(Spot("L", "", ("parking",))) == [Spot("L", "")]


def test_what_has_begun_or_is_pinned_stays_but_later_parts_may_move():
    plan = made([LONG], "12", {"L": "1"}, tow_after=300)
    assert "on its stand already" in Mover(plan, now=0).refusal([Spot("L", "2")])
    assert Mover(plan, now=59).refusal([Spot("L", "2", ("parking",))]) is None
    assert Mover(plan, now=60).refusal([Spot("L", "2", ("parking",))])
    with pytest.raises(GateplanError, match="it is pinned"):
        Mover(replace(plan, pins=frozenset("L"))).made([Spot("L", "2")])


def test_a_move_adds_no_breach_beside_a_fact_from_the_ramp_but_may_end_one():
    turns = [Turn("F", 0, 60, pinned="1", reported=True), Turn("A", 50, 90), Turn("B", 0, 30)]
    mover = Mover(made(turns, "12", {"F": "1", "A": "1", "B": "2"}))
    assert len(mover.plan.breaches) == 1
    assert "F has stand 1" in mover.refusal([Spot("B", "1")])
    assert mover.made([Spot("A", "2")]).breaches == ()


@pytest.mark.parametrize(
    ("move", "reason"),
    [
        (Spot("gone", "1"), "no longer in the schedule"),
        (Spot("L", "9"), "no such stand"),
        (Spot("L", "2", ("parking",)), "allow it no tow"),
    ],
)
def test_a_move_from_a_page_that_is_out_of_date_is_refused(move, reason):
    assert reason in Mover(made([LONG], "12", {"L": "1"})).refusal([move])


def test_a_step_of_a_pool_moves_alone_where_it_can_and_else_takes_the_pool_along():
    steps = (CheckIn("a", 0, 30, 1, group="P"), CheckIn("b", 30, 60, 2, group="P"))
    hall = Scenario(checkins=steps, counters=tuple(map(Counter, "123456")))
    mover = Mover(Plan(hall, "counters", {"a": "2", "b": "1"}, Origin("auto")))
    assert mover.dragged(Spot("a", "1")) == [Spot("a", "1")]
    assert mover.made(mover.dragged(Spot("a", "5"))).places == {"a": "5", "b": "4"}
