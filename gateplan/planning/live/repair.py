"""Fitting a plan to a changed scenario, with as few moves as possible.

The order of what matters: what has begun stays, then pins (see `holds`); the most flights get a
place; hand moves and flights that are due soon keep theirs; the fewest others move; and only then
the plan's own objectives. The first two become pins, and the rest are levels of one request.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from gateplan.checking.checker import (
    find_violations,
    legal_plan,
    not_tolerated,
)
from gateplan.checking.plan import REPAIRED, Origin, Plan
from gateplan.checking.uses import known_uses
from gateplan.model.breach import Breach
from gateplan.model.calendar import Span
from gateplan.model.resources import Uses
from gateplan.model.scenario import Scenario
from gateplan.model.stays import (
    Stands,
    split_stands,
    stands_of,
    stays_of,
)
from gateplan.planning.live.carrying import carried_over
from gateplan.planning.live.differences import turn_news
from gateplan.planning.live.held_uses import HeldUses
from gateplan.planning.live.holds import Holds, LiftedPin, first_given
from gateplan.planning.live.reasons import explain_moves
from gateplan.planning.request import Request
from gateplan.resources.registry import OBJECTIVES
from gateplan.resources.shared.needs import current_uses, with_uses
from gateplan.resources.shared.roster import following
from gateplan.resources.shared.scores import unserved
from gateplan.resources.stands.rules import stay_clash, stay_misfit
from solvers.runtime.search import Limits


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
        self._before = carried_over(plan, scenario, terms.now)
        self._uses = HeldUses(plan, scenario, self._before, terms.now)
        scenario, stands = self._uses.scenario, split_stands(self._before)
        uses = known_uses(scenario, *stands, plan.uses) if plan.kind == "gates" else None
        self.clashes = find_violations(scenario, plan.kind, *stands, uses)
        self.holds = Holds(
            plan, scenario, self._before, terms.now, terms.record_breaches, terms.favoured
        )
        self._start = self._valid_start()
        self.scenario = self.holds.lasting()

    @cached_property
    def frozen(self) -> Scenario:
        """With all that is held pinned, and the old plan as the current one."""
        was = {
            kind: dict.fromkeys(self._before, "") | self._plan.uses.get(kind, {})
            for kind in self._uses.held
        }
        return with_uses(
            self._plan.resource.with_current(self._fixed, self._before), was, pins=False
        )

    @cached_property
    def _fixed(self) -> Scenario:
        fixed = self._plan.resource.barring(self.holds.pinned(), self._missed)
        return with_uses(fixed, self._uses.held, pins=True)

    @cached_property
    def _start_uses(self) -> Uses:
        """Those of the old plan that still break no rule."""
        kinds = self._uses.held
        return following(self._fixed, *self._start, self._plan.uses, kinds) if kinds else {}

    @property
    def lifted(self) -> list[LiftedPin]:
        return self.holds.lifted + self._uses.lifted

    @property
    def notes(self) -> list[str]:
        return self.holds.notes + self._uses.notes

    @cached_property
    def _missed(self) -> list[str]:
        """The flights that came and went unassigned, and so stay unassigned."""
        now, places = self._terms.now, self._start[0]
        over = (id for id, (_, end) in self._spans.items() if now is not None and end <= now)
        return [id for id in over if not any(self._before[id]) and not places[id]]

    @cached_property
    def _spans(self) -> dict[str, Span]:
        kind, scenario = self._plan.resource, self.scenario
        return {d.id: kind.allocation(scenario, d, "").span for d in kind.demands(scenario)}

    @property
    def newcomers(self) -> int:
        return len(self._before.keys() - self._plan.places.keys())

    @property
    def needs_search(self) -> bool:
        """Whether any flight that is not yet over lacks a place."""
        lacking = sum(not place for place in self._start[0].values())
        if lacking > len(self._missed) and self._plan.resource.places(self.scenario):
            return True
        waiting = unserved(self._fixed, *self._start, self._start_uses) if self._uses.held else ()
        return not all(map(self._uses.is_over, waiting))

    def request(self, limits: Limits) -> Request:
        """For the fewest moves."""
        kind = self._plan.resource
        further = self._objectives if kind.repair_keeps_objectives else ()
        if any(map(any, self._before.values())) or (self._uses.held and current_uses(self.frozen)):
            # No flight is moved just to bend fewer rules, but one is moved to be served.
            later = (*kind.implied(self.scenario, further), *further)
            objectives = (kind.fewest_moves, *(name for name in later if name != "unserved"))
        else:
            plain = "unserved" if self._uses.held else kind.plain_objective
            objectives = self._objectives or (plain,)
        delays = self._plan.origin.delays
        request = self.around(
            Request(self.scenario, self._kind, objectives, "auto", limits, delays)
        )
        # A repair places the most flights, whatever comes first in a plan that is made afresh.
        settings = replace(self.frozen.settings, overflow_first=True)
        return replace(request, scenario=replace(self.frozen, settings=settings), held=self._held())

    def around(self, request: Request) -> Request:
        """Any request, made to keep what has begun and what is pinned."""
        places, tows = self._start
        return replace(
            request,
            scenario=self._fixed,
            start=places,
            start_tows=tows,
            start_uses=self._start_uses,
        )

    def explained(self, solved: Plan) -> Plan:
        """The solver's plan of the frozen scenario, with its moves and their reasons."""
        notes = (*self.notes, *(pin.message for pin in self.lifted), *solved.origin.notes)
        uses = self._uses.restored(solved.places, solved.tows, solved.uses)
        if uses != solved.uses:  # so that its bounds are not those of this plan
            solved = replace(
                solved, uses=uses, origin=replace(solved.origin, proved=False, bounds={})
            )
        news = turn_news(self._plan.scenario, self.scenario)
        changes = explain_moves(self._plan, solved, news, self._causes)
        return replace(solved, changes=changes, origin=replace(solved.origin, notes=notes))

    def finished(self, solved: Plan | None) -> Plan:
        """The plan to put in the old one's place. `solved` is None if no search was needed."""
        old = self._plan
        places, tows = (solved.places, solved.tows) if solved else self._start
        places = places | dict.fromkeys(self._missed, "")
        origin = Origin(REPAIRED, self._objectives, old.origin.delays)
        uses = self._uses.restored(places, tows, solved.uses if solved else self._start_uses)
        pins, use_pins = self.kept_pins, self._uses.pins
        plan = Plan(
            self.scenario, self._kind, places, origin, pins, tows=tows, uses=uses, use_pins=use_pins
        )
        news = turn_news(old.scenario, self.scenario)
        stayed = (f for f in old.by_hand & places.keys() if plan.stands(f) == self._before[f])
        changes = explain_moves(old, plan, news, self._causes)
        return replace(plan, changes=changes, by_hand=frozenset(stayed), left=old.left)

    def as_new(self, solved: Plan) -> Plan:
        """A plan that was made `around` this one, as a plan of the scenario itself."""
        plan = self.explained(solved)
        origin = replace(plan.origin, kept_until=self._terms.now)
        return replace(
            plan,
            scenario=self.scenario,
            origin=origin,
            changes=None,
            pins=self.kept_pins,
            use_pins=self._uses.pins,
        )

    @property
    def kept_pins(self) -> frozenset[str]:
        """Those of the plan's own pins that still hold."""
        lifted = {pin.flight for pin in self.holds.lifted}
        return (self._plan.pins & frozenset(self._before)) - lifted

    @property
    def _causes(self) -> list[Breach]:
        """The clashes, without those that only say that a newly pinned turn is not there yet."""
        kind = self._plan.resource
        was, pins = (
            {demand.id: kind.pins(scenario, demand) for demand in kind.demands(scenario)}
            for scenario in (self._plan.scenario, self.scenario)
        )
        repinned = {(turn,) for turn, own in pins.items() if any(own) and own != was.get(turn)}
        repinned -= {(turn,) for turn, own in pins.items() if own == self._before[turn]}
        return [clash for clash in self.clashes if clash.ids not in repinned]

    @property
    def _objectives(self) -> tuple[str, ...]:
        """The plan's own, as far as the data still allows them."""
        return tuple(
            name
            for name in self._plan.origin.objectives
            if name != self._plan.resource.fewest_moves
            and not OBJECTIVES[name].lacks(self.scenario)
        )

    def _held(self) -> frozenset[str]:
        now, held = self._terms.now, set(self._plan.by_hand & self._before.keys())
        if now is not None:
            due = now + self._terms.freeze
            held |= {id for id, (start, _) in self._spans.items() if now < start <= due}
        return frozenset(held)

    def _valid_start(self) -> tuple[dict[str, str], dict[str, tuple[str, str]]]:
        """The old plan without the flights that now break a rule.

        A turn that is held only in part cannot be taken out. Its free parts move instead.
        """
        stands, tried = dict(self._before), set()
        while True:
            scenario = self.holds.pinned()
            places, tows = legal_plan(scenario, self._kind, *split_stands(stands))
            found = find_violations(scenario, self._kind, places, tows)
            broken = not_tolerated(scenario, self._kind, found)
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
