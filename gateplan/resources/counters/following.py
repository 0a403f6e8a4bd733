"""Check-in through a change: it follows its departure, and what has opened is not rewritten.

Demand is worked out afresh from the changed scenario, as if the day had not begun. Each flight or
pool then keeps its desks as they were until now, and takes the new ones from there on. Where that
differs from what was worked out, the rows are kept in `Scenario.opened`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from gateplan.model.calendar import DAY
from gateplan.model.editing.updates import as_departure_of
from gateplan.model.names import claimed_name
from gateplan.model.scenario import CheckIn, Scenario, Turn
from gateplan.resources.counters.demand import checkins, owner_of, worked_out
from gateplan.resources.counters.departures import departures_by_id

_LONGEST_WAIT = DAY // 2  # between two times of one flight number, for it to be one departure


def with_departures_followed(old: Scenario, new: Scenario) -> Scenario:
    """A departure that another aircraft now flies keeps its check-in. Both count from one day."""
    by_number = defaultdict(list)
    for turn in old.turns:
        by_number[turn.flight_out].append(turn)
    turns, taken = {}, set()
    for turn in (turn for turn in new.turns if turn.flight_out):
        same = min(by_number[turn.flight_out], key=lambda other: _apart(other, turn), default=None)
        if old.turn.get(turn.id) in by_number[turn.flight_out]:
            same = old.turn[turn.id]
        elif same is None or _apart(same, turn) > _LONGEST_WAIT:
            continue
        if (id := same.checkin_id or same.id) not in taken:
            taken.add(id)
            turns[turn.id] = replace(turn, checkin_id=as_departure_of(turn, same).checkin_id)
    for turn in (turn for turn in new.turns if turn.id not in turns):
        id = claimed_name(turn.checkin_id or turn.id, taken)
        turns[turn.id] = replace(turn, checkin_id="" if id == turn.id else id)
    followed = tuple(turns[turn.id] for turn in new.turns)
    return new if followed == new.turns else replace(new, turns=followed)


def with_desks_kept(old: Scenario, new: Scenario, now: int | None) -> Scenario:
    """Both scenarios count from one day."""
    if new.checkins:
        return replace(new, checkins=tuple(_listed(old, new, now)), opened=())
    # Desks that were carried over from the day before are open even before the clock is set.
    now = max((c.open for c in old.opened if c.pinned), default=None) if now is None else now
    if now is None:
        return replace(new, opened=()) if new.opened else new
    fresh = _by_owner(worked_out(new))
    departures = departures_by_id(old)
    before, opened = _by_owner(checkins(old)), []
    for owner in before | fresh:
        # One flight's desks that have closed do not open again, however late it leaves.
        is_over = owner in departures and before[owner] and before[owner][-1].close <= now
        rows = before[owner] if is_over else continued(before[owner], fresh[owner], now)
        opened += rows if rows != fresh[owner] else []
    return new if tuple(opened) == new.opened else replace(new, opened=tuple(opened))


def continued(before: Sequence[CheckIn], wanted: Sequence[CheckIn], now: int) -> list[CheckIn]:
    """One flight's or pool's desks: as they were until now, and as they are wanted from then."""
    kept = [checkin for checkin in before if checkin.open <= now]
    later = [checkin for checkin in wanted if checkin.close > now]
    current = kept.pop() if kept and kept[-1].close > now else None
    if current and not later:
        ends = min(current.close, max(now, current.open + 1))
        return [*kept, replace(current, close=ends)]
    if current and not current.group:
        return [replace(current, close=later[0].close)]
    if current:
        # A pool's step lasts until the next is due, which is later if its flights are put off.
        turn_over = later[0].close if later[0].open <= now else later[0].open
        ends = min(current.close, turn_over)
        rest = [step for step in later if step.close > ends]
        is_last = not any(step.open == current.close for step in before)
        has_more = any(step.open > current.close for step in before)
        if rest and not (is_last and has_more):
            ends = max(ends, rest[0].open)
        kept, later, now = [*kept, replace(current, close=ends)], rest, ends
    elif not before and not later:
        return list(wanted)  # a flight that is new, and over, had its desks somewhere
    elif not kept and not later:
        return [replace(before[0], open=now, close=now + 1)] if wanted else []
    taken = {checkin.id for checkin in kept}
    return kept + [replace(c, id=claimed_name(c.id, taken), open=max(c.open, now)) for c in later]


def _listed(old: Scenario, new: Scenario, now: int | None) -> Iterator[CheckIn]:
    """A row of the `checkin` table follows the departure whose id or flight number it has."""
    was, is_now = (
        {turn.flight_out: turn for turn in day.turns} | departures_by_id(day) for day in (old, new)
    )
    unedited = set(old.checkins)
    for checkin in new.checkins:
        before = was.get(checkin.id) if checkin in unedited else None
        if before is None or (now is not None and checkin.close <= now):
            yield checkin
            continue
        is_open = now is not None and checkin.open <= now
        if after := is_now.get(checkin.id) or is_now.get(before.id):
            delay = after.departure - before.departure
            opens = checkin.open if is_open else _not_before(now, checkin.open + delay)
            closes = _not_before(now, checkin.close + delay)
            yield replace(checkin, open=opens, close=max(closes, opens + 1))
        elif is_open:
            yield replace(checkin, close=_not_before(now, checkin.open + 1))


def _not_before(now: int | None, time: int) -> int:
    return time if now is None else max(time, now)


def _by_owner(rows: Iterable[CheckIn]) -> dict[str, list[CheckIn]]:
    found = defaultdict(list)
    for checkin in sorted(rows, key=lambda checkin: checkin.open):
        found[owner_of(checkin)].append(checkin)
    return found


def _apart(a: Turn, b: Turn) -> int:
    return abs(a.departure - b.departure)
