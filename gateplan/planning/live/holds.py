"""What a repair may not move: facts from the ramp, then what has begun, then pins.

A change can set these against one another or against a rule. Then the weakest gives way, and the
planner is told.
"""

from dataclasses import dataclass, replace

from gateplan.model.checker import PLACE_WORD, flights_of, pin_conflicts
from gateplan.model.counters.demand import checkins
from gateplan.model.editing.calendar import counted_from
from gateplan.model.gates.rules import Violation
from gateplan.model.gates.stays import Stands, pinned_stands, pinned_to, stays_of, tow_times
from gateplan.model.plan import Plan
from gateplan.model.scenario import CheckIn, Scenario, Turn, overlap

FREE: Stands = ("", "", "")
_PIN, _BEGUN, _FACT = range(3)  # how firmly a flight is held


@dataclass(frozen=True)
class LiftedPin:
    """A pin that cannot hold. `rival` is another pin that could give way in its place."""

    flight: str
    message: str
    rival: str = ""


def first_given(*layers: Stands) -> Stands:
    """For each part, its stand in the first layer that has one."""
    arrives, parks, departs = (next(filter(None, own), "") for own in zip(*layers, strict=True))
    return arrives, parks, departs


def begun_stands(scenario: Scenario, turn: Turn, stands: Stands, now: int) -> Stands:
    """The stands of the turn's parts that have begun, and "" for the others."""
    parks, boards = tow_times(scenario, turn) or (turn.arrival, turn.arrival)
    return (
        stands[0] if turn.arrival <= now else "",
        stands[1] if parks <= now else "",
        stands[2] if boards <= now else "",
    )


def begun_elsewhere(live: Plan, other: Plan, now: int) -> list[str]:
    """The flights that have begun in the live plan, and that another plan has somewhere else."""
    moved = []
    for flight in (f for f in flights_of(live.scenario, live.kind) if f.id in other.places):
        begun = live.stands(flight.id)
        if isinstance(flight, Turn):
            begun = begun_stands(live.scenario, flight, begun, now)
        elif flight.open > now:
            continue
        if first_given(begun, other.stands(flight.id)) != other.stands(flight.id):
            moved.append(flight.id)
    return moved


class Holds:
    """What holds each flight of a plan in the changed scenario, with all conflicts settled.

    With `record_breaches`, an aircraft that is on its stand stays there even against a rule, and
    becomes a fact. Without it, the repaired plan breaks no rule that the ramp has not broken.
    """

    def __init__(
        self,
        plan: Plan,
        scenario: Scenario,
        before: dict[str, Stands],
        now: int | None,
        record_breaches: bool = False,
        favoured: frozenset[str] = frozenset(),
    ) -> None:
        self._scenario, self._kind, self._favoured = scenario, plan.kind, favoured
        self._now = now
        self._record_breaches = record_breaches and plan.kind == "gates"
        flights = flights_of(scenario, plan.kind)
        self._pins = {flight.id: _own_pins(flight) for flight in flights}
        self._facts = {f.id for f in flights if isinstance(f, Turn) and f.reported}
        self._facts &= {flight for flight, pins in self._pins.items() if any(pins)}
        self._begun = dict.fromkeys(self._pins, FREE)
        self.lifted: list[LiftedPin] = []
        self.notes: list[str] = []
        self._recorded: set[str] = set()
        for flight in sorted((plan.pins & self._pins.keys()) - self._facts):
            if any(before[flight]):
                self._pins[flight] = first_given(self._pins[flight], before[flight])
            else:
                self._lift(flight, f"Its {PLACE_WORD[plan.kind]} no longer exists.")
        if now is not None:
            self._find_begun(plan, before, now)
        while self._settle(breaches := pin_conflicts(self.pinned(), self._kind)):
            pass
        known = {breach.ids for breach in pin_conflicts(plan.scenario, plan.kind)}
        self.notes += [
            f"The plan will show a broken rule. {breach}"
            for breach in breaches
            if breach.ids not in known and self._recorded.isdisjoint(breach.ids)
        ]

    def stands(self, flight: str) -> Stands:
        """Where each of its parts must be, or "" for a part that is free."""
        if flight in self._facts:
            return first_given(self._pins[flight], self._begun[flight])
        return first_given(self._begun[flight], self._pins[flight])

    def pinned(self) -> Scenario:
        """The scenario with everything that is held as a pin."""
        return self._with_pins({flight: self.stands(flight) for flight in self._pins})

    def lasting(self) -> Scenario:
        """The scenario to keep: without the pins that were lifted, and with the new facts."""
        flights = {flight.id: flight for flight in flights_of(self._scenario, self._kind)}
        pins = {own.flight: FREE for own in self.lifted if any(_own_pins(flights[own.flight]))}
        pins |= {flight: self.stands(flight) for flight in self._recorded}
        return self._with_pins(pins) if pins else self._scenario

    def release(self, flight: str, why: str) -> None:
        """Let a flight go: from its pin if that is what holds it, and else from where it is."""
        if self._firmness(flight) == _PIN:
            self._lift(flight, why)
            return
        self._begun[flight] = FREE
        state = "already on its stand" if self._kind == "gates" else "already open"
        self.notes.append(f"{flight} is {state}, but cannot stay there. {why}")

    def _with_pins(self, pins: dict[str, Stands]) -> Scenario:
        scenario = self._scenario
        if self._kind == "counters":
            held = (
                replace(c, pinned=pins[c.id][0]) if c.id in pins else c for c in checkins(scenario)
            )
            return replace(scenario, checkins=tuple(held))

        def held_turn(turn: Turn) -> Turn:
            if turn.id in self._recorded:
                turn = replace(turn, reported=True)
            own = pins.get(turn.id, pinned_stands(turn))
            return turn if own == pinned_stands(turn) else pinned_to(turn, own)

        return replace(scenario, turns=tuple(map(held_turn, scenario.turns)))

    def _find_begun(self, plan: Plan, before: dict[str, Stands], now: int) -> None:
        scenario, old = self._scenario, counted_from(plan.scenario, self._scenario.day)
        if self._kind == "counters":
            # Desks that are open stay open, even if a delay puts their opening later on paper.
            opened = {c.id for own in (old, scenario) for c in checkins(own) if c.open <= now}
            self._begun |= {flight: before[flight] for flight in opened & before.keys()}
        else:
            for turn in (t for t in scenario.turns if t.arrival <= now and t.id in old.turn):
                begun = begun_stands(scenario, turn, before[turn.id], now)
                if turn.id in plan.tows:
                    so_far = begun_stands(old, old.turn[turn.id], before[turn.id], now)
                    begun = _as_towed(so_far, begun)
                self._begun[turn.id] = begun
        for flight, begun in self._begun.items():
            differs = any(
                a and b and a != b for a, b in zip(begun, self._pins[flight], strict=True)
            )
            if differs and flight not in self._facts:
                self._lift(flight, f"It is already at {PLACE_WORD[self._kind]} {begun[0]}.")
            elif differs:  # the ramp knows better than the plan
                self._begun[flight] = begun if flight in plan.tows else FREE

    def _settle(self, conflicts: list[Violation]) -> bool:
        """Let the weakest party to each conflict give way. Returns whether any did."""
        touched: set[str] = set()
        for conflict in conflicts:
            parties = conflict.ids or self._towed_by_pins()
            if not parties or not touched.isdisjoint(parties):
                continue
            # Among equals it is the later to arrive, unless the planner has chosen otherwise.
            weakest = min(reversed(parties), key=lambda f: (self._firmness(f), f in self._favoured))
            firmness = self._firmness(weakest)
            if firmness == _PIN:
                rivals = [f for f in conflict.ids if f != weakest and self._firmness(f) == _PIN]
                self._lift(weakest, conflict.message, "".join(rivals))
            elif firmness == _FACT:
                continue
            elif not (self._record_breaches and self._is_possible(conflict)):
                self.release(weakest, conflict.message)
            elif self._facts.isdisjoint(parties):
                self._facts.add(weakest)
                self._recorded.add(weakest)
                self.notes.append(f"{weakest} has its stand already, and keeps it. {conflict}")
            else:
                continue
            touched.add(weakest)
        return bool(touched)

    def _firmness(self, flight: str) -> int:
        if flight in self._facts:
            return _FACT
        return _BEGUN if self.stands(flight) == self._begun[flight] else _PIN

    def _lift(self, flight: str, why: str, rival: str = "") -> None:
        self._pins[flight] = FREE
        self.lifted.append(LiftedPin(flight, f"The pin of {flight} cannot hold. {why}", rival))

    def _towed_by_pins(self) -> tuple[str, ...]:
        """The parties to the one conflict that names nobody: too many tows."""
        return tuple(f for f in self._pins if len({*self.stands(f)} - {""}) > 1)

    def _is_possible(self, conflict: Violation) -> bool:
        """Whether it can really be so. Any breach can, but for two aircraft in one spot by now."""
        if len(conflict.ids) < 2:
            return bool(conflict.ids)
        first, second = (
            stays_of(self._scenario, turn, self._whole(turn))
            for turn in map(self._scenario.turn.__getitem__, conflict.ids)
        )
        return not any(
            a.stand == b.stand
            and overlap((a.arrival, a.departure), (b.arrival, b.departure))
            and (self._now is None or max(a.arrival, b.arrival) <= self._now)
            for a in first
            for b in second
        )

    def _whole(self, turn: Turn) -> Stands:
        """A turn that may not be towed is all on the stand that holds any part of it."""
        stands = self.stands(turn.id)
        only = next(filter(None, stands), "")
        return stands if tow_times(self._scenario, turn) else (only, only, only)


def _as_towed(by_old_times: Stands, by_new_times: Stands) -> Stands:
    """New times neither undo a tow that was made, nor make one in the past."""
    here = next(filter(None, reversed(by_old_times)), "")
    arrives, parks, departs = (stand and (here or stand) for stand in by_new_times)
    return first_given(by_old_times, (arrives, parks, departs))


def _own_pins(flight: Turn | CheckIn) -> Stands:
    if isinstance(flight, Turn):
        return pinned_stands(flight)
    return flight.pinned, flight.pinned, flight.pinned
