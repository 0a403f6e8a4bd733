import numpy as np

from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from solvers.gates.successions import Successions
from tests.solvers.gates.days import problem_of


def network_of(*times):
    turns = tuple(Turn(f"T{n}", *own) for n, own in enumerate(times))
    settings = Settings(buffer=0, day_start=0, day_end=10)
    problem = problem_of(Scenario(turns, (Stand("1"), Stand("2")), settings=settings), "idle")
    gaps = problem.costs[1].gaps
    return Successions(problem, np.arange(len(turns)), [gaps]), gaps


def test_each_possible_gap_is_an_arc_that_costs_its_square():
    network, gaps = network_of((1, 3), (5, 9))
    # From the first turn, from the second, and from the horizon's start.
    assert network.cost(gaps, 0).tolist() == [2**2, 7**2, 1**2, 1**2, 5**2, 10**2]


def test_turns_with_the_same_times_share_their_arcs():
    assert network_of((1, 3), (1, 3), (5, 9))[0].gap_count == 6


def test_a_flow_is_read_back_as_one_chain_for_each_stand():
    network, _ = network_of((1, 3), (1, 3), (5, 9))
    flow = np.array([1, 1, 1, 2, 0, 0])
    first, twin, last = network.stands_for(np.arange(3), flow, np.arange(2))
    assert first != twin
    assert last in (first, twin)
