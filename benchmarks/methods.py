"""Run methods over scenarios, beside the baselines: `python -m benchmarks.methods FOLDER...`.

Each method's row is its worst of the seeds. Its lead is the time that the better baseline took to
find its last plan, over the time that the method took to be as good.
"""

import argparse
import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import gateplan
from benchmarks import baseline
from gateplan.model.delays import Delays
from gateplan.planning.compiled import Compiled
from gateplan.planning.verdict import figure
from gateplan.resources.registry import OBJECTIVES, kind_with
from solvers.gates.problem import GateProblem
from solvers.shared.problem import JointProblem

Rank = tuple[float, ...]  # the unassigned, then each objective; less is better


def scenarios(folders: list[Path]) -> Iterator[Path]:
    for folder in folders:
        yield from sorted(path for path in folder.iterdir() if path.is_dir()) or [folder]


def row(*cells: object) -> None:
    texts = (figure(c) if isinstance(c, float | int) else "" if c is None else c for c in cells)
    print("|", " | ".join(map(str, texts)), "|", flush=True)


def rank(unassigned: float, values: dict[str, float]) -> Rank:
    return unassigned, *(-v if OBJECTIVES[name].maximise else v for name, v in values.items())


def listed(values: dict[str, float], aims: Sequence[str]) -> str:
    return ", ".join(figure(values[aim]) for aim in aims if aim in values)


def run_baselines(
    case: str, scenario: gateplan.Scenario, aims: list[str], names: list[str], seconds: float
) -> tuple[Rank, float] | None:
    """The better baseline's last plan, and when it was found."""
    if kind_with(aims[0]) != "gates":
        return None
    compiled, results = Compiled(scenario, "gates", aims, Delays()), []
    assert isinstance(compiled.problem, GateProblem | JointProblem)
    assert isinstance(compiled.own, GateProblem)
    for name in names if all(cost.linear for cost in compiled.own.costs) else ():
        outcome = baseline.solve(compiled.problem, baseline.SOLVERS[name], seconds)
        if outcome is None:
            row(case, ",".join(aims), name, *[None] * 4, "no plan")
            continue
        values = compiled.in_units(outcome.costs)
        unassigned, note = values.pop("unassigned"), f"found at {outcome.found:.1f} s"
        row(case, ",".join(aims), name, unassigned, listed(values, aims), None, outcome.ended, note)
        results.append((rank(unassigned, values), outcome.found))
    return min(results, default=None)


def time_to_reach(plan: gateplan.Plan, target: Rank) -> float:
    """The history holds the first objective only, so with several this is the whole run."""
    first, *later = plan.origin.objectives
    if rank(len(plan.unassigned), plan.values) > target:
        return math.inf
    if later:
        return plan.origin.seconds or 0
    return next(at for at, out, v in plan.origin.history if rank(out, {first: v}) <= target)


def run_method(case: str, plans: list[gateplan.Plan], target: tuple[Rank, float] | None) -> None:
    worst = max(plans, key=lambda p: (rank(len(p.unassigned), p.values), p.origin.seconds))
    aims, notes = worst.origin.objectives, list(worst.origin.notes)
    if all(plan.origin.proved for plan in plans):
        notes.append("optimal")
    if target:
        reached = max(time_to_reach(plan, target[0]) for plan in plans)
        notes.append(f"as good at {reached:.2f} s, a lead of {target[1] / reached:.0f}")
    figures = len(worst.unassigned), listed(worst.values, aims), listed(worst.bounds, aims)
    row(case, ",".join(aims), worst.origin.method, *figures, worst.origin.seconds, "; ".join(notes))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, help="scenarios, or folders of them")
    parser.add_argument("--objectives", nargs="+", default=["bridges"], help="such as bridges,tows")
    parser.add_argument("--methods", nargs="+", default=["auto"])
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--baselines", nargs="*", default=list(baseline.SOLVERS))
    parser.add_argument("--baseline-seconds", type=float, default=60)
    given = parser.parse_args()
    row("Case", "Objective", "Method", "Unassigned", "Value", "Bound", "Seconds", "Note")
    row(*["---"] * 8)
    for path in scenarios(given.folders):
        scenario = gateplan.load(path)
        for objective in given.objectives:
            aims = objective.split(",")
            target = run_baselines(
                path.name, scenario, aims, given.baselines, given.baseline_seconds
            )
            for method in given.methods:
                options = {"method": method, "time_limit": given.seconds}
                try:
                    plans = [
                        gateplan.solve(scenario, objective, seed=seed, **options)
                        for seed in range(given.seeds)
                    ]
                except gateplan.GateplanError as error:
                    row(path.name, objective, method, *[None] * 4, error)
                else:
                    run_method(path.name, plans, target)


if __name__ == "__main__":
    main()
