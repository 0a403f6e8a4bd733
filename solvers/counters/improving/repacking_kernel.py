"""The compiled rounds of ruin and recreate. `repacking` has the idea."""

import math

from solvers.counters.improving.lifting_kernel import choose_patch
from solvers.counters.improving.mirroring_kernel import choose_mirror, image
from solvers.counters.improving.packing_kernel import Rules, Scratch, State, lift, price_of, seat
from solvers.counters.improving.seating_kernel import seat_cheaply
from solvers.runtime.compiled import inlined, kernel, uniform

NO_CHANGE = 1e-6  # less than this is rounding error


@kernel
def repack(
    rules: Rules, state: State, work: Scratch, rounds: int, mirrors: int, temperature: float
) -> None:
    """Try some rounds, each with so many mirrors. Leaves the best plan met in `state.best`."""
    above_best, saved = 0.0, False
    for move in range(rounds * (1 + mirrors) if len(rules.seeds) else 0):
        # Drawing the threshold first lets a hopeless round end early.
        allowance = -temperature * math.log(uniform(state.dice))
        if move % (1 + mirrors):
            count, change = _mirror(rules, state, work, allowance)
        else:
            count, change = _recreate(rules, state, work, allowance)
        if change > allowance:
            _undo(rules, state, work, count)
            continue
        if change > NO_CHANGE and not saved:  # copy the best plan only on leaving it
            _save(state, work, count)
            saved = True
        above_best += change
        if above_best < -NO_CHANGE:
            above_best, saved = 0.0, False
    if not saved:
        _save(state, work, 0)


@inlined
def _recreate(rules: Rules, state: State, work: Scratch, allowance: float) -> tuple[int, float]:
    """Returns how many flights it lifted, and what that costs. It breaks off once too dear."""
    count = choose_patch(rules, state, work)
    change = -_lift_listed(rules, state, work, count)
    for place in range(count):
        if work.waiting[work.lifted[place]] and change <= allowance:
            change += seat_cheaply(rules, state, work, work.lifted[place])
    return count, change


@inlined
def _mirror(rules: Rules, state: State, work: Scratch, allowance: float) -> tuple[int, float]:
    count, axis = choose_mirror(rules, state, work, allowance)
    change = -_lift_listed(rules, state, work, count)
    for place in range(count):
        flight = work.lifted[place]
        first = image(rules, flight, work.origin[place], axis)
        change += price_of(rules, state, flight, first, 1)
        seat(rules, state, flight, first)
        work.waiting[flight] = False
    return count, change


@inlined
def _lift_listed(rules: Rules, state: State, work: Scratch, count: int) -> float:
    """Returns what that saves."""
    saving = 0.0
    for place in range(count):
        flight = work.lifted[place]
        work.origin[place] = state.first[flight]
        lift(rules, state, flight)
        saving += price_of(rules, state, flight, work.origin[place], 1)
    return saving


@inlined
def _undo(rules: Rules, state: State, work: Scratch, count: int) -> None:
    for place in range(count):
        lift(rules, state, work.lifted[place])
        work.waiting[work.lifted[place]] = False
    for place in range(count):
        seat(rules, state, work.lifted[place], work.origin[place])


@inlined
def _save(state: State, work: Scratch, count: int) -> None:
    """Keep the plan as it was before the round in hand."""
    for flight in range(len(state.first)):
        state.best[flight] = state.first[flight]
    for place in range(count):
        state.best[work.lifted[place]] = work.origin[place]
