"""The child process of a solve: `python -m solvers.runtime.worker`.

It reads one pickled Order, and writes pickled (state, Result) pairs. It stops searching when its
input closes.
"""

import os
import pickle
import pkgutil
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import BinaryIO

from solvers.runtime import parent
from solvers.runtime.search import HaltError, Limits, Problem, Search

RUNNING, FINISHED, OUT_OF_MEMORY, FAILED = "running", "finished", "out of memory", "failed"
REPORT_EVERY = 0.05  # seconds: often enough for a progress bar to look alive
GRACE = 0.25  # seconds for a solver to hand over its last bound
SWITCH_INTERVAL = 0.0005  # at Python's 5 ms, each call from a solver waits on the other thread


@dataclass(frozen=True)
class Order:
    function: str  # as in `Method.function`
    problem: Problem
    limits: Limits
    deadline: float  # by `time.monotonic`, which all processes share; it cuts a late search short


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to act on
    sys.setswitchinterval(SWITCH_INTERVAL)
    orders, reports = parent.take_input(), parent.take_output()
    order: Order = pickle.load(orders)
    function = pkgutil.resolve_name(order.function)
    seconds = min(order.limits.seconds, order.deadline - time.monotonic())
    search = Search(order.problem, replace(order.limits, seconds=seconds))
    parent.when_closed(orders, search.stop)
    solver = _Solver(lambda: function(order.problem, search), search)
    solver.start()
    with suppress(OSError):  # the parent has gone
        _report_progress(search, reports)
        solver.join(0 if search.result.proved else GRACE)
        pickle.dump((solver.outcome, replace(search.result, seconds=search.elapsed)), reports)
        reports.flush()
    os._exit(0)  # a solver may be deep in native code that cannot be interrupted


class _Solver(threading.Thread):
    """Runs the method, so that the main thread can report and leave whatever it is doing."""

    def __init__(self, solve: Callable[[], None], search: Search) -> None:
        super().__init__(daemon=True)
        self._solve, self._search = solve, search
        self.outcome = FINISHED

    def run(self) -> None:
        try:
            with suppress(HaltError):
                self._solve()
        except MemoryError:
            self.outcome = OUT_OF_MEMORY
        except Exception:
            traceback.print_exc()
            self.outcome = FAILED
        self._search.stop()


def _report_progress(search: Search, reports: BinaryIO) -> None:
    sent = None
    while not search.done:
        if search.result is not sent:
            sent = search.result
            pickle.dump((RUNNING, sent), reports)
            reports.flush()
        search.wait(REPORT_EVERY)


if __name__ == "__main__":
    main()
