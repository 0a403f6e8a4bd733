"""The solves and seasons of every browser, run in turn within the machine's cores."""

import logging
import os
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, Protocol, TypeVar

from gateplan.jobs.warming import warm_in_background
from gateplan.model.errors import GateplanError

CORES_PER_SOLVE = 2  # `auto` improves on one thread and proves on another


T_co = TypeVar("T_co", covariant=True)


class Work(Protocol[T_co]):
    def run(self) -> T_co: ...
    def stop(self) -> None: ...


W = TypeVar("W", bound=Work[Any])


@dataclass(eq=False)
class Entry(Generic[W]):
    """`keep` saves what the job made. An entry that fails stays listed until it is dismissed."""

    owner: int  # the scenario
    label: str
    job: W
    keep: Callable[[Any], object] = lambda result: None
    running: bool = False
    error: str = ""
    unsaved: Any = None
    ended: threading.Event = field(default_factory=threading.Event)


class JobQueue(Generic[W]):
    """One owner's solves run one at a time, so that their times can be compared."""

    def __init__(self, slots: int | None = None) -> None:
        self._slots = slots or max(1, (os.cpu_count() or 1) // CORES_PER_SOLVE)
        self._entries: list[Entry[W]] = []
        self._lock = threading.RLock()

    def submit(self, entry: Entry[W]) -> None:
        with self._lock:
            self._entries.append(entry)
            self._start_waiting()

    def entries(self, owner: int) -> list[Entry[W]]:
        with self._lock:
            return [entry for entry in self._entries if entry.owner == owner]

    def withdraw(self, entry: Entry[W]) -> None:
        """Stop a running solve, which keeps its best plan, or drop any other."""
        with self._lock:
            if entry.running:
                entry.job.stop()
            elif entry in self._entries:
                self._entries.remove(entry)
                entry.ended.set()

    def _start_waiting(self) -> None:
        for entry in self._entries:
            busy = [other.owner for other in self._entries if other.running]
            if len(busy) < self._slots and entry.owner not in busy and not entry.error:
                entry.running = True
                threading.Thread(target=self._run, args=[entry], daemon=True).start()

    def _run(self, entry: Entry[W]) -> None:
        error = ""
        try:
            entry.unsaved = entry.job.run()
            entry.keep(entry.unsaved)
            warm_in_background(tied=True)  # in case the solve found a kernel damaged
        except (GateplanError, OSError) as failure:
            error = str(failure)
        except Exception:
            logging.getLogger(__name__).exception("A job failed")
            error = "Planning failed with an internal error, which is in the server's log."
        with self._lock:
            entry.running, entry.error = False, error
            if not error:
                self._entries.remove(entry)
            entry.ended.set()
            self._start_waiting()
