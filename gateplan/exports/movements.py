"""A day by leg, as displays and handlers need it, in the formats that they read."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields

from gateplan.checking.plan import Plan
from gateplan.files.formats.text import write_csv
from gateplan.model.allocation import Kind
from gateplan.model.editing.cancelling import all_turns
from gateplan.model.legs import ENDING, LEGS, leg_of
from gateplan.model.scenario import CheckIn, Scenario, Turn
from gateplan.model.stays import tow_list
from gateplan.planning.by_hand.schedule import schedule_record
from gateplan.resources.counters.demand import flights_served


@dataclass(frozen=True)
class Tow:
    time: str
    from_stand: str
    to_stand: str


@dataclass(frozen=True)
class Movement:
    """One leg. `time` is the best known of its times, and `previous_*` are blank unless changed."""

    turn: str
    flight: str
    direction: str
    airline: str
    handler: str
    airport: str
    aircraft: str
    registration: str
    time: str
    scheduled: str
    estimated: str | None
    actual: str | None
    status: str
    stand: str
    previous_stand: str
    counters: list[str]
    previous_counter: str
    tows: list[Tow]
    resources: dict[str, str]  # by kind, such as `boarding` or `belt`, and so is the next
    previous_resources: dict[str, str]


def tows_by_turn(plan: Plan) -> dict[str, list[Tow]]:
    tows = defaultdict(list)
    for time, turn, origin, destination in tow_list(plan.scenario, plan.places, plan.tows):
        tows[turn.id].append(Tow(plan.scenario.calendar.iso(time), origin, destination))
    return tows


def movements(
    scenario: Scenario, plans: Mapping[Kind, Plan], was: Mapping[Kind, Mapping[str, str]]
) -> list[tuple[int, Movement]]:
    """In order, each with its time in minutes. The plans are of this scenario."""
    gates, iso = plans.get("gates"), scenario.calendar.iso
    tows, desks = tows_by_turn(gates) if gates else {}, _desks(plans.get("counters"))

    def of_turn(turn: Turn) -> Iterator[tuple[int, Movement]]:
        stands = gates.stands(turn.id) if gates and turn.id in gates.places else ("",)
        before = was.get("gates", {}).get(turn.id, "").split(" → ")
        for direction, end in zip(LEGS, (0, -1), strict=True):
            leg, status = leg_of(turn, direction), getattr(turn, f"withdrawn_{ENDING[direction]}")
            if leg.is_assumed and not status:
                continue
            checkins = desks.get(turn.id, {}) if direction == "departure" and not status else {}
            moved = (was.get("counters", {}).get(checkin, "") for checkin in checkins)
            resources = {
                kind: view.places[turn.id]
                for kind, view in (gates.views.items() if gates else ())
                if scenario.timing[kind].leg == direction and view.places.get(turn.id)
            }
            earlier = {kind: was.get(kind, {}).get(turn.id) for kind in resources}
            yield (
                leg.time,
                Movement(
                    turn.id,
                    leg.flight or turn.id,
                    direction,
                    (direction == "departure" and turn.airline_out) or turn.airline,
                    turn.handler,
                    leg.airport,
                    turn.aircraft,
                    turn.registration,
                    iso(leg.time),
                    iso(leg.scheduled),
                    None if leg.estimated is None else iso(leg.estimated),
                    None if leg.actual is None else iso(leg.actual),
                    status or "scheduled",
                    "" if status else stands[end],
                    "" if status or before[end] == stands[end] else before[end],
                    list(dict.fromkeys(counter for own in checkins.values() for counter in own)),
                    next(filter(None, moved), ""),
                    tows.get(turn.id, []),
                    resources,
                    {kind: own for kind, own in earlier.items() if own and own != resources[kind]},
                ),
            )

    found = (movement for turn in all_turns(scenario) for movement in of_turn(turn))
    return sorted(found, key=lambda pair: pair[0])


def _desks(plan: Plan | None) -> dict[str, dict[str, list[str]]]:
    """By turn, the counters of each check-in that serves it."""
    desks: dict[str, dict[str, list[str]]] = defaultdict(dict)
    for one in plan.allocations if plan else ():
        if plan and one.place and isinstance(one.demand, CheckIn):
            own = schedule_record(plan.scenario, one.demand)
            for turn in (
                [own] if isinstance(own, Turn) else flights_served(plan.scenario, one.demand)
            ):
                desks[turn.id][one.flight] = plan.resource.covered(plan.scenario, one)
    return desks


def as_csv(found: Sequence[Movement]) -> bytes:
    def row(movement: Movement) -> list[str]:
        tows = [f"{tow.time} {tow.from_stand} to {tow.to_stand}" for tow in movement.tows]
        cells = [
            [f"{kind} {name}" for kind, name in cell.items()] if isinstance(cell, dict) else cell
            for cell in (vars(movement) | {"tows": tows}).values()
        ]
        return ["; ".join(cell) if isinstance(cell, list) else cell or "" for cell in cells]

    return write_csv([[field.name for field in fields(Movement)], *map(row, found)])
