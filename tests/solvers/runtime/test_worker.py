import pickle
import subprocess
import time

from gateplan.jobs.processes import spawn
from solvers.runtime import worker
from solvers.runtime.search import Limits
from tests.solvers.runtime.problems import Scores


def last_values(method, seconds=600, deadline_in=900):
    function = f"tests.solvers.runtime.problems:{method}"
    order = worker.Order(function, Scores(), Limits(seconds), time.monotonic() + deadline_in)
    with spawn("solvers.runtime.worker", stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        pickle.dump(order, child.stdin)
        child.stdin.flush()
        state = worker.RUNNING
        while state == worker.RUNNING:
            state, result = pickle.load(child.stdout)
    assert state == worker.FINISHED
    return result.values


def test_a_library_that_loads_late_finds_no_thread_waiting_on_standard_input():
    is_a_pipe, bytes_read = last_values("report_input")
    assert (is_a_pipe, bytes_read) == (False, 0)


def test_a_slow_start_comes_out_of_the_time_limit():
    assert last_values("report_limit", seconds=600, deadline_in=900)[1] == 600
    assert last_values("report_limit", seconds=600, deadline_in=100)[1] <= 100
