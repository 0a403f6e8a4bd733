"""Run methods over scenarios: `python -m benchmarks.methods FOLDER...`.

Each method's row is its worst of the seeds.
"""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path

import gateplan
from gateplan.planning.verdict import figure
from gateplan.resources.registry import OBJECTIVES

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


def run_method(case: str, plans: list[gateplan.Plan]) -> None:
    worst = max(plans, key=lambda p: (rank(len(p.unassigned), p.values), p.origin.seconds))
    aims, notes = worst.origin.objectives, list(worst.origin.notes)
    if all(plan.origin.proved for plan in plans):
        notes.append("optimal")
    figures = len(worst.unassigned), listed(worst.values, aims), listed(worst.bounds, aims)
    row(case, ",".join(aims), worst.origin.method, *figures, worst.origin.seconds, "; ".join(notes))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, help="scenarios, or folders of them")
    parser.add_argument("--objectives", nargs="+", default=["bridges"], help="such as bridges,tows")
    parser.add_argument("--methods", nargs="+", default=["auto"])
    parser.add_argument("--seconds", type=float, default=30)
    parser.add_argument("--seeds", type=int, default=3)
    given = parser.parse_args()
    row("Case", "Objective", "Method", "Unassigned", "Value", "Bound", "Seconds", "Note")
    row(*["---"] * 8)
    for path in scenarios(given.folders):
        scenario = gateplan.load(path)
        for objective in given.objectives:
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
                    run_method(path.name, plans)


if __name__ == "__main__":
    main()
