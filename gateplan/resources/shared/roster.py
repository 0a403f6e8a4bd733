"""Giving legs their resources one at a time, for a first plan and after an aircraft has moved.

A leg takes the free resource that bends the fewest rules and is shared least. If none is free, one
other leg may step aside to a resource that is. The solvers do better, and take longer.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from copy import copy
from functools import cache

from gateplan.model.resources import Resource, Uses
from gateplan.model.scenario import Scenario
from gateplan.model.stays import Places, Stands, Tows
from gateplan.resources.shared import rules
from gateplan.resources.shared.needs import Need, leg_stands, needs, serves


class Roster:
    """Who is on which resource of one kind.

    `stands` has the stand of each leg that needs one. A leg that `is_fixed` never steps aside.
    """

    def __init__(
        self,
        scenario: Scenario,
        kind: str,
        stands: dict[str, str],
        is_fixed: Callable[[Need], bool] = lambda need: False,
    ) -> None:
        self._scenario, self.resources = scenario, scenario.resource[kind]
        self._is_fixed, self._fitting = is_fixed, cache(self._find_fitting)
        self.needs, self.stands = needs(scenario)[kind], stands
        self.uses: dict[str, str] = {}
        self._on: dict[str, tuple[Need, ...]] = defaultdict(tuple)

    def put(self, turn: str, name: str) -> None:
        """Whatever the rules say. With no name, it is unserved."""
        need = self.needs[turn]
        if old := self.uses.pop(turn, ""):
            self._on[old] = tuple(other for other in self._on[old] if other is not need)
        if name:
            self.uses[turn] = name
            self._on[name] += (need,)

    def keep(self, wanted: Mapping[str, str]) -> None:
        """Each of these in turn, if its leg still needs one and no rule is broken by then."""
        for turn, name in wanted.items():
            if turn in self.stands and turn not in self.uses and not self.objection(turn, name):
                self.put(turn, name)

    def objection(self, turn: str, name: str) -> str | None:
        need, resource = self.needs[turn], self.resources.get(name)
        if resource is None:
            return "there is none of that name"
        if others := self._in_the_way(need, resource):
            return f"{others[0].turn.id} is in the way"
        return rules.misfit(self._scenario, need, resource, self.stands[turn])

    def serve(self, turns: Iterable[str]) -> None:
        """Those of them that lack a resource. Pins come first, and then the earliest."""
        waiting = (self.needs[t] for t in turns if t in self.stands and t not in self.uses)
        for need in sorted(waiting, key=lambda need: (not need.pin, need.start)):
            if not self._take_a_free_one(need):
                self._make_room(need)

    def after(self, moved: Mapping[str, Stands]) -> "Roster":
        """A copy in which these aircraft have other stands, and have taken their legs along."""
        trial = copy(self)
        trial.stands, trial.uses, trial._on = dict(self.stands), dict(self.uses), copy(self._on)
        turns = [turn for turn in moved if turn in self.needs]
        for turn in turns:
            trial.stands[turn] = self.needs[turn].stand_among(moved[turn])
            if not trial.stands[turn]:
                del trial.stands[turn]
            if turn not in trial.stands or not self._is_fixed(self.needs[turn]):
                trial.put(turn, "")
        trial.keep({turn: self.uses[turn] for turn in turns if turn in self.uses})
        trial.serve(turns)
        return trial

    def _take_a_free_one(self, need: Need, but: str = "") -> bool:
        fitting = self._fitting(need.turn.id, self.stands[need.turn.id])
        free = [r for r in fitting if r.name != but and not self._in_the_way(need, r)]
        if free:
            self.put(need.turn.id, min(free, key=lambda r: self._price(need, r)).name)
        return bool(free)

    def _make_room(self, need: Need) -> None:
        for resource in self._fitting(need.turn.id, self.stands[need.turn.id]):
            other, *more = self._in_the_way(need, resource)
            if not (more or self._is_fixed(other)) and self._take_a_free_one(other, resource.name):
                self.put(need.turn.id, resource.name)
                return

    def _price(self, need: Need, resource: Resource) -> tuple[float, int]:
        shared = (min(need.end, o.end) - max(need.start, o.start) for o in self._on[resource.name])
        return rules.points(self._scenario, need, resource), sum(max(m, 0) for m in shared)

    def _in_the_way(self, need: Need, resource: Resource) -> list[Need]:
        reach = resource.changeover or 0
        since, until = need.start - reach, need.end + reach
        near = [o for o in self._on[resource.name] if o.start < until and since < o.end]
        return near and rules.in_the_way(resource, need, [o for o in near if o is not need])

    def _find_fitting(self, turn: str, stand: str) -> list[Resource]:
        scenario, need = self._scenario, self.needs[turn]
        near = (r for r in self.resources.values() if serves(scenario, r, stand))
        return [r for r in near if not rules.misfit(scenario, need, r, stand)]


def following(
    scenario: Scenario,
    places: Places,
    tows: Tows,
    wanted: Uses | None = None,
    complete: Collection[str] = (),
) -> Uses:
    """Resources for these stands: the pins, then what is wanted and legal, then any for the rest.

    Of a kind that is `complete`, the rest stay unserved.
    """
    uses = {}
    for kind in scenario.resource:
        roster = Roster(scenario, kind, leg_stands(scenario, kind, places, tows))
        roster.keep({turn: need.pin for turn, need in roster.needs.items() if need.pin})
        roster.keep((wanted or {}).get(kind, {}))
        roster.serve(() if kind in complete else roster.needs)
        uses[kind] = roster.uses
    return uses
