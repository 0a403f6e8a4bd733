"""What needs a planner's eye on a live day. An alert is never stored: it follows from the plan."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from gateplan.checking.obstacles import Spot
from gateplan.model.aircraft import find_aircraft
from gateplan.model.allocation import Allocation, Kind
from gateplan.model.legs import ENDING, LEGS, OTHER, best_known, is_awaited, leg_of
from gateplan.model.scenario import Turn
from gateplan.model.stays import tow_list
from gateplan.planning.by_hand.moves import Mover

OVERDUE = 20  # minutes past its time, from which an aircraft that is not reported is asked after
TOW_WARNING = 30  # minutes before a tow

Topic = Literal[
    "conflict", "unassigned", "overdue", "lone leg", "tow", "stand", "aircraft", "bridge", "feed"
]  # fmt: skip


class Alert(NamedTuple):
    topic: Topic
    due: int  # when it starts to matter
    text: str
    kind: Kind = "gates"
    spots: tuple[Spot, ...] = ()  # what it is about, in order of time
    detail: str = ""  # tells apart two alerts about the same spots

    @property
    def key(self) -> str:
        """The same for as long as the trouble is, however its times change."""
        spots = sorted(f"{spot.flight}@{spot.place}" for spot in self.spots)
        return " ".join(filter(None, [self.kind, self.topic, self.detail, *spots]))

    @property
    def needs_a_fix(self) -> bool:
        return self.topic in ("conflict", "unassigned")


def alerts_of(mover: Mover) -> list[Alert]:
    """Of one plan, as of the mover's time now. The soonest come first."""
    found = troubles_of(mover)
    if mover.plan.kind == "gates":
        scenario = mover.plan.scenario
        present = (turn for turn in scenario.turns if not _is_over(mover, turn.departure))
        found += [alert for turn in present for alert in _of_turn(mover, turn)]
        found += [*_tows(mover), *_bridges(mover)]
    return sorted(found, key=lambda alert: alert.due)


def troubles_of(mover: Mover) -> list[Alert]:
    """Only those that need a fix."""
    found = [*_conflicts(mover), *_unassigned(mover)]
    # Two aircraft that meet on a stand meet at its gate too, and one fix ends both.
    met = [{spot.flight for spot in alert.spots} for alert in found]
    for kind in mover.plan.views:
        alerts = troubles_of(mover.view(kind))
        found += [
            a for a in alerts if a.topic != "conflict" or {s.flight for s in a.spots} not in met
        ]
    return sorted(found, key=lambda alert: alert.due)


def _conflicts(mover: Mover) -> Iterator[Alert]:
    plan, hours = mover.plan, mover.plan.scenario.calendar.hours
    for breach in plan.own_breaches:
        parties = breach.allocations or [a for a in plan.allocations if a.flight in breach.ids]
        spots = tuple(Spot(one.flight, one.place, one.parts) for one in parties)
        have_begun = bool(spots) and all(map(mover.has_begun, spots))
        if have_begun and any(_is_leaving(mover, one) for one in parties):
            continue  # it is history, or nothing more can be done
        due = max((one.start for one in parties), default=mover.now or 0)
        text = breach.message
        if len(breach.allocations) == 2:
            first, second = (mover.obstacles.name(one.flight) for one in parties)
            where = " and ".join(dict.fromkeys(one.place for one in parties))
            end, free_at = parties[0].end, parties[0].free_at
            with_buffer = f", or {hours(free_at)} with its {plan.resource.looks.buffer}"
            until = hours(end) + with_buffer * (due >= end)
            text = (
                f"{second} is due at {hours(due)}, and {first} is there until "
                f"{until}. {plan.resource.place_word.capitalize()} {where}: "
                f"{mover.obstacles.clash(*spots)}."
            )
        elif breach.rule == "closure":
            closures = (
                c for at, c in plan.resource.closures(plan.scenario) if at == spots[0].place
            )
            due = max(due, min((c.start for c in closures if c.end > due), default=due))
        yield Alert("conflict", due, text, plan.kind, spots, breach.rule)


def _unassigned(mover: Mover) -> Iterator[Alert]:
    plan = mover.plan
    for spot in (Spot(flight, "") for flight in plan.unassigned):
        start, end = mover.hours(spot)
        if not _is_over(mover, end):
            name, word = mover.obstacles.name(spot.flight), plan.resource.place_word
            text = f"{name} has no {word} for {mover.period(start, end)}."
            yield Alert("unassigned", start, text, plan.kind, (spot,))


def _of_turn(mover: Mover, turn: Turn) -> Iterator[Alert]:
    scenario, now = mover.plan.scenario, mover.now
    spot, hours = Spot(turn.id, mover.plan.places[turn.id]), scenario.calendar.hours

    def alert(topic: Topic, due: int, words: str, detail: str = "") -> Alert:
        return Alert(topic, due, f"{turn.id} {words}", "gates", (spot,), detail)

    if scenario.is_tracked and now is not None:
        leg = "arrival" if is_awaited(turn) else "departure"
        expected = leg_of(best_known(turn), leg)
        if expected.actual is None and not expected.is_assumed and now - expected.time >= OVERDUE:
            words = f"was due {ENDING[leg]} at {hours(expected.time)}, and is not reported."
            yield alert("overdue", expected.time + OVERDUE, words, leg)
    for leg in LEGS:
        if status := getattr(turn, f"withdrawn_{ENDING[leg]}"):
            words = (
                f"has lost its {leg}, which is {status}. Its {OTHER[leg]} stays, so link that "
                "to another flight or cancel it."
            )
            yield alert("lone leg", leg_of(turn, OTHER[leg]).time, words)
    if turn.stand_is_guess and spot.place:
        words = f"came in while its stand was taken. Confirm that it is on stand {spot.place}."
        yield alert("stand", turn.arrival, words)
    heard = dict(turn.heard_in or ())
    is_unsized = "aircraft" in heard and heard.get("size", -1) < heard["aircraft"]
    if is_unsized and turn.aircraft and not find_aircraft(turn.aircraft):
        size = f"It keeps size {turn.size}. " if turn.size else ""
        words = f"is now a {turn.aircraft}, which is an unknown type. {size}Give its size."
        yield alert("aircraft", turn.arrival, words, turn.aircraft)


def _tows(mover: Mover) -> Iterator[Alert]:
    plan, now = mover.plan, mover.now
    for time, turn, origin, destination in tow_list(plan.scenario, plan.places, plan.tows):
        if now is not None and now <= time <= now + TOW_WARNING:
            at = plan.scenario.calendar.hours(time)
            text = f"Tow {turn.id} from stand {origin} to {destination} at {at}."
            yield Alert("tow", time, text, "gates", (Spot(turn.id, origin),), destination)


def _bridges(mover: Mover) -> Iterator[Alert]:
    """For the turns that a fix has taken off a bridge."""
    plan, stands = mover.plan, mover.plan.scenario.stand
    bridges = [name for name, stand in stands.items() if stand.bridge]
    for flight, left in plan.left.items():
        spot = Spot(flight, plan.places[flight])
        is_remote = spot.place and spot.place not in bridges and flight not in plan.tows
        if is_remote and not set(left).isdisjoint(bridges) and not mover.fixed(spot):
            span = mover.obstacles.span(flight, spot.parts)
            empty = (name for name in bridges if not mover.obstacles.occupants(name, span))
            if any(not mover.obstacles.at(flight, name) for name in empty):
                text = f"A bridge is free again for {flight}, which had lost its own."
                yield Alert("bridge", span[0], text, "gates", (spot,))


def _is_over(mover: Mover, time: int) -> bool:
    return mover.now is not None and time <= mover.now


def _is_leaving(mover: Mover, stay: Allocation) -> bool:
    """Whether it has gone, or a tug is coming for it."""
    is_towed_off = bool(mover.plan.towed_between(stay)[1])
    return _is_over(mover, stay.end - TOW_WARNING * is_towed_off)
