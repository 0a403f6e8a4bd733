from dataclasses import replace
from itertools import combinations_with_replacement
from random import Random

import pytest

from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from gateplan.planning.capacity.need import Need, in_words, stands_needed
from gateplan.planning.capacity.what_if import with_new_stands
from tests.helpers import plan


def solve(scenario):
    return plan(scenario, "tows")


def fits(scenario, sizes):
    """By trying every stand for every turn."""
    stands = with_new_stands(scenario, sizes).stands

    def place(turns, free_at):
        if not turns:
            return True
        turn, *rest = turns
        return any(
            place(rest, free_at | {s.name: turn.departure})
            for s in stands
            if turn.size <= s.max_size and free_at.get(s.name, 0) <= turn.arrival
        )

    return place(sorted(scenario.turns, key=lambda turn: turn.arrival), {})


@pytest.mark.slow
def test_the_need_is_the_fewest_and_then_the_smallest_stands_by_brute_force():
    for seed in range(12):
        rng = Random(seed)
        turns = (Turn(f"T{n}", (at := rng.randrange(9) * 20), at + rng.choice([40, 90]), size=rng.choice("CCDE")) for n in range(7))  # fmt: skip
        day = Scenario(tuple(turns), (Stand("1", max_size="C"),), settings=Settings(buffer=0))
        options = (own for n in range(8) for own in combinations_with_replacement("EDC", n))
        best = min((own for own in options if fits(day, own)), key=lambda own: (len(own), own))
        assert stands_needed(day, solve) == Need(best), seed


def test_a_turn_that_a_rule_keeps_off_new_stands_is_counted_apart():
    turns = tuple(Turn(name, 0, 60, airline=name[0], size="C") for name in ("X1", "X2", "Y1"))
    day = Scenario(turns, (Stand("1"),), rules=(Rule("only", airline="X", stands="1"),))
    need = stands_needed(day, solve)
    assert (need.sizes, need.beyond_help) == (("C",), 1)
    assert "did not place 1 turn" in in_words(need)


def test_several_days_share_their_new_stands():
    day = Scenario((Turn("A", 0, 60, size="E"),), (Stand("1", max_size="C"),))
    other = replace(day, turns=tuple(Turn(f"T{n}", 0, 60, size="C") for n in range(3)))
    assert stands_needed(other, solve, stands_needed(day, solve)).sizes == ("E", "C")


def test_a_no_without_a_bound_is_no_proof():
    day = Scenario((Turn("A", 0, 60), Turn("B", 0, 60)), (Stand("1"),))
    need = stands_needed(day, lambda scenario: plan(scenario, "tows", "fafa"))
    assert (len(need.sizes), need.count_proved, "not proved" in in_words(need)) == (1, False, True)
