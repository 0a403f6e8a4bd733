import pytest

from gateplan import GateplanError, Scenario
from gateplan.model.checker import places_of
from gateplan.model.gates.delays import Delays
from gateplan.model.obstacles import Obstacles
from gateplan.model.scenario import Stand, Turn
from gateplan.planning import comparing
from gateplan.planning.adjusting import Adviser, adopted, moved, with_pin
from gateplan.planning.request import Request
from gateplan.planning.verdict import gap, verdict
from tests.helpers import plan, rank, run, small_day, small_hall

DAY = Scenario(
    (Turn("A", 0, 60), Turn("B", 10, 70), Turn("C", 20, 80), Turn("big", 200, 260, size="F")),
    (Stand("1", True, max_size="E"), Stand("2", False, max_size="E")),
)


def attempt(before, *move):
    try:
        return moved(before, *move)
    except GateplanError:
        return None


@pytest.mark.parametrize(
    ("make", "objective", "method"),
    [(small_day, "walking", "fuga"), (small_hall, "balanced", "first-fit")],
)
def test_the_options_are_the_legal_moves_best_first(make, objective, method):
    for seed in range(20):
        before = plan(make(seed), objective, method)
        for flight, here in before.places.items():
            options = Adviser(before).options(flight)
            free = {
                p
                for p in places_of(before.scenario, before.kind)
                if p != here and attempt(before, flight, p)
            }
            assert {option.place for option in options if not option.partner} == free
            after = [moved(before, flight, option.place, option.partner) for option in options]
            ranks = [
                rank(before.scenario, objective, own.places)[
                    : 1 + before.scenario.settings.overflow_first
                ]
                for own in after
            ]
            assert ranks == sorted(ranks)
            for option, own in zip(options, after, strict=True):
                assert option.effects[objective] == pytest.approx(
                    own.values[objective] - before.values[objective]
                )


def test_an_illegal_move_names_the_rule_and_the_flight_and_an_edit_drops_the_proof():
    best = plan(DAY, "bridges")
    first, second = (next(f for f, s in best.places.items() if s == stand) for stand in "12")
    with pytest.raises(GateplanError, match=f"(?=.*{first}).*one aircraft at a time"):
        moved(best, second, "1")
    swapped = moved(best, second, "1", first)
    assert (verdict(best), verdict(swapped), swapped.status) == (
        "Best possible",
        "Edited by hand",
        "feasible",
    )


def test_re_optimising_keeps_the_pins():
    start = with_pin(adopted(DAY, "gates", {"A": "", "B": "", "C": "2", "big": ""})[0], "C", True)
    found = run(Request(DAY, "gates", ("bridges",), start=start.places, pins=start.pins))
    assert (found.places["C"], found.values["bridges"]) == ("2", 1)
    assert verdict(found) == "Best possible around your pins"
    assert with_pin(found, "C", False).status == "feasible"


def test_a_pin_that_no_proof_rests_on_comes_and_goes_without_harm():
    best = plan(DAY, "bridges")
    pinned = with_pin(best, next(flight for flight, stand in best.places.items() if stand), True)
    assert verdict(pinned) == "Best possible"
    assert with_pin(pinned, min(pinned.pins), False) == best


def test_each_unassigned_turn_is_explained():
    obstacles = Obstacles(plan(DAY, "bridges", "fuga"))
    assert obstacles.explain("C")[1:] == ["Stand 1: held by A.", "Stand 2: held by B."]
    assert obstacles.explain("big") == [
        "No stand fits it.",
        "Not stand 1, 2: a size F aircraft is too large for the stand.",
    ]


def test_an_own_plan_is_compared_without_what_breaks_the_rules():
    own, broken = adopted(DAY, "gates", {"A": "1", "B": "1", "C": "nowhere", "big": "2"})
    assert (own.places, len(broken)) == ({"A": "1", "B": "", "C": "", "big": ""}, 3)
    plans = {"own": own, "rule": plan(DAY, "bridges", "fuga")}
    rows = comparing.kpi_rows({name: comparing.figures(p, Delays()) for name, p in plans.items()})
    assert [rows[0].text(name, "own") for name in plans] == ["3 turns", "2 turns (-1) ★"]
    assert comparing.differences(plans) == {"B": ["unassigned", "2"]}


def test_a_gap_is_never_rounded_down_to_nothing():
    assert (gap(100_000, 100_001), gap(988, 1000), gap(5, 5)) == (0.1, 1.2, 0)
