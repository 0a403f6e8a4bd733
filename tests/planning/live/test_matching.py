from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Turn
from gateplan.planning.live.matching import plain_ids


def test_an_id_loses_its_number_unless_that_would_confuse_two_turns_or_a_rule():
    ids = ["A1 (13)", "B1 (2)", "B1 (3)", "C1 (4)", "own (5)"]
    turns = tuple(Turn(id, 0, 60, flight_in=id[:2]) for id in ids)
    rule = Rule("buffer", value="30", flight="C1 (4),")
    assert list(plain_ids(Scenario(turns, rules=(rule,))).values()) == ["A1", *ids[1:]]
