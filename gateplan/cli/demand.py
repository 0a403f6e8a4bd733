"""`gateplan demand`: the check-in table that follows from the flights."""

import json
import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from gateplan.cli import inputs
from gateplan.exports import formats
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario
from gateplan.resources.counters import desks
from gateplan.resources.counters.demand import checkins, describe_rule, require_sound_demand
from gateplan.resources.counters.queues import summary
from gateplan.resources.counters.queues.forecast import forecast

SUMMARY = "write the check-in table that follows from the flights"


def add_options(own: ArgumentParser) -> None:
    own.add_argument("--out", type=Path, help="the table, as .csv or .xlsx")


def run(arguments: Namespace) -> int:
    suffix = arguments.out and formats.checked_suffix(arguments.out, formats.TABLE_FORMATS)
    given = inputs.scenario_of(arguments)
    scenario = replace(given, checkins=())
    require_sound_demand(scenario)
    if not checkins(scenario):
        raise GateplanError("No flight needs a check-in desk. Give a schedule with departures.")
    notes = list(summary.shortage_notes(scenario))
    if given.checkins:
        notes.insert(0, "The scenario's own checkin table was set aside. Plans use it, not this.")
    if suffix:
        table = formats.table_file(desks.demand_rows(scenario), suffix, scenario)
        formats.save(arguments.out, table)
    sys.stderr.writelines(f"Note: {note}\n" for note in notes)
    figures = _figures(scenario)
    print(json.dumps(figures) if arguments.json else _in_words(scenario, figures))
    return 0


def _figures(scenario: Scenario) -> dict[str, float | str | None]:
    demand = checkins(scenario)
    waits = forecast(scenario, demand)
    return {
        "checkins": len(demand),
        "desk_hours": round(summary.desk_hours(demand), 2),
        "peak": summary.peak_desks(demand),
        "in_time": round(waits.in_time, 1) if waits else None,
        "worst_in_time": round(waits.worst.in_time, 1) if waits else None,
        "worst_flight": waits.worst.name if waits else None,
        "below_level": len(waits.below_level) if waits else None,
    }


def _in_words(scenario: Scenario, figures: dict[str, float | str | None]) -> str:
    size = "{checkins:,} rows, {desk_hours:,.1f} desk hours, and up to {peak} desks at once."
    waits = (
        "{in_time}% are served in time, and {worst_in_time}% on the worst flight, {worst_flight}."
    )
    if figures["in_time"] is None:
        waits = "To size the desks from queues instead, set checkin_demand to queue."
    return "\n".join(
        [describe_rule(scenario.settings), size.format(**figures), waits.format(**figures)]
    )
