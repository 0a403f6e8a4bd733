import pytest

from gateplan.checking.checker import find_violations
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import CheckIn, Counter, Scenario

COUNTERS = tuple(Counter(str(n), "A" if n <= 4 else "B") for n in range(1, 9))


def broken(checkins, places, *rules):
    scenario = Scenario(checkins=checkins, counters=COUNTERS, rules=rules)
    return [violation.message for violation in find_violations(scenario, "counters", places)]


@pytest.mark.parametrize(
    ("rule", "barred"),
    [
        (Rule("only", "Ours", counters="b"), "1"),
        (Rule("only", "Ours", counters="1"), "2"),
        (Rule("never", "Ours", counters="2 7", airline="X"), "2"),
        (Rule("never", "Ours", counters="A", since="09:30", until="11:00"), "1"),
        (Rule("never", "Ours", counters="A", since="10:00", until="11:00"), None),
        (Rule("never", "Ours", counters="A", airline="not X"), None),
        (Rule("never", "Ours", counters="A", off=True), None),
        (Rule("never", "Ours", stands="A"), None),
    ],
)
def test_a_house_rule_binds_every_counter_of_a_block_and_is_quoted(rule, barred):
    found = broken((CheckIn("X1", 480, 600, 2, "X"),), {"X1": "1"}, rule)
    message = f"X1 cannot start at counter 1: the rule “Ours” keeps it off counter {barred}."
    assert found == ([message] if barred else [])


@pytest.mark.parametrize(("first", "moves"), [("1", True), ("2", False), ("3", False), ("5", True)])
def test_a_pool_shrinks_only_to_desks_that_are_already_open(first, moves):
    steps = CheckIn("big", 0, 60, 3, group="X"), CheckIn("small", 60, 90, 2, group="X")
    found = broken(steps, {"big": "2", "small": first})
    assert ["desks of X would move at 01:00" in message for message in found] == (
        [True] if moves else []
    )


def test_a_pool_that_has_closed_may_open_again_elsewhere():
    steps = CheckIn("morning", 0, 60, 3, group="X"), CheckIn("later", 61, 90, 2, group="X")
    assert broken(steps, {"morning": "2", "later": "7"}) == []
