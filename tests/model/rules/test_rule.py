import pytest
from hypothesis import given
from hypothesis import strategies as st

from gateplan.model.rules.checks import rule_fault
from gateplan.model.rules.rule import Rule, join_list, listed, split_list
from gateplan.model.rules.wording import sentence
from gateplan.model.scenario import Scenario, Turn


@pytest.mark.parametrize(
    ("cell", "name", "taken"),
    [
        ("", "", True),
        ("ba IB", "Ba", True),
        ("B* C1", "B12", True),
        ("B?", "B12", False),
        ("not BA IB", "BA", False),
        ("not BA", "", True),
        ("*", "", False),
        ("Air North, XB", "air north", True),
        ("Air North,", "North", False),
        ("A[1]", "A[1]", True),
    ],
)
def test_a_list_takes_names_in_any_case_with_wildcards_and_not(cell, name, taken):
    assert listed(cell, name) is taken


@given(
    st.lists(st.sampled_from(["A1", "pier B", "not", "not yet", "X*"]), min_size=1), st.booleans()
)
def test_a_written_list_takes_its_own_items(items, inverted):
    if items[0].startswith("not"):  # a list cannot begin with the word itself
        items = ["A1", *items]
    assert split_list(join_list(items, inverted)) == (inverted, items)


@given(st.integers(-3000, 3000), st.integers(1, 2000), st.integers(0, 23), st.integers(0, 23))
def test_a_daily_window_selects_whoever_is_there_in_any_of_its_minutes(start, stay, since, until):
    rule = Rule("never", since=f"{since:02}:00", until=f"{until:02}:00")
    hours = {(since + n) % 24 for n in range((until - since) % 24 or 24)}
    inside = any(minute // 60 % 24 in hours for minute in range(start, start + stay))
    assert rule.selects(Turn("A", start, start + stay), start, start + stay) is inside


def test_the_last_rule_that_is_on_gives_a_setting():
    turns = (Turn("A", 0, 60, size="E"), Turn("B", 0, 60, flight_out="X2"), Turn("C", 0, 60))
    rules = (
        Rule("buffer", value="25", size="E F"),
        Rule("buffer", value="40", flight="x2 A"),
        Rule("buffer", value="99", off=True),
    )
    scenario = Scenario(turns, rules=rules)
    assert [scenario.span(turn)[1] for turn in turns] == [100, 100, 75]


@pytest.mark.parametrize(
    ("rule", "column"),
    [
        (Rule("always"), "rule"),
        (Rule("only"), "stands"),
        (Rule("only", stands="1", counters="2"), "counters"),
        (Rule("prefer", value="3", counters="2"), "counters"),
        (Rule("never", counters="2", size="E"), "size"),
        (Rule("never", stands="1", since="23:00"), "to"),
        (Rule("never", stands="1", size="wide"), "size"),
        (Rule("buffer", value="5", leg="arrival"), "leg"),
        (Rule("buffer", value="5", stands="1"), "stands"),
        (Rule("prefer", stands="1"), "value"),
        (Rule("desk_share", value="120"), "value"),
    ],
)
def test_a_rule_that_makes_no_sense_names_its_column(rule, column):
    assert rule_fault(rule)[0] == column


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        (Rule("only", airline="XA", stands="pier-B"), "Flights of XA let passengers off and on only at pier-B."),
        (Rule("never", airline="not X0 X1", stands="A1 A2 A3", leg="departure"), "Flights of any airline but X0 or X1 never depart from A1, A2 or A3."),
        (Rule("never", stands="R1", since="23:30", until="05:00"), "Flights on the ground between 23:30 and 05:00 never use R1, even to park."),
        (Rule("prefer", value="-5", stands="not B*"), "All flights lose 5 utility points at any stand but B*."),
        (Rule("tow_after", value="no", size="F"), "Flights of size F are never towed."),
    ],
)  # fmt: skip
def test_a_rule_reads_back_as_a_sentence(rule, words):
    assert rule_fault(rule) is None
    assert sentence(rule) == words
