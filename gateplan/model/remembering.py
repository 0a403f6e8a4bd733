"""Results that are asked for again and again of one scenario or plan."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, TypeVar

S = TypeVar("S")
T = TypeVar("T")

_KEPT = 16  # a page shows a few plans, each with its own copy of the scenario


class _Same:
    """A key that matches only the very same object, as comparing two takes too long."""

    def __init__(self, subject: Any) -> None:
        self.subject = subject

    def __hash__(self) -> int:
        return id(self.subject)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.subject is self.subject


def once_for_each(function: Callable[[S], T]) -> Callable[[S], T]:
    """Work the function out once for each argument, which must never change."""

    @lru_cache(_KEPT)
    def remembered(key: _Same) -> T:
        return function(key.subject)

    @wraps(function)
    def wrapper(subject: S) -> T:
        return remembered(_Same(subject))

    return wrapper
