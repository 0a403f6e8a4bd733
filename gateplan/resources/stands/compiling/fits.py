"""Which stay may use which stand, on an empty apron.

This states the checker's rules a second time, on arrays, so that it is a real cross-check.
"""

from collections.abc import Hashable

import numpy as np

from gateplan.model.legs import LEGS
from gateplan.model.scenario import Turn
from gateplan.model.stays import pinned_stands
from gateplan.resources.shared.needs import needs
from gateplan.resources.stands.compiling.day import Day
from gateplan.resources.stands.compiling.wishes import times_broken
from solvers.arrays import Flags
from solvers.gates.stays import PARTS, WHOLE


def fitting(day: Day) -> Flags:
    """Stays by stands. A stay fits where each of its parts does."""
    stands = _Stands(day)
    examples, kind = day.kinds(stands.traits_that_matter)
    by_part = np.array([stands.for_parts(turn) for turn in examples])
    by_parts = np.ones((len(examples), WHOLE + 1, len(day.stand_number)), bool)
    for place, part in enumerate(PARTS):
        by_parts[:, np.arange(WHOLE + 1) & part > 0] &= by_part[:, place, np.newaxis]
    fits: Flags = by_parts[kind[day.stays.turn], day.stays.parts]
    _keep_to_pins(day, fits)
    _keep_near_pinned_resources(day, fits)
    _keep_off_forbidden_stands(day, fits)
    _keep_off_closed_stands(day, fits)
    for rule in day.scenario.rules:
        if rule.rule == "curfew" and rule.penalty is None:
            times, named = times_broken(day, rule)
            fits &= ~np.outer(times > 0, named)
    return fits


class _Stands:
    """The stands' columns. A blank measure is NaN, which nothing exceeds."""

    def __init__(self, day: Day) -> None:
        self._day, stands = day, day.scenario.stands
        self._bridge = np.array([bool(stand.bridge) for stand in stands])
        self._parking_only = np.array([bool(stand.parking_only) for stand in stands])
        self._terminal = np.array([stand.terminal for stand in stands])
        self._min_size = np.array([stand.min_size for stand in stands])
        self._max_size = np.array([stand.max_size or "F" for stand in stands])
        self._width = np.array([stand.width for stand in stands], float)
        self._length = np.array([stand.length for stand in stands], float)
        self._accepting: dict[tuple[str, str], Flags] = {}

    def traits_that_matter(self, turn: Turn) -> Hashable:
        aircraft = turn.size, turn.wingspan, turn.length, turn.bridge, turn.night_stop
        passengers = turn.terminal, turn.arrival_type, turn.departure_type
        return aircraft, passengers, self._day.rules(turn, "only", "never")

    def for_parts(self, turn: Turn) -> list[Flags]:
        """Where it may arrive, park and depart."""
        anywhere = self._has_room(turn)
        if turn.bridge is False:
            anywhere &= ~self._bridge
        for rule in self._day.rules(turn, "never"):
            if not rule.leg:
                anywhere &= ~self._day.named_by(rule)
        arrives, departs = (anywhere & self._serves(turn, leg) for leg in LEGS)
        return [arrives, anywhere & ~self._bridge if turn.night_stop else anywhere, departs]

    def _has_room(self, turn: Turn) -> Flags:
        room = np.ones(len(self._bridge), bool)
        if turn.size:
            room &= (self._min_size <= turn.size) & (turn.size <= self._max_size)
        if turn.wingspan is not None:
            clearance = 2 * self._day.scenario.settings.safety_distance
            room &= ~(turn.wingspan + clearance > self._width)
        if turn.length is not None:
            room &= ~(turn.length > self._length)
        return room

    def _serves(self, turn: Turn, leg: str) -> Flags:
        """Where passengers may leave the aircraft, or board it."""
        serves = ~self._parking_only
        if turn.terminal:
            serves &= (self._terminal == "") | (self._terminal == turn.terminal)
        if label := getattr(turn, f"{leg}_type"):
            serves &= self._accepts(leg, label)
        for rule in self._day.rules(turn, "only", "never"):
            if rule.leg in ("", leg):
                named = self._day.named_by(rule)
                serves &= named if rule.rule == "only" else ~named
        return serves

    def _accepts(self, leg: str, label: str) -> Flags:
        if (leg, label) not in self._accepting:
            lists = (getattr(stand, f"{leg}_types") for stand in self._day.scenario.stands)
            self._accepting[leg, label] = np.array([not own or label in own for own in lists])
        return self._accepting[leg, label]


def _keep_to_pins(day: Day, fits: Flags) -> None:
    """A pin to a stand that does not exist leaves the stay none."""
    nowhere, anywhere = len(day.stand_number), -1
    numbers = day.stand_number | {"": anywhere}
    pins = [(turn.pinned, *pinned_stands(turn)) for turn in day.scenario.turns]
    for own_pins, parts in zip(zip(*pins, strict=True), (WHOLE, *PARTS), strict=True):
        pin = np.array([numbers.get(name, nowhere) for name in own_pins])[day.stays.turn]
        bound = np.flatnonzero((pin != anywhere) & (day.stays.parts & parts > 0))
        fits[bound] &= pin[bound, np.newaxis] == np.arange(nowhere)


def _keep_near_pinned_resources(day: Day, fits: Flags) -> None:
    for kind, own in needs(day.scenario).items():
        for need in own.values():
            if resource := day.scenario.resource[kind].get(need.pin):
                stays = np.array(day.stays.of_turn(day.turn_number[need.turn.id]))
                with_the_leg = stays[day.legs[stays, LEGS.index(need.leg)] > 0]
                fits[with_the_leg] &= day.named_by(resource)


def _keep_off_forbidden_stands(day: Day, fits: Flags) -> None:
    forbidden = [
        (day.turn_number[turn], day.stand_number[stand])
        for (turn, stand), utility in day.scenario.preference.items()
        if utility is None and stand in day.stand_number
    ]
    if forbidden:
        turn, stand = np.array(forbidden).T
        for stays in day.stays.of[turn].T:
            fits[stays[stays >= 0], stand[stays >= 0]] = False


def _keep_off_closed_stands(day: Day, fits: Flags) -> None:
    for name, stand in day.stand_number.items():
        for shut, reopened in day.scenario.closed(stand=name):
            fits[(shut < day.free_at) & (day.arrival < reopened), stand] = False
