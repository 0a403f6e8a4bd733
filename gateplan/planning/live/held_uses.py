"""The boarding gates, belts and other resources that a repair may not change.

What has begun comes first, then the pins of the schedule, and then those of the plan. One that
cannot hold beside those before it gives way, and the planner is told. On a live day what has begun
is a fact, and stays even against a rule.
"""

from gateplan.checking.plan import Plan
from gateplan.model.resources import Uses, word_for
from gateplan.model.scenario import Scenario
from gateplan.model.stays import Places, Stands, Tows, pinned_stands
from gateplan.planning.live.holds import LiftedPin, first_given
from gateplan.resources.shared.needs import Need, has_begun, leg_stands, needs, with_uses
from gateplan.resources.shared.roster import Roster


class HeldUses:
    """`scenario` lacks the pins that were lifted, and `held` is what a solver gets as pins."""

    def __init__(
        self, plan: Plan, scenario: Scenario, before: dict[str, Stands], now: int | None
    ) -> None:
        self.scenario, self._plan, self._before, self._now = scenario, plan, before, now
        self.lifted: list[LiftedPin] = []
        self.notes: list[str] = []
        self.held: Uses = {}
        self._kept: Uses = {}  # with the facts that no solver could be given
        for kind in scenario.resource if plan.kind == "gates" else ():
            self._settle(kind, plan.uses.get(kind, {}))

    @property
    def pins(self) -> frozenset[tuple[str, str]]:
        """Those of the plan's own that still hold."""
        return frozenset(pin for pin in self._plan.use_pins if pin[1] in self._kept.get(pin[0], ()))

    def is_over(self, need: Need) -> bool:
        return self._now is not None and need.end <= self._now

    def restored(self, places: Places, tows: Tows, solved: Uses) -> Uses:
        """A solver's resources, with the facts put back and nothing given to the past."""
        uses = {}
        for kind, kept in self._kept.items():
            stands = leg_stands(self.scenario, kind, places, tows)
            roster = Roster(self.scenario, kind, stands, self._is_kept)
            for turn in kept.keys() & stands.keys():
                roster.put(turn, kept[turn])
            wanted = {t: n for t, n in solved[kind].items() if not self.is_over(roster.needs[t])}
            roster.keep(wanted)
            roster.serve(wanted)
            uses[kind] = roster.uses
        return uses

    def _is_kept(self, need: Need) -> bool:
        return need.turn.id in self._kept[need.kind]

    def _settle(self, kind: str, was: dict[str, str]) -> None:
        word, in_order = word_for(kind), sorted(needs(self.scenario)[kind].values(), key=_start)
        begun = [
            n for n in in_order if was.get(n.turn.id) and has_begun(self.scenario, n, self._now)
        ]
        for need in begun:
            if need.pin not in ("", was[need.turn.id]):
                self._lift(need, f"It is at {word} {was[need.turn.id]} already.")
        stands = {need.turn.id: self._stand_of(need) for need in in_order}
        roster, self.held[kind] = Roster(self.scenario, kind, stands), {}
        for turn in (need.turn.id for need in begun if was[need.turn.id] in roster.resources):
            why = roster.objection(turn, was[turn])
            if not why:
                self.held[kind][turn] = was[turn]
            if not why or self.scenario.as_of is not None:
                roster.put(turn, was[turn])
            else:
                self.notes.append(f"{turn} is at {word} {was[turn]}, but cannot stay there: {why}.")
        pinned = [
            n for n in roster.needs.values() if n.pin or (kind, n.turn.id) in self._plan.use_pins
        ]
        for need in sorted(pinned, key=lambda need: (not need.pin, need.start)):
            turn, name = need.turn.id, need.pin or was.get(need.turn.id, "")
            if turn not in self.held[kind] and (why := roster.objection(turn, name)):
                self._lift(need, f"It cannot have {word} {name}: {why}.")
            else:
                roster.put(turn, name)
                self.held[kind][turn] = name
        self._kept[kind] = roster.uses

    def _stand_of(self, need: Need) -> str:
        stand = need.stand_among(first_given(pinned_stands(need.turn), self._before[need.turn.id]))
        return stand if stand in self.scenario.stand else ""

    def _lift(self, need: Need, why: str) -> None:
        turn = need.turn.id
        self.scenario = with_uses(self.scenario, {need.kind: {turn: ""}}, pins=True)
        self.lifted.append(LiftedPin(turn, f"The pin of {turn} cannot hold. {why}"))


def _start(need: Need) -> int:
    return need.start
