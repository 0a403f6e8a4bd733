"""Show-up curves: the share of a flight's passengers who have come, as departure nears.

The usual ones, in showup.csv, are from the US Transportation Security Administration's Planning
Guidelines and Design Standards, version 7.0.
"""

import csv
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from gateplan.model.scenario import Scenario, ShowUp

# Minutes from departure, so mostly negative and rising, and the per cent who have come by then.
Curve = tuple[tuple[int, float], ...]


def curves(scenario: Scenario) -> dict[str, Curve]:
    """By name in lower case. The scenario's own replace the usual ones of the same name."""
    return _usual() | _by_name(scenario.showup)


@cache
def _usual() -> dict[str, Curve]:
    with Path(__file__).with_name("showup.csv").open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file)
        return _by_name(ShowUp(r["curve"], int(r["minutes"]), float(r["share"])) for r in rows)


def _by_name(points: Iterable[ShowUp]) -> dict[str, Curve]:
    found = defaultdict(list)
    for point in points:
        found[point.curve.casefold()].append((-point.minutes, point.share))
    return {name: tuple(sorted(own)) for name, own in found.items()}
