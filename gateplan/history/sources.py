"""Where a history comes from: a file of movements, or the days that were run in Gateplan."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta

from gateplan.history.flown import History, bridge_stands
from gateplan.model.editing.dates import counted_from, in_zone, on_date
from gateplan.model.editing.sharing import airport_of
from gateplan.model.editing.updates import with_turns
from gateplan.model.legs import LEGS, leg_of, real_leg
from gateplan.model.scenario import Scenario, Turn
from gateplan.model.stays import with_current
from gateplan.planning.live.days import like
from gateplan.planning.live.matching import with_ids
from gateplan.resources.shared.needs import with_uses
from gateplan.service import airports
from gateplan.service.workspace import Workspace

_Movement = tuple[str, str, int]  # the leg, its flight, and its scheduled time


def from_file(movements: Scenario, airport: Scenario | None = None) -> History:
    return History(like(movements, airport_of(airport)) if airport and movements.day else movements)


def from_days(space: Workspace) -> History:
    """All that share its airport. Of a flight that two of them have, the later one counts."""
    days = airports.days_of(space)
    # Days that have clock times alone are taken to follow each other up to the last one's change.
    last = date.fromisoformat(days[-1].saved.changed[:10])
    first_dates = [last - timedelta(earlier) for earlier in reversed(range(len(days)))]
    origin = days[0].scenario.day or first_dates[0]
    zone = days[-1].scenario.settings.time_zone

    def on_one_calendar(part: Scenario, first: date) -> Scenario:
        return counted_from(in_zone(part if part.day else on_date(part, first), zone), origin)

    whole = on_one_calendar(airport_of(days[-1].scenario), last)
    seen: set[_Movement] = set()
    planned: dict[str, str] = {}
    late: list[tuple[str, str]] = []
    bridged: dict[str, frozenset[str]] = {}
    until = None
    for day, first in reversed(list(zip(days, first_dates, strict=True))):
        ids: dict[str, list[Turn]] = {}
        for part in (on_one_calendar(part, first) for part in _parts(day)):
            part = with_turns(part, [t for t in part.turns if seen.isdisjoint(_movements(t))])
            seen.update(movement for turn in part.turns for movement in _movements(turn))
            named = with_ids(part, {}, set(whole.turn))
            for old, new in zip(part.turns, named.turns, strict=True):
                ids.setdefault(old.id, []).insert(0, new)
            bridged |= dict.fromkeys(
                named.turn, bridge_stands(part if part.stands else day.scenario)
            )
            whole = _joined(named, whole)
        shift = on_one_calendar(replace(day.scenario, turns=(), as_of=0), first).as_of or 0
        for entry in day.log():
            time = (day.scenario.calendar.read(entry.record.clock) or 0) + shift
            for flight in (
                ids.keys() & entry.record.moved if entry.state in ("done", "told") else ()
            ):
                # On a timeline an id comes again, and then means the first turn that has not left.
                turn = next((t for t in ids[flight] if t.departure >= time), ids[flight][-1])
                planned[turn.id] = entry.record.moved[flight]
                late += (
                    [(turn.id, entry.record.late[flight])] if flight in entry.record.late else []
                )
        if until is None and day.is_live and day.now is not None:
            until = day.now + shift
    first_stands = None if until is None else planned
    return History(whole, None, until, first_stands, late, list(_doubts(days)), bridged)


def _parts(day: Workspace) -> list[Scenario]:
    """Its turns on the stands of the plan in force, and then those that have left its timeline."""
    scenario = day.scenario
    if plan := day.day.plans.get("gates"):
        turns = (
            with_current(turn, plan.stands(turn.id)) if turn.id in plan.places else turn
            for turn in with_uses(scenario, plan.uses, pins=False).turns
        )
        scenario = replace(scenario, turns=tuple(turns))
    past = reversed(day.library.journal.history(day.saved.id))
    return [scenario, *(replace(part, turns=tuple(filter(_flew, part.turns))) for part in past)]


def _flew(turn: Turn) -> bool:
    return not (turn.withdrawn_in if real_leg(turn) == "arrival" else turn.withdrawn_out)


def _movements(turn: Turn) -> list[_Movement]:
    legs = {leg: leg_of(turn, leg) for leg in LEGS if leg != turn.assumed}
    return [(leg, own.flight or turn.id, own.scheduled) for leg, own in legs.items()]


def _joined(earlier: Scenario, whole: Scenario) -> Scenario:
    return replace(
        whole,
        turns=(*earlier.turns, *whole.turns),
        transfers=(*earlier.transfers, *whole.transfers),
        closures=tuple(dict.fromkeys([*earlier.closures, *whole.closures])),
    )


def _doubts(days: list[Workspace]) -> Iterator[str]:
    if planned := sum(not day.is_live for day in days):
        yield f"Days that were planned but not run count as they were planned: {planned}."
    if any(day.scenario.day is None for day in days):
        yield "A day with no date is counted by the date on which it was last changed."
