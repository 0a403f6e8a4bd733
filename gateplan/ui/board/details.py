"""What the board is told of the bar in focus: where it can go, and what its panel says."""

from collections.abc import Iterator

from gateplan.charts.bars import Bar
from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Plan, View
from gateplan.exports.listings import bends_in
from gateplan.model.allocation import Demand, Kind
from gateplan.model.calendar import Span
from gateplan.model.legs import ENDING, LEGS, leg_of
from gateplan.model.resources import title_for
from gateplan.model.scenario import CheckIn, Scenario, Turn
from gateplan.model.stays import allows_towing
from gateplan.planning.by_hand.moves import Mover
from gateplan.planning.by_hand.schedule import schedule_record, would_be_towable
from gateplan.resources.counters.demand import flights_served
from gateplan.resources.stands.looks import flight_type
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan
from gateplan.ui.board.choices import choice, exception_choices
from gateplan.ui.board.duty import described
from gateplan.ui.board.entries import forms_for, next_movement, remark_form
from gateplan.ui.board.picture import Json
from gateplan.ui.live.clock import short_clock


def prospects(mover: Mover, bar: Bar) -> list[tuple[str, Json]]:
    """For each other place, and the unassigned lane, what a drop there would meet."""

    def prospect(place: str) -> Json:
        moves = mover.dragged(Spot(bar.flight, place, bar.parts))
        if why := mover.impossible(moves):
            return {"state": "barred", "why": why}
        if why := mover.refusal(moves):
            return {"state": "taken", "why": why}
        along = mover.taken_along(moves) if place else []
        return {"state": "free", "why": ". ".join([f"Stand {place}: free", *along]) * bool(along)}

    return [(p, prospect(p)) for p in ("", *mover.obstacles.places) if p != bar.place]


def details(space: Workspace, saved: SavedPlan, kind: Kind, bar: Bar) -> Json:
    """The schedule can be changed only from the plan in force, as only that then follows it."""
    is_live = saved == space.live(saved.kind) and not space.is_outdated(saved)
    adviser, earlier_times = (
        space.adviser(saved).view(kind),
        space.earlier_times(bar.flight) * is_live,
    )
    mover, flight = adviser.mover, bar.flight
    plan, stay = mover.plan, Spot(flight, bar.place, bar.parts)
    splits = [
        {
            "label": _piece(mover, stay._replace(parts=parts)),
            "choices": [choice(adviser, o, f"To stand {o.moves[0].place}") for o in own],
        }
        for parts, own in adviser.splits(stay).items()
        if own
    ]
    is_pinned_in_schedule = bar.pinned and flight not in plan.pins
    turn = schedule_record(plan.scenario, bar.record) if is_live else None
    remark = space.desk.remarks.get("flight", {}).get(flight, "")
    forms = (
        forms_for(space, turn, bar.parts) if turn is bar.record and isinstance(turn, Turn) else []
    )
    alerts = [
        alert
        for alert in space.alerts() * is_live
        if alert.kind == plan.kind and any(spot.flight == flight for spot in alert.spots)
    ]
    notes = [*([] if alerts else _breaches(plan, flight)), *_notes(mover, bar)]
    choices = [choice(adviser, option) for option in adviser.best(stay)]
    if is_live and not (bar.place or choices or alerts):
        choices = exception_choices(space.adviser(saved).mover, kind, flight)
    return {
        "alerts": [described(space, alert, kind, is_open=not n) for n, alert in enumerate(alerts)],
        "movement": next_movement(space, turn) if forms and isinstance(turn, Turn) else None,
        "forms": [*forms, remark_form(flight, remark)] if is_live else [],
        "facts": [fact for fact in _facts(plan, bar.record, earlier_times) if fact[1]],
        "notes": [f"Remark: {remark}", *notes] if remark else notes,
        "explanation": [] if bar.place else mover.obstacles.explain(flight),
        "pinned": bar.pinned if bar.place and not is_pinned_in_schedule else None,
        "choices": choices,
        "joins": [choice(adviser, option) for option in adviser.joins(flight)[:2]],
        "splits": splits,
        "times": _times_form(plan, bar.record) if is_live else None,
        "towTimes": _tow_form(plan, bar.record) if is_live else None,
        "mayAllowTow": is_live
        and kind == saved.kind
        and would_be_towable(plan.scenario, bar.record),
    }


def _piece(mover: Mover, piece: Spot) -> str:
    return f"Tow its {' and '.join(piece.parts)}, {mover.period(*mover.hours(piece))}"


def _breaches(plan: Plan, flight: str) -> list[str]:
    return [f"Breach: {breach}" for breach in plan.breaches if flight in breach.ids]


def _notes(mover: Mover, bar: Bar) -> Iterator[str]:
    plan, demand = mover.plan, bar.record
    for bend in bends_in(plan):
        if bend.stay.turn.id == bar.flight and (bend.rule.kind or bend.stay.parts == bar.parts):
            yield f"It bends {bend.rule.quoted}, for {bend.points:g} points."
    if isinstance(demand, Turn) and demand.exceptions:
        yield f"As an exception, it is let off: {demand.exceptions}."
    if demand.id in plan.pins:
        yield "It is pinned, so no repair or new plan moves it."
    elif bar.pinned and plan.resource.is_fact(demand):
        yield plan.resource.looks.as_fact
    elif bar.pinned:
        yield "It is pinned in the schedule or from the day before. Change that on the Data page."
    elif mover.has_begun(Spot(demand.id, bar.place, bar.parts)):
        yield "It has begun, so it stays where it is."
    for change in plan.changes or ():
        if change.id == demand.id and change.kind not in plan.views:
            yield f"The last repair moved it from {change.before or 'the unassigned'}. {change.why}"


def _facts(plan: Plan, demand: Demand, earlier: list[Span]) -> list[tuple[str, str]]:
    """Labels and values, of which those that are blank are not shown."""
    scenario = plan.scenario
    if isinstance(demand, CheckIn):
        turn, served = schedule_record(scenario, demand), flights_served(scenario, demand)
        return [
            ("Open", "–".join(short_clock(scenario, time) for time in demand.span)),
            (
                "Departs",
                _leg(scenario, turn, "departure", earlier) if isinstance(turn, Turn) else "",
            ),
            ("Counters", str(demand.counters)),
            ("Airline", demand.airline),
            ("Flights", _listed(*(t.flight_out or t.id for t in served)) if not turn else ""),
        ]
    if not isinstance(demand, Turn):
        return [("About", _listed(*plan.resource.looks.describe(scenario, demand)))]
    counts = {"": demand.passengers, " in": demand.passengers_in, " out": demand.passengers_out}
    passengers = (f"{count:,}{leg}" for leg, count in counts.items() if count is not None)
    return [
        ("Arrives", _leg(scenario, demand, "arrival", earlier)),
        ("Departs", _leg(scenario, demand, "departure", earlier)),
        *_places(plan, demand.id),
        (
            "Aircraft",
            _listed(demand.aircraft, demand.registration, demand.size and f"size {demand.size}"),
        ),
        ("Airline", _listed(demand.airline, demand.handler and f"handled by {demand.handler}")),
        ("Type", _listed(flight_type(demand), "night stop" if demand.night_stop else "")),
        ("Passengers", _listed(*passengers)),
    ]


def _places(plan: Plan, turn: str) -> Iterator[tuple[str, str]]:
    """Those that the bar itself does not show."""
    whole = plan.whole if isinstance(plan, View) else plan
    if turn in whole.tows or whole is not plan:
        yield "Stands" if turn in whole.tows else "Stand", whole.route(turn)
    for kind, view in whole.views.items():
        if turn in view.places:
            hours = map(plan.scenario.calendar.hours, view.resource.needs[turn].span)
            yield title_for(kind), f"{view.places[turn] or 'None'}, {'–'.join(hours)}"


def _leg(scenario: Scenario, turn: Turn, direction: str, earlier: list[Span]) -> str:
    """Such as "06:40, XA122 from LHR (scheduled 06:00, previously 06:20)"."""
    leg, times = leg_of(turn, direction), [span[LEGS.index(direction)] for span in earlier]
    # A new schedule leaves no trace in the leg, so its first time is then in the log.
    scheduled = times[0] if times and leg.scheduled == leg.time else leg.scheduled
    withdrawn = getattr(turn, f"withdrawn_{ENDING[direction]}")
    remarks = [withdrawn or "assumed"] if leg.is_assumed else []
    if scenario.settings.live and leg.time in (leg.actual, leg.estimated):
        remarks.append("actual" if leg.time == leg.actual else "estimated")
    if scheduled != leg.time:
        remarks.append(f"scheduled {short_clock(scenario, scheduled)}")
    if (previous := next((t for t in reversed(times) if t != leg.time), scheduled)) != scheduled:
        remarks.append(f"previously {short_clock(scenario, previous)}")
    airport = leg.airport and f"{'from' if direction == 'arrival' else 'to'} {leg.airport}"
    text = _listed(short_clock(scenario, leg.time), f"{leg.flight} {airport}".strip())
    return f"{text} ({_listed(*remarks)})" if remarks else text


def _times_form(plan: Plan, demand: Demand) -> Json | None:
    match schedule_record(plan.scenario, demand):
        case Turn(arrival=start, departure=end) as turn:
            labels, due = ["New arrival", "New departure"], leg_of(turn, "departure").scheduled
            return {"labels": labels, "start": start, "end": end, "dueEnd": min(due, end)}
        case CheckIn(open=start, close=end):
            return {"labels": ["New opening", "New closing"], "start": start, "end": end}
    return None


def _tow_form(plan: Plan, demand: Demand) -> Json | None:
    parking = plan.resource.parking(plan.scenario, demand)
    if parking is None or not allows_towing(plan.scenario):
        return None
    return {"labels": ["Tow off at", "Tow on at"], "start": parking[0], "end": parking[1]}


def _listed(*items: str) -> str:
    return ", ".join(filter(None, items))
