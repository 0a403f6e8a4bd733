"""Repairing a gate plan during the day, with as few changes as possible."""

from dataclasses import replace

from gateplan.model.checker import find_violations, legal_part, pin_conflicts
from gateplan.model.errors import GateplanError
from gateplan.model.obstacles import Obstacles
from gateplan.model.plan import Change, Plan
from gateplan.model.scenario import Closure, Preference, Scenario
from gateplan.model.updates import Update, apply_updates
from gateplan.planning.request import Request
from solvers.runtime.search import Limits

SECONDS = 3.0


class Replan:
    """A plan, what has changed by `now`, and what that breaks."""

    def __init__(self, plan: Plan, news: list[Update | Closure], now: int) -> None:
        if plan.kind != "gates":
            raise GateplanError("Only a gate plan can be re-planned. Choose one.")
        self._plan, self._now = plan, now
        changed, self._told = apply_updates(plan.scenario, news, now)
        self._before = {turn.id: plan.places.get(turn.id, "") for turn in changed.turns}
        self.clashes = find_violations(changed, "gates", self._before)
        self.notes: list[str] = []
        self.scenario = self._without_impossible_pins(self._frozen(changed))

    def request(self, limits: Limits) -> Request:
        own = [name for name in self._plan.origin.objectives if name != "changes"]
        objectives = ("changes", *own) if any(self._before.values()) else tuple(own or ["utility"])
        start = legal_part(self.scenario, "gates", self._before)
        delays = self._plan.origin.delays
        return Request(self.scenario, "gates", objectives, "auto", limits, delays, start)

    def with_changes(self, repaired: Plan) -> Plan:
        before, after, obstacles = self._plan.places, repaired.places, Obstacles(repaired)
        changes = tuple(
            Change(
                flight, before.get(flight, ""), after.get(flight, ""), self._why(flight, obstacles)
            )
            for flight in before | after
            if before.get(flight) != after.get(flight)
        )
        origin = replace(repaired.origin, notes=(*self.notes, *repaired.origin.notes))
        return self._with_own_pins(replace(repaired, changes=changes, origin=origin))

    def _with_own_pins(self, plan: Plan) -> Plan:
        """The planner's pins were held like arrivals, and now go back to being the planner's."""
        pins = frozenset(
            turn.id
            for turn in plan.scenario.turns
            if turn.id in self._plan.pins
            and turn.pinned
            and turn.arrival > self._now
            and not self._plan.scenario.turn[turn.id].pinned
        )
        turns = tuple(replace(t, pinned="") if t.id in pins else t for t in plan.scenario.turns)
        return replace(plan, scenario=replace(plan.scenario, turns=turns), pins=pins)

    def _frozen(self, scenario: Scenario) -> Scenario:
        """Pin what is on a stand or has left one. What came and went unassigned stays so."""
        turns, history = [], {(p.turn, p.stand): p for p in scenario.preferences}
        for turn in scenario.turns:
            stand = self._before[turn.id]
            stays = stand and (turn.arrival <= self._now or turn.id in self._plan.pins)
            turns.append(replace(turn, stand=stand, pinned=stand if stays else turn.pinned))
            if not stand and turn.departure <= self._now:
                history |= {(turn.id, s): Preference(turn.id, s, None) for s in scenario.stand}
        return replace(scenario, turns=tuple(turns), preferences=tuple(history.values()))

    def _without_impossible_pins(self, scenario: Scenario) -> Scenario:
        released: set[str] = set()
        for conflict in pin_conflicts(scenario, "gates"):
            if released.isdisjoint(conflict.ids):
                flight = conflict.ids[-1]  # the later to arrive
                released.add(flight)
                state = (
                    "already on its stand"
                    if scenario.turn[flight].arrival <= self._now
                    else "pinned"
                )
                self.notes.append(f"{flight} is {state}, but cannot stay there. {conflict.message}")
        turns = (replace(t, pinned="") if t.id in released else t for t in scenario.turns)
        return replace(scenario, turns=tuple(turns))

    def _why(self, flight: str, obstacles: Obstacles) -> str:
        news = self._told.get(flight)
        reasons = [f"{flight}: {news}."] if news else []
        reasons += [clash.message for clash in self.clashes if flight in clash.ids][:1]
        if reasons:
            return " ".join(reasons)
        if not self._before[flight]:
            return "A stand is now free for it."
        others = obstacles.at(flight, self._before[flight]).holders
        return f"Makes room for {' and '.join(others)}." if others else "Moved while making room."
