"""Which placements clash on neighbouring or blocking stands."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from gateplan.model.scenario import SIZES
from gateplan.resources.stands.compiling.day import Day
from solvers.arrays import Flags, Ints
from solvers.gates.separations import EXEMPT, Separation


def obstructions(day: Day, fits: Flags) -> tuple[Separation, ...]:
    """The rules about physical room, which also hold up an aircraft when another is late."""
    return _live(fits, [_blocked_stands(day), _wingtips(day), *_neighbour_sizes(day)])


def handlers(day: Day, fits: Flags) -> tuple[Separation, ...]:
    names = np.array([turn.handler for turn in day.scenario.turns])
    apart = (names != "") & day.scenario.settings.separate_handlers
    camp = np.where(apart, np.unique(names, return_inverse=True)[1], EXEMPT)[day.stays.turn]
    return _live(fits, [Separation(_links(day, "neighbours"), camp, camp, exclusive=False)])


def _blocked_stands(day: Day) -> Separation:
    return Separation(_links(day, "blocks"), day.stays.turn, day.stays.turn, exclusive=True)


def _wingtips(day: Day) -> Separation:
    limit = day.scenario.settings.separate_size
    large = _own_camps(day, [bool(limit) and turn.size >= limit for turn in day.scenario.turns])
    return Separation(_links(day, "neighbours"), large, large, exclusive=True)


def _neighbour_sizes(day: Day) -> Iterator[Separation]:
    """For each size: the turns that allow no larger neighbour, against those that are larger.

    A turn with a stricter limit is among the first, which is true and makes a model tighter.
    """
    examples, kind = day.kinds(lambda turn: day.rules(turn, "neighbour_size"))
    limit = np.full((len(examples), len(day.stand_number)), SIZES[-1])
    for own, turn in zip(limit, examples, strict=True):
        for rule in day.rules(turn, "neighbour_size"):
            own[day.named_by(rule) & (own > rule.value)] = rule.value
    sizes = np.array([turn.size for turn in day.scenario.turns])
    pairs = _links(day, "neighbours")
    for size in SIZES[:-1]:
        links_by_kinds = defaultdict(list)
        for here, there in np.vstack([pairs, pairs[:, ::-1]]).tolist() if size in limit else ():
            if size in limit[:, here]:
                links_by_kinds[tuple(limit[:, here] <= size)].append((here, there))
        for strict, links in links_by_kinds.items():
            near, far = _own_camps(day, np.array(strict)[kind]), _own_camps(day, sizes > size)
            yield Separation(np.array(links), near, far, exclusive=True)


def _own_camps(day: Day, bound: Flags | list[bool]) -> Ints:
    """For each stay: its turn, if the rule binds that."""
    return np.where(np.asarray(bound)[day.stays.turn], day.stays.turn, EXEMPT)


def _live(fits: Flags, rules: Iterable[Separation]) -> tuple[Separation, ...]:
    """The rules without the links on which no two turns could ever clash."""
    kept = []
    for rule in (rule for rule in rules if len(rule.links)):
        near_least, near_most = _camp_range(fits, rule.near, rule.links[:, 0])
        far_least, far_most = _camp_range(fits, rule.far, rule.links[:, 1])
        both_bound = (near_most != EXEMPT) & (far_most != EXEMPT)
        live = both_bound & (np.minimum(near_least, far_least) < np.maximum(near_most, far_most))
        if live.any():
            kept.append(replace(rule, links=rule.links[live]))
    return tuple(kept)


def _camp_range(fits: Flags, camp: Ints, stands: Ints) -> tuple[Ints, Ints]:
    """The lowest and the highest camp that fits each of these stands, or EXEMPT."""
    bound = np.flatnonzero(camp != EXEMPT)
    in_order = bound[np.argsort(camp[bound], kind="stable")]
    if not len(in_order):
        return (np.full(len(stands), EXEMPT),) * 2
    fitting = np.ascontiguousarray(fits[in_order].T)[stands]
    least, most = in_order[fitting.argmax(axis=1)], in_order[::-1][fitting[:, ::-1].argmax(axis=1)]
    anyone = fitting.any(axis=1)
    return np.where(anyone, camp[least], EXEMPT), np.where(anyone, camp[most], EXEMPT)


def _links(day: Day, column: str) -> Ints:
    pairs = {
        tuple(sorted((day.stand_number[stand.name], day.stand_number[other])))
        for stand in day.scenario.stands
        for other in getattr(stand, column)
        if other != stand.name
    }
    return np.array(sorted(pairs), np.int64).reshape(-1, 2)
