import json

import pytest

from gateplan import GateplanError
from tests.files.said import column, stays
from tests.helpers import read

IN = {"flight": "QZ1", "type": "ARR", "scheduled": "2026-03-14T07:00:00+01:00", "gate": 4}
OUT = {"flight": "QZ2", "type": "DEP", "scheduled": "2026-03-14T08:00:00+01:00", "gate": 4}
LANDS, LEAVES = {"time": "07:00", "flight": [{"no": "QZ1"}, {"no": "QX7"}]}, {"time": "08:00", "flight": [{"no": "QZ2"}]}  # fmt: skip
SHAPES = {
    "flat": [IN, OUT],
    "wrapped": {"updated": "2026-03-15T01:00", "data": {"board": {"items": [IN, OUT]}}},
    "keyed by id": {"a1": IN, "a2": OUT},
    "pages": [[IN], [OUT]],
    "grid": [list(IN), list(IN.values()), list(OUT.values())],
    "grid with its columns apart": {
        "columns": list(IN),
        "data": [list(IN.values()), list(OUT.values())],
    },
    "records of a data service": {"records": [{"fields": IN}, {"fields": OUT}]},
    "one object inside each": [{"movement": IN}, {"movement": OUT}],
    "two lists": {"date": "2026-03-14", "arrivals": [LANDS], "departures": [LEAVES]},
    "groups": [
        {"date": "2026-03-14", "arrival": True, "list": [LANDS]},
        {"date": "2026-03-14", "arrival": False, "list": [LEAVES]},
    ],
    "turns": [
        {
            "arrival": {"flight": "QZ1", "scheduled": "2026-03-14 07:00"},
            "departure": {"flight": "QZ2", "scheduled": "2026-03-14 08:00", "gate": None},
        }
    ],
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("indent", [None, 2])
def test_a_list_of_flights_is_a_table_however_it_is_nested(shape, indent):
    reading = read({"board.json": json.dumps(SHAPES[shape], indent=indent)})
    assert (stays(reading), column(reading, "id")) == (["14 07:00-14 08:00"], ["QZ1/QZ2"])


def test_an_object_on_each_line_needs_no_suffix():
    assert column(read({"board": f"{json.dumps(IN)}\n{json.dumps(OUT)}\n"}), "stand") == ["4"]


def test_a_problem_names_the_item():
    [problem] = read({"board.json": json.dumps([IN, OUT | {"scheduled": "soon"}])}).problems
    assert (problem.row, problem.column) == (2, "scheduled")


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        (json.dumps([IN, OUT])[:-20], "cut short"),
        ('{"error": "no key"}', "no list of flights"),
        ("[]", "no list of flights"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=["cut", "no list", "empty", "deep"],
)
def test_json_that_gives_no_table_is_refused(text, remedy):
    with pytest.raises(GateplanError, match=remedy):
        read({"board.json": text})
