from dataclasses import replace
from statistics import pstdev

import pytest

import gateplan
from gateplan import GateplanError, Plan, Scenario
from gateplan.checking.checker import find_violations
from gateplan.checking.plan import Origin
from gateplan.model.scenario import CheckIn, Closure, Counter, Settings, Stand, Transfer, Turn
from gateplan.resources.registry import KINDS
from gateplan.resources.stands import stand_weights as ahp
from gateplan.resources.stands.load import stand_loads
from tests.conftest import SAMPLES
from tests.helpers import plan

SETTINGS = Settings(safety_distance=3, separate_handlers=True, separate_size="E")


@pytest.mark.parametrize(
    ("turn", "stand", "words"),
    [
        ({"size": "E"}, {"max_size": "D"}, "too large"),
        ({"size": "B"}, {"min_size": "C"}, "too small"),
        ({"wingspan": 35}, {"width": 40}, "41 m"),
        ({"terminal": "1"}, {"terminal": "2"}, "not in terminal 1"),
        ({"arrival_type": "I"}, {"arrival_types": ("D",)}, "arrivals of type I"),
        ({"departure_type": "I"}, {"departure_types": ("D",)}, "departures of type I"),
        ({"bridge": False}, {"bridge": True}, "cannot use a bridge"),
        ({"night_stop": True}, {"bridge": True}, "night stop"),
        ({"pinned": "9"}, {}, "pinned to stand 9"),
        ({"departure": 86}, {}, "closed 01:40–02:00"),
    ],
)
def test_each_misfit_is_named(turn, stand, words):
    base = Scenario(
        (Turn("A", 0, 85),), (Stand("1", **stand),), (Closure(100, 120, "1"),), settings=SETTINGS
    )
    assert gateplan.check(base, {"A": "1"}) == []
    [message] = gateplan.check(replace(base, turns=(replace(base.turns[0], **turn),)), {"A": "1"})
    assert words in message


@pytest.mark.parametrize(
    ("stand", "fields", "words"),
    [
        ("1", {}, "one aircraft at a time"),
        ("3", {}, "in use together"),
        ("2", {"handler": "K"}, "handlers H and K"),
        ("2", {"size": "F"}, "size E or larger"),
    ],
)
def test_each_clash_is_named_and_ends_with_the_buffer(stand, fields, words):
    stands = (Stand("1", blocks=("3",)), Stand("2", neighbours=("1",)), Stand("3"))

    def messages(arrival):
        turns = (Turn("A", 0, 60, handler="H", size="E"), Turn("B", arrival, 200, **fields))
        return gateplan.check(Scenario(turns, stands, settings=SETTINGS), {"A": "1", "B": stand})

    assert words in messages(74)[0]
    assert messages(75) == []


def test_counter_rules_are_named():
    counters = tuple(Counter(str(n), "AB"[n > 3]) for n in range(1, 7))
    hall = Scenario(
        checkins=(CheckIn("a", 0, 60, 2), CheckIn("b", 30, 90, 2)),
        counters=counters,
        closures=(Closure(0, 10, counter="6"),),
    )
    for a, b, words in (
        ("3", "", "end of the row"),
        ("5", "", "6 is closed"),
        ("1", "2", "at counter 2"),
    ):
        assert words in find_violations(hall, "counters", {"a": a, "b": b})[0].message
    assert find_violations(hall, "counters", {"a": "1", "b": "5"}) == []


def test_no_plan_exists_without_passing_the_checker():
    scenario = Scenario((Turn("A", 0, 60),), (Stand("1"),))
    for places, words in (
        ({}, "missing"),
        ({"A": "7"}, "does not exist"),
        ({"A": "", "Z": ""}, "not in the schedule"),
    ):
        with pytest.raises(GateplanError, match=words):
            Plan(scenario, "gates", places, Origin("auto"))


def test_kpis_of_a_plan_worked_by_hand():
    turns = (
        Turn("A", 0, 60, passengers=100),
        Turn("B", 100, 185, passengers=50),
        Turn("C", 20, 50, passengers=10),
    )
    stands = (Stand("1", True, distance=100, utility=2), Stand("2", False, distance=400))
    scenario = Scenario(turns, stands, transfers=(Transfer("C", "B", 5),))
    values = {
        n: k.value
        for n, k in KINDS["gates"].kpis(scenario, {"A": "1", "B": "1", "C": "2"}, {}).items()
    }
    assert (values["bridges"], values["bridge_passengers"], values["utility"]) == (2, 155, 36)
    assert (values["local_walking"], values["transfer_walking"]) == (19_000, 2500)
    assert values["idle_deviation"] == pstdev([0, 25, 0, 20, 135])
    assert (values["shortest_gap"], values["utilisation"]) == (40, 100 * 175 / 400)


def test_missing_data_is_said_and_not_shown_as_zero():
    scenario = Scenario((Turn("A", 0, 60),), (Stand("1"),))
    figures = KINDS["gates"].kpis(scenario, {"A": "1"}, {})
    assert figures["walking"].value is figures["bridges"].value is None
    with pytest.raises(GateplanError, match="the flights' passengers"):
        plan(scenario, "walking")


def test_orneks_published_plan_has_96_turns_on_bridges():
    case = SAMPLES / "turkey-day"
    assert gateplan.check(gateplan.load(case), case / "published-plan.csv") == []
    lines = (case / "published-plan.csv").read_text().split()[1:]
    assert (
        KINDS["gates"]
        .kpis(gateplan.load(case), dict(line.split(",") for line in lines), {})["bridges"]
        .value
        == 96
    )


def test_shortfalls_are_found_by_size_and_count_closures():
    turns = (Turn("A", 0, 45, size="E"), Turn("B", 30, 85, size="E"), Turn("C", 200, 245, size="C"))
    stands = (Stand("1"), Stand("2", max_size="C"))
    closures = (Closure(210, 230, "1"), Closure(220, 300, "2"))
    everyone, large = stand_loads(Scenario(turns, stands, closures))
    assert (everyone.shortfalls(), large.shortfalls()) == ([((220, 230), 1)], [((30, 60), 1)])


def test_ahp_recovers_consistent_weights_and_flags_a_circle():
    weights, ratio = ahp.weigh("abc", {("a", "b"): 2, ("a", "c"): 6, ("b", "c"): 3})
    assert (list(weights.values()), ratio) == (pytest.approx([0.6, 0.3, 0.1]), pytest.approx(0))
    assert ahp.weigh("abc", {("a", "b"): 3, ("b", "c"): 3, ("c", "a"): 3})[1] == pytest.approx(
        (4 / 3) / 2 / 0.58
    )
