"""numba's disk cache, made to survive damage and to load sooner.

numba trusts its files: one cut short fails every later solve, and one with a changed byte can
crash the process. Here each kernel is saved with a checksum, and whatever cannot be read back
counts as missing, so that it is compiled again and overwritten.

numba has no public hook for this. tests/solvers/runtime/test_checked_cache.py fails if the
methods overridden here change.
"""

import pickle
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba.core.caching import FunctionCache, IndexDataCacheFile

from solvers.runtime.cache import mark_cold

_SHARED_PARTS = Path(__file__).with_name("compiled.py")


class CheckedCache(FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Any) -> None:
        super().__init__(function)
        # numba watches only the kernel's own file, and would miss a change to a part it inlines.
        source = Path(function.__code__.co_filename)
        parts = [source, *sorted(source.parent.glob("*_kernel.py")), _SHARED_PARTS]
        stamp = [zlib.crc32(part.read_bytes()) for part in parts]
        self._cache_file = _CheckedFiles(self.cache_path, self._impl.filename_base, stamp)

    def load_overload(self, signature: Any, context: Any) -> Any:
        # numba would first import its whole compiler, which takes a third of a second.
        # Kernels allocate nothing, so they need none of it to run.
        return self._load_overload(signature, context)

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(OSError):  # a full disk must not stop a kernel that is ready to run
            super().save_overload(signature, compiled)


class _CheckedFiles(IndexDataCacheFile):  # type: ignore[misc]
    """Unpickling damaged bytes can raise any exception at all."""

    def _load_index(self) -> Any:
        try:
            return super()._load_index()
        except Exception:
            mark_cold()
            return {}

    def _load_data(self, name: str) -> Any:
        with suppress(Exception):
            checksum, content = super()._load_data(name)
            if checksum == zlib.crc32(content):
                return pickle.loads(content)
        mark_cold()
        return None

    def _save_data(self, name: str, data: Any) -> None:
        content = self._dump(data)
        super()._save_data(name, (zlib.crc32(content), content))
