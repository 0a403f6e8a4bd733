"""Fitting a plan to a changed scenario, with as few moves as possible.

The order of what matters: what has begun stays, then pins (see `holds`); the most flights get a
place; hand moves and flights that are due soon keep theirs; the fewest others move; and only then
the plan's own objectives. The first two become pins, and the rest are levels of one request.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from gateplan.model.checker import (
    Kind,
    find_violations,
    flights_of,
    is_tolerated,
    legal_plan,
    places_of,
)
from gateplan.model.counters.demand import checkins
from gateplan.model.editing.calendar import counted_from
from gateplan.model.gates.rules import Violation, stay_clash, stay_misfit
from gateplan.model.gates.stays import (
    Stands,
    pinned_stands,
    split_stands,
    stands_of,
    stays_of,
    tow_times,
    with_current,
)
from gateplan.model.objectives import OBJECTIVES
from gateplan.model.plan import REPAIRED, Origin, Plan
from gateplan.model.scenario import CheckIn, Preference, Scenario, Turn
from gateplan.planning.live.differences import turn_news
from gateplan.planning.live.holds import FREE, Holds, first_given
from gateplan.planning.live.reasons import explain_moves
from gateplan.planning.request import Request
from solvers.runtime.search import Limits

_FEWEST_MOVES: dict[Kind, str] = {"gates": "changes", "counters": "moves"}
_OTHERWISE: dict[Kind, str] = {"gates": "utility", "counters": "balanced"}


@dataclass(frozen=True)
class Terms:
    """How far the day has come, and what the planner wants of a repair."""

    now: int | None = None  # None: the day has not begun
    freeze: int = 0  # flights due within so many minutes move only if they must
    record_breaches: bool = False  # see `Holds`
    favoured: frozenset[str] = frozenset()  # of two pins that clash, these hold


class Repair:
    """`scenario` is the changed one as it is to be kept, and `frozen` as the solver gets it."""

    def __init__(self, plan: Plan, scenario: Scenario, terms: Terms) -> None:
        self._plan, self._kind, self._terms = plan, plan.kind, terms
        self._before = _carried_over(plan, scenario, terms.now)
        self.clashes = find_violations(scenario, plan.kind, *split_stands(self._before))
        self.holds = Holds(
            plan, scenario, self._before, terms.now, terms.record_breaches, terms.favoured
        )
        self._start = self._valid_start()
        self.scenario = self.holds.lasting()

    @cached_property
    def frozen(self) -> Scenario:
        """With all that is held pinned, and the old plan as the current one."""
        scenario = self._fixed
        if self._kind == "counters":
            demand = (replace(c, current=self._before[c.id][0]) for c in checkins(scenario))
            return replace(scenario, checkins=tuple(demand))
        turns = (with_current(turn, self._before[turn.id]) for turn in scenario.turns)
        return replace(scenario, turns=tuple(turns))

    @cached_property
    def _fixed(self) -> Scenario:
        """With all that is held pinned. A turn that came and went unassigned stays so."""
        scenario, now = self.holds.pinned(), self._terms.now
        if self._kind == "counters" or now is None:
            return scenario
        preferences = {(p.turn, p.stand): p for p in scenario.preferences}
        for turn in (turn for turn in scenario.turns if turn.departure <= now):
            if not any(self._before[turn.id]) and not self._start[0][turn.id]:
                preferences |= {(turn.id, s): Preference(turn.id, s, None) for s in scenario.stand}
        return replace(scenario, preferences=tuple(preferences.values()))

    @property
    def needs_search(self) -> bool:
        """Whether any flight that is not yet over lacks a place."""
        now, places = self._terms.now, self._start[0]
        return bool(places_of(self.scenario, self._kind)) and any(
            not places[flight.id]
            and (now is None or _times(flight)[1] > now or any(self._before[flight.id]))
            for flight in flights_of(self.scenario, self._kind)
        )

    def request(self, limits: Limits) -> Request:
        """For the fewest moves."""
        fewest = _FEWEST_MOVES[self._kind]
        own = self._objectives if self._kind == "gates" else ()
        if any(map(any, self._before.values())):
            objectives = (fewest, *own)
        else:
            objectives = self._objectives or (_OTHERWISE[self._kind],)
        delays = self._plan.origin.delays
        request = self.around(
            Request(self.scenario, self._kind, objectives, "auto", limits, delays)
        )
        return replace(request, scenario=self.frozen, held=self._held())

    def around(self, request: Request) -> Request:
        """Any request, made to keep what has begun and what is pinned."""
        places, tows = self._start
        return replace(request, scenario=self._fixed, start=places, start_tows=tows)

    def explained(self, solved: Plan) -> Plan:
        """The solver's plan of the frozen scenario, with its moves and their reasons."""
        lifted = (pin.message for pin in self.holds.lifted)
        notes = (*self.holds.notes, *lifted, *solved.origin.notes)
        news = turn_news(self._plan.scenario, self.scenario)
        changes = explain_moves(self._plan, solved, news, self._causes)
        return replace(solved, changes=changes, origin=replace(solved.origin, notes=notes))

    def finished(self, solved: Plan | None) -> Plan:
        """The plan to put in the old one's place. `solved` is None if no search was needed."""
        old = self._plan
        places, tows = (solved.places, solved.tows) if solved else self._start
        origin = Origin(REPAIRED, self._objectives, old.origin.delays)
        plan = Plan(self.scenario, self._kind, places, origin, self.kept_pins, tows=tows)
        news = turn_news(old.scenario, self.scenario)
        stayed = (f for f in old.by_hand & places.keys() if plan.stands(f) == self._before[f])
        changes = explain_moves(old, plan, news, self._causes)
        return replace(plan, changes=changes, by_hand=frozenset(stayed))

    @property
    def kept_pins(self) -> frozenset[str]:
        """Those of the plan's own pins that still hold."""
        lifted = {pin.flight for pin in self.holds.lifted}
        return (self._plan.pins & frozenset(self._before)) - lifted

    @property
    def _causes(self) -> list[Violation]:
        """The clashes, without those that only say that a newly pinned turn is not there yet."""
        if self._kind == "counters":
            return self.clashes
        was = {turn.id: pinned_stands(turn) for turn in self._plan.scenario.turns}
        pins = {turn.id: pinned_stands(turn) for turn in self.scenario.turns}
        repinned = {(turn,) for turn, own in pins.items() if any(own) and own != was.get(turn)}
        repinned -= {(turn,) for turn, own in pins.items() if own == self._before[turn]}
        return [clash for clash in self.clashes if clash.ids not in repinned]

    @property
    def _objectives(self) -> tuple[str, ...]:
        """The plan's own, as far as the data still allows them."""
        return tuple(
            name
            for name in self._plan.origin.objectives
            if name != _FEWEST_MOVES[self._kind] and not OBJECTIVES[name].lacks(self.scenario)
        )

    def _held(self) -> frozenset[str]:
        now, held = self._terms.now, set(self._plan.by_hand & self._before.keys())
        if now is not None:
            due = now + self._terms.freeze
            flights = flights_of(self.scenario, self._kind)
            held |= {flight.id for flight in flights if now < _times(flight)[0] <= due}
        return frozenset(held)

    def _valid_start(self) -> tuple[dict[str, str], dict[str, tuple[str, str]]]:
        """The old plan without the flights that now break a rule.

        A turn that is held only in part cannot be taken out. Its free parts move instead.
        """
        stands, tried = dict(self._before), set()
        while True:
            scenario = self.holds.pinned()
            places, tows = legal_plan(scenario, self._kind, *split_stands(stands))
            broken = [
                violation
                for violation in find_violations(scenario, self._kind, places, tows)
                if not is_tolerated(scenario, self._kind, violation)
            ]
            if not broken:
                return places, tows
            parties = broken[0].ids or tuple(tows)
            loose = [f for f in parties if not all(self.holds.stands(f)) and f not in tried]
            flight = loose[-1] if loose else parties[-1]
            tried.add(flight)
            held = {f: stands_of(f, places, tows) for f in places if any(self.holds.stands(f))}
            ways = _completions(scenario, flight, self.holds.stands(flight), held)
            if loose and (way := next(ways, None)):
                stands[flight] = way
            elif not loose:
                self.holds.release(flight, broken[0].message)


def _carried_over(plan: Plan, scenario: Scenario, now: int | None) -> dict[str, Stands]:
    """Where the old plan has each flight of the new scenario, as far as that can still be."""
    exists = set(places_of(scenario, plan.kind))
    old = counted_from(plan.scenario, scenario.day)
    carried = {}
    for flight in flights_of(scenario, plan.kind):
        stands = plan.stands(flight.id) if flight.id in plan.places else FREE
        if isinstance(flight, Turn) and flight.id in plan.tows and not tow_times(scenario, flight):
            # With no time left for a tow, it stays where it is now.
            stays = stays_of(old, old.turn[flight.id], stands)
            here = [s for s in stays if now is not None and s.arrival <= now][-1:] or stays[:1]
            stands = (here[0].stand,) * 3
        carried[flight.id] = stands if {*stands} <= exists else FREE
    return carried


def _completions(
    scenario: Scenario, flight: str, pins: Stands, held: dict[str, Stands]
) -> Iterator[Stands]:
    """Stands for a turn's free parts that clash with no other held turn. Staying put is first."""
    turn = scenario.turn[flight]
    others = [
        stay
        for other, stands in held.items()
        if other != flight
        for stay in stays_of(scenario, scenario.turn[other], stands)
    ]
    for stand in dict.fromkeys([*filter(None, reversed(pins)), *scenario.stand]):
        stands = first_given(pins, (stand, stand, stand))
        if not any(
            stay_misfit(scenario, own) or any(stay_clash(scenario, own, o) for o in others)
            for own in stays_of(scenario, turn, stands)
        ):
            yield stands


def _times(flight: Turn | CheckIn) -> tuple[int, int]:
    return (flight.arrival, flight.departure) if isinstance(flight, Turn) else flight.span
