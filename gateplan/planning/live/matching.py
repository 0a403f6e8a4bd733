"""Which turns of a new schedule are turns that a scenario already has."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from gateplan.model.calendar import DAY
from gateplan.model.legs import leg_of, real_leg
from gateplan.model.names import claimed_name, stem_of
from gateplan.model.scenario import Scenario, Turn

_SAME_FLIGHT = DAY // 2  # minutes: a flight retimed across midnight is still the same flight
_NUMBER = {"arrival": "flight_in", "departure": "flight_out"}


def match_turns(old: Sequence[Turn], new: Sequence[Turn], *, same_day: bool) -> dict[str, str]:
    """From the id of each new turn that is known to its old id. Both count from one day.

    In a revision of the `same_day`, an id that the file states names one turn whatever its times.
    On another day it may well be used again for another turn.
    """
    by_id, by_stem, matched, taken = {turn.id: turn for turn in old}, defaultdict(list), {}, set()
    for turn in old:
        by_stem[stem_of(turn.id)].append(turn)
    for turn in (turn for turn in new if not has_made_id(turn)):
        namesakes = [by_id[turn.id]] if turn.id in by_id else []
        if namesakes and namesakes[0].carried_over:
            # Yesterday's turn has the id, so today's was given a number after it.
            namesakes += [namesake for namesake in by_stem[turn.id] if namesake.id != turn.id]
        for known in (namesake for namesake in namesakes if namesake.id not in taken):
            is_near = _gap(known, turn, real_leg(turn)) is not None
            if is_near or (same_day and not known.carried_over):
                matched[turn.id] = known.id
                taken.add(known.id)
                break
    stated = {turn.id for turn in new if not has_made_id(turn)}
    for _, gap, new_id, old_id in sorted(_by_flight_number(old, new)):
        if not same_day and gap >= _SAME_FLIGHT:
            continue  # last night's flight left after midnight, and tonight's leaves before it
        ids_decide = same_day and new_id in stated and not has_made_id(by_id[old_id])
        if new_id not in matched and old_id not in taken and not ids_decide:
            matched[new_id] = old_id
            taken.add(old_id)
    return matched


def flying_its_departure(old: Sequence[Turn], new: Turn) -> Turn | None:
    """The old turn that leaves as the same flight."""
    number = _number(new, "flight_out")
    same = (turn for turn in old if number and _number(turn, "flight_out") == number)
    return next((turn for turn in same if _gap(turn, new, "departure") is not None), None)


def with_ids(schedule: Scenario, matched: Mapping[str, str], taken: set[str]) -> Scenario:
    """Known turns take their old ids. Any other whose id is `taken` gets a number after it."""
    ids, used = dict(matched), {*taken, *schedule.turn, *matched.values()}
    for turn in (turn for turn in schedule.turns if turn.id not in matched):
        ids[turn.id] = turn.id
        if turn.id in taken:
            ids[turn.id] = claimed_name(turn.id, used)
    return replace(
        schedule,
        turns=tuple(replace(turn, id=ids[turn.id]) for turn in schedule.turns),
        preferences=tuple(replace(p, turn=ids[p.turn]) for p in schedule.preferences),
        transfers=tuple(
            replace(t, inbound=ids[t.inbound], outbound=ids[t.outbound]) for t in schedule.transfers
        ),
    )


def _by_flight_number(
    old: Sequence[Turn], new: Sequence[Turn]
) -> Iterator[tuple[int, int, str, str]]:
    """Possible pairs of a new and an old id, after what ranks them: the leg, then the time."""
    for rank, (leg, column) in enumerate(_NUMBER.items()):
        flown = defaultdict(list)
        for turn in old:
            flown[_number(turn, column)].append(turn)
        for turn in (turn for turn in new if _number(turn, column)):
            for known in flown[_number(turn, column)]:
                if (gap := _gap(known, turn, leg)) is not None:
                    yield rank, gap, turn.id, known.id


def _number(turn: Turn, column: str) -> str:
    return str(getattr(turn, column)).replace(" ", "").upper()


def _gap(a: Turn, b: Turn, leg: str) -> int | None:
    """The minutes between their times on a leg, if that can be one flight retimed."""
    first, second = leg_of(a, leg).scheduled, leg_of(b, leg).scheduled
    gap = abs(first - second)
    return gap if first // DAY == second // DAY or gap < _SAME_FLIGHT else None


def has_made_id(turn: Turn) -> bool:
    """Whether the id is one that the importer makes from flight numbers: `XA1/XA2 (3)`."""
    flights = _flight_numbers(turn)
    return bool(flights) and stem_of(turn.id) == flights


def plain_ids(scenario: Scenario) -> dict[str, str]:
    """For each turn, its id without the number that told it from the same flight on other days.

    The number stays if the flight is there twice, or if a rule or a check-in goes by either id.
    """
    plain = {t.id: _flight_numbers(t) if has_made_id(t) else t.id for t in scenario.turns}
    uses, checkins = Counter(plain.values()), {checkin.id for checkin in scenario.checkins}

    def is_safe(turn: Turn) -> bool:
        renamed, times = replace(turn, id=plain[turn.id]), scenario.wall_times(turn)
        same_rules = (r.selects(turn, *times) == r.selects(renamed, *times) for r in scenario.rules)
        is_free = uses[renamed.id] == 1 and checkins.isdisjoint([turn.id, renamed.id])
        return is_free and all(same_rules)

    return {turn.id: plain[turn.id] if is_safe(turn) else turn.id for turn in scenario.turns}


def _flight_numbers(turn: Turn) -> str:
    return "/".join(dict.fromkeys(filter(None, (turn.flight_in, turn.flight_out))))
