"""What any Gantt chart shows of a plan: groups of rows, and a bar for each stay or check-in."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from natsort import natsorted

from gateplan.charts.style import PALETTE
from gateplan.model.checker import Kind
from gateplan.model.counters.demand import checkins
from gateplan.model.editing.airport import pier_of
from gateplan.model.gates.stays import PARTS, Stay, pinned_stands
from gateplan.model.names import flight_name
from gateplan.model.plan import Plan
from gateplan.model.scenario import CheckIn, Scenario, Span, Stand, Turn

Group = tuple[str, list[str]]  # a title, and the stands or counters under it

COLOURINGS: dict[str, Callable[[Turn], str]] = {
    "airline": lambda turn: turn.airline,
    "handler": lambda turn: turn.handler,
    "size": lambda turn: turn.size and f"Size {turn.size}",
    "flight type": lambda turn: " to ".join(
        dict.fromkeys(filter(None, (turn.arrival_type, turn.departure_type)))
    ),
}
NOT_GIVEN = "Not given"
_LONG_GROUP = 30  # stands, which is about a screenful


@dataclass(frozen=True)
class Bar:
    record: Turn | CheckIn
    label: str
    place: str  # its stand or first counter; "" is unassigned
    span: Span
    free_at: int  # the end of its buffer
    parts: tuple[str, ...] = PARTS
    height: int = 1  # in rows
    pinned: bool = False

    @property
    def flight(self) -> str:
        return self.record.id

    def trait(self, colour_by: str) -> str:
        """What decides its colour. A check-in has only its airline."""
        own = self.record
        return (COLOURINGS[colour_by](own) if isinstance(own, Turn) else own.airline) or NOT_GIVEN


def bars_of(plan: Plan) -> list[Bar]:
    """In order of time, with one for each unassigned flight too."""
    bars = _stay_bars(plan) if plan.kind == "gates" else _checkin_bars(plan)
    return sorted(bars, key=lambda bar: bar.span)


def _stay_bars(plan: Plan) -> Iterator[Bar]:
    scenario = plan.scenario
    left_out = [
        Stay(turn, "", turn.arrival, turn.departure, scenario.span(turn)[1])
        for turn in map(scenario.turn.__getitem__, plan.unassigned)
    ]
    for turn, stand, arrival, departure, free_at, parts in (*plan.stays, *left_out):
        pins = dict(zip(PARTS, pinned_stands(turn), strict=True))
        pinned = turn.id in plan.pins or any(pins[part] for part in parts)
        yield Bar(turn, turn.id, stand, (arrival, departure), free_at, parts, pinned=pinned)


def _checkin_bars(plan: Plan) -> Iterator[Bar]:
    for own in checkins(plan.scenario):
        name, pinned = flight_name(plan.scenario, own), bool(own.pinned) or own.id in plan.pins
        yield Bar(own, name, plan.places[own.id], own.span, own.close, PARTS, own.counters, pinned)


def colourings(scenario: Scenario, kind: Kind) -> list[str]:
    """Those that the schedule has the data for."""
    turns = scenario.turns if kind == "gates" else ()
    return [name for name, trait in COLOURINGS.items() if any(map(trait, turns))] or ["airline"]


def coloured_traits(bars: Iterable[Bar], colour_by: str) -> list[str]:
    """The commonest, which get a colour each in this order. The rest share grey."""
    flights = {bar.flight: bar.trait(colour_by) for bar in bars}
    counts = Counter(sorted(flights.values()))
    return natsorted(trait for trait, _ in counts.most_common(len(PALETTE)))


def groups(scenario: Scenario, kind: Kind) -> list[Group]:
    """Stands in natural order with bridges first, or counters row by row."""
    if kind == "counters":
        rows = groupby(scenario.counters, lambda counter: counter.row)
        return [(row or "Counters", [counter.name for counter in own]) for row, own in rows]
    bridges = natsorted(stand.name for stand in scenario.stands if stand.bridge)
    others = natsorted(stand.name for stand in scenario.stands if not stand.bridge)
    named = [("Bridge stands", bridges), ("Remote stands" if bridges else "Stands", others)]
    return [group for title, names in named if names for group in _cut_by_pier(title, names)]


def _cut_by_pier(title: str, names: list[str]) -> list[Group]:
    """A group too long for a screen is cut where the letters of its names change."""
    piers = [(pier, list(own)) for pier, own in groupby(names, pier_of)]
    if len(names) <= _LONG_GROUP or not 1 < len(piers) <= len(names) // 4:
        return [(title, names)]
    return [(f"{title.split()[0]} {pier}".strip(), own) for pier, own in piers]


def groupings(scenario: Scenario, kind: Kind) -> dict[str, list[Group]]:
    """The ways to group the rows that say something at this airport, the most useful first."""
    if kind == "counters":
        return {"row": groups(scenario, kind)}
    piers = _stands_by(scenario, lambda stand: pier_of(stand.name))
    ways = {
        "pier": [(_pier_title(scenario, pier, names), names) for pier, names in piers],
        "stand group": _stands_by(scenario, lambda stand: "".join(stand.groups[:1])),
        "terminal": _stands_by(scenario, lambda s: s.terminal and f"Terminal {s.terminal}"),
    }
    telling = {
        way: [(title or "Other stands", names) for title, names in own]
        for way, own in ways.items()
        if 1 < len(own) <= len(scenario.stands) // 2
    }
    return telling | {"bridge or remote": groups(scenario, kind)}


def _stands_by(scenario: Scenario, title_of: Callable[[Stand], str]) -> list[Group]:
    """Groups that have a bridge come first."""
    stands = defaultdict(list)
    for stand in natsorted(scenario.stands, key=lambda stand: stand.name):
        stands[title_of(stand)].append(stand)
    in_order = sorted(stands.items(), key=lambda group: not any(s.bridge for s in group[1]))
    return [(title, [stand.name for stand in own]) for title, own in in_order]


def _pier_title(scenario: Scenario, pier: str, names: list[str]) -> str:
    all_remote = all(scenario.stand[name].bridge is False for name in names)
    return pier and (f"Apron {pier}" if all_remote else f"Pier {pier}")


def describe(scenario: Scenario, flight: Turn | CheckIn) -> list[str]:
    """A few lines that say all there is to know of a flight."""
    if isinstance(flight, Turn):
        return _describe_turn(scenario, flight)
    need = "1 counter" if flight.counters == 1 else f"{flight.counters} counters"
    return [scenario.period(*flight.span), ", ".join(filter(None, [need, flight.airline]))]


def _describe_turn(scenario: Scenario, turn: Turn) -> list[str]:
    lines = (
        [
            scenario.period(turn.arrival, turn.departure),
            turn.assumed and f"{turn.assumed} time assumed",
        ],
        [
            turn.flight_in and f"in {turn.flight_in}",
            turn.flight_out and f"out {turn.flight_out}",
            turn.airline,
        ],
        [
            turn.aircraft,
            turn.registration,
            turn.size and f"size {turn.size}",
            turn.handler and f"handler {turn.handler}",
        ],
        [
            COLOURINGS["flight type"](turn),
            "" if turn.passengers is None else f"{turn.passengers} passengers",
            "night stop" if turn.night_stop else "",
        ],
    )
    return [", ".join(filter(None, parts)) for parts in lines if any(parts)]
