"""One call of each counter kernel, so that it is compiled and cached."""

import numpy as np

from solvers.counters import first_fit
from solvers.counters.improving import repacking
from solvers.counters.improving.placing import Placer
from solvers.counters.problem import CounterProblem
from solvers.runtime.search import Limits, Search

MOMENT = 0.1  # seconds: enough to reach a kernel's first call


def warm() -> None:
    two, every = np.arange(2), np.ones((2, 2), bool)
    problem = CounterProblem(
        open=two,
        close=two + 5,
        width=np.ones_like(two),
        airline=np.zeros_like(two),
        group=np.zeros_like(two),
        fits=every,
        pinned=~every[0],
        current=two,
        held=every[0],
        row=np.zeros_like(two),
        price=two,
        neighbour_price=1,
        airline_price=1,
        objectives=("balanced",),
    )
    search = Search(problem, Limits(600))
    first_fit.solve(problem, search)
    repacking.improve(problem, search, 1, MOMENT, 0)
    Placer(problem, search, seed=0).place(reaches=two[1:], height=2, restarts=1)
