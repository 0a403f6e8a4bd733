import runpy
from pathlib import Path

import pytest

objection = runpy.run_path(str(Path(__file__).parents[1] / ".ci/check_python.py"))["objection"]


@pytest.mark.parametrize(
    ("version", "system", "machine", "words"),
    [
        ((3, 10), "Linux", "x86_64", "this is 3.10"),
        ((3, 15), "Linux", "x86_64", "this is 3.15"),
        ((3, 12), "Darwin", "x86_64", "Apple silicon"),
        ((3, 12), "Windows", "ARM64", "Windows on ARM64"),
    ],
)
def test_make_says_why_it_cannot_install(version, system, machine, words):
    assert words in objection(version, system, machine)


def test_make_accepts_the_oldest_and_the_newest_python_that_have_wheels():
    assert objection((3, 11), "Darwin", "arm64") is None
    assert objection((3, 14), "Windows", "AMD64") is None
