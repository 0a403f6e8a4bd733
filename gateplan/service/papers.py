"""What a live day leaves on paper: its log, its history, and the sheet for the next shift."""

from gateplan.exports.html import render
from gateplan.model.legs import LEGS, leg_of
from gateplan.model.listing import Listing
from gateplan.model.stays import current_stands, tow_list
from gateplan.service.events import AUTOMATIC, DASHBOARD
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Entry

SHIFT = 8 * 60  # minutes that a handover looks back and ahead
_MOST_ENTRIES = 5000  # more than a hub logs in a shift


def log_rows(entries: list[Entry]) -> Listing:
    rows = (
        [
            entry.made,
            entry.record.clock,
            entry.who or entry.source,
            ("" if entry.state in ("done", "told") else "Undone: ") + entry.record.reason,
            "\n".join(entry.record.details),
        ]
        for entry in entries
    )
    return [["Entered", "Time now", "By", "Change", "What it did"], *rows]


def history_rows(space: Workspace) -> Listing:
    """The turns that have left the timeline."""
    times = [f"{word} {leg}" for leg in LEGS for word in ("Scheduled", "Actual")]
    rows: Listing = [["Turn", "Flight in", "Flight out", *times, "Aircraft", "Stands", "Status"]]
    for past in space.library.journal.history(space.saved.id):
        for turn in past.turns:
            legs = [leg_of(turn, leg) for leg in LEGS]
            clocks = (
                "" if time is None else past.clock(time)
                for leg in legs
                for time in (leg.scheduled, leg.actual)
            )
            stands = " → ".join(dict.fromkeys(filter(None, current_stands(turn))))
            status = turn.withdrawn_in or turn.withdrawn_out
            flights = turn.id, turn.flight_in, turn.flight_out
            rows.append([*flights, *clocks, turn.aircraft, stands, status])
    return rows


def handover(space: Workspace) -> bytes:
    scenario, desk, gates = space.scenario, space.desk, space.day.plans.get("gates")
    now, clock = scenario.horizon[0] if space.now is None else space.now, scenario.clock
    alerts = [
        [clock(alert.due), alert.text, "seen" if desk.is_hushed(alert.key, now) else ""]
        for alert in space.alerts()
    ]
    closures = [
        [
            closure.place,
            scenario.period(closure.start, closure.end),
            closure.reason,
        ]
        for closure in scenario.closures
        if closure.end > now
    ]
    tows = [
        [clock(tow.time), tow.turn.id, tow.origin, tow.destination]
        for tow in (tow_list(scenario, gates.places, gates.tows) if gates else ())
        if now <= tow.time <= now + SHIFT
    ]
    remarks = [[name, text] for own in desk.remarks.values() for name, text in own.items()]
    changes = [
        [entry.record.clock, entry.who or entry.source, entry.record.reason]
        for entry in reversed(space.log(_MOST_ENTRIES))
        if entry.state == "done" and entry.source in (DASHBOARD, AUTOMATIC)
        if (scenario.calendar.read(entry.record.clock) or now) >= now - SHIFT
    ]
    tables = {
        "Open alerts": [["Matters from", "Alert", "State"], *alerts],
        "Closures": [["Place", "When", "Reason"], *closures],
        "Tows due in the next 8 hours": [["At", "Turn", "From", "To"], *tows],
        "Remarks": [["On", "Remark"], *remarks],
        "What changed in the last 8 hours": [["At", "By", "Change"], *changes],
    }
    return render(
        "handover.html", title=f"Handover: {space.saved.name}", now=clock(now), tables=tables
    )
