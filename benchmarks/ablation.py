"""What each stage of `auto` is worth: `python -m benchmarks.ablation [--outside FOLDER]`.

Each stage is switched off in turn, on each case that uses it, over three seeds. It earns its code
once it gains 0.1% on a value or a bound, or a proof, or a second and a third of the time. It is
then tried no further, unless --all is given.
"""

import argparse
import pkgutil
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple
from unittest.mock import patch

import gateplan
from benchmarks.finding import find
from benchmarks.methods import row
from benchmarks.recipes import repeated
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from gateplan.resources.registry import kind_with
from solvers.runtime.search import Limits, Result
from solvers.runtime.warm import warm
from solvers.runtime.worker import SWITCH_INTERVAL

# Each stage's function, which does nothing and returns None while it is switched off.
STAGES = {
    "line-ups": "gates.proving.lineups:prove",
    "dual search": "gates.proving.dual_search:suits",
    "bounds with handlers": "gates.auto.closing:_Closing._bound_with_handlers",
    "folding": "gates.auto.closing:_Closing._is_worth_folding",
    "exact stretches": "gates.auto.guided_search:GuidedSearch.explore",
    "Lagrangian bound": "gates.proving.lagrangian:prove",
    "flow bound": "gates.published.idle_flow:prove",
    "search on limits": "counters.proving.limits:prove",
    "tolls by HiGHS": "counters.proving.tolls:_duals",
    "stands alone first": "shared.auto:_stands_alone",
}
CASES = (
    ("walk-30x7", "walking", 6),
    ("tunis-300", "bridges", 5),
    ("turkey-day", "bridges", 8),
    ("turkey-day", "utility", 10),
    ("hub-1000", "idle", 10),
    ("hub-1000", "bridges", 10),
    ("pudong", "walking", 15),
    ("night-hub", "bridge_passengers", 15),
    ("hub-1000", "utility", 10),
    ("heathrow-rules", "utility", 10),
    ("turkey-day", "walking", 10),
    ("hub-1000", "conflicts", 8),
    ("ten-days", "walking", 12),
    ("tight-piers", "bridge_passengers", 10),
    ("idle-80x10", "idle", 6),
    ("breakable", "penalty", 10),
    ("accap-instance3", "compact", 15),
    ("counters-150", "balanced", 20),
    ("terminal", "unserved,bridge_passengers", 10),
    ("hub-1000+belts", "bridges", 15),
)
SEEDS, WORTH, NOTICED = 3, 0.1, 0.02  # a gain in per cent, and the seconds of a stage that is used


class Score(NamedTuple):
    """Means over the seeds. The value and the bound are those of the last level that was asked."""

    earlier: float  # the sum of the levels before it
    value: float
    bound: float
    proofs: int
    seconds: float


def score(scenario: gateplan.Scenario, objective: str, seconds: float) -> Score:
    names, results = tuple(objective.split(",")), list[Result]()
    for seed in range(SEEDS):
        kind = kind_with(names[0]) or "gates"
        task = Task(Request(scenario, kind, names, limits=Limits(seconds, seed)))
        results.append(task.method.run(task.problem, task.limits))
    last = task.problem.levels.index(names[-1])
    return Score(
        fmean(sum(own.values[:last]) for own in results),
        fmean(own.values[last] for own in results),
        fmean(own.bounds[last] or 0 for own in results),
        sum(own.values[: last + 1] == own.bounds[: last + 1] for own in results),
        fmean(own.seconds for own in results),
    )


@contextmanager
def replaced(stage: str, used: set[str] | None = None) -> Iterator[None]:
    """Switch a stage off, or with `used` only note there whether it does anything."""
    owner, _, name = f"solvers.{STAGES[stage]}".replace(":", ".").rpartition(".")
    target = pkgutil.resolve_name(owner)
    function = getattr(target, name)

    def instead(*given: Any) -> Any:
        if used is None:
            return None
        started, result = time.monotonic(), function(*given)
        if result is True or time.monotonic() - started > NOTICED:
            used.add(stage)
        return result

    with patch.object(target, name, instead):
        yield


def earns(case: str, stage: str, whole: Score, without: Score) -> bool:
    size = abs(whole.value) / 100 or 1
    value, bound = (without.value - whole.value) / size, (whole.bound - without.bound) / size
    is_quicker = without.seconds > max(whole.seconds + 1, 1.5 * whole.seconds)
    places_more = without.earlier > whole.earlier
    proofs = f"{whole.proofs}, {without.proofs}"
    seconds = f"{whole.seconds:.1f}, {without.seconds:.1f}"
    row(stage, case, f"{value:.2f}" + " and turns" * places_more, f"{bound:.2f}", proofs, seconds)
    return max(value, bound) >= WORTH or whole.proofs > without.proofs or is_quicker or places_more


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--outside", type=Path, help="a folder of the cases that do not ship")
    parser.add_argument("--stages", nargs="+", choices=STAGES, default=list(STAGES))
    parser.add_argument("--cases", nargs="+", default=[case for case, _, _ in CASES])
    parser.add_argument("--all", action="store_true")
    given = parser.parse_args()
    warm()
    sys.setswitchinterval(SWITCH_INTERVAL)
    row("Stage", "Case", "Value (%)", "Bound (%)", "Proofs with, without", "Seconds with, without")
    row(*["---"] * 6)
    unproven = list(given.stages)
    for case, objective, seconds in CASES:
        parts = case.replace("ten-days", "hub-1000").split("+")
        folders = [find(part, given.outside) for part in parts]
        if not (unproven and case in given.cases and all(folders)):
            continue
        scenario, used = gateplan.load(*filter(None, folders)), set[str]()
        scenario = repeated(scenario, 10) if case == "ten-days" else scenario
        with ExitStack() as watching:
            for stage in unproven:
                watching.enter_context(replaced(stage, used))
            whole = score(scenario, objective, seconds)
        for stage in [stage for stage in unproven if stage in used]:
            with replaced(stage):
                without = score(scenario, objective, seconds)
            if earns(f"{case}, {objective}", stage, whole, without) and not given.all:
                unproven.remove(stage)
    print("", "Not shown to earn their code: " + ", ".join(unproven), sep="\n")


if __name__ == "__main__":
    main()
