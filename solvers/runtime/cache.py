"""Where compiled kernels are kept, and whether all of them are there.

A stamp file says how things stand: missing means cold, empty means that a process is compiling,
and written means warm.
"""

import hashlib
import os
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

WARMING_SECONDS = 90  # after which a process that began to compile is taken to have died


def cache_folder() -> Path | None:
    """A writable folder, or None when kernels must be compiled afresh by each solve."""
    usual = user_cache_path("gateplan", appauthor=False)
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or usual)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


def claim_warming() -> bool:
    """Whether the kernels need compiling, and no other process has just begun to."""
    stamp = _stamp()
    if stamp is None or is_warm():
        return False
    with suppress(OSError):
        if time.time() - stamp.stat().st_mtime < WARMING_SECONDS:
            return False
    with suppress(OSError):
        stamp.write_bytes(b"")
        return True
    return False


def is_warm() -> bool:
    stamp = _stamp()
    try:
        return stamp is not None and stamp.stat().st_size > 0
    except OSError:
        return False


def mark_warm() -> None:
    if stamp := _stamp():
        with suppress(OSError):
            stamp.write_bytes(b"warm")


def mark_cold() -> None:
    if is_warm() and (stamp := _stamp()):
        with suppress(OSError):
            stamp.unlink()


def _stamp() -> Path | None:
    """Named after what makes numba compile again: the interpreter and the kernels' files."""
    folder = cache_folder()
    if folder is None:
        return None
    sources = sorted(Path(__file__).parents[1].rglob("*.py"))
    state = ascii([sys.version, sys.prefix, *((str(f), f.stat().st_mtime) for f in sources)])
    return folder / f"{hashlib.sha256(state.encode()).hexdigest()[:16]}.warm"
