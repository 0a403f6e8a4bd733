"""Run methods over scenarios, beside the baseline: `python -m benchmarks.methods FOLDER...`."""

import argparse
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean

import gateplan
from benchmarks import baseline
from gateplan.model.gates.delays import Delays
from gateplan.model.objectives import OBJECTIVES
from gateplan.planning.task import Compiled
from gateplan.planning.verdict import figure
from solvers.gates.problem import GateProblem


def scenarios(folders: list[Path]) -> Iterator[Path]:
    for folder in folders:
        yield from sorted(path for path in folder.iterdir() if path.is_dir()) or [folder]


def row(*cells: object) -> None:
    texts = (figure(c) if isinstance(c, float | int) else "" if c is None else c for c in cells)
    print("|", " | ".join(map(str, texts)), "|", flush=True)


def baseline_result(
    scenario: gateplan.Scenario, aim: str, seconds: float
) -> tuple[dict[str, float], float]:
    compiled = Compiled(scenario, "gates", [aim], Delays())
    assert isinstance(compiled.problem, GateProblem)
    costs, found = baseline.solve(compiled.problem, seconds)
    return compiled.in_units(costs) if costs else {}, found


def time_to_reach(plan: gateplan.Plan, aim: str, target: dict[str, float]) -> float | None:
    wanted = (target["unassigned"], -target[aim])  # both of the baseline's objectives are maximised
    return next((at for at, out, value in plan.origin.history if (out, -value) <= wanted), None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, help="scenarios, or folders of them")
    parser.add_argument("--objectives", nargs="+", default=["bridges"], choices=OBJECTIVES)
    parser.add_argument("--methods", nargs="+", default=["auto"])
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--baseline-seconds", type=float, default=60, help="0 leaves it out")
    arguments = parser.parse_args()
    row("Case", "Objective", "Method", "Unassigned", "Value", "Bound", "Seconds", "Note")
    row(*["---"] * 8)
    leads = []
    for path in scenarios(arguments.folders):
        scenario = gateplan.load(path)
        for aim in arguments.objectives:
            target: dict[str, float] = {}
            if aim in ("bridges", "utility") and scenario.stands and arguments.baseline_seconds:
                target, found = baseline_result(scenario, aim, arguments.baseline_seconds)
                row(
                    path.name,
                    aim,
                    "baseline",
                    target.get("unassigned"),
                    target.get(aim),
                    None,
                    found,
                    "time to its final value" if target else "no plan",
                )
            for method in arguments.methods:
                try:
                    plan = gateplan.solve(
                        scenario, aim, method=method, time_limit=arguments.seconds
                    )
                except gateplan.GateplanError as error:
                    row(path.name, aim, method, *[None] * 4, error)
                    continue
                note = ["optimal"] * plan.origin.proved + list(plan.origin.notes)
                if target and (reached := time_to_reach(plan, aim, target)):
                    note.append(f"met the baseline at {reached:.2f} s")
                    leads += [found / reached] * (method == "auto")
                elif target:
                    note.append("never met the baseline")
                row(
                    path.name,
                    aim,
                    method,
                    len(plan.unassigned),
                    plan.values[aim],
                    plan.bounds.get(aim),
                    plan.origin.seconds,
                    "; ".join(note),
                )
    if leads:
        lead = geometric_mean(leads)
        print(f"\nauto met the baseline {lead:.0f} times sooner, on {len(leads)} cases.")


if __name__ == "__main__":
    main()
