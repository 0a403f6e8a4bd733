from gateplan.checking.reach import Survey
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import CheckIn, Counter, Scenario, Stand, Turn

TURNS = (Turn("big", 0, 60, airline="XA", size="E"), Turn("small", 0, 60, airline="XA", size="C"))
STANDS = (Stand("A1"), Stand("B1", max_size="C", groups=("pier-B",)), Stand("B2", max_size="C"))


def reach(rule, **tables):
    return Survey(Scenario(TURNS, STANDS, rules=(rule,), **tables)).reach(rule)


def test_a_rule_that_leaves_a_flight_no_stand_is_warned_of():
    found = reach(Rule("only", airline="XA", stands="pier-B B2"))
    assert (found.flights, found.places) == (["big", "small"], ["B1", "B2"])
    assert found.warnings() == ["It leaves no stand for big."]


def test_a_rule_that_matches_nothing_is_warned_of():
    assert reach(Rule("never", airline="XZ", stands="A1 C*")).warnings() == [
        "It matches no flight.",
        "No stand or group is called C*.",
    ]


def test_a_counter_rule_that_leaves_too_few_counters_is_warned_of():
    hall = {"checkins": (CheckIn("a", 0, 60, 2),), "counters": (Counter("1"), Counter("2"))}
    assert reach(Rule("never", counters="2"), **hall).stranded == ["a"]
