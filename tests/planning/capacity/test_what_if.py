from dataclasses import replace

import gateplan
from gateplan.model.calendar import DAY
from gateplan.model.scenario import Scenario, Stand, Turn
from gateplan.planning.capacity.what_if import NewFlight, WhatIf

TURNS = tuple(Turn(f"T{n}", 30 * n, 30 * n + 60, f"X{n}", airline="XY"[n % 2]) for n in range(40))
TODAY = Scenario((replace(TURNS[0], pinned="1"), *TURNS[1:]), (Stand("1", True, distance=9),))


def test_growth_copies_the_same_flights_on_every_day():
    tomorrow = replace(TODAY, turns=tuple(replace(t, id=f"{t.id}b") for t in reversed(TURNS)))
    a, b = (WhatIf(growth=25, airline="X").applied(day, []).turns[40:] for day in (TODAY, tomorrow))
    assert [(t.flight_in, t.arrival) for t in a] == [(t.flight_in, t.arrival) for t in b]
    assert (len(a), {t.airline for t in a}, any(t.pinned for t in a)) == (5, {"X"}, False)


def test_a_closed_stand_takes_nothing_and_holds_no_pin():
    day = WhatIf(closed=("1",)).applied(TODAY, [])
    unassigned = dict.fromkeys(day.turn, "")
    assert gateplan.check(day, unassigned) == []
    assert "closed" in gateplan.check(day, unassigned | {"T5": "1"})[0]


def test_new_flights_and_stands_fit_in_with_the_tables():
    what_if = WhatIf(("E",), flights=(NewFlight("Z", "77W", 600, 700),))
    day = what_if.applied(replace(TODAY, distances={"1": {"1": 4.0}}), [0, 1])
    assert [(t.arrival, t.size) for t in day.turns[40:]] == [(600, "E"), (DAY + 600, "E")]
    assert (day.stands[1].distance, day.distances["New 1"]["1"]) == (9, 4)
