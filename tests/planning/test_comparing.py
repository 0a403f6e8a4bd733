from dataclasses import replace
from itertools import combinations

import pytest

from gateplan.checking.plan import Origin, Plan
from gateplan.model.delays import Delays
from gateplan.model.kpi import LESS, MORE, Kpi
from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from gateplan.planning import comparing
from gateplan.planning.request import Request
from gateplan.planning.trade_off import MOST_RUNS, TradeOff
from solvers.runtime.search import Limits
from tests.exports.days import TOWED
from tests.helpers import small_day, small_hall

# Four aircraft at once. Each that takes a bridge adds 100 m to the walk of its passengers.
DAY = Scenario(
    tuple(Turn(name, 0, 60, passengers=n) for name, n in zip("ABCD", (1, 2, 4, 8), strict=True)),
    (
        *(Stand(f"B{n}", True, distance=200) for n in range(4)),
        *(Stand(f"R{n}", False, distance=100) for n in range(4)),
    ),
    settings=Settings(overflow_distance=0),
)


def placed(*stands):
    return Plan(DAY, "gates", dict(zip("ABCD", stands, strict=True)), Origin("edited"))


PLANS = {
    "near": placed("B0", "R0", "R1", "R2"),
    "short of one": placed("B0", "B1", "B2", ""),
    "bridged": placed("B0", "B1", "R0", "R1"),
}


def stars(plans, outdated=()):
    figures = {name: comparing.figures(plan, Delays()) for name, plan in plans.items()}
    rows = comparing.kpi_rows(figures, outdated)
    return {row.name: [name for name in plans if row.is_best(name)] for row in rows}


def test_the_unassigned_rank_before_the_objective():
    def merit(name):
        return comparing.rank(PLANS[name], comparing.score(PLANS[name], "bridges", Delays()))

    assert sorted(PLANS, key=merit) == ["bridged", "near", "short of one"]


def test_a_plan_wins_nothing_by_leaving_a_flight_out():
    won = stars(PLANS)
    assert (won["bridges"], won["walking"]) == (["bridged"], ["near"])
    assert won["unassigned"] == ["near", "bridged"]
    assert not any("short of one" in names for names in won.values())
    assert "idle" not in won


def test_a_plan_of_earlier_data_wins_nothing_and_a_beaten_figure_has_no_star():
    won = stars(PLANS, outdated=["bridged"])
    assert (won["bridges"], won["unassigned"]) == ([], ["near"])


def test_plans_that_differ_only_in_a_tow_differ():
    other = replace(TOWED, tows={"N1": ("R2", "A2")})
    assert comparing.differences({"a": TOWED, "b": other}) == {
        "N1": ["A1 → R1 → A2", "A1 → R2 → A2"]
    }


def test_only_unbeaten_points_stay_and_equal_ones_once():
    given = {"a": (1, 5), "b": (3, 9), "same": (3, 9), "beaten": (2, 9), "tied": (1, 6)}
    points = {n: (Kpi("", "", MORE, x), Kpi("", "", LESS, y)) for n, (x, y) in given.items()}
    assert comparing.unbeaten(points) == ["b", "a"]


def front(scenario, kind, *objectives):
    series = TradeOff(Request(scenario, kind, objectives, limits=Limits(20)))
    while task := series.next_task():
        series.add(task.plan(task.method.run(task.problem, task.limits)))
    assert series.runs <= MOST_RUNS
    return series.front()


def test_the_trade_off_worked_by_hand_is_found_whole():
    found = front(DAY, "gates", "bridges", "walking")
    assert [tuple(plan.values.values()) for plan in found] == [
        (4, 3000),
        (3, 2200),
        (2, 1800),
        (1, 1600),
        (0, 1500),
    ]
    assert {(plan.status, len(plan.bounds)) for plan in found} == {("feasible", 0)}


@pytest.mark.parametrize(
    ("scenario", "kind", "objectives"),
    [
        (small_day(1), "gates", ("utility", "walking")),
        (small_day(2), "gates", ("bridges", "idle")),
        (small_day(3), "gates", ("idle", "conflicts")),
        (TOWED.scenario, "gates", ("bridges", "tows")),
        (small_day(4), "gates", ("stands", "utility")),
        (small_hall(1), "counters", ("balanced", "compact")),
    ],
)
def test_no_plan_of_a_trade_off_beats_another(scenario, kind, objectives):
    found = front(scenario, kind, *objectives)
    assert len({len(plan.unassigned) for plan in found}) == 1
    for a, b in combinations(found, 2):
        ours, theirs = (
            [comparing.shortfall(comparing.score(plan, n, Delays())) for n in objectives]
            for plan in (a, b)
        )
        assert ours[0] < theirs[0]
        assert ours[1] > theirs[1]


def test_a_figure_is_told_with_its_difference_from_the_baseline():
    figures = {name: comparing.figures(plan, Delays()) for name, plan in PLANS.items()}
    [row] = (row for row in comparing.kpi_rows(figures) if row.name == "bridges")
    assert [row.text(name, "near") for name in PLANS] == [
        "1 turn",
        "3 turns (+2)",
        "2 turns (+1) ★",
    ]
