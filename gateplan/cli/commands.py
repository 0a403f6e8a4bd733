"""What each command does. Each returns its exit code."""

import json
import signal
import sys
from argparse import Namespace
from dataclasses import asdict, replace

from gateplan.api import export
from gateplan.cli import inputs, output
from gateplan.exports import formats, listings
from gateplan.files.formats.sources import one_file, open_sheets
from gateplan.files.options import ImportOptions
from gateplan.files.readers.plans import read_plan_file
from gateplan.files.readers.updates import read_time, read_updates
from gateplan.jobs.job import Job
from gateplan.jobs.warming import warm_in_background
from gateplan.model.checker import PLACE_WORD, find_violations, known_part, places_of
from gateplan.model.errors import GateplanError
from gateplan.model.gates.delays import profile_named
from gateplan.model.gates.stress import stress_test
from gateplan.model.kpis import kpis
from gateplan.model.plan import Plan
from gateplan.model.updates import apply_updates, with_following_checkins
from gateplan.planning.live.repair import Repair, Terms
from gateplan.planning.request import METHODS, Request
from gateplan.planning.task import Task
from gateplan.samples.bundle import ROOT
from solvers.runtime.search import Limits

_PLACE_FLAGS = {
    "gates": "--bridge-stands and --remote-stands",
    "counters": "--counter-rows and --counters-per-row",
}


def dashboard(arguments: Namespace) -> int:
    from streamlit.web.cli import main  # slow to import, and no other command needs it

    flags = [f"--server.port={arguments.port}"] * bool(arguments.port)
    flags += ["--server.headless=true"] * arguments.no_browser
    main(["run", str(ROOT / "app.py"), *flags], standalone_mode=False)
    return 0


def solve(arguments: Namespace) -> int:
    scenario, given = inputs.scenario_of(arguments), vars(arguments)
    if not places_of(scenario, arguments.kind):
        table, flags = f"{PLACE_WORD[arguments.kind]}s", _PLACE_FLAGS[arguments.kind]
        raise GateplanError(f"There is no {table} table. Add one, or give {flags}.")
    names = METHODS[arguments.kind][arguments.method].options
    options = {name: given[name] for name in names if given[name] is not None}
    limits = Limits(arguments.time_limit, arguments.seed, given.get("iterations"), options)
    delays = profile_named(arguments.delays, scenario)
    request = Request(
        scenario, arguments.kind, _objectives(arguments), arguments.method, limits, delays
    )
    _deliver(_run(request, arguments), arguments)
    return 0


def check(arguments: Namespace) -> int:
    scenario = inputs.scenario_of(arguments)
    kind, places = read_plan_file(arguments.plan)
    broken = [violation.message for violation in find_violations(scenario, kind, places)]
    figures = kpis(scenario, kind, known_part(scenario, kind, places))
    if arguments.json:
        print(json.dumps({"violations": broken, "kpis": output.kpi_values(figures)}))
    else:
        print(*broken or ["The plan obeys every rule."], "", *output.kpi_lines(figures), sep="\n")
    return 1 if broken else 0


def stress(arguments: Namespace) -> int:
    plan = inputs.gate_plan_of(arguments)
    delays = profile_named(arguments.delays, plan.scenario)
    result = stress_test(plan, delays, arguments.days, arguments.seed)
    if arguments.json:
        head = {"days": arguments.days, "delays": delays.name}
        print(json.dumps(head | result.summary() | {"fragile": list(map(asdict, result.fragile))}))
    else:
        print(*output.stress_lines(result, delays), sep="\n")
    return 0


def replan(arguments: Namespace) -> int:
    plan = inputs.gate_plan_of(arguments, _objectives(arguments))
    scenario, now = plan.scenario, read_time(arguments.now, plan.scenario)
    sheets = open_sheets([one_file(arguments.changes)], ImportOptions(arguments.encoding))
    news = [item for sheet in sheets for item in read_updates(sheet, scenario, now)]
    changed = with_following_checkins(scenario, apply_updates(scenario, news, now), now)
    repair = Repair(plan, changed, Terms(now))
    suffix = arguments.changes_out and formats.checked_suffix(
        arguments.changes_out, formats.TABLE_FORMATS
    )
    if arguments.scenario_out:
        formats.save_scenario(repair.frozen, arguments.scenario_out)
    request = repair.request(Limits(arguments.time_limit, arguments.seed))
    request = replace(request, delays=profile_named(arguments.delays, scenario))
    repaired = repair.explained(_run(request, arguments))
    if suffix:
        listing = listings.change_rows(repaired)
        formats.save(arguments.changes_out, formats.table_file(listing, suffix, scenario))
    _deliver(repaired, arguments)
    return 0


def _objectives(arguments: Namespace) -> tuple[str, ...]:
    return tuple(filter(None, (name.strip() for name in arguments.objective.lower().split(","))))


def _run(request: Request, arguments: Namespace) -> Plan:
    """Ctrl-C stops the search and keeps the best plan."""
    if arguments.out:
        formats.checked_suffix(arguments.out, formats.PLAN_FORMATS)
    job = Job(Task(request))
    usual = signal.signal(signal.SIGINT, lambda *_: job.stop())
    try:
        return job.run(output.show_progress) if sys.stderr.isatty() else job.run()
    finally:
        signal.signal(signal.SIGINT, usual)
        output.clear_progress()
        warm_in_background(tied=False)


def _deliver(plan: Plan, arguments: Namespace) -> None:
    if arguments.out:
        export(plan, arguments.out)
    if arguments.json:
        sys.stderr.writelines(f"Note: {note}\n" for note in plan.origin.notes)
        print(json.dumps(output.plan_json(plan)))
    else:
        print(*output.plan_lines(plan), sep="\n")
