"""One small plan, worked by hand.

counter   1  2  3  4 | 5  6
00:00     a  a  b  b | c  .
01:00     .  d  b  b | .  .
"""

from gateplan.model.scenario import CheckIn, Counter, Scenario
from gateplan.resources.counters import scores
from gateplan.resources.counters.rules import blocks

HALL = Scenario(
    checkins=(
        CheckIn("a", 0, 60, 2, "X"),
        CheckIn("b", 0, 120, 2, "Y"),
        CheckIn("c", 0, 60, 1, "X"),
        CheckIn("d", 60, 120, 1, "X"),
        CheckIn("left out", 0, 60, 6, "Z"),
    ),
    counters=tuple(Counter(str(n), "A" if n <= 4 else "B") for n in range(1, 7)),
)
PLACES = {"a": "1", "b": "3", "c": "5", "d": "2", "left out": ""}


def test_airlines_are_side_by_side_only_within_a_row():
    assert scores.side_by_side(HALL, blocks(HALL, PLACES)) == 2  # b with a and with d


def test_a_counter_that_an_airline_uses_twice_is_one_pair():
    assert scores.airline_counter_pairs(blocks(HALL, PLACES)) == 5


def test_balanced_weighs_neighbours_pairs_and_positions():
    assert scores.balanced(HALL, PLACES) == 20 * 2 + 5 * 5 + (1 + 2) + (3 + 4) + 5 + 2


def test_compact_is_the_highest_counter_and_the_reach_between_an_airlines_flights():
    assert scores.compact(HALL, PLACES) == 5 + (5 - 1)  # Y has one flight, and so no reach
