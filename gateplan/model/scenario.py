"""What is to be planned. Times are real minutes from the midnight that starts `Scenario.day`."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any

from gateplan.model.calendar import Calendar, Span
from gateplan.model.flight_numbers import FlightNumber, flight_number
from gateplan.model.resources import BUILT_IN, Cells, Resource, Timing, word_for
from gateplan.model.rules.rule import Rule, Rulebook

SIZES = ("A", "B", "C", "D", "E", "F")
MOST_PLACES = 1_000  # stands, or counters

Heard = tuple[tuple[str, int], ...]  # each field of a leg's news, and the second it was known at


def overlap(a: Span, b: Span) -> bool:
    return a[0] < b[1] and b[0] < a[1]


@dataclass(frozen=True, slots=True)
class Turn:
    """One aircraft between two legs, as one row. `legs` says which fields belong to each.

    `arrival` and `departure` are the times that plans go by.
    """

    id: str
    arrival: int
    departure: int
    flight_in: str = ""
    flight_out: str = ""
    airline: str = ""
    handler: str = ""
    aircraft: str = ""
    registration: str = ""
    size: str = ""
    wingspan: float | None = None
    arrival_type: str = ""
    departure_type: str = ""
    terminal: str = ""
    bridge: bool | None = None
    night_stop: bool | None = None
    passengers: int | None = None
    pinned: str = ""
    stand: str = ""
    counters: int | None = None
    actual_arrival: int | None = None
    actual_departure: int | None = None
    assumed: str = ""  # "arrival" or "departure", when the schedule had only the other one
    origin: str = ""
    destination: str = ""
    length: float | None = None
    passengers_in: int | None = None
    passengers_out: int | None = None
    pinned_arrival: str = ""
    pinned_parking: str = ""
    pinned_departure: str = ""
    park_stand: str = ""  # with the next: where the current plan tows it
    departure_stand: str = ""
    reported: bool | None = None  # its pins are facts from the ramp, and may break a rule
    estimated_arrival: int | None = None
    estimated_departure: int | None = None
    scheduled_arrival: int | None = None  # only where plans go by another time
    scheduled_departure: int | None = None
    arrival_is_newer: bool | None = None  # than the departure's estimate, which may then not hold
    checkin_id: str = ""  # only once its departure has come from another turn, as the next too
    airline_out: str = ""
    carried_over: bool | None = None  # from the day before, so that no file need list it
    withdrawn_in: str = ""  # "cancelled" or "diverted", as the next. That leg's time is assumed
    withdrawn_out: str = ""
    tow_off: float | None = None  # minutes from the scheduled arrival, as the next, once fixed
    tow_on: float | None = None
    exceptions: str = ""  # the names of the rules that it alone is let off, with ` | ` between
    resources_in: Cells | None = None
    resources_out: Cells | None = None
    # No file has these three:
    heard_in: Heard | None = None
    heard_out: Heard | None = None
    stand_is_guess: bool | None = None  # it came in while its planned stand was taken

    def cell(self, column: str) -> str:
        """Its resource of a kind in the current plan, or the one that it is pinned to."""
        return dict((self.resources_in or ()) + (self.resources_out or ())).get(column, "")


@dataclass(frozen=True)
class Stand:
    name: str
    bridge: bool | None = None
    terminal: str = ""
    min_size: str = ""
    max_size: str = ""
    width: float | None = None
    arrival_types: tuple[str, ...] = ()
    departure_types: tuple[str, ...] = ()
    zone: str = ""
    priority: tuple[str, ...] = ()
    utility: float | None = None
    distance: float | None = None
    x: float | None = None
    y: float | None = None
    neighbours: tuple[str, ...] = ()
    blocks: tuple[str, ...] = ()
    length: float | None = None
    groups: tuple[str, ...] = ()
    parking_only: bool | None = None
    heading: float | None = None  # of a parked aircraft, in degrees from north. Its nose is at x, y


@dataclass(frozen=True)
class Closure:
    start: int
    end: int
    stand: str = ""
    counter: str = ""
    reason: str = ""
    resource: str = ""
    kind: str = ""  # of the resource

    @property
    def place(self) -> str:
        """Such as "stand A1" or "belt 3"."""
        word = word_for(self.kind) or ("stand" if self.stand else "counter")
        return f"{word} {self.stand or self.counter or self.resource}"


@dataclass(frozen=True)
class Preference:
    turn: str
    stand: str
    utility: float | None  # None forbids the pair


@dataclass(frozen=True)
class Habit:
    """Points of utility for a flight number on one of its usual stands."""

    flight: str
    stand: str
    value: float


@dataclass(frozen=True)
class Lateness:
    """The minutes by which some flights are late, as percentiles. A blank selects all."""

    leg: str
    p1: float
    p10: float
    p25: float
    p50: float
    p75: float
    p90: float
    p95: float
    p99: float
    airline: str = ""
    hour: int | None = None  # at which their quarter of the day starts
    flights: int = 0  # that it was counted from


@dataclass(frozen=True)
class Transfer:
    inbound: str
    outbound: str
    passengers: int


@dataclass(frozen=True)
class Cancelled:
    """A turn that is out of the plan, with all that would come back with it."""

    turn: Turn
    preferences: tuple[Preference, ...] = ()
    transfers: tuple[Transfer, ...] = ()


@dataclass(frozen=True)
class CheckIn:
    id: str
    open: int
    close: int
    counters: int
    airline: str = ""
    pinned: str = ""
    group: str = ""  # the steps of one pool of desks
    current: str = ""  # its first counter in the plan that is being repaired
    reported: bool | None = None  # it has opened at its pin, and stays there even against a rule

    @property
    def span(self) -> Span:
        return self.open, self.close


@dataclass(frozen=True)
class Counter:
    name: str
    row: str = ""
    cost: float | None = None


@dataclass(frozen=True)
class ShowUp:
    """A point of a curve: the per cent who have come by so many minutes before departure."""

    curve: str
    minutes: int
    share: float


@dataclass(frozen=True)
class Answer:
    """One thing that the planner said of a file or a suggestion, kept for the next time."""

    name: str
    value: str = ""


@dataclass(frozen=True)
class Settings:
    buffer: int = 15
    day_start: int | None = None
    day_end: int | None = None
    overflow_first: bool = True
    overflow_distance: float | None = None
    safety_distance: float = 0
    separate_handlers: bool = False
    separate_size: str = ""
    fit_favoured_bridge: float = 10
    fit_bridge: float = 8
    fit_bridge_other_zone: float = 6
    fit_remote: float = 4
    fit_remote_other_zone: float = 2
    fit_arrival_penalty: float = 1
    checkin_opens: int = 150
    checkin_closes: int = 30
    passengers_per_counter: int = 60
    default_counters: int = 3
    weight_neighbours: float = 20
    weight_airlines: float = 5
    weight_position: float = 1
    tow_after: int | None = None
    tow_arrival: int = 60
    tow_departure: int = 90
    max_tows: int | None = None
    checkin_demand: str = "fixed"
    desk_share: float = 60
    service_time: float = 120
    max_wait: float = 15
    service_level: float = 90
    checkin_step: int = 30
    time_zone: str = ""
    live: bool = False  # the day is being run, so plans go by the best-known times
    clock: str = "manual"  # or "running", or "news": the latest time heard
    tracking: bool = False  # on-blocks and off-blocks are reported
    fixes: str = "suggest"  # or "early", or "always"
    fix_ahead: int = 120
    airport: str = ""  # its IATA code
    map_credit: str = ""  # for the stands' positions


@dataclass(frozen=True, repr=False)
class Scenario:
    """An airport and its schedule. `day` is None when the schedule has clock times only."""

    turns: tuple[Turn, ...] = ()
    stands: tuple[Stand, ...] = ()
    closures: tuple[Closure, ...] = ()
    preferences: tuple[Preference, ...] = ()
    transfers: tuple[Transfer, ...] = ()
    distances: dict[str, dict[str, float]] = field(default_factory=dict)
    checkins: tuple[CheckIn, ...] = ()
    counters: tuple[Counter, ...] = ()
    settings: Settings = Settings()
    day: date | None = None
    rules: tuple[Rule, ...] = ()
    showup: tuple[ShowUp, ...] = ()
    mapping: tuple[Answer, ...] = ()
    opened: tuple[CheckIn, ...] = ()  # in place of those worked out, as their desks have opened
    # For the kinds whose demands have no table of their own: by kind, each demand's place.
    pinned: dict[str, dict[str, str]] = field(default_factory=dict)
    current: dict[str, dict[str, str]] = field(default_factory=dict)
    # Of a live day:
    as_of: int | None = None  # the time now, for which the best-known times were worked out
    cancelled: tuple[Cancelled, ...] = ()
    resources: tuple[Resource, ...] = ()
    kinds: tuple[Timing, ...] = ()
    # From the airport's history:
    habits: tuple[Habit, ...] = ()
    lateness: tuple[Lateness, ...] = ()
    learnt: tuple[Answer, ...] = ()

    def __repr__(self) -> str:
        return f"<Scenario: {self.summary()}>"

    def summary(self) -> str:
        parts = {
            "turns": self.turns,
            "stands": self.stands,
            "check-ins": self.checkins,
            "counters": self.counters,
            **{f"{word_for(kind)}s": tuple(own) for kind, own in self.resource.items()},
        }
        counts = (
            f"{len(items):,} {name if len(items) > 1 else name[:-1]}"
            for name, items in parts.items()
            if items
        )
        return ", ".join(counts) or "no flights"

    @cached_property
    def turn(self) -> dict[str, Turn]:
        return {turn.id: turn for turn in self.turns}

    @cached_property
    def stand(self) -> dict[str, Stand]:
        return {stand.name: stand for stand in self.stands}

    @cached_property
    def timing(self) -> dict[str, Timing]:
        return {timing.kind: timing for timing in (*BUILT_IN, *self.kinds)}

    @cached_property
    def resource(self) -> dict[str, dict[str, Resource]]:
        """By kind and name. It has only the kinds that the airport has resources of."""
        found: dict[str, dict[str, Resource]] = {}
        for resource in self.resources:
            found.setdefault(resource.kind, {})[resource.name] = resource
        return found

    @property
    def has_only_resources(self) -> bool:
        """Then they are planned alone, and no turn lacks a stand."""
        return bool(self.resources) and not self.stands

    @cached_property
    def linked(self) -> dict[str, list[str]]:
        """For each stand, the others that it is beside or blocks, whichever of the two says so."""
        links: dict[str, dict[str, None]] = {name: {} for name in self.stand}
        for stand in self.stands:
            for other in (*stand.neighbours, *stand.blocks):
                if other != stand.name and other in links:
                    links[stand.name][other] = links[other][stand.name] = None
        return {name: list(others) for name, others in links.items()}

    @cached_property
    def counter_index(self) -> dict[str, int]:
        return {counter.name: index for index, counter in enumerate(self.counters)}

    @cached_property
    def preference(self) -> dict[tuple[str, str], float | None]:
        return {(p.turn, p.stand): p.utility for p in self.preferences}

    @cached_property
    def _habits(self) -> dict[FlightNumber, dict[str, float]]:
        found: dict[FlightNumber, dict[str, float]] = {}
        for habit in self.habits:
            found.setdefault(flight_number(habit.flight), {})[habit.stand] = habit.value
        return found

    def habits_of(self, turn: Turn, leg: str) -> dict[str, float]:
        """By stand, the points for the flight of one leg."""
        flight = turn.flight_in if leg == "arrival" else turn.flight_out
        return self._habits.get(flight_number(flight), {}) if self.habits else {}

    @cached_property
    def horizon(self) -> Span:
        stated = (self.settings.day_start, self.settings.day_end)
        times = [t for t in stated if t is not None]
        times += [t for turn in self.turns for t in self.span(turn)]
        return min(times, default=0), max(times, default=0)

    @cached_property
    def _closed(self) -> dict[tuple[str, ...], list[Span]]:
        spans = defaultdict(list)
        for c in self.closures:
            spans[c.stand, c.counter, c.kind, c.resource].append((c.start, c.end))
        return {place: sorted(closed) for place, closed in spans.items()}

    def closed(
        self, *, stand: str = "", counter: str = "", kind: str = "", resource: str = ""
    ) -> list[Span]:
        """When a stand, a counter or a resource is out of use."""
        return self._closed.get((stand, counter, kind, resource), [])

    @cached_property
    def breakable(self) -> tuple[Rule, ...]:
        return tuple(rule for rule in self.rules if rule.penalty is not None and not rule.off)

    @cached_property
    def _rulebooks(self) -> dict[tuple[str, bool], Rulebook]:
        rules = defaultdict(list)
        for rule in self.rules:
            if not rule.counters:
                rules[rule.kind, rule.penalty is not None].append(rule)
        return {key: Rulebook(own) for key, own in rules.items()}

    @cached_property
    def _rules_by_turn(self) -> dict[tuple[str, str, str, str, bool], tuple[Rule, ...]]:
        return {}

    def rules_for(self, turn: Turn, kind: str = "", *, breakable: bool = False) -> tuple[Rule, ...]:
        """The house rules that bind one of its turns, or else those that it may break.

        They are those on stands and settings, or else on one kind of resource.
        """
        if not (rulebook := self._rulebooks.get((kind, breakable))):
            return ()
        key, known = (turn.id, turn.airline, turn.flight_in, kind, breakable), self._rules_by_turn
        if key not in known:
            times = self.wall_times(turn)
            known[key] = tuple(
                rule
                for rule in rulebook.matching(turn, *times)
                if rule.holds_on(self.day, *times)
                if not (turn.exceptions and rule.is_among(turn.exceptions))
            )
        return known[key]

    def wall_times(self, turn: Turn) -> Span:
        """As the clocks show its stay, which is what a rule's daily window goes by."""
        return self.calendar.walls((turn.arrival, turn.departure))

    def setting_for(self, turn: Turn, name: str) -> Any:
        """A setting as the last rule that gives it to this turn has it. Else the scenario's."""
        for rule in reversed(self.rules_for(turn)):
            if rule.rule == name:
                return rule.setting
        return getattr(self.settings, name, "")

    @cached_property
    def is_tracked(self) -> bool:
        """Whether only reports, and not the clock, bring aircraft in and take them away."""
        return self.settings.live and self.settings.tracking

    def buffer(self, turn: Turn) -> int:
        if turn.actual_departure is not None and self.is_tracked:
            return 0
        return int(self.setting_for(turn, "buffer")) if self.rules else self.settings.buffer

    def span(self, turn: Turn) -> Span:
        """When a turn holds its stand, buffer included."""
        return turn.arrival, turn.departure + self.buffer(turn)

    @cached_property
    def calendar(self) -> Calendar:
        return Calendar(self.day, self.settings.time_zone)

    def clock(self, minutes: int) -> str:
        return self.calendar.clock(minutes)

    def period(self, start: int, end: int) -> str:
        return self.calendar.period(start, end)
