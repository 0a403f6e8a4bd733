"""Stands and counters for a schedule that came without them."""

import re
from collections.abc import Collection
from dataclasses import replace

from natsort import natsorted

from gateplan.model.scenario import Counter, Scenario, Stand
from gateplan.model.stays import current_stands, pinned_stands


def with_stands(scenario: Scenario, bridges: int, remotes: int) -> Scenario:
    stands = [Stand(f"B{n + 1}", bridge=True) for n in range(bridges)]
    stands += [Stand(f"R{n + 1}", bridge=False) for n in range(remotes)]
    # The current plan names other stands, so it cannot be compared on these.
    turns = tuple(
        replace(turn, stand="", park_stand="", departure_stand="") for turn in scenario.turns
    )
    return replace(scenario, stands=tuple(stands), turns=turns)


def named_stands(scenario: Scenario) -> list[str]:
    """The stands that the flight list mentions."""
    named = ((*current_stands(turn), *pinned_stands(turn)) for turn in scenario.turns)
    return natsorted({name for names in named for name in names} - {""})


def with_named_stands(scenario: Scenario, bridges: Collection[str] = ()) -> Scenario:
    """Which have a bridge stays unknown, unless some are named."""
    stands = (Stand(name, name in bridges if bridges else None) for name in named_stands(scenario))
    return replace(scenario, stands=tuple(stands))


def with_counters(scenario: Scenario, rows: int, per_row: int) -> Scenario:
    counters = (Counter(str(n + 1), f"Row {n // per_row + 1}") for n in range(rows * per_row))
    return replace(scenario, counters=tuple(counters))


def pier_of(stand: str) -> str:
    """The letters before a stand's number, so that B12 and B14L are both on pier B."""
    return re.split(r"\d", stand, maxsplit=1)[0].rstrip(" -_")
