"""When two names are the same, and how a number after the second tells them apart."""

import re
from collections.abc import Container
from itertools import count


def free_name(name: str, taken: Container[str]) -> str:
    """The name itself, or else the first of `name (2)`, `name (3)` and so on that is free."""
    names = (name if n == 1 else f"{name} ({n})" for n in count(1))
    return next(candidate for candidate in names if candidate not in taken)


def claimed_name(name: str, taken: set[str]) -> str:
    """A free name, which is then taken."""
    taken.add(name := free_name(name, taken))
    return name


def stem_of(name: str) -> str:
    return re.sub(r" \(\d+\)$", "", name)


def unpadded(name: str) -> str:
    """The same for `A-05` and `a5`, and for `007` and `7.0`."""
    return re.sub(r"((?<=[a-z])[ -]0*|(?<!\d)0+)(?=\d)", "", name.casefold().removesuffix(".0"))
