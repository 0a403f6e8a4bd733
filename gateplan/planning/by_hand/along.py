"""What moving an aircraft does to its boarding gate, its belt and its other resources."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Change, Plan
from gateplan.model.resources import Uses, title_for, word_for
from gateplan.model.stays import Stands
from gateplan.resources.shared.needs import Need, has_begun, serves
from gateplan.resources.shared.roster import Roster


class Along:
    """A leg keeps a resource that still suits it, and else gets a free one if there is any."""

    def __init__(self, plan: Plan, now: int | None) -> None:
        self._plan, self._now = plan, now

    def tie(self, move: Spot) -> str | None:
        """Why a resource that has to stay keeps the aircraft from this stand."""
        scenario = self._plan.scenario
        for kind, roster in self._rosters.items():
            need, name = roster.needs.get(move.flight), roster.uses.get(move.flight)
            is_bound = need and name and need.leg in move.parts and self._is_fixed(need)
            if (
                name
                and is_bound
                and not serves(scenario, scenario.resource[kind][name], move.place)
            ):
                state = "pinned" if (kind, move.flight) in self._plan.use_pins else "in use already"
                return f"its {word_for(kind)} {name} is {state}, and does not serve that stand"
        return None

    def uses(self, moved: Mapping[str, Stands]) -> Uses:
        after = {kind: roster.after(moved) for kind, roster in self._rosters.items()}
        taken_away = {
            kind: {t: "" for t, name in own.items() if not name and t not in moved}
            for kind, own in self._plan.uses.items()
        }
        return {kind: taken_away.get(kind, {}) | roster.uses for kind, roster in after.items()}

    def effect(self, moved: Mapping[str, Stands]) -> tuple[int, list[Change]]:
        """How many more legs are unserved, and what changes for those that have a stand."""
        more, changes = 0, list[Change]()
        for kind, old in self._rosters.items():
            new = old.after(moved)
            more += len(new.stands) - len(new.uses) - len(old.stands) + len(old.uses)
            changes += _changes(kind, old, new, moved)
        return more, changes

    def words(self, moved: Mapping[str, Stands]) -> list[str]:
        """Such as "Boarding gate of XA122: G3 → G5"."""
        return [
            f"{title_for(c.kind)} of {c.id}: {c.before or 'none'} → {c.after or 'none'}"
            for c in self.effect(moved)[1]
        ]

    @cached_property
    def _rosters(self) -> dict[str, Roster]:
        rosters = {}
        for kind, view in self._plan.views.items():
            rosters[kind] = Roster(view.scenario, kind, view.resource.stands, self._is_fixed)
            for turn, name in view.places.items():
                rosters[kind].put(turn, name)
        return rosters

    def _is_fixed(self, need: Need) -> bool:
        is_pinned = (need.kind, need.turn.id) in self._plan.use_pins
        return is_pinned or has_begun(self._plan.scenario, need, self._now)


def _changes(kind: str, old: Roster, new: Roster, moved: Mapping[str, Stands]) -> Iterator[Change]:
    others = sorted(turn for turn, _ in new.uses.items() - old.uses.items())
    for turn in dict.fromkeys([*moved, *others]):
        before, after = old.uses.get(turn, ""), new.uses.get(turn, "")
        if turn in new.stands and (before != after or turn not in old.stands):
            why = "It goes with its aircraft." if turn in moved else "It makes room."
            yield Change(turn, before, after, why, kind=kind)
