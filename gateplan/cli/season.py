"""`gateplan season`: plan each day of a period, into one plan."""

import json
import signal
import sys
import time
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from gateplan.cli import INTERRUPTED, inputs, output
from gateplan.cli.destinations import SEASON_FILES
from gateplan.cli.options import iso_date, planning_objectives
from gateplan.exports import formats
from gateplan.exports.summary import plan_json
from gateplan.jobs.warming import warm_in_background
from gateplan.model.delays import profile_named
from gateplan.model.errors import GateplanError
from gateplan.seasons.outcomes import Summary, whole_plan
from gateplan.seasons.run import Run
from gateplan.seasons.starting import start
from gateplan.seasons.store import Brief, SeasonStore
from solvers.runtime.search import Limits

SUMMARY = "plan the gates for each day of a period; the time limit is for each day"


def add_options(own: ArgumentParser) -> None:
    own.add_argument("--from", dest="first", type=iso_date, required=True, metavar="DATE")
    own.add_argument("--to", dest="last", type=iso_date, required=True, metavar="DATE")
    own.add_argument("--like", type=Path, metavar="SCENARIO", help="whose airport it is")
    own.add_argument(
        "--out", type=Path, required=True, help=f"a folder for {', '.join(SEASON_FILES)}"
    )


def run(arguments: Namespace) -> int:
    from gateplan.seasons import report  # Plotly is slow to import, and only this needs it

    season, started = _season(arguments), time.monotonic()
    _plan_the_days(season)
    if left := season.days_left():
        print(f"Stopped with {len(left)} days left. The same command goes on.", file=sys.stderr)
        return INTERRUPTED
    plan, summary = whole_plan(season), Summary(season)
    plan = replace(plan, origin=replace(plan.origin, seconds=round(time.monotonic() - started, 3)))
    contents = (
        formats.plan_file(plan, ".csv"),
        formats.table_file(report.day_rows(summary), ".csv", plan.scenario),
        report.write_report(season),
    )
    for name, content in zip(SEASON_FILES, contents, strict=True):
        formats.save(arguments.out / name, content)
    if arguments.json:
        print(json.dumps(plan_json(plan)))
    else:
        print(report.headline(summary), "", *output.kpi_lines(summary.totals()), sep="\n")
    return 0


def _season(arguments: Namespace) -> SeasonStore:
    """The schedule is not kept in memory beyond this."""
    folder: Path = arguments.out
    if folder.is_file():
        raise GateplanError(f"{folder} is a file. Choose a folder.")
    for path in (folder / name for name in SEASON_FILES if folder.is_dir()):
        formats.checked_suffix(path, (path.suffix,))
    schedule = inputs.season_of(arguments)
    brief = Brief(
        arguments.scenario[0].resolve().stem,
        arguments.first,
        arguments.last,
        planning_objectives(arguments, schedule),
        arguments.method,
        Limits(arguments.time_limit, arguments.seed, arguments.iterations),
        profile_named(arguments.delays, schedule),
    )
    return start(folder / "season.sqlite", brief, schedule)


def _plan_the_days(season: SeasonStore) -> None:
    """Ctrl-C stops it and keeps the finished days."""
    planning, total = Run(season), season.brief.day_count
    if done := total - len(season.days_left()):
        print(f"Note: {done} of {total} days were planned already.", file=sys.stderr)

    def show(_: int) -> None:
        if sys.stderr.isatty():
            print(f"{total - len(season.days_left())} of {total} days", end="\r", file=sys.stderr)

    usual = signal.signal(signal.SIGINT, lambda *_: planning.stop())
    warm_in_background(tied=False)
    try:
        planning.run(show)
    finally:
        signal.signal(signal.SIGINT, usual)
        output.clear_progress()
