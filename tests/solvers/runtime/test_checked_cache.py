import numba
import pytest

from solvers.runtime import cache
from solvers.runtime.compiled import kernel


def doubled(number):
    return 2 * number


def loads_from_disk():
    """Whether a new process would find the kernel ready. Either way it must work."""
    compiled = kernel(doubled)
    assert compiled(21) == 42
    return bool(compiled.stats.cache_hits)


def with_a_changed_byte(content):
    middle = len(content) // 2
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    assert (loads_from_disk(), loads_from_disk()) == (False, True)
    cache.mark_warm()
    return tmp_path


@pytest.mark.parametrize(
    ("files", "damage"),
    [
        ("*.nbi", lambda content: b""),
        ("*.nbi", lambda content: content[:-9]),
        ("*.nbc", lambda content: content[:99]),
        ("*.nbc", with_a_changed_byte),
    ],
)
def test_a_damaged_file_is_compiled_again_and_replaced(folder, files, damage):
    [file] = folder.rglob(files)
    file.write_bytes(damage(file.read_bytes()))
    assert (loads_from_disk(), loads_from_disk()) == (False, True)
    assert cache.claim_warming()  # as other kernels may be damaged too


def test_only_one_process_at_a_time_is_told_to_compile(folder):
    assert not cache.claim_warming()
    cache.mark_cold()
    assert (cache.claim_warming(), cache.claim_warming()) == (True, False)
