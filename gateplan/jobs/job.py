"""One solve in a child process. However that ends, the best plan so far is kept."""

import math
import os
import pickle
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from io import BufferedReader, FileIO
from pathlib import Path
from typing import IO, Any, cast

import psutil

import solvers
from gateplan.model.plan import Plan
from gateplan.planning.task import Progress, Task
from solvers.runtime import worker
from solvers.runtime.search import Result

START_UP_SECONDS = 30  # for the child's imports on a slow, busy machine
OVERRUN_SECONDS = 2
MEMORY_SHARE = 0.8  # of what is free when the solve starts

KILLED, OVERRAN = "killed", "overran"
_MISHAPS = {
    worker.OUT_OF_MEMORY: "The solver ran out of memory.",
    worker.FAILED: "The solver met an internal error.",
    KILLED: "The solver's process was ended from outside.",
    OVERRAN: "The solver overran its time and was ended.",
}


def spawn(module: str, *arguments: str, **options: Any) -> "subprocess.Popen[bytes]":
    """`multiprocessing` would import the Streamlit script again in the child, hence `-m`."""
    path = [str(Path(solvers.__file__).parents[1]), *filter(None, [os.environ.get("PYTHONPATH")])]
    # Threads for linear algebra would only take the cores from the solvers.
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(path), "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-P", "-m", module, *arguments]
    return subprocess.Popen(command, env=environment, start_new_session=True, **options)


class Job:
    def __init__(self, task: Task) -> None:
        self.task = task
        self._fallback = task.rule_of_thumb()
        self._result = replace(self._fallback, assignment=None, values=())
        self._history: list[Progress] = []
        self._state = worker.RUNNING
        self._clock: float | None = None  # when the search began
        self._stopping = threading.Event()
        self.pid: int | None = None

    @property
    def progress(self) -> Progress:
        return self.task.progress(self._result if self._result.values else self._fallback)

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
        pipe = subprocess.PIPE
        with spawn(
            "solvers.runtime.worker", stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0
        ) as child:
            assert child.stdin and child.stdout and child.stderr
            self.pid = child.pid
            pumps = (
                partial(self._listen, BufferedReader(cast(FileIO, child.stdout))),
                partial(errors.extend, child.stderr),
                partial(self._send, child.stdin),
            )
            threads = [threading.Thread(target=pump, daemon=True) for pump in pumps]
            for thread in threads:
                thread.start()
            try:
                mishap = self._supervise(child, threads[0], tick)
            finally:
                child.kill()
                for thread in threads:
                    thread.join()
        state = mishap or (KILLED if self._state == worker.RUNNING else self._state)
        return self._plan(state, b"".join(errors).decode(errors="replace").strip())

    def _send(self, pipe: IO[bytes]) -> None:
        task = self.task
        message = memoryview(pickle.dumps((task.method.function, task.problem, task.limits)))
        with suppress(OSError, ValueError):
            while message:
                message = message[pipe.write(message) :]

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
        tick: Callable[["Job"], None],
    ) -> str | None:
        """Wait for the last message. Returns the reason if the child must be ended first."""
        memory = MEMORY_SHARE * psutil.virtual_memory().available
        started, stopped = time.monotonic(), math.inf
        while listener.is_alive():
            tick(self)
            now = time.monotonic()
            if self._stopping.is_set() and stopped == math.inf:
                if self._clock is None:
                    return worker.FINISHED
                stopped = now
                assert child.stdin
                child.stdin.close()
            end = started + START_UP_SECONDS
            if self._clock is not None:
                end = self._clock + self.task.limits.seconds
            if now > min(end, stopped) + OVERRUN_SECONDS:
                return OVERRAN
            with suppress(psutil.Error):
                if psutil.Process(child.pid).memory_info().rss > memory:
                    return worker.OUT_OF_MEMORY
            listener.join(0.1)
        return None

    def _plan(self, state: str, error: str) -> Plan:
        result: Result = self._result
        notes = []
        if state in _MISHAPS:
            detail = f" ({error})" if state == worker.FAILED else ""
            notes.append(f"{_MISHAPS[state]}{detail} This is the best plan it had found.")
        elif self._stopping.is_set() and not result.proved:
            notes.append("Stopped early. This is the best plan found by then.")
        if result.assignment is None:
            notes.append("The method had found no plan yet, so this one is from a rule of thumb.")
            result = replace(self._fallback, seconds=result.seconds, model_size=result.model_size)
        return self.task.plan(result, self._history, notes)
