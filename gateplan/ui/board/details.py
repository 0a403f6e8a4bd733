"""What the board is told of the bar in focus: where it can go, and what its panel says."""

from collections.abc import Iterator

from gateplan.charts.bars import COLOURINGS, Bar
from gateplan.model.checker import find_violations
from gateplan.model.counters.demand import flights_served
from gateplan.model.gates.stays import allows_towing, tow_times
from gateplan.model.obstacles import Spot
from gateplan.model.plan import Plan
from gateplan.model.scenario import CheckIn, Scenario, Span, Turn
from gateplan.planning.by_hand.advice import Adviser
from gateplan.planning.by_hand.moves import Mover
from gateplan.planning.by_hand.schedule import schedule_record, would_be_towable
from gateplan.planning.live.reasons import route
from gateplan.ui.board.choices import choice
from gateplan.ui.board.picture import Json
from gateplan.ui.live.clock import short_clock


def prospects(mover: Mover, bar: Bar) -> list[tuple[str, Json]]:
    """For each other place, and the unassigned lane, what a drop there would meet."""

    def prospect(place: str) -> Json:
        moves = mover.dragged(Spot(bar.flight, place, bar.parts))
        if why := mover.impossible(moves):
            return {"state": "barred", "why": why}
        why = mover.refusal(moves) or ""
        return {"state": "taken" if why else "free", "why": why}

    return [(p, prospect(p)) for p in ("", *mover.obstacles.places) if p != bar.place]


def details(adviser: Adviser, bar: Bar, earlier_times: list[Span], *, is_live: bool) -> Json:
    """The schedule can be changed only from the plan in force, as only that is then repaired."""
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
    return {
        "facts": [fact for fact in _facts(plan, bar.record, earlier_times) if fact[1]],
        "notes": list(_notes(mover, bar)),
        "explanation": [] if bar.place else mover.obstacles.explain(flight),
        "pinned": bar.pinned if bar.place and not is_pinned_in_schedule else None,
        "choices": [choice(adviser, option) for option in adviser.best(stay)],
        "joins": [choice(adviser, option) for option in adviser.joins(flight)[:2]],
        "splits": splits,
        "times": _times_form(plan, bar.record) if is_live else None,
        "towTimes": _tow_form(plan, bar.record) if is_live else None,
        "mayAllowTow": is_live and would_be_towable(plan.scenario, bar.record),
    }


def _piece(mover: Mover, piece: Spot) -> str:
    return f"Tow its {' and '.join(piece.parts)}, {mover.period(*mover.hours(piece))}"


def _notes(mover: Mover, bar: Bar) -> Iterator[str]:
    plan, own = mover.plan, bar.record
    if plan.breaches:
        breaches = find_violations(plan.scenario, plan.kind, plan.places, plan.tows)
        yield from (f"Breach: {breach}" for breach in breaches if own.id in breach.ids)
    if own.id in plan.pins:
        yield "It is pinned, so no repair or new plan moves it."
    elif bar.pinned and isinstance(own, Turn) and own.reported:
        yield "The ramp has reported it here."
    elif bar.pinned:
        yield "It is pinned in the schedule or from the day before. Change that on the Data page."
    elif mover.has_begun(Spot(own.id, bar.place, bar.parts)):
        yield "It has begun, so it stays where it is."
    for change in plan.changes or ():
        if change.id == own.id:
            yield f"The last repair moved it from {change.before or 'the unassigned'}. {change.why}"


def _facts(plan: Plan, own: Turn | CheckIn, earlier: list[Span]) -> list[tuple[str, str]]:
    """Labels and values, of which those that are blank are not shown."""
    scenario = plan.scenario
    if isinstance(own, CheckIn):
        turn, served = schedule_record(scenario, own), flights_served(scenario, own)
        return [
            ("Open", "–".join(short_clock(scenario, time) for time in own.span)),
            ("Departs", _leg(scenario, turn, 1, earlier) if isinstance(turn, Turn) else ""),
            ("Counters", str(own.counters)),
            ("Airline", own.airline),
            ("Flights", _listed(*(t.flight_out or t.id for t in served)) if not turn else ""),
        ]
    counts = {"": own.passengers, " in": own.passengers_in, " out": own.passengers_out}
    passengers = (f"{count:,}{leg}" for leg, count in counts.items() if count is not None)
    return [
        ("Arrives", _leg(scenario, own, 0, earlier)),
        ("Departs", _leg(scenario, own, 1, earlier)),
        ("Stands", route(plan, own.id) if own.id in plan.tows else ""),
        ("Aircraft", _listed(own.aircraft, own.registration, own.size and f"size {own.size}")),
        ("Airline", _listed(own.airline, own.handler and f"handled by {own.handler}")),
        ("Type", _listed(COLOURINGS["flight type"](own), "night stop" if own.night_stop else "")),
        ("Passengers", _listed(*passengers)),
    ]


def _leg(scenario: Scenario, turn: Turn, leg: int, earlier: list[Span]) -> str:
    """Leg 0 is the arrival: "06:40, XA122 from LHR (scheduled 06:00, previously 06:20)"."""
    time = (turn.arrival, turn.departure)[leg]
    number = (turn.flight_in, turn.flight_out)[leg]
    airport = (turn.origin and f"from {turn.origin}", turn.destination and f"to {turn.destination}")
    remarks = ["assumed"] if turn.assumed == ("arrival", "departure")[leg] else []
    times = [own[leg] for own in earlier if own[leg] != time]
    if times:
        remarks.append(f"scheduled {short_clock(scenario, earlier[0][leg])}")
    if times and times[-1] != earlier[0][leg]:
        remarks.append(f"previously {short_clock(scenario, times[-1])}")
    text = _listed(short_clock(scenario, time), f"{number} {airport[leg]}".strip())
    return f"{text} ({_listed(*remarks)})" if remarks else text


def _times_form(plan: Plan, own: Turn | CheckIn) -> Json | None:
    match schedule_record(plan.scenario, own):
        case Turn(arrival=start, departure=end):
            return {"labels": ["New arrival", "New departure"], "start": start, "end": end}
        case CheckIn(open=start, close=end):
            return {"labels": ["New opening", "New closing"], "start": start, "end": end}
    return None


def _tow_form(plan: Plan, own: Turn | CheckIn) -> Json | None:
    parking = tow_times(plan.scenario, own) if isinstance(own, Turn) else None
    if parking is None or not allows_towing(plan.scenario):
        return None
    return {"labels": ["Tow off at", "Tow on at"], "start": parking[0], "end": parking[1]}


def _listed(*items: str) -> str:
    return ", ".join(filter(None, items))
