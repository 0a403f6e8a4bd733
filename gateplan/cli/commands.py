"""What each command does. Each returns its exit code."""

import json
import runpy
import signal
import sys
from argparse import Namespace
from dataclasses import asdict, replace

from gateplan.api import export
from gateplan.checking.checker import find_violations, known_part, known_tows
from gateplan.checking.plan import Plan, kpis_of
from gateplan.checking.uses import known_uses
from gateplan.cli import inputs, output
from gateplan.cli.destinations import check_scenario_out, delivery
from gateplan.cli.options import objectives_of, planning_objectives
from gateplan.exports import formats, listings, summary
from gateplan.files.formats.sources import one_file
from gateplan.files.readers.updates import read_time, read_updates
from gateplan.jobs.job import Job
from gateplan.jobs.warming import warm_in_background
from gateplan.model.delays import profile_named
from gateplan.model.editing.updates import apply_updates
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario
from gateplan.planning.live.repair import Repair, Terms
from gateplan.planning.live.revisions import revise, unused_tables
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from gateplan.resources.counters.queues.summary import shortage_notes
from gateplan.resources.registry import KINDS, has_places
from gateplan.resources.stands.stress import stress_test
from gateplan.samples.bundle import ROOT
from gateplan.service.day import Day
from gateplan.service.repairing import repaired
from solvers.runtime.search import Limits

_PLACE_FLAGS = {
    "gates": ", or give --bridge-stands and --remote-stands",
    "counters": ", or give --counter-rows and --counters-per-row",
}


def dashboard(arguments: Namespace) -> int:
    flags = [f"--server.port={arguments.port}"] if arguments.port else []
    flags += [f"--server.allowedHosts={name}" for name in arguments.hosts or ()]
    if arguments.no_browser:
        flags.append("--server.headless=true")
    sys.argv = ["streamlit", "run", str(ROOT / "app.py"), *flags]
    runpy.run_module("streamlit", run_name="__main__")
    return 0


def solve(arguments: Namespace) -> int:
    scenario, given = inputs.scenario_of(arguments), vars(arguments)
    if not has_places(scenario, arguments.kind):
        table, flags = f"{KINDS[arguments.kind].place_word}s", _PLACE_FLAGS.get(arguments.kind)
        raise GateplanError(f"There is no {table} table. Add one{flags or ''}.")
    if arguments.kind == "counters":
        sys.stderr.writelines(f"Note: {note}\n" for note in shortage_notes(scenario))
    names = KINDS[arguments.kind].methods[arguments.method].options
    options = {name: given[name] for name in names if given[name] is not None}
    limits = Limits(arguments.time_limit, arguments.seed, given.get("iterations"), options)
    delays = profile_named(arguments.delays, scenario)
    objectives = planning_objectives(arguments, scenario)
    request = Request(scenario, arguments.kind, objectives, arguments.method, limits, delays)
    plan = _run(request, arguments)
    if arguments.out:
        export(plan, arguments.out)
    _report(plan, arguments)
    return 0


def check(arguments: Namespace) -> int:
    scenario = inputs.scenario_of(arguments)
    kind, places, tows, uses = given = inputs.plan_file(scenario, arguments.plan, arguments)
    broken = [violation.message for violation in find_violations(scenario, *given)]
    places = known_part(scenario, kind, places)
    tows = known_tows(scenario, places, tows)
    figures = kpis_of(scenario, KINDS[kind], places, tows, known_uses(scenario, places, tows, uses))
    if arguments.json:
        print(json.dumps({"violations": broken, "kpis": summary.kpi_values(figures)}))
    else:
        print(*broken or ["The plan obeys every rule."], "", *output.kpi_lines(figures), sep="\n")
    return 1 if broken else 0


def stress(arguments: Namespace) -> int:
    plan = inputs.gate_plan_of(arguments)
    delays = profile_named(arguments.delays, plan.scenario)
    result = stress_test(plan, delays, arguments.days, arguments.seed)
    if arguments.json:
        head = {"days": arguments.days, "delays": delays.name, "unassigned": result.left_out}
        print(json.dumps(head | result.summary() | {"fragile": list(map(asdict, result.fragile))}))
    else:
        print(*output.stress_lines(result, delays), sep="\n")
    return 0


def replan(arguments: Namespace) -> int:
    plan = inputs.gate_plan_of(arguments, objectives_of(arguments))
    old, desks = plan.scenario, inputs.counter_plan(plan.scenario, arguments)
    terms = Terms(now := read_time(arguments.now, old), arguments.freeze, record_breaches=True)
    _check_outputs(arguments)
    day = Day(old, {given.kind: given for given in (plan, desks) if given})
    scenario = day.following(_changed(old, now, arguments), now)
    if desks:
        desks = repaired(desk_repair := Repair(desks, scenario, terms))
        scenario = desks.scenario
        for note in (*desk_repair.notes, *(pin.message for pin in desk_repair.lifted)):
            inputs.tell(note)
    repair = Repair(plan, scenario, terms)
    if arguments.scenario_out:
        check_scenario_out(arguments.scenario_out, repair.frozen, arguments.scenario)
    request = repair.request(Limits(arguments.time_limit, arguments.seed))
    request = replace(request, delays=profile_named(arguments.delays, old))
    stands = repair.explained(_run(request, arguments))
    with delivery() as files:
        if arguments.scenario_out:
            formats.save_scenario(repair.frozen, files.draft(arguments.scenario_out))
        if path := arguments.changes_out:
            content = formats.table_file(
                listings.change_rows(stands), path.suffix.lower(), scenario
            )
            formats.save(files.draft(path), content)
        for result, path in ((stands, arguments.out), (desks, arguments.counter_plan_out)):
            if result and path:
                export(result, files.draft(path))
    _report(stands, arguments, desks)
    return 0


def _check_outputs(arguments: Namespace) -> None:
    if arguments.changes_out:
        formats.checked_suffix(arguments.changes_out, formats.TABLE_FORMATS)
    if arguments.counter_plan_out:
        if not arguments.counter_plan:
            raise GateplanError("--counter-plan-out needs the plan to repair. Add --counter-plan.")
        formats.checked_suffix(arguments.counter_plan_out, formats.PLAN_FORMATS)


def _changed(scenario: Scenario, now: int, arguments: Namespace) -> Scenario:
    """With both a schedule and a table of changes, the changes come on top of the schedule."""
    if not (arguments.schedule or arguments.changes):
        raise GateplanError("Say what has changed, with --changes or --schedule.")
    changed = scenario
    if arguments.schedule:
        schedule = inputs.read_schedule([arguments.schedule], scenario, arguments)
        if unused := unused_tables(schedule, scenario):
            inputs.tell(f"Check this: {unused}")
        changed = revise(schedule, scenario).scenario
    if arguments.changes:
        options = inputs.further_options(arguments)
        news = read_updates(one_file(arguments.changes), changed, now, inputs.tell, options)
        changed = apply_updates(changed, news, now)
    return changed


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


def _report(plan: Plan, arguments: Namespace, desks: Plan | None = None) -> None:
    if arguments.json:
        sys.stderr.writelines(
            f"Note: {note}\n" for note in (*plan.origin.notes, *output.reasons(plan))
        )
        further = {"counter_changes": summary.changes_json(desks)} if desks else {}
        print(json.dumps(summary.plan_json(plan) | further))
        return
    print(*output.plan_lines(plan), sep="\n")
    if desks:
        moves = [*output.change_lines(desks), *output.reasons(desks)]
        print("", "Counters:", *moves or ["No check-in has to move."], sep="\n")
