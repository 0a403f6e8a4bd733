"""Compiling the kernels in the background, once for each installation."""

import subprocess

from gateplan.jobs.processes import spawn
from solvers.runtime.cache import claim_warming

_tied: list["subprocess.Popen[bytes]"] = []  # each lives only as long as its pipe is held


def warm_in_background(*, tied: bool) -> "subprocess.Popen[bytes] | None":
    """Compile the kernels, unless that is done or under way.

    A tied process ends with this one. An untied one finishes alone, or else a run of short
    commands would never get its kernels compiled.
    """
    if not claim_warming():
        return None
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    if not tied:
        return spawn("solvers.runtime.warm", stdin=subprocess.DEVNULL, **quiet)
    _tied.append(spawn("solvers.runtime.warm", "--tied", stdin=subprocess.PIPE, **quiet))
    return _tied[-1]
