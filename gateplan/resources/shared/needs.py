"""Which legs need a resource, and when."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from gateplan.model.calendar import Span
from gateplan.model.legs import ENDING, is_awaited
from gateplan.model.remembering import once_for_each
from gateplan.model.resources import Resource, Timing, Uses, pin_column
from gateplan.model.rules.rule import listed
from gateplan.model.scenario import Scenario, Turn
from gateplan.model.stays import Places, Stands, Tows, pinned_stands, stands_of


@dataclass(frozen=True, eq=False)
class Need:
    turn: Turn
    kind: str
    leg: str
    start: int
    end: int
    pin: str

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def type(self) -> str:
        return self.turn.arrival_type if self.leg == "arrival" else self.turn.departure_type

    def stand_among(self, stands: Stands) -> str:
        return stands[0 if self.leg == "arrival" else -1]


@once_for_each
def needs(scenario: Scenario) -> dict[str, dict[str, Need]]:
    """By kind and turn, whether or not the turn will have a stand."""
    return {
        kind: {need.turn.id: need for need in _needs(scenario, scenario.timing[kind])}
        for kind in scenario.resource
    }


def leg_stands(scenario: Scenario, kind: str, places: Places, tows: Tows) -> dict[str, str]:
    """By turn, the stand of the leg that needs the kind. A turn with no stand needs nothing."""
    if scenario.has_only_resources:
        return dict.fromkeys(needs(scenario)[kind], "")
    own = needs(scenario)[kind].items()
    return {id: need.stand_among(stands_of(id, places, tows)) for id, need in own if places.get(id)}


def serves(scenario: Scenario, resource: Resource, stand: str) -> bool:
    return not stand or listed(resource.stands, stand, *scenario.stand[stand].groups)


def has_begun(scenario: Scenario, need: Need, now: int | None) -> bool:
    """Where movements are tracked, nothing begins for an aircraft that is not in."""
    is_away = scenario.is_tracked and is_awaited(need.turn)
    return now is not None and need.start <= now and not is_away


def reach(airport: Scenario) -> int:
    """The most minutes before or after a stay for which it can hold a resource."""
    timings = (airport.timing[kind] for kind in airport.resource)
    minutes = [abs(own) for timing in timings for own in (timing.opens, timing.closes)]
    ruled = (rule.setting for rule in airport.rules if rule.kind and rule.value)
    minutes += [abs(int(own)) for own in ruled if own is not None]
    changeover = max((resource.changeover or 0 for resource in airport.resources), default=0)
    return max(minutes) + 1 + changeover if airport.resources else 0


def current_uses(scenario: Scenario) -> Uses:
    """The plan in the columns of the flights table, for the kinds that it has."""
    found = {
        kind: {id: name for id, need in own.items() if (name := need.turn.cell(kind))}
        for kind, own in needs(scenario).items()
    }
    return {kind: own for kind, own in found.items() if own}


def with_cells(scenario: Scenario, turn: Turn, cells: Mapping[str, str], *, pins: bool) -> Turn:
    """With these resources, by kind, as its pins or else as its current plan. A blank clears."""
    for kind, name in cells.items():
        column = pin_column(kind) if pins else kind
        if turn.cell(column) != name:
            field = f"resources_{ENDING[scenario.timing[kind].leg]}"
            own = dict(getattr(turn, field) or ()) | {column: name}
            kept = tuple(sorted(cell for cell in own.items() if cell[1]))
            turn = replace(turn, **{field: kept or None})  # type: ignore[arg-type]
    return turn


def with_uses(scenario: Scenario, uses: Uses, *, pins: bool) -> Scenario:
    """The same for all turns. One that a kind does not list stays as it is."""

    def of(turn: Turn) -> dict[str, str]:
        return {kind: own[turn.id] for kind, own in uses.items() if turn.id in own}

    turns = (with_cells(scenario, turn, of(turn), pins=pins) for turn in scenario.turns)
    return replace(scenario, turns=tuple(turns)) if uses else scenario


def _needs(scenario: Scenario, timing: Timing) -> Iterator[Need]:
    kind, leg = timing.kind, timing.leg
    changing = {
        transfer.inbound if leg == "arrival" else transfer.outbound
        for transfer in scenario.transfers
        if transfer.passengers and transfer.inbound != transfer.outbound
    }
    for turn in scenario.turns:
        minutes: dict[str, int | None] = {"opens": timing.opens, "closes": timing.closes}
        for rule in scenario.rules_for(turn, kind):
            if rule.rule in minutes:
                minutes[rule.rule] = None if rule.setting is None else int(rule.setting)
        opens, closes = minutes.values()
        is_empty = 0 in (turn.passengers, getattr(turn, f"passengers_{ENDING[leg]}"))
        if opens is None or closes is None or turn.assumed == leg:
            continue
        if not is_empty or turn.id in changing:
            time, sign = (turn.arrival, 1) if leg == "arrival" else (turn.departure, -1)
            start = time + sign * opens
            # Two rules may between them leave it no time, and it still needs the resource.
            end = max(time + sign * closes, start + 1)
            yield Need(turn, kind, leg, start, end, _pin(scenario, turn, timing))


def _pin(scenario: Scenario, turn: Turn, timing: Timing) -> str:
    """It lapses once the ramp has reported a stand that the resource does not serve."""
    name = turn.cell(pin_column(timing.kind))
    if not (turn.reported and (resource := scenario.resource[timing.kind].get(name))):
        return name
    stand = pinned_stands(turn)[0 if timing.leg == "arrival" else -1]
    return "" if stand in scenario.stand and not serves(scenario, resource, stand) else name
