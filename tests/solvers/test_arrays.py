from itertools import combinations

import numpy as np

from solvers.arrays import as_bits, grouped, instants, overlapping_pairs, simultaneous, spread


def test_intervals_that_only_touch_share_no_instant():
    start, end = np.array([0, 5, 10]), np.array([10, 20, 30])
    assert [group.tolist() for group in simultaneous(start, end)] == [[0, 1], [1, 2]]


def test_an_empty_interval_overlaps_only_those_that_hold_it_strictly_inside():
    start, end = np.array([5, 0, 5, 5]), np.array([5, 10, 10, 5])
    pairs = zip(*overlapping_pairs(*instants(start, end)), strict=True)
    assert {frozenset(pair) for pair in pairs} == {frozenset({1, n}) for n in (0, 2, 3)}


def test_instants_keep_exactly_the_overlaps_of_the_minutes():
    rng = np.random.default_rng(0)
    for _ in range(50):
        start = rng.integers(-5, 10, 8)
        end = start + rng.integers(0, 6, 8)
        lo, hi = instants(start, end)
        for a, b in combinations(range(8), 2):
            in_minutes = start[a] < end[b] and start[b] < end[a]
            assert (lo[a] < hi[b] and lo[b] < hi[a]) == in_minutes


def test_spread_lists_each_range_with_its_owner():
    owner, value = spread(np.array([2, 7, 0]), np.array([4, 7, 1]))
    assert (owner.tolist(), value.tolist()) == ([0, 0, 2], [2, 3, 0])


def test_grouped_leaves_an_empty_slice_for_a_key_that_nobody_has():
    offsets, members = grouped(np.array([2, 0, 2]), 3)
    assert (offsets.tolist(), members.tolist()) == ([0, 1, 1, 3], [1, 0, 2])


def test_the_sixty_fifth_flag_starts_a_second_word():
    flags = np.isin(np.arange(66), [0, 2, 64])[np.newaxis]
    assert as_bits(flags).tolist() == [[5, 1]]
