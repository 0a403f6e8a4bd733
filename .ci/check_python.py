"""Say plainly, before pip fails obscurely, if the dependencies have no wheels for this Python.

It runs on whatever Python is at hand, so it keeps to old syntax.
"""

import platform
import sys
import sysconfig

OLDEST, NEWEST = (3, 11), (3, 14)  # as `requires-python`; SciPy and OR-Tools set the newest
MACHINES = {
    "Linux": ("x86_64", "aarch64"),
    "Darwin": ("arm64",),  # numba has no wheels for Intel Macs
    "Windows": ("AMD64",),  # nor OR-Tools for Windows on Arm
}


def objection(version, system, machine, free_threaded=False):
    if not OLDEST <= version <= NEWEST or free_threaded:
        return (
            "Gateplan needs Python 3.11, 3.12, 3.13 or 3.14, in its usual build, and this is "
            f"{version[0]}.{version[1]}. Install one, and name it: make run PYTHON=python3.13"
        )
    if machine not in MACHINES.get(system, ()):
        return (
            f"Gateplan's solvers are not built for {system} on {machine}. It installs on Linux "
            "(x86-64 or Arm), on Macs with Apple silicon, and on 64-bit Intel or AMD Windows."
        )
    return None


if __name__ == "__main__":
    no_lock = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))
    sys.exit(objection(sys.version_info[:2], platform.system(), platform.machine(), no_lock))
