from dataclasses import replace
from itertools import combinations, product

import pytest

from gateplan.checking.obstacles import Spot
from gateplan.model.scenario import Stand, Turn
from gateplan.planning.by_hand.chains import shortest_chains
from gateplan.planning.by_hand.moves import Mover
from tests.planning.by_hand.plans import hall_plan, is_legal, made, stays, towed_plan


def fewest_displaced(plan, wanted, most):
    others = [stay for stay in stays(plan) if stay.place and stay.flight != wanted.flight]
    for count in range(most + 1):
        for chosen in combinations(others, count):
            for places in product(plan.resource.places(plan.scenario), repeat=count):
                moves = [s._replace(place=p) for s, p in zip(chosen, places, strict=True)]
                if is_legal(plan, [wanted, *moves]):
                    return count
    return None


@pytest.mark.parametrize(("make", "seeds"), [(towed_plan, 14), (hall_plan, 3)])
def test_the_chains_are_legal_and_as_short_as_brute_force_finds(make, seeds):
    lengths = set()
    for plan in map(make, range(seeds)):
        mover = Mover(plan)
        for stay, place in product(stays(plan), plan.resource.places(plan.scenario)):
            wanted = stay._replace(place=place)
            chains = shortest_chains(mover, [wanted])
            assert all(is_legal(plan, chain) and not mover.refusal(chain) for chain in chains)
            found = len(chains[0]) - 1 if chains and len(chains[0]) <= 3 else None
            assert found == fewest_displaced(plan, wanted, 2)
            lengths.add(found)
    assert lengths == {None, 0, 1, 2}


def test_a_chain_goes_round_by_size_and_stops_at_a_pin_or_what_has_begun():
    """E fits only stand 1, D also 2, and C also 3, so each must move down by one."""
    turns = [Turn(size, 10, 60, size=size) for size in "ED"] + [Turn("C", 0, 60, size="C")]
    stands = [Stand(name, max_size=size) for name, size in zip("123", "EDC", strict=True)]
    plan, wanted = made(turns, stands, {"E": "", "D": "1", "C": "2"}), [Spot("E", "1")]
    assert shortest_chains(Mover(plan), wanted) == [[*wanted, Spot("D", "2"), Spot("C", "3")]]
    assert shortest_chains(Mover(replace(plan, pins=frozenset("C"))), wanted) == []
    assert shortest_chains(Mover(plan, now=5), wanted) == []
