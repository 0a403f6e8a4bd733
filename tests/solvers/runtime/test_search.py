import pytest

from solvers.runtime.search import HaltError, Limits, Search
from tests.solvers.runtime.problems import Scores, plan


def started(*values):
    search = Search(Scores(), Limits())
    search.offer(plan(*values))
    return search


def test_an_earlier_level_outranks_any_gain_at_a_later_one():
    search = started(1, 50)
    search.offer(plan(2, 0))
    search.offer(plan(1, 40))
    assert search.result.values == (1, 40)


def test_the_search_ends_when_bounds_meet_values_at_every_level():
    search = started(1, 40)
    search.prove(1, 40, given=(1,))
    assert (search.settled(0), search.settled(1), search.done) == (False, True, False)
    search.prove(0, 1)
    assert search.result.proved
    with pytest.raises(HaltError):
        search.check()


def test_a_proof_is_void_for_a_plan_outside_what_it_took_as_given():
    search = started(1, 40)
    search.prove(1, 35, given=(0,))
    assert search.result.bounds == (None, None)
    search.offer(plan(0, 45))
    assert search.result.bounds == (None, 35)


@pytest.mark.parametrize(
    ("bound", "whole"),
    [(39.2, 40), (39.0, 39), (39.00001, 39), (-3.5, -3), (1e13, 10**13 - 10**4), (10**13, 10**13)],
)
def test_a_float_bound_loses_its_possible_error_before_it_is_rounded_up(bound, whole):
    search = started(0, 10**14)
    search.prove(1, bound)
    assert search.result.bounds[1] == whole


@pytest.mark.parametrize("plan_first", [True, False])
def test_a_bound_that_a_plan_refutes_is_dropped_and_proves_nothing(plan_first):
    search = started(0, 40 if plan_first else 50)
    search.prove(0, 0)
    search.prove(1, 41)
    search.prove(1, 30)
    search.offer(plan(0, 40))
    assert (search.result.bounds, search.result.proved) == ((0, 30), False)


def test_a_failing_thread_stops_the_others():
    search = started(0, 1)
    with pytest.raises(ZeroDivisionError):
        search.together(search.wait, lambda: 1 / 0)
    assert search.done and search.left


def test_a_bound_is_near_by_a_share_of_the_value_or_by_units():
    search = started(1, -200)
    search.prove(1, -204)
    within = search.result.within
    assert (within(1, 0.02), within(1, 0.01), within(1, 0.01, units=4)) == (True, False, True)


def test_no_bound_is_never_near():
    assert not started(1, -200).result.within(1, 0.5)
