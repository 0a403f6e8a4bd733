import pytest

from gateplan.model.aircraft import find_aircraft, with_dimensions
from gateplan.model.scenario import Turn


@pytest.mark.parametrize(
    ("name", "size"),
    [
        ("C172", "A"), ("Cirrus SR22", "A"), ("PA28", "A"), ("EC35", "A"), ("AW139", "A"), ("S92", "B"),
        ("G650", "C"), ("A400", "D"), ("C17", "D"), ("779", "E"), ("Boeing 777X", "E"), ("A388", "F"),
    ],
)  # fmt: skip
def test_code_letters(name, size):
    assert find_aircraft(name).size == size


@pytest.mark.parametrize(
    ("name", "span"),
    [("752", 38.1), ("Boeing 757-300", 38.1), ("75W", 41.1), ("Boeing 757-200 (winglets)", 41.1)],
)
def test_winglets_widen_the_757(name, span):
    assert find_aircraft(name).wingspan == span


def test_a_type_gives_its_length_to_a_turn_with_no_measurements():
    assert with_dimensions(Turn("a", 0, 1, aircraft="A321")).length == 44.5
    assert with_dimensions(Turn("a", 0, 1, aircraft="A321", wingspan=34.1)).length is None
