from dataclasses import replace
from itertools import product
from random import Random

import numpy as np
import pytest

import gateplan
from benchmarks.recipes import repeated
from gateplan import GateplanError, Scenario
from gateplan.model.checker import legal_part
from gateplan.model.gates.delays import Delays
from gateplan.model.objectives import OBJECTIVES
from gateplan.model.scenario import Closure, Stand, Turn
from gateplan.planning.request import METHODS, Request
from gateplan.planning.task import Compiled, Task
from solvers.gates.improving.fusion import fuse
from solvers.gates.proving import lagrangian, shortage
from solvers.gates.published import idle_flow
from solvers.gates.published.longest_path import longest_path
from solvers.runtime.search import Limits, Search
from tests.conftest import CASES, SAMPLES
from tests.helpers import brute_force, plan, rank, small_day

GATES = METHODS["gates"]
EXACT = [(name, aim) for name, m in GATES.items() if not m.rule_of_thumb for aim in m.objectives]
ORDERS = ["bridges", "utility", "walking", "idle", "conflicts", "changes"]
ORDERS += ["bridges,idle", "utility,walking", "idle,walking,bridges", "bridges,conflicts"]


def first_aim(method):
    return (*GATES[method].objectives, "utility")[0]


@pytest.mark.parametrize("objectives", ORDERS)
def test_auto_proves_the_brute_force_optimum(objectives):
    for seed in range(14):
        scenario = small_day(seed + 20 * ORDERS.index(objectives))
        found = plan(scenario, objectives)
        assert rank(scenario, objectives, found.places) == brute_force(scenario, objectives), seed
        assert found.status == "optimal"
        assert found.bounds == found.values | {"unassigned": len(found.unassigned)}


@pytest.mark.parametrize(("method", "objective"), EXACT)
def test_each_exact_method_proves_the_brute_force_optimum(method, objective):
    for seed in range(10):
        scenario = small_day(seed, identical=method == "idle-flow")
        found = plan(scenario, objective, method)
        assert rank(scenario, objective, found.places) == brute_force(scenario, objective), seed
        assert found.status == "optimal"
        assert found.origin.model_size


@pytest.mark.parametrize("method", [name for name, m in GATES.items() if m.rule_of_thumb])
def test_rules_of_thumb_are_valid_and_claim_nothing(method):
    for seed in range(60):
        found = plan(small_day(seed), first_aim(method), method)
        assert gateplan.check(found.scenario, found) == []
        assert (found.status, found.bounds) == ("feasible", {})


@pytest.mark.parametrize("objectives", ORDERS)
def test_annealing_is_valid_and_no_worse_than_its_start(objectives):
    for seed in range(12):
        scenario = small_day(seed)
        found, start = (
            plan(scenario, objectives, "annealing", iterations=20_000),
            plan(scenario, objectives, "fuga"),
        )
        assert rank(scenario, objectives, found.places) <= rank(scenario, objectives, start.places)


@pytest.mark.parametrize("objectives", ["utility", "walking", "idle", "utility,walking"])
def test_reheating_and_fusing_keep_to_the_rules(objectives):
    for seed in range(4):
        scenario = small_day(seed)
        found = plan(scenario, objectives, "annealing", seconds=0.25)
        assert gateplan.check(scenario, found) == []
        start = plan(scenario, objectives, "fuga")
        assert rank(scenario, objectives, found.places) <= rank(scenario, objectives, start.places)


@pytest.mark.parametrize("objectives", ORDERS)
def test_relaxations_never_cut_off_the_optimum_and_often_reach_it(objectives):
    reached = 0
    for seed in range(16):
        scenario, names = small_day(seed), objectives.split(",")
        compiled = Compiled(scenario, "gates", names, Delays())
        problem, best = compiled.problem, plan(scenario, objectives)
        search = Search(problem, Limits())
        values = search.offer(compiled.assignment(best.places))
        level = problem.levels.index(names[-1])
        lagrangian.prove(problem, search, level, 0.05)
        if problem.costs[level].gaps:
            idle_flow.prove(problem, search, level)
        assert search.result.bounds[level] <= values[level], seed
        reached += search.result.bounds[level] == values[level]
    assert reached or "walking" in objectives


def test_the_shortages_of_separate_peaks_add_up():
    turns = tuple(Turn(f"{at}/{n}", at + n, at + 60) for at in (0, 200, 400) for n in range(4))
    scenario = Scenario(turns, (Stand("1", True, blocks=("2",)), Stand("2"), Stand("3")))
    problem = Compiled(scenario, "gates", ["bridges"], Delays()).problem
    search = Search(problem, Limits())
    search.offer(np.full(len(turns), -1))
    shortage.prove(problem, search, 20, 1e6)
    assert search.result.bounds[0] == 6  # two of the three stands can be used at once


@pytest.mark.parametrize("objective", ["bridges", "utility", "walking"])
def test_a_fusion_is_valid_and_the_best_mixture_of_two_plans(objective):
    gains = 0
    for seed in range(60):
        scenario, rng = small_day(seed), Random(seed)
        a, b = (
            legal_part(scenario, "gates", {turn: rng.choice("123") for turn in scenario.turn})
            for _ in range(2)
        )
        compiled = Compiled(scenario, "gates", [objective], Delays())
        weights = np.array(compiled.problem.lexical_weights(), float)
        fused = compiled.places(fuse(compiled.problem, weights, *map(compiled.assignment, (a, b))))
        assert gateplan.check(scenario, fused) == []
        mixtures = (dict(zip(a, c, strict=True)) for c in product(*((a[t], b[t]) for t in a)))
        best = min(
            rank(scenario, objective, m) for m in mixtures if not gateplan.check(scenario, m)
        )
        found, parent = (
            rank(scenario, objective, fused),
            min(rank(scenario, objective, p) for p in (a, b)),
        )
        assert best <= found <= (parent if objective == "walking" else best), seed
        gains += found < parent
    assert gains > 5


def test_compiled_costs_equal_the_objectives(demo):
    names = ["bridges", "utility", "walking", "idle", "conflicts"]
    compiled, places = (
        Compiled(demo, "gates", names, Delays()),
        plan(demo, "bridges", "muga").places,
    )
    costs = compiled.in_units(compiled.problem.score(compiled.assignment(places)))
    for name in names:
        assert costs[name] == pytest.approx(OBJECTIVES[name].value(demo, places, Delays()))


@pytest.mark.parametrize(
    ("case", "objective", "methods", "unassigned", "value"),
    [
        ("idle-4", "idle", "auto idle-flow idle-successors idle-quadratic", 0, 12),
        ("idle-closures", "idle", "auto idle-successors", 0, 261),
        ("idle-overflow", "idle", "auto idle-flow idle-successors idle-quadratic", 3, 30),
        ("walk-5", "walking", "auto linearised branch-and-bound longest-path", 1, 909_910),
        ("walk-10", "walking", "auto linearised branch-and-bound", 0, 64_034),
    ],
)
def test_worked_examples(case, objective, methods, unassigned, value):
    for method in methods.split():
        found = plan(gateplan.load(CASES / case), objective, method)
        assert (len(found.unassigned), found.values[objective]) == (unassigned, value), method


def test_the_longest_path_of_alanli_section_4_3():
    problem = Compiled(gateplan.load(CASES / "walk-5"), "gates", ["walking"], Delays()).problem
    assert longest_path(problem, np.arange(5)) == (70, [0, 3, 4])


def test_capraz_has_67_remote_turns_at_ataturk():
    assert len(plan(gateplan.load(SAMPLES / "ataturk-5day"), "idle").unassigned) == 67


def test_rules_of_thumb_choose_as_published():
    turns = (Turn("long", 0, 300), Turn("a", 10, 40), Turn("b", 100, 130), Turn("late", 400, 430))
    scenario = Scenario(turns, (Stand("R", False), Stand("B1", True), Stand("B2", True)))
    chosen = {
        m: list(plan(scenario, "bridges", m).places.values())
        for m in ("fuga", "muga", "fafa", "fdfa")
    }
    assert chosen["fuga"] == chosen["muga"] == ["B1", "B2", "B2", "B1"]
    assert chosen["fafa"] == ["R", "B1", "B1", "R"]
    assert chosen["fdfa"] == ["B1", "R", "R", "R"]
    assert plan(replace(scenario, turns=turns[1:]), "bridges", "muga").places["b"] == "B2"


def test_a_seed_and_a_budget_repeat_the_annealing_plan(demo):
    a, b, c = (
        plan(demo, "walking", "annealing", seed=s, iterations=200_000).places for s in (1, 1, 2)
    )
    assert a == b != c


def test_ten_days_of_the_hub_get_a_valid_plan(hub):
    assert len(plan(repeated(hub, 10), "walking", "annealing", iterations=100_000).places) == 10_000


@pytest.mark.parametrize(
    ("method", "objective", "reason"),
    [
        ("linearised", "walking", "too many for memory"),
        ("idle-flow", "idle", "identical stands"),
        ("two-stage", "idle", "only bridges"),
    ],
)
def test_methods_decline_with_the_reason(hub, method, objective, reason):
    with pytest.raises(GateplanError, match=reason):
        Task(Request(hub, "gates", (objective,), method))


def day(*turns, stands=1, closures=()):
    return Scenario(turns, (Stand("1", True, distance=5),) * stands, closures)


def turn(name, arrival, departure, pinned=""):
    return Turn(name, arrival, departure, passengers=9, pinned=pinned)


ODD_DAYS = {
    "no flights": (day(), "No flight needs a stand"),
    "no stands": (day(turn("A", 0, 60), stands=0), "There are no stands"),
    "one turn": (day(turn("A", 0, 60)), 0),
    "a stay of zero minutes": (day(turn("A", 30, 30)), 0),
    "everything pinned": (day(turn("A", 0, 60, "1"), turn("B", 90, 99, "1")), 0),
    "contradictory pins": (
        day(turn("A", 0, 60, "1"), turn("B", 9, 99, "1")),
        "B on stand 1 clashes with A",
    ),
    "every stand closed": (day(turn("A", 0, 60), closures=(Closure(0, 999, "1"),)), 1),
    "a stay longer than a day": (day(turn("A", 0, 3000), turn("B", 1500, 1600)), 1),
}


@pytest.mark.parametrize("method", GATES)
def test_odd_days_give_a_plan_or_a_message(method):
    for name, (scenario, expected) in ODD_DAYS.items():
        if isinstance(expected, str):
            with pytest.raises(GateplanError, match=expected):
                plan(scenario, first_aim(method), method)
        else:
            found = plan(scenario, first_aim(method), method, iterations=5000)
            assert len(found.unassigned) == expected, name
