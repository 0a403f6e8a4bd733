"""Starting and watching a child process, alike on Linux, macOS and Windows."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

import solvers

_SETTINGS = {
    # Threads for linear algebra would only take the cores from the solvers.
    "OPENBLAS_NUM_THREADS": "1",
    "VECLIB_MAXIMUM_THREADS": "1",
    "PYTHONIOENCODING": "utf-8",  # or Windows writes a child's errors in its own code page
}


def spawn(module: str, *arguments: str, **options: Any) -> "subprocess.Popen[bytes]":
    """Run a module, out of reach of the terminal's Ctrl-C. `options` are those of Popen.

    `multiprocessing` would import the Streamlit script again in the child, hence `-m`.
    """
    path = [str(Path(solvers.__file__).parents[1])]
    if inherited := os.environ.get("PYTHONPATH"):
        path.append(inherited)
    environment = os.environ | _SETTINGS | {"PYTHONPATH": os.pathsep.join(path)}
    if sys.platform == "win32":
        options["creationflags"] = subprocess.CREATE_NO_WINDOW  # a hidden console of its own
    else:
        options["start_new_session"] = True
    command = [sys.executable, "-P", "-m", module, *arguments]
    return subprocess.Popen(command, env=environment, **options)


def memory_in_use(pid: int) -> int:
    """In bytes, or 0 once the process has ended."""
    with suppress(psutil.Error):
        family = [psutil.Process(pid)]
        if sys.platform == "win32":  # where a virtual environment's Python starts the real one
            family += family[0].children()
        return sum(process.memory_info().rss for process in family)
    return 0
