import numpy as np

from gateplan.model.delays import Delays
from gateplan.planning.compiled import Compiled
from solvers.ascent import ascend
from solvers.runtime.search import Limits, Search
from tests.helpers import gate_plans, small_day


def test_on_a_flat_top_the_multipliers_stay_too_small_for_rounding_to_matter():
    """The bound is flat from 1 on but for rounding, and stays five short of the best plan."""
    day = small_day(1)
    compiled = Compiled(day, "gates", ["utility"], Delays())
    search, tried = Search(compiled.problem, Limits()), []
    values = search.offer(compiled.assignment(*gate_plans(day)[0]))

    def oracle(multipliers):
        tried.append(at := multipliers[0])
        return values[1] - 6 + min(at, 1) + 1e-12 * at, np.array([float(at < 1)])

    ascend(oracle, np.zeros(1), np.zeros(1), search, 1, values[:1], 5)
    assert 1 <= max(tried) < 1e8  # a float then errs by about 1e-8
