"""Boarding gates, belts and whatever else a leg needs beside its stand."""

from dataclasses import dataclass

# For each kind, the resource of each turn that has one.
Uses = dict[str, dict[str, str]]
# Cells of the flights table, by column: a kind for the current plan, or `pinned_` and a kind.
Cells = tuple[tuple[str, str], ...]

_WORDS = {"boarding": "boarding gate"}


@dataclass(frozen=True)
class Resource:
    name: str
    kind: str
    stands: str = ""  # that it serves, as a rule lists them
    terminal: str = ""
    types: tuple[str, ...] = ()
    groups: tuple[str, ...] = ()
    capacity: int | None = None
    changeover: int | None = None  # minutes between flights of different types

    @property
    def at_once(self) -> int:
        return self.capacity or 1


@dataclass(frozen=True)
class Timing:
    """When a kind is needed, in minutes after the arrival or before the departure."""

    kind: str
    leg: str
    opens: int
    closes: int


BUILT_IN = (Timing("boarding", "departure", 45, 0), Timing("belt", "arrival", 10, 40))


def word_for(kind: str) -> str:
    return _WORDS.get(kind, kind)


def title_for(kind: str) -> str:
    word = word_for(kind)
    return word[0].upper() + word[1:]


def pin_column(kind: str) -> str:
    return f"pinned_{kind}"
