"""Mending which arrival goes with which departure.

A turn is taken apart into its real movements, each a turn with one assumed time, and these are put
together again. The aircraft and its pins go with the arrival, and passengers with their flight.
"""

import math
from dataclasses import asdict, fields, replace
from typing import Any

from gateplan.model.errors import GateplanError
from gateplan.model.legs import FIELDS, LEGS, as_scheduled, leg_passengers, timed
from gateplan.model.names import claimed_name
from gateplan.model.rules.rule import Rule, join_list, split_list
from gateplan.model.scenario import Scenario, Turn

ASSUMED_STAY = 60  # minutes, for a movement that is left with no partner

_OF_THE_ARRIVAL, _OF_THE_DEPARTURE = (FIELDS[leg][1:] for leg in LEGS)  # all but its time
_OF_THE_WHOLE_STAY = (
    "night_stop", "park_stand", "departure_stand", "pinned_parking", "pinned_departure",
    "tow_off", "tow_on",
)  # fmt: skip
_BLANK = {field.name: field.default for field in fields(Turn)}

Made = tuple[str, str, Turn]  # the old turns whose arrival and departure a new one has, or ""


def split_turn(scenario: Scenario, name: str, *, renames: bool = True) -> Scenario:
    turn = scenario.turn[name]
    if turn.assumed:
        raise GateplanError(f"{name} has only one real time, so there is nothing to split.")
    made = [(name, "", _arrival_of(turn)), ("", name, _departure_of(turn))]
    return _with_made(scenario, made, renames)


def join_turns(scenario: Scenario, arrives: str, departs: str, *, renames: bool = True) -> Scenario:
    """One turn's arrival with another's departure. The movements left over pair up if they can.

    Unless it `renames` them, aircraft keep their ids, as those in a running plan must.
    """
    first, second = scenario.turn[arrives], scenario.turn[departs]
    if second not in possible_departures(scenario, first):
        raise GateplanError(f"{departs} has no departure that {arrives} could go on as.")
    made = [(arrives, departs, _together(first, second))]
    spare_arrival, spare_departure = second.assumed != "arrival", first.assumed != "departure"
    if spare_arrival and spare_departure and second.arrival < first.departure:
        return _with_made(scenario, [*made, (departs, arrives, _together(second, first))], renames)
    if spare_arrival:
        made.append((departs, "", _arrival_of(second)))
    if spare_departure:
        made.append(("", arrives, _departure_of(first)))
    return _with_made(scenario, made, renames)


def possible_departures(scenario: Scenario, turn: Turn) -> list[Turn]:
    """The other turns that leave after this one is in: its airline's first, then by time."""
    if turn.assumed == "arrival":
        return []
    later = (
        other
        for other in scenario.turns
        if other is not turn and other.assumed != "departure" and other.departure > turn.arrival
    )
    return sorted(later, key=lambda other: (other.airline != turn.airline, other.departure))


def _arrival_of(turn: Turn) -> Turn:
    turn = as_scheduled(turn)
    own = _without(turn, *_OF_THE_DEPARTURE, *_OF_THE_WHOLE_STAY)
    departure = turn.arrival + ASSUMED_STAY
    return replace(own, departure=departure, assumed="departure", passengers=_passengers(turn)[0])


def _departure_of(turn: Turn) -> Turn:
    turn = as_scheduled(turn)
    pins = () if turn.assumed else ("pinned", "pinned_arrival", "reported")
    own = _without(turn, *_OF_THE_ARRIVAL, *_OF_THE_WHOLE_STAY, *pins)
    return replace(
        own,
        arrival=turn.departure - ASSUMED_STAY,
        assumed="arrival",
        passengers=_passengers(turn)[1],
        stand=turn.departure_stand or turn.park_stand or turn.stand,
    )


def _together(first: Turn, second: Turn) -> Turn:
    landed, leaving = _arrival_of(first), _departure_of(second)
    gaps = {
        name: value
        for name, value in asdict(leaving).items()
        if getattr(landed, name) in ("", None)
    }
    turn = replace(replace(landed, **gaps), departure=leaving.departure, assumed="")
    turn = replace(turn, arrival=min(turn.arrival, turn.departure))  # it fits by its estimates
    if landed.passengers is None or leaving.passengers is None:
        return turn
    both = landed.passengers + leaving.passengers
    return replace(
        turn, passengers=both, passengers_in=landed.passengers, passengers_out=leaving.passengers
    )


def _without(turn: Turn, *names: str) -> Turn:
    blanks: dict[str, Any] = {name: _BLANK[name] for name in names}
    return replace(turn, **blanks)


def _passengers(turn: Turn) -> tuple[int | None, int | None]:
    if (turn.passengers, turn.passengers_in, turn.passengers_out) == (None, None, None):
        return None, None
    coming, going = leg_passengers(turn, "arrival"), leg_passengers(turn, "departure")
    return math.floor(coming), math.ceil(going)


def _with_made(scenario: Scenario, made: list[Made], renames: bool) -> Scenario:
    """The new turns in place of the old ones, with every row that names those following them."""
    gone = {old for *olds, _ in made for old in olds} - {""}
    taken = scenario.turn.keys() - gone
    turns, by_arrival, by_departure = [], {}, {}
    for arrives, departs, turn in made:
        name = _name(turn, scenario.turn[arrives or departs])
        name = claimed_name(name if renames else arrives or turn.flight_out or name, taken)
        turns.append(replace(turn, id=name))
        by_arrival[arrives] = by_departure[departs] = name
    # A turn that had only one of the two movements is followed by that one.
    inbound, outbound = by_departure | by_arrival, by_arrival | by_departure
    place = min(n for n, turn in enumerate(scenario.turns) if turn.id in gone)
    others = [turn for turn in scenario.turns if turn.id not in gone]
    preferences = (replace(p, turn=inbound.get(p.turn, p.turn)) for p in scenario.preferences)
    paired = replace(
        scenario,
        turns=(*others[:place], *turns, *others[place:]),
        preferences=tuple({(p.turn, p.stand): p for p in preferences}.values()),
        transfers=tuple(
            replace(
                t,
                inbound=inbound.get(t.inbound, t.inbound),
                outbound=outbound.get(t.outbound, t.outbound),
            )
            for t in scenario.transfers
        ),
        rules=tuple(_following(rule, inbound) for rule in scenario.rules),
    )
    return timed(paired)


def _following(rule: Rule, names: dict[str, str]) -> Rule:
    inverted, items = split_list(rule.flight)
    followed = [names.get(item, item) for item in items]
    if followed == items or rule.counters:
        return rule
    return replace(rule, flight=join_list(followed, inverted))


def _name(turn: Turn, old: Turn) -> str:
    """An id that was made from the flight numbers is made again. The planner's own stays."""
    was_made = bool(_flights(old)) and old.id.partition(" (")[0] == _flights(old)
    return _flights(turn) or old.id if was_made else old.id


def _flights(turn: Turn) -> str:
    return "/".join(dict.fromkeys(filter(None, (turn.flight_in, turn.flight_out))))
