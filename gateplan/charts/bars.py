"""What a Gantt chart shows of a plan: its lanes, and the bars on them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import groupby

from natsort import natsorted

from gateplan.charts.style import literal
from gateplan.model.airport import pier_of
from gateplan.model.checker import PLACE_WORD, Kind
from gateplan.model.counters.demand import checkins, departing_flight
from gateplan.model.plan import Plan
from gateplan.model.scenario import CheckIn, Scenario, Span, Turn

COLOURINGS: dict[str, Callable[[Turn], str]] = {
    "airline": lambda turn: turn.airline,
    "handler": lambda turn: turn.handler,
    "size": lambda turn: turn.size and f"Size {turn.size}",
    "flight type": lambda turn: " to ".join(
        dict.fromkeys(filter(None, (turn.arrival_type, turn.departure_type)))
    ),
}
PIN = "◆ "
_LONG_GROUP = 30  # stands


@dataclass(frozen=True)
class Bar:
    lane: int
    span: Span
    hover: str = ""
    id: str = ""
    label: str = ""
    group: str = ""
    height: int = 1
    unassigned: bool = False


@dataclass
class Lanes:
    labels: list[str] = field(default_factory=list)
    headings: list[int] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    buffers: list[Bar] = field(default_factory=list)
    closures: list[Bar] = field(default_factory=list)

    def heading(self, text: str) -> None:
        self.headings.append(len(self.labels))
        self.labels.append(f"<b>{_short(text)}</b>")

    def overflow(self, spans: dict[str, Span], height: int) -> dict[str, int]:
        """As few lanes as hold the unassigned without overlap, and the lane of each."""
        if spans:
            self.heading("Unassigned")
        free_from: list[int] = []
        lanes = {}
        for flight, (start, end) in sorted(spans.items(), key=lambda item: item[1]):
            row = next((n for n, time in enumerate(free_from) if time <= start), len(free_from))
            free_from[row : row + 1] = [end]
            lanes[flight] = len(self.labels) + row * height
        self.labels += [" "] * (len(free_from) * height)
        return lanes

    def add_places(self, scenario: Scenario, kind: Kind, only: str) -> dict[str, int]:
        """A lane for each stand or counter shown, with its closures."""
        lanes = {}
        for title, names in groups(scenario, kind):
            if only not in ("", title):
                continue
            self.heading(title)
            for name in names:
                lanes[name] = len(self.labels)
                self.labels.append(_short(name))
                for span in scenario.closed(**{PLACE_WORD[kind]: name}):
                    hover = f"{literal(name)} closed {scenario.period(*span)}"
                    self.closures.append(Bar(lanes[name], span, hover))
        return lanes


def groups(scenario: Scenario, kind: Kind) -> list[tuple[str, list[str]]]:
    """Stands in natural order with bridges first, or counters row by row."""
    if kind == "counters":
        rows = groupby(scenario.counters, lambda counter: counter.row)
        return [(row or "Counters", [counter.name for counter in own]) for row, own in rows]
    bridges = natsorted(stand.name for stand in scenario.stands if stand.bridge)
    others = natsorted(stand.name for stand in scenario.stands if not stand.bridge)
    named = [("Bridge stands", bridges), ("Remote stands" if bridges else "Stands", others)]
    return [group for title, names in named if names for group in _by_pier(title, names)]


def _by_pier(title: str, names: list[str]) -> list[tuple[str, list[str]]]:
    """A group too long for a screen is cut where the letters of its names change."""
    piers = [(pier, list(own)) for pier, own in groupby(names, pier_of)]
    if len(names) <= _LONG_GROUP or not 1 < len(piers) <= len(names) // 4:
        return [(title, names)]
    return [(f"{title.split()[0]} {pier}".strip(), own) for pier, own in piers]


def gate_lanes(plan: Plan, colour_by: str, only: str) -> Lanes:
    scenario, lanes = plan.scenario, Lanes()
    left_out = lanes.overflow({f: scenario.span(scenario.turn[f]) for f in plan.unassigned}, 1)
    lane_of = lanes.add_places(scenario, "gates", only)
    for turn in scenario.turns:
        stand, pinned = plan.places[turn.id], bool(turn.pinned) or turn.id in plan.pins
        if (lane := lane_of.get(stand, left_out.get(turn.id))) is None:
            continue
        place = f"Stand {stand}{' (pinned)' * pinned}" if stand else "Unassigned"
        name = turn.id if len(turn.id) <= 8 else turn.flight_in or turn.flight_out or turn.id
        label, stay = PIN * pinned + literal(name), (turn.arrival, turn.departure)
        hover = _hover(turn.id, [place, *describe(scenario, turn)])
        group = COLOURINGS[colour_by](turn) or "Not given"
        lanes.bars.append(Bar(lane, stay, hover, turn.id, label, group, 1, not stand))
        if stand and scenario.settings.buffer:
            lanes.buffers.append(Bar(lane, (turn.departure, scenario.span(turn)[1])))
    return lanes


def counter_lanes(plan: Plan, only: str) -> Lanes:
    scenario, lanes, demand = plan.scenario, Lanes(), checkins(plan.scenario)
    left_out = lanes.overflow({c.id: c.span for c in demand if not plan.places[c.id]}, 2)
    lane_of = lanes.add_places(scenario, "counters", only)
    for checkin in demand:
        first, pinned = plan.places[checkin.id], bool(checkin.pinned) or checkin.id in plan.pins
        if (lane := lane_of.get(first, left_out.get(checkin.id))) is None:
            continue
        place = f"From counter {first}{' (pinned)' * pinned}" if first else "Unassigned"
        hover = _hover(checkin.id, [place, *describe(scenario, checkin)])
        name = departing_flight(scenario, checkin)
        airline = "" if name.startswith(checkin.airline) else f" · {checkin.airline}"
        label, group = PIN * pinned + literal(name + airline), checkin.airline or "Not given"
        height = checkin.counters if first else 2
        lanes.bars.append(
            Bar(lane, checkin.span, hover, checkin.id, label, group, height, not first)
        )
    return lanes


def describe(scenario: Scenario, flight: Turn | CheckIn) -> list[str]:
    """A few lines that say all there is to know of a flight."""
    if isinstance(flight, Turn):
        return _describe_turn(scenario, flight)
    need = f"{flight.counters} counter{'s' * (flight.counters != 1)}"
    name = departing_flight(scenario, flight)
    need += f" for {name}" * (name != flight.id)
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
            "night stop" * bool(turn.night_stop),
        ],
    )
    return [", ".join(filter(None, parts)) for parts in lines if any(parts)]


def _hover(title: str, lines: list[str]) -> str:
    return "<br>".join([f"<b>{literal(title)}</b>", *map(literal, filter(None, lines))])


def _short(name: str) -> str:
    return literal(name if len(name) <= 14 else f"{name[:13]}…")
