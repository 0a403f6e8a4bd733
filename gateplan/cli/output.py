"""What the commands print."""

import sys
from collections.abc import Iterator

from gateplan.checking.obstacles import Obstacles
from gateplan.checking.plan import Plan
from gateplan.jobs.job import Job
from gateplan.model.delays import Delays
from gateplan.model.kpi import Kpi
from gateplan.planning.verdict import evidence, progress_line, verdict
from gateplan.resources.stands.stress import Stress

_LINE = 79
_MOST_EXPLAINED = 20


def show_progress(job: Job) -> None:
    line = progress_line(job.task.request, job.progress)
    print(f"{line}, {job.seconds_left:.0f} s left".ljust(_LINE), end="\r", file=sys.stderr)


def clear_progress() -> None:
    if sys.stderr.isatty():
        print(" " * _LINE, end="\r", file=sys.stderr)


def kpi_lines(figures: dict[str, Kpi]) -> list[str]:
    return [f"{kpi.label:42} {kpi}" for kpi in figures.values() if kpi.shown]


def change_lines(plan: Plan) -> Iterator[str]:
    return (f"{change.id}: {change.words}" for change in plan.changes or ())


def plan_lines(plan: Plan) -> Iterator[str]:
    size = "".join(f", {count:,} {name}" for name, count in plan.origin.model_size.items())
    yield f"{verdict(plan)} ({plan.origin.method}, {plan.origin.seconds:.1f} s{size})."
    yield from [*evidence(plan), *plan.origin.notes, *reasons(plan), ""]
    if plan.changes:
        yield from [*change_lines(plan), ""]
    yield from kpi_lines(plan.kpis)


def reasons(plan: Plan) -> Iterator[str]:
    """Why flights have no place. The plan's file has the reasons for all of them."""
    obstacles, word = Obstacles(plan), plan.resource.place_word
    for flight in plan.unassigned[:_MOST_EXPLAINED]:
        yield f"{obstacles.name(flight)} has no {word}. {' '.join(obstacles.explain(flight))}"
    if (more := len(plan.unassigned) - _MOST_EXPLAINED) > 0:
        yield f"For the other {more}, see the column `why` in the plan's file."


def stress_lines(result: Stress, delays: Delays) -> Iterator[str]:
    figures = result.summary()
    yield f"Over {len(result.conflicts):,} simulated days with {delays.name} delays:"
    for name, label in (
        ("conflicts", "Stand conflicts"),
        ("waiting_minutes", "Minutes of waiting"),
    ):
        yield f"{label}: {figures[name]:.1f} a day, and {result.usual_range(name)}."
    if result.left_out:
        yield f"Turns with no stand, which count as conflicts on every day: {result.left_out}."
    yield f"Chance of a day without conflict: {figures['chance_of_no_conflict']:.1%}."
    for own in result.fragile[:10]:
        when = f"on {own.chance:.0%} of days, for {own.mean_wait:.0f} min"
        yield f"{own.waiter} waits for {own.holder} {when}."
