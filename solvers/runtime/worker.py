"""The child process of a solve: `python -m solvers.runtime.worker`.

It reads a pickled function name, problem and limits, and writes pickled (state, Result) pairs.
It ends when its input closes, which is both how it is stopped and why it cannot be orphaned.
"""

import os
import pickle
import pkgutil
import signal
import sys
import threading
import traceback
from contextlib import suppress
from dataclasses import replace

from solvers.runtime.search import HaltError, Search

RUNNING, FINISHED, OUT_OF_MEMORY, FAILED = "running", "finished", "out of memory", "failed"
REPORT_EVERY = 0.05  # seconds
GRACE = 0.25  # for a solver to hand over its last bound


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to act on
    # Native solvers may print, so the results get standard output to themselves.
    out = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    sys.setswitchinterval(0.0005)  # or each call from a solver waits on the other thread
    name, problem, limits = pickle.load(sys.stdin.buffer)
    function = pkgutil.resolve_name(name)
    search, outcome = Search(problem, limits), [FINISHED]

    def solve() -> None:
        try:
            with suppress(HaltError):
                function(problem, search)
        except MemoryError:
            outcome[0] = OUT_OF_MEMORY
        except Exception:
            traceback.print_exc()
            outcome[0] = FAILED
        search.stop()

    def listen() -> None:
        while os.read(sys.stdin.fileno(), 1):
            pass
        search.stop()

    solver = threading.Thread(target=solve, daemon=True)
    solver.start()
    threading.Thread(target=listen, daemon=True).start()
    with suppress(OSError):
        sent = None
        while not search.done:
            if search.result is not sent:
                sent = search.result
                pickle.dump((RUNNING, sent), out)
                out.flush()
            search.wait(REPORT_EVERY)
        solver.join(0 if search.result.proved else GRACE)
        pickle.dump((outcome[0], replace(search.result, seconds=search.elapsed)), out)
        out.flush()
    os._exit(0)  # a solver may be deep in native code that cannot be interrupted


if __name__ == "__main__":
    main()
