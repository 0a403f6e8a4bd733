import numpy as np

from solvers.backends.linear import LinearModel


def test_rows_are_numbered_on_from_earlier_ones_and_repeated_terms_add_up():
    model = LinearModel()
    x = model.columns(3)
    model.rows(1, (0, x, [1, 2, 3]), upper=4)
    model.rows(2, ([0, 1], x[:2], 1), (0, x[0], 5), lower=[1, 2])
    matrix, lower, upper = model.matrix()
    assert matrix.toarray().tolist() == [[1, 2, 3], [6, 0, 0], [0, 1, 0]]
    assert (lower.tolist(), upper.tolist()) == ([-np.inf, 1, 2], [4, np.inf, np.inf])


def test_a_group_that_cannot_pass_its_limit_gets_no_row():
    model = LinearModel()
    model.at_most(1, np.array([0, 1, 1, 2]), model.columns(4))
    matrix, _, upper = model.matrix()
    assert (matrix.toarray().tolist(), upper.tolist()) == ([[0, 1, 1, 0]], [1])
