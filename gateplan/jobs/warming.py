"""Compiling the kernels in the background, once for each installation."""

import subprocess

from gateplan.jobs.job import spawn
from solvers.runtime.cache import claim_warming


def warm_in_background(*, tied: bool) -> "subprocess.Popen[bytes] | None":
    """A tied process ends with this one. An untied one finishes its quarter of a minute alone,
    or else a run of short commands would never get its kernels compiled."""
    if not claim_warming():
        return None
    quiet = subprocess.DEVNULL
    stdin = subprocess.PIPE if tied else quiet
    return spawn(
        "solvers.runtime.warm", *["--tied"] * tied, stdin=stdin, stdout=quiet, stderr=quiet
    )
