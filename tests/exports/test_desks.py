from gateplan.model.listing import Time
from gateplan.model.rules.rule import Rule
from gateplan.resources.counters.desks import opening_rows
from tests.resources.counters.queues.days import day, flight


def test_shared_desks_are_listed_for_each_airline_whose_flight_is_open():
    scenario = day(
        flight("X1", 480, 100, handler="Ground"),
        flight("Y1", 600, 100, handler="Ground", flight_out="Y 77"),
        flight("Y2", 660, 100, handler="Ground"),
        rules=(Rule("pool", value="Common"), Rule("desks", value="2"), Rule("desks", value="3", since="07:30", until="12:00")),
        counters=4,
    )  # fmt: skip
    _, *rows = opening_rows(scenario, {"Common@0530": "2", "Common@0730": "2"})
    assert rows == [
        ["Ground", "X", "Common", Time(330), Time(450), 2, "2", "3", "X1", ""],
        ["Ground", "Y", "Common", Time(450), Time(630), 3, "2", "4", "Y 77 Y2", ""],
    ]


def test_a_step_that_two_airlines_share_names_the_other():
    rules = Rule("pool", value="Common"), Rule("desks", value="2")
    _, *rows = opening_rows(day(flight("X1", 480, 100), flight("Y1", 500, 100), rules=rules), {})
    assert [(row[1], row[-2], row[-1]) for row in rows] == [("X", "X1", "Y"), ("Y", "Y1", "X")]
