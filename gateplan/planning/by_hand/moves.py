"""Whether flights may be moved by hand, and the plan that results.

A move is the spot that it leads to. Moving some parts of a stay splits it, and moving a stay to
the stand of the one before or after it joins the two.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, cached_property
from itertools import combinations, groupby

from gateplan.checking.obstacles import Obstacles, Spot
from gateplan.checking.plan import EDITED, Origin, Plan, View
from gateplan.model.calendar import Span
from gateplan.model.errors import GateplanError
from gateplan.model.stays import PARTS, Stands, split_stands, tow_count
from gateplan.planning.by_hand.along import Along

Moves = Sequence[Spot]

_MOST_TOLD = 5  # moves in one sentence: any chain, but not all the steps of a pool


class Mover:
    """The hand moves of one plan. What has begun by `now` stays where it is."""

    def __init__(self, plan: Plan, now: int | None = None) -> None:
        self.plan, self.now, self.obstacles = plan, now, Obstacles(plan)
        self._word, self.along = plan.resource.place_word, Along(plan, now)
        self.view = cache(lambda kind: Mover(plan.views[kind], now) if kind in plan.views else self)

    def made(self, moves: Moves) -> Plan:
        """The whole plan after all the moves. A refusal is raised as a GateplanError."""
        if refusal := self.refusal(moves):
            raise GateplanError(refusal)
        own, changed = self.plan, self.stands_after(moves)
        plan = own.whole if isinstance(own, View) else own
        origin = Origin(EDITED, plan.origin.objectives, plan.origin.delays)
        # What the last repair did to these flights no longer holds.
        changes = plan.changes and tuple(c for c in plan.changes if c.id not in changed)
        if isinstance(own, View):
            uses = plan.uses.get(own.kind, {}) | {move.flight: move.place for move in moves}
            return replace(plan, uses=plan.uses | {own.kind: uses}, origin=origin, changes=changes)
        places, tows = split_stands({f: plan.stands(f) for f in plan.places} | changed)
        return replace(
            plan,
            places=places,
            tows=tows,
            uses=self.along.uses(changed),
            use_pins=frozenset(p for p in plan.use_pins if places[p[1]] or p[1] not in changed),
            origin=origin,
            by_hand=plan.by_hand.union(changed),
            changes=changes,
        )

    def taken_along(self, moves: Moves) -> list[str]:
        """A line for each change of gate, belt or the like that goes with the moves."""
        return self.along.words(self.stands_after(moves))

    def account(self, moves: Moves) -> str:
        """For the log, such as "Moved XA122 from stand A1 to A3"."""

        def clause(move: Spot) -> str:
            subject, home = self.subject(move), self.place_of(move)
            if not move.place:
                return f"{subject} from {self._word} {home} to the unassigned"
            if not home:
                return f"{subject} from the unassigned to {self._word} {move.place}"
            return f"{subject} from {self._word} {home} to {move.place}"

        if len(moves) > _MOST_TOLD:
            return f"Moved {clause(moves[0])}, and {len(moves) - 1} more with it"
        return "Moved " + ", and ".join(map(clause, moves))

    def refusal(self, moves: Moves) -> str | None:
        """The first rule that the moves would break, with the flights that are in the way."""
        if reason := self.impossible(moves):
            return reason
        clashes = self.clashes(moves)
        if not clashes:
            return None
        move, other = clashes[0]
        held = self.obstacles.allocation(other).held
        name, *more = dict.fromkeys(self.obstacles.name(own.flight) for _, own in clashes)
        why = f"{name} has {self._word} {other.place} for {self.period(*held)}"
        if self.hours(other) != held:
            why += f" with its {self.plan.resource.looks.buffer}"
        why += f", and {self.obstacles.clash(move, other) or 'it is full then'}"
        return self._cannot(move, f"{why}. Also in the way: {', '.join(more)}" if more else why)

    def impossible(self, moves: Moves) -> str | None:
        """Why the moves cannot be made, wherever the other flights go."""
        for move in moves:
            reason = self._unknown(move) or self.fixed(move) or self.obstacles.misfit(move)
            if reason := reason or self.along.tie(move):
                return self._cannot(move, reason)
        if reason := self._too_many_tows(moves):
            return self._cannot(moves[0], reason)
        return None

    def clashes(self, moves: Moves) -> list[tuple[Spot, Spot]]:
        """Each move with each flight that is in its way once all are made."""
        moving = {move.flight for move in moves}
        found = [
            (move, other)
            for move in moves
            for other in self.obstacles.clashing(move)
            if other.flight not in moving
        ]
        leaving = moving | {other.flight for _, other in found}
        found += [(m, other) for m in moves for other in self.obstacles.crowding(m, leaving, moves)]
        for a, b in combinations(self.spots_after(moves), 2):
            if self.obstacles.clash(a, b):
                found += [(move, b) for move in moves if self._is_within(move, a, b)]
                found += [(move, a) for move in moves if self._is_within(move, b, a)]
        return found

    def fixed(self, spot: Spot) -> str | None:
        """Why these parts of the flight may not leave the place that they have."""
        if spot.flight in self.plan.pins:
            return "it is pinned"
        if not self.has_begun(spot):
            return None
        return self.plan.resource.looks.has_begun

    def has_begun(self, spot: Spot) -> bool:
        plan, allocation = self.plan, self.obstacles.allocation(spot._replace(place=""))
        is_placed = bool(plan.places[spot.flight]) and spot.flight not in self._kept_out
        return is_placed and plan.resource.has_begun(plan.scenario, allocation, self.now)

    @cached_property
    def _kept_out(self) -> set[str]:
        """Those that only the clock has begun, on a place that another had not yet left."""
        if isinstance(self.plan, View):  # nobody boards at a gate that the aircraft is not at
            return {b.ids[0] for b in self.plan.breaches if b.rule == "out_of_reach"}
        pairs = (breach.allocations for breach in self.plan.conflicts if not breach.kind)
        return {
            later.flight
            for first, later in (pair for pair in pairs if len(pair) == 2)
            if first.place == later.place and later.start < first.end
            if getattr(later.demand, "actual_arrival", None) is None
        }

    def dragged(self, spot: Spot) -> list[Spot]:
        """What a drop means. A towed turn is unassigned whole, and a pool's steps move together."""
        if not spot.place:
            return [Spot(spot.flight, "")]
        steps = self._linked_steps(spot.flight)
        places, index = self.plan.places, self.obstacles.index
        if len(steps) == 1 or spot.place not in index:
            return [spot]
        if not any(places[step] for step in steps):
            return [Spot(step, spot.place) for step in steps]
        fits_alone = all(o.flight not in steps for o in self.obstacles.in_the_way(spot))
        if fits_alone or not places[spot.flight]:
            return [spot]
        shift = index[spot.place] - index[places[spot.flight]]
        firsts = {step: index[places[step]] + shift for step in steps if places[step]}
        if not all(0 <= first < len(index) for first in firsts.values()):
            return [spot]
        return [Spot(step, self.obstacles.places[first]) for step, first in firsts.items()]

    def place_of(self, spot: Spot) -> str:
        """Where the plan has its first part."""
        return self.plan.stands(spot.flight)[PARTS.index(spot.parts[0])]

    def stands_after(self, moves: Moves) -> dict[str, Stands]:
        """For each flight that moves."""
        stands: dict[str, Stands] = {}
        for flight, place, parts in moves:
            before = stands.get(flight) or self.plan.stands(flight)
            arrives, parks, departs = (
                place if part in parts else own for part, own in zip(PARTS, before, strict=True)
            )
            stands[flight] = arrives, parks, departs
        return stands

    def spots_after(self, moves: Moves) -> list[Spot]:
        """All the stays of the flights that move, the parts that stay put included."""
        return [
            Spot(flight, place, tuple(part for part, _ in run))
            for flight, stands in self.stands_after(moves).items()
            for place, run in groupby(zip(PARTS, stands, strict=True), lambda pair: pair[1])
        ]

    def points(self, spot: Spot) -> float:
        """For the rules that it would bend there, whoever comes after it."""
        return self.plan.resource.points(self.plan.scenario, self.obstacles.allocation(spot))

    def hours(self, spot: Spot) -> Span:
        """When it is there, without the buffer."""
        return self.obstacles.allocation(spot).span

    def subject(self, spot: Spot) -> str:
        """Such as "XA122", or "XA122’s parking and departure"."""
        name = self.obstacles.name(spot.flight)
        return name if spot.parts == PARTS else f"{name}’s {' and '.join(spot.parts)}"

    def period(self, start: int, end: int) -> str:
        """Clock times alone, as the board shows the day."""
        return "–".join(map(self.plan.scenario.calendar.hours, (start, end)))

    def _cannot(self, move: Spot, reason: str) -> str:
        known = move.flight in self.plan.places
        what = f"go to {self._word} {move.place}" if move.place else "be unassigned"
        return f"{self.subject(move) if known else move.flight} cannot {what}: {reason}."

    def _unknown(self, move: Spot) -> str | None:
        """The plan may have changed since the planner saw it."""
        if move.flight not in self.obstacles.flights:
            return "it is no longer in the schedule"
        if move.place and move.place not in self.obstacles.places:
            return f"there is no such {self._word}"
        may_be_towed = self.obstacles.may_be_towed(move.flight)
        return None if move.parts == PARTS or may_be_towed else "the rules allow it no tow"

    def _too_many_tows(self, moves: Moves) -> str | None:
        plan, changed = self.plan, self.stands_after(moves)
        if any(any(stands) and not all(stands) for stands in changed.values()):
            return "every part of a turn needs a stand"
        most = plan.scenario.settings.max_tows
        if most is None:
            return None
        others = {turn: later for turn, later in plan.tows.items() if turn not in changed}
        count = tow_count(plan.places, others) + tow_count(*split_stands(changed))
        return f"the plan may have no more tows than {most}" if count > most else None

    def _is_within(self, move: Spot, stay: Spot, other: Spot) -> bool:
        """Whether it is this move that makes the stay clash, and not a breach from before."""
        same = (move.flight, move.place) == (stay.flight, stay.place)
        return same and bool(self.obstacles.clash(move, other))

    def _linked_steps(self, flight: str) -> list[str]:
        """The flight, and the steps of its pool that run on from it without a break."""
        steps = [flight]
        for step in steps:
            steps += [other for other in self.obstacles.next_steps(step) if other not in steps]
        return steps
