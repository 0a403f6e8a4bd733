"""A fact from the ramp excuses only the parts of a turn that it is about."""

from collections.abc import Mapping

from gateplan.model.scenario import Scenario, Turn
from gateplan.model.stays import (
    Stands,
    Stay,
    is_pinned,
    pinned_stands,
    split_stands,
    stays_of,
    tow_count,
    tow_times,
)
from gateplan.resources.stands.rules import stay_clash, stay_misfit


def with_free_parts_legal(scenario: Scenario, stands: Mapping[str, Stands]) -> dict[str, Stands]:
    """Where the other parts of a reported turn break a rule, they go to a stand where they do not.

    Of such stands it is the one that displaces the fewest turns. With none, the breach stays.
    """
    stands = dict(stands)
    for turn in scenario.turns:
        pins = pinned_stands(turn)
        is_partly_pinned = any(pins) and not all(pins) and {*pins} <= {"", *scenario.stand}
        if not (turn.reported and is_partly_pinned and tow_times(scenario, turn)):
            continue
        others = [
            stay
            for other in scenario.turns
            if other is not turn
            for stay in stays_of(scenario, other, stands[other.id])
            if stay.stand in scenario.stand
        ]
        if _displaced(scenario, turn, stands[turn.id], others) is not None:
            continue
        ways = {}
        for stand in scenario.stand:
            way = (pins[0] or stand, pins[1] or stand, pins[2] or stand)
            count = _displaced(scenario, turn, way, others)
            if count is not None and _within_tow_limit(scenario, stands | {turn.id: way}):
                ways[way] = count
        stands[turn.id] = min(ways, key=ways.__getitem__, default=stands[turn.id])
    return stands


def _displaced(scenario: Scenario, turn: Turn, stands: Stands, others: list[Stay]) -> int | None:
    """How many stays clash with the turn's free parts, or None if those cannot be there."""
    first, second, third = (
        "" if pin else stand for pin, stand in zip(pinned_stands(turn), stands, strict=True)
    )
    free = stays_of(scenario, turn, (first, second, third))
    clashing = [other for other in others if any(stay_clash(scenario, s, other) for s in free)]
    if any(stay_misfit(scenario, s) for s in free) or any(is_pinned(o.turn) for o in clashing):
        return None
    return len(clashing)


def _within_tow_limit(scenario: Scenario, stands: Mapping[str, Stands]) -> bool:
    most = scenario.settings.max_tows
    pinned = {turn: own for turn, own in stands.items() if is_pinned(scenario.turn[turn])}
    return most is None or tow_count(*split_stands(pinned)) <= most
