"""One night stop, 20:00 to 06:00, towed off at 21:00 and back at 04:30."""

from dataclasses import replace

import pytest

from gateplan.checking.checker import find_violations, legal_plan, pin_conflicts
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Closure, Scenario, Settings, Stand, Transfer, Turn
from gateplan.model.stays import all_stays, tow_list
from gateplan.resources.registry import KINDS

NIGHT = Turn(
    "N", 1200, 1800, arrival_type="I", departure_type="D", passengers_in=100, passengers=130
)
SHORT = Turn("S", 1275, 1335, passengers=0)
STANDS = (
    Stand("I", True, arrival_types=("I",), departure_types=("I",), distance=10),
    Stand("D", False, arrival_types=("D",), distance=200),
    Stand("P", False, parking_only=True),
)
DAY = Scenario((NIGHT, SHORT), STANDS, settings=Settings(tow_after=240))
PLACES, TOWS = {"N": "I", "S": "I"}, {"N": ("P", "D")}


def breaches(tows=TOWS, **changes):
    return [v.message for v in find_violations(replace(DAY, **changes), "gates", PLACES, tows)]


def test_a_towed_turn_is_three_stays_each_with_its_buffer():
    stays = [(s.turn.id, s.stand, s.span) for s in all_stays(DAY, PLACES, TOWS)]
    assert stays == [
        ("N", "I", (1200, 1275)), ("N", "P", (1260, 1725)), ("S", "I", (1275, 1350)), ("N", "D", (1710, 1815)),
    ]  # fmt: skip
    assert [(t.time, t.origin, t.destination) for t in tow_list(DAY, PLACES, TOWS)] == [
        (1260, "I", "P"),
        (1710, "P", "D"),
    ]
    assert breaches() == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"tows": {"N": ("P", "P")}}, "for parking only"),
        ({"tows": {"N": ("P", "I")}}, "departures of type D"),
        ({"tows": {"N": ("I", "D")}}, "S on stand I clashes with N"),
        ({"tows": {"N": ("Z", "D")}}, "stand Z, which does not exist"),
        ({"tows": {"S": ("P", "D")}}, "allow it no tow"),
        ({"settings": Settings(tow_after=240, max_tows=1)}, "2 tows, and at most 1"),
        ({"closures": (Closure(1720, 1730, "P"),)}, "closed"),
        ({"rules": (Rule("never", "Quiet", stands="P"),)}, "the rule “Quiet” does not allow it"),
        (
            {"turns": (replace(NIGHT, pinned_parking="D"), SHORT)},
            "its parking is pinned to stand D",
        ),
    ],
)
def test_each_rule_on_a_towed_turn_is_named(changes, words):
    assert words in breaches(**changes)[0]


def test_rules_about_passengers_leave_parking_free():
    rules = (Rule("only", stands="I D"), Rule("never", stands="D", leg="arrival"))
    assert breaches(rules=rules, turns=(replace(NIGHT, night_stop=True), SHORT)) == []


def test_each_leg_is_scored_at_its_own_stand():
    rules = (
        Rule("prefer", value="6", stands="D"),
        Rule("prefer", value="1", stands="I", leg="arrival"),
    )
    scenario = replace(DAY, rules=rules, transfers=(Transfer("S", "N", 5),))
    figures = {name: kpi.value for name, kpi in KINDS["gates"].kpis(scenario, PLACES, TOWS).items()}
    assert (figures["bridges"], figures["tows"], figures["stands_used"]) == (1.5, 2, 3)
    assert figures["bridge_passengers"] == 100 + 5
    assert figures["utility"] == (8 / 2 + 1) + (4 / 2 + 3) + (8 + 1)
    assert figures["walking"] == 100 * 10 + 30 * 200 + 5 * 210


def test_a_neighbour_rule_holds_only_on_its_own_stands():
    stands = (Stand("1", neighbours=("2",)), Stand("2"))
    turns = (Turn("E", 0, 60, size="E"), Turn("D", 0, 60, size="D"))
    scenario = Scenario(turns, stands, rules=(Rule("neighbour_size", "Tight", "C", "1", size="E"),))
    [clash] = find_violations(scenario, "gates", {"E": "1", "D": "2"})
    assert "“Tight” allows no neighbour larger than size C" in clash.message
    assert find_violations(scenario, "gates", {"E": "2", "D": "1"}) == []


def test_a_pinned_part_conflicts_only_while_it_lasts():
    def conflicts(**pins):
        turns = (replace(NIGHT, **pins), replace(SHORT, pinned="I"))
        return len(pin_conflicts(replace(DAY, turns=turns), "gates"))

    assert (conflicts(pinned_arrival="I"), conflicts(pinned_parking="I")) == (0, 1)


def test_the_legal_part_of_a_plan_keeps_within_the_most_tows():
    scenario = replace(DAY, settings=Settings(tow_after=240, max_tows=1))
    assert legal_plan(scenario, "gates", PLACES, TOWS) == ({"N": "", "S": "I"}, {})
