"""The lists that people work from: stays, tows, check-ins and closures."""

from collections.abc import Iterable
from itertools import groupby

from natsort import natsort_key, natsorted

from gateplan.exports.listings import Listing, Time, last_counters
from gateplan.model.counters.demand import checkins, departing_flight
from gateplan.model.counters.rules import blocks
from gateplan.model.gates.stays import Stay, tow_list
from gateplan.model.obstacles import Obstacles
from gateplan.model.plan import Plan
from gateplan.model.scenario import FURTHER_NOTICE, CheckIn, Closure, overlap

UNASSIGNED, NO_END = "Unassigned", "until further notice"


def by_time(plan: Plan) -> list[Stay]:
    """Every stay, and each unassigned turn as a stay on no stand."""
    turns = map(plan.scenario.turn.__getitem__, plan.unassigned)
    standless = [Stay(turn, "", turn.arrival, turn.departure, turn.departure) for turn in turns]
    stays = [*plan.stays, *standless]
    return sorted(stays, key=lambda stay: (stay.arrival, natsort_key(stay.stand)))


def by_stand(plan: Plan) -> list[Stay]:
    return natsorted(plan.stays, key=lambda stay: stay.stand)


def by_handler(plan: Plan) -> dict[str, list[Stay]]:
    """Empty if the schedule names no handler."""
    if not any(turn.handler for turn in plan.scenario.turns):
        return {}
    stays = natsorted(by_time(plan), key=lambda stay: stay.turn.handler)
    groups = groupby(stays, lambda stay: stay.turn.handler)
    return {handler or "No handler": list(own) for handler, own in groups}


def towed_between(plan: Plan, stay: Stay) -> tuple[str, str]:
    """The stands that a tug brings the aircraft from and takes it to, or "" where it taxis."""
    arrives, parks, departs = plan.stands(stay.turn.id)
    before = {"arrival": "", "parking": arrives, "departure": parks}
    after = {"arrival": parks, "parking": departs, "departure": ""}
    return before[stay.parts[0]], after[stay.parts[-1]]


def stay_rows(plan: Plan, stays: Iterable[Stay]) -> Listing:
    header = ["Stand", "Turn", "On stand", "Off stand", "Flight in", "Flight out", "Airline"]
    header += ["Registration", "Type", "Size", "Handler"]
    rows: Listing = [[*header, "Tow"] if plan.tows else header]
    for stay in stays:
        turn = stay.turn
        row = (
            *(stay.stand or UNASSIGNED, turn.id, Time(stay.arrival), Time(stay.departure)),
            *(turn.flight_in, turn.flight_out, turn.airline),
            *(turn.registration, turn.aircraft, turn.size, turn.handler),
        )
        rows.append((*row, _tow_note(plan, stay)) if plan.tows else row)
    return rows


def _tow_note(plan: Plan, stay: Stay) -> str:
    origin, destination = towed_between(plan, stay)
    parts = [origin and f"from {origin}", destination and f"to {destination}"]
    return ", ".join(filter(None, parts))


def tow_rows(plan: Plan) -> Listing:
    rows: Listing = [["Time", "Turn", "Registration", "Type", "From", "To", "Handler"]]
    for time, turn, origin, destination in tow_list(plan.scenario, plan.places, plan.tows):
        aircraft = turn.id, turn.registration, turn.aircraft
        rows.append([Time(time), *aircraft, origin, destination, turn.handler])
    return rows


def checkins_by_time(plan: Plan) -> list[CheckIn]:
    return sorted(checkins(plan.scenario), key=lambda checkin: checkin.span)


def checkin_rows(plan: Plan, chosen: Iterable[CheckIn]) -> Listing:
    last = last_counters(plan)
    header = ["Departing flight", "Turn", "Opens", "Closes", "First counter", "Last counter"]
    rows: Listing = [[*header, "Counters", "Airline"]]
    for c in chosen:
        block = plan.places[c.id] or UNASSIGNED, last.get(c.id), c.counters
        rows.append([*_named(plan, c), *map(Time, c.span), *block, c.airline])
    return rows


def counter_rows(plan: Plan) -> Listing:
    """Each counter's day."""
    scenario = plan.scenario
    served: list[list[CheckIn]] = [[] for _ in scenario.counters]
    for block in sorted(blocks(scenario, plan.places), key=lambda block: block.checkin.open):
        for place in range(*block.counters):
            served[place].append(block.checkin)
    rows: Listing = [["Counter", "Row", "Departing flight", "Turn", "Opens", "Closes", "Airline"]]
    for counter, own in zip(scenario.counters, served, strict=True):
        for c in own:
            rows.append(
                [counter.name, counter.row, *_named(plan, c), *map(Time, c.span), c.airline]
            )
    return rows


def _named(plan: Plan, checkin: CheckIn) -> tuple[str, str]:
    flight = departing_flight(plan.scenario, checkin)
    return flight, "" if flight == checkin.id else checkin.id


def closures(plan: Plan) -> list[Closure]:
    """Those of the plan's kind that fall within its hours."""
    scenario = plan.scenario
    if plan.kind == "gates":
        own, hours = [c for c in scenario.closures if c.stand], scenario.horizon
    else:
        times = [time for checkin in checkins(scenario) for time in checkin.span]
        own = [c for c in scenario.closures if c.counter]
        hours = min(times, default=0), max(times, default=0)
    return sorted((c for c in own if overlap((c.start, c.end), hours)), key=lambda c: c.start)


def has_end(closure: Closure) -> bool:
    return closure.end - closure.start < FURTHER_NOTICE


def closure_rows(plan: Plan) -> Listing:
    rows: Listing = [["Out of use", "Closes", "Reopens", "Reason"]]
    for c in closures(plan):
        end = Time(c.end) if has_end(c) else f"Closed {NO_END}"
        rows.append([c.stand or c.counter, Time(c.start), end, c.reason])
    return rows


def unassigned_rows(plan: Plan) -> Listing:
    """The unassigned, each with the gist of why it has no place."""
    obstacles = Obstacles(plan)
    if plan.kind == "gates":
        left_out = [stay for stay in by_time(plan) if not stay.stand]
        header, *rows = (row[1:] for row in stay_rows(plan, left_out))
        flights = [stay.turn.id for stay in left_out]
    else:
        deskless = [c for c in checkins_by_time(plan) if not plan.places[c.id]]
        header, *rows = checkin_rows(plan, deskless)
        flights = [c.id for c in deskless]
    reasons = (obstacles.explain(flight)[0] for flight in flights)
    return [[*header, "Why"], *([*row, why] for row, why in zip(rows, reasons, strict=True))]
