"""One solve in a child process. However that ends, the best plan so far is kept."""

import pickle
import subprocess
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import partial
from io import BufferedReader, BufferedWriter, FileIO
from typing import IO, cast

import psutil

from gateplan.checking.plan import Plan
from gateplan.jobs.processes import memory_in_use, spawn
from gateplan.planning.task import Progress, Task
from solvers.runtime import worker
from solvers.runtime.cache import is_warm
from solvers.runtime.search import Result

# A run ends within its time limit plus these two.
START_UP_SECONDS = 2  # for the child to load; any longer comes out of the search's time
OVERRUN_SECONDS = 1.5  # for its last message, after which it is ended
TICK_SECONDS = 0.1
MEMORY_SHARE = 0.8  # of what is free when the solve starts

COMPILING = (
    "The solver was still being compiled, as happens once after an installation. "
    "Planning again may give a better plan."
)
KILLED, OVERRAN = "killed", "overran"
_MISHAPS = {
    worker.OUT_OF_MEMORY: "The solver ran out of memory.",
    worker.FAILED: "The solver met an internal error.",
    KILLED: "The solver's process was ended from outside.",
    OVERRAN: "The solver overran its time and was ended.",
}


class Job:
    """It has a plan from the moment it is made, by a rule of thumb. `run` looks for better."""

    def __init__(self, task: Task) -> None:
        started = time.monotonic()
        self.task = task
        self._fallback = task.rule_of_thumb()
        self._first_progress = task.progress(self._fallback)
        self._preparing = time.monotonic() - started
        self._result = replace(self._fallback, assignment=None, values=())
        self._history: list[Progress] = []
        self._state = worker.RUNNING
        self._clock: float | None = None  # when the search began
        self._stopping = threading.Event()
        self.pid: int | None = None

    @property
    def progress(self) -> Progress:
        return self.task.progress(self._result) if self._result.values else self._first_progress

    @property
    def seconds_left(self) -> float:
        spent = 0 if self._clock is None else time.monotonic() - self._clock
        return max(self.task.limits.seconds - spent, 0)

    def first_plan(self) -> Plan:
        return self.task.plan(self._fallback)

    def stop(self) -> None:
        self._stopping.set()

    def run(self, tick: Callable[["Job"], None] = lambda job: None) -> Plan:
        """Solve, calling `tick` several times a second."""
        errors: deque[bytes] = deque(maxlen=1)
        pipe, was_warm = subprocess.PIPE, is_warm()
        deadline = time.monotonic() + self.task.limits.seconds + START_UP_SECONDS - self._preparing
        # A copy, as a page that asks for progress fills the problem's caches while it is pickled.
        problem = copy(self.task.problem)
        order = worker.Order(self.task.method.function, problem, self.task.limits, deadline)
        with spawn(
            "solvers.runtime.worker", stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0
        ) as child:
            assert child.stdin and child.stdout and child.stderr
            self.pid = child.pid
            pumps = (
                partial(self._listen, BufferedReader(cast(FileIO, child.stdout))),
                partial(errors.extend, child.stderr),
                partial(self._send, child.stdin, order),
            )
            threads = [threading.Thread(target=pump, daemon=True) for pump in pumps]
            for thread in threads:
                thread.start()
            try:
                mishap = self._supervise(child, threads[0], deadline, tick)
            finally:
                child.kill()
                for thread in threads:
                    thread.join()
        state = mishap or (KILLED if self._state == worker.RUNNING else self._state)
        return self._plan(state, b"".join(errors).decode(errors="replace").strip(), was_warm)

    def _send(self, pipe: IO[bytes], order: worker.Order) -> None:
        with suppress(OSError, ValueError):  # the child has ended, which `_supervise` will see
            writer = BufferedWriter(cast(FileIO, pipe))
            pickle.dump(order, writer, protocol=5)  # which writes large arrays without a copy
            writer.detach()  # flushes, and leaves the pipe open: closing it means Stop

    def _listen(self, pipe: IO[bytes]) -> None:
        with suppress(EOFError, pickle.UnpicklingError):
            while self._state == worker.RUNNING:
                state, result = pickle.load(pipe)
                self._clock = self._clock or time.monotonic() - result.seconds
                if result.values != self._result.values:
                    self._history.append(self.task.progress(result))
                self._result, self._state = result, state

    def _supervise(
        self,
        child: "subprocess.Popen[bytes]",
        listener: threading.Thread,
        deadline: float,
        tick: Callable[["Job"], None],
    ) -> str | None:
        """Wait for the last message. Returns the reason if the child must be ended first."""
        memory = MEMORY_SHARE * psutil.virtual_memory().available
        assert child.stdin
        while listener.is_alive():
            tick(self)
            if self._clock is not None:
                deadline = min(deadline, self._clock + self.task.limits.seconds)
            if self._stopping.is_set():
                if self._clock is None:  # it has nothing to hand over yet
                    return worker.FINISHED
                child.stdin.close()
                deadline = min(deadline, time.monotonic())
            if time.monotonic() > deadline + OVERRUN_SECONDS:
                return OVERRAN
            if memory_in_use(child.pid) > memory:
                return worker.OUT_OF_MEMORY
            listener.join(TICK_SECONDS)
        return None

    def _plan(self, state: str, error: str, was_warm: bool) -> Plan:
        result: Result = self._result
        notes = []
        if state in _MISHAPS:
            detail = f" ({error})" if state == worker.FAILED else ""
            notes.append(f"{_MISHAPS[state]}{detail} This is the best plan it had found.")
        elif self._stopping.is_set() and not result.proved:
            notes.append("Stopped early. This is the best plan found by then.")
        if not (was_warm or result.proved) and self.task.request.method in ("auto", "annealing"):
            notes.append(COMPILING)
        if result.assignment is None:
            notes.append("The method had found no plan yet, so this one is from a rule of thumb.")
            result = replace(self._fallback, seconds=result.seconds, model_size=result.model_size)
        return self.task.plan(result, self._history, notes)
