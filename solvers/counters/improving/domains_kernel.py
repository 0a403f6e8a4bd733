"""Sets of first counters that shrink as a search goes deeper, and are restored as it comes back.

Each variable has a row: its lowest value, its highest, how many it has, and then a bit for each.
An unsigned index spares numba its test for a negative one.
"""

from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import leading_zeros, trailing_zeros

from solvers.arrays import Flags, Ints
from solvers.runtime.compiled import inlined

LOW, HIGH, SIZE, BITS = 0, 1, 2, 3  # the columns of a row
SAVED, WAITING, OVERFLOWED, NEXT = 0, 1, 2, 3  # the entries of `Domains.tally`


class Domains(NamedTuple):
    rows: Ints
    saved: Ints  # the rows as they were before each change, oldest first
    saved_for: Ints  # whose each of those is
    waiting: Ints  # a ring of the variables whose changes are yet to be passed on, from NEXT
    is_waiting: Flags
    tally: Ints


@inlined
def remove(domains: Domains, variable: int, low: int, high: int) -> bool:
    """Take out the values from `low` to `high`, unless none would stay: then return False."""
    row = domains.rows[np.uint64(variable)]
    low, high = max(low, row[LOW]), min(high, row[HIGH])
    if low > high:
        return True
    if low == row[LOW] and high == row[HIGH]:
        return False
    return _remove_some(domains, variable, low, high)


@inlined
def _remove_some(domains: Domains, variable: int, low: int, high: int) -> bool:
    row = domains.rows[np.uint64(variable)]
    if next_in(row, low) > high:
        return True
    if domains.tally[SAVED] == len(domains.saved):
        domains.tally[OVERFLOWED] = 1
        return False
    _save(domains, variable)
    row[SIZE] -= clear(row, low, high)
    if low == row[LOW]:
        row[LOW] = next_in(row, high)
    if high == row[HIGH]:
        word = BITS + (low >> 6)
        while not row[word]:
            word -= 1
        row[HIGH] = 64 * (word - BITS) + 63 - leading_zeros(row[word])
    wake(domains, variable)
    return True


@inlined
def wake(domains: Domains, variable: int) -> None:
    if not domains.is_waiting[variable]:
        domains.is_waiting[variable] = True
        place = domains.tally[NEXT] + domains.tally[WAITING]
        domains.waiting[place - len(domains.waiting)] = variable  # a negative index wraps round
        domains.tally[WAITING] += 1


@inlined
def next_waiting(domains: Domains) -> int:
    domains.tally[WAITING] -= 1
    place = domains.tally[NEXT]
    variable = domains.waiting[place]
    domains.tally[NEXT] = place + 1 if place + 1 < len(domains.waiting) else 0
    domains.is_waiting[variable] = False
    return int(variable)


@inlined
def _save(domains: Domains, variable: int) -> None:
    place = domains.tally[SAVED]
    domains.saved_for[place] = variable
    for column in range(domains.rows.shape[1]):
        domains.saved[place, column] = domains.rows[variable, column]
    domains.tally[SAVED] += 1


@inlined
def restore(domains: Domains, saved: int) -> None:
    """Go back to when only so many rows had been saved."""
    for place in range(domains.tally[SAVED] - 1, saved - 1, -1):
        for column in range(domains.rows.shape[1]):
            domains.rows[domains.saved_for[place], column] = domains.saved[place, column]
    domains.tally[SAVED] = saved
    while domains.tally[WAITING]:
        next_waiting(domains)


@inlined
def clear(row: Ints, low: int, high: int) -> int:
    """Clear these bits and nothing else of the row. Returns how many were set."""
    cleared = 0
    for word in range(low >> 6, (high >> 6) + 1):
        mask = -1 << max(low - 64 * word, 0)
        if high - 64 * word < 63:
            mask &= ~(-1 << (high - 64 * word + 1))
        found = row[np.uint64(BITS + word)] & mask
        row[np.uint64(BITS + word)] ^= found
        while found:  # the compiler knows this loop, and has an instruction for it
            found &= found - 1
            cleared += 1
    return cleared


@inlined
def next_in(row: Ints, value: int) -> int:
    """The least value of the set from here on. There must be one."""
    return _next_set(row, value, 0)


@inlined
def run_end(row: Ints, value: int) -> int:
    """The last of the run of values that this one is in. A row's last bit is never set."""
    return _next_set(row, value, -1) - 1


@inlined
def _next_set(row: Ints, value: int, inverted: int) -> int:
    word = value >> 6
    bits = (row[np.uint64(BITS + word)] ^ inverted) & (-1 << (value & 63))
    while not bits:
        word += 1
        bits = row[np.uint64(BITS + word)] ^ inverted
    return int(64 * word + trailing_zeros(bits))
