"""Where compiled kernels are kept."""

import hashlib
import os
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

WARMING_SECONDS = 90


def cache_folder() -> Path | None:
    """A writable folder, or None when kernels must be compiled afresh by each solve."""
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("gateplan", False))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


def claim_warming() -> bool:
    """Whether the kernels need compiling, and no other process has just begun to."""
    stamp = _stamp()
    if stamp is None:
        return False
    with suppress(OSError):
        if stamp.read_text() or time.time() - stamp.stat().st_mtime < WARMING_SECONDS:
            return False
    with suppress(OSError):
        stamp.write_text("")
        return True
    return False


def is_warm() -> bool:
    stamp = _stamp()
    return bool(stamp and stamp.is_file() and stamp.stat().st_size)


def mark_warm() -> None:
    if stamp := _stamp():
        with suppress(OSError):
            stamp.write_text("warm")


def _stamp() -> Path | None:
    """Named after what makes numba compile again: the interpreter and the kernels' files."""
    folder, files = cache_folder(), sorted(Path(__file__).parents[1].rglob("*.py"))
    state = repr([sys.version, sys.prefix, *((str(f), f.stat().st_mtime) for f in files)])
    return folder and folder / f"{hashlib.sha256(state.encode()).hexdigest()[:16]}.warm"
