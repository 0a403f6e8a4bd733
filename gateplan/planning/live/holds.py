"""What a repair may not move: facts from the ramp, then what has begun, then pins.

A change can set these against one another or against a rule. Then the weakest gives way, and the
planner is told.
"""

from dataclasses import dataclass

from gateplan.checking.checker import pin_conflicts
from gateplan.checking.plan import Plan
from gateplan.model.allocation import Allocation, Demand
from gateplan.model.breach import Breach
from gateplan.model.editing.dates import counted_from
from gateplan.model.scenario import Scenario, overlap
from gateplan.model.stays import PARTS, Stands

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


def begun_stands(
    plan: Plan, scenario: Scenario, demand: Demand, stands: Stands, now: int
) -> Stands:
    """The places of the demand's parts that have begun, and "" for the others."""
    if not plan.resource.has_begun(scenario, plan.resource.allocation(scenario, demand, ""), now):
        return FREE
    parks, boards = plan.resource.parking(scenario, demand) or (now, now)
    return stands[0], stands[1] if parks <= now else "", stands[2] if boards <= now else ""


def begun_elsewhere(live: Plan, other: Plan, now: int, since: int | None = None) -> list[str]:
    """The flights that have begun in the live plan, and that another plan has somewhere else.

    What had begun by `since` does not count. Desks must also have opened alike in both.
    """
    opened = {one.flight: (one.start, one.width) for one in other.allocations}
    moved = (
        one.flight
        for one in live.allocations
        if one.place and one.flight in other.places
        if live.resource.has_begun(live.scenario, one, now)
        if since is None or one.start > since
        if other.stands(one.flight)[PARTS.index(one.parts[0])] != one.place
        or (live.resource.takes_blocks and opened[one.flight] != (one.start, one.width))
    )
    kinds = live.views.keys() & other.views.keys()
    served = (f for k in kinds for f in begun_elsewhere(live.views[k], other.views[k], now, since))
    return list(dict.fromkeys([*moved, *served]))


class Holds:
    """What holds each flight of a plan in the changed scenario, with all conflicts settled.

    With `record_breaches`, an aircraft or a desk that has begun stays even against a rule, and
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
        self._scenario, self._kind, self._favoured = scenario, plan.resource, favoured
        self._now, self._shown = now, {(breach.rule, breach.ids) for breach in plan.own_breaches}
        self._record_breaches = record_breaches
        self._demands = {demand.id: demand for demand in self._kind.demands(scenario)}
        self._pins = {id: self._kind.pins(scenario, demand) for id, demand in self._demands.items()}
        self._facts = {id for id, demand in self._demands.items() if self._kind.is_fact(demand)}
        self._begun = dict.fromkeys(self._pins, FREE)
        self.lifted: list[LiftedPin] = []
        self.notes: list[str] = []
        self._recorded: set[str] = set()
        for flight in sorted((plan.pins & self._pins.keys()) - self._facts):
            if any(before[flight]):
                self._pins[flight] = first_given(self._pins[flight], before[flight])
            else:
                self._lift(flight, f"Its {plan.resource.place_word} no longer exists.")
        if now is not None:
            self._find_begun(plan, before, now)
        while self._settle(breaches := pin_conflicts(self.pinned(), plan.kind)):
            pass
        known = {
            breach.ids for breach in (*pin_conflicts(plan.scenario, plan.kind), *plan.breaches)
        }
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
        held = {flight: self.stands(flight) for flight in self._pins}
        return self._kind.with_pins(self._with_facts(self._scenario), held)

    def lasting(self) -> Scenario:
        """The scenario to keep: without the pins that were lifted, and with the new facts."""
        scenario, kind = self._scenario, self._kind
        lifted = (self._demands[pin.flight] for pin in self.lifted)
        if freed := {demand.id for demand in lifted if any(kind.pins(scenario, demand))}:
            scenario = kind.without_pins(scenario, freed)
        return self._with_facts(scenario)

    def release(self, flight: str, why: str) -> None:
        """Let a flight go: from its pin if that is what holds it, and else from where it is."""
        if self._firmness(flight) == _PIN:
            self._lift(flight, why)
            return
        self._begun[flight] = FREE
        state = self._kind.looks.is_begun
        self.notes.append(f"{flight} is {state}, but cannot stay there. {why}")

    def _with_facts(self, scenario: Scenario) -> Scenario:
        facts = {flight: self.stands(flight) for flight in self._recorded}
        return self._kind.with_facts(scenario, facts) if facts else scenario

    def _find_begun(self, plan: Plan, before: dict[str, Stands], now: int) -> None:
        old = counted_from(plan.scenario, self._scenario.day)
        for flight, demand in self._demands.items():
            begun = begun_stands(plan, self._scenario, demand, before[flight], now)
            if flight in plan.tows and any(begun):
                begun = _as_towed(
                    begun_stands(plan, old, old.turn[flight], before[flight], now), begun
                )
            self._begun[flight] = begun
        for flight, begun in self._begun.items():
            differs = any(
                a and b and a != b for a, b in zip(begun, self._pins[flight], strict=True)
            )
            if differs and flight not in self._facts:
                self._lift(flight, f"It is already at {self._kind.place_word} {begun[0]}.")
            elif differs:  # the ramp knows better than the plan
                self._begun[flight] = begun if flight in plan.tows else FREE

    def _settle(self, conflicts: list[Breach]) -> bool:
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
            elif firmness == _FACT and self._kind.yields_to_facts(conflict.rule):
                continue
            elif firmness == _FACT:  # such as desks whose row has been shortened
                self._facts.remove(weakest)
                self._recorded.discard(weakest)
                self._lift(weakest, conflict.message)
            elif not (self._record_breaches and self._is_possible(conflict)):
                self.release(weakest, conflict.message)
            elif self._facts.isdisjoint(parties):
                self._facts.add(weakest)
                self._recorded.add(weakest)
                if self._is_news(conflict, weakest):
                    word = self._kind.place_word
                    self.notes.append(f"{weakest} has its {word} already, and keeps it. {conflict}")
            else:
                continue
            touched.add(weakest)
        return bool(touched)

    def _is_news(self, conflict: Breach, flight: str) -> bool:
        """A breach is not if the plan shows it already, or if the flight has left."""
        is_over = self._now is not None and all(one.end <= self._now for one in self._held(flight))
        return not is_over and (conflict.rule, conflict.ids) not in self._shown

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

    def _is_possible(self, conflict: Breach) -> bool:
        """Whether it can really be so. Any breach can, but for two aircraft in one spot by now."""
        if not self._kind.yields_to_facts(conflict.rule):
            return False
        if len(conflict.ids) < 2:
            return bool(conflict.ids)
        first, second = map(self._held, conflict.ids)
        return not any(
            a.place == b.place
            and overlap(a.span, b.span)
            and (self._now is None or max(a.start, b.start) <= self._now)
            for a in first
            for b in second
        )

    def _held(self, flight: str) -> list[Allocation]:
        """What may not be towed is all on the place that holds any part of it."""
        demand, stands = self._demands[flight], self.stands(flight)
        if not self._kind.parking(self._scenario, demand):
            stands = first_given(stands, stands[::-1], (stands[1],) * 3)
        return [one for one in self._kind.allocations(self._scenario, demand, stands) if one.place]


def _as_towed(by_old_times: Stands, by_new_times: Stands) -> Stands:
    """New times neither undo a tow that was made, nor make one in the past."""
    here = next(filter(None, reversed(by_old_times)), "")
    arrives, parks, departs = (stand and (here or stand) for stand in by_new_times)
    return first_given(by_old_times, (arrives, parks, departs))
