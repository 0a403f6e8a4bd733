"""When counts are more than chance.

A history shows what was done, and not what is allowed. So each test asks how likely the counts
would be if there were no rule, and only what would be very unlikely is suggested.
"""

from typing import NamedTuple

import pandas as pd
from natsort import natsorted
from scipy.stats import binom, binomtest, poisson

FEWEST = 10  # movements, below which nothing is said
UNLIKELY = 1e-3  # a chance that is small enough for a breakable rule
ALL_BUT_IMPOSSIBLE = 1e-8  # and for one that must hold, as thousands of cases are tried
_OFTEN, _OFTEN_SHARE = 3, 0.0025  # the uses that make a place a usual one
_NEARLY_ALWAYS = 0.97
_SLIPS = 0.03  # of the expected count, which may be errors in the file


class Usual(NamedTuple):
    places: list[str]
    inside: int
    total: int
    is_sure: bool


def usual(own: "pd.Series[int]", everyone: "pd.Series[int]") -> Usual | None:
    """The places that some flights keep to, from their uses and all flights' uses of each place.

    It is sure if the 95% Clopper-Pearson interval of their share lies above 97%.
    """
    total = int(own.sum())
    often = max(_OFTEN, _OFTEN_SHARE * total)
    places, inside = own.index[own >= often], int(own[own >= often].sum())
    if total < FEWEST or 2 * inside < total:
        return None
    # The places were picked from these very counts, so a use counts only if its place would have
    # been picked without it.
    unaided = int(own[own >= often + 1].sum())
    chance = binom.sf(unaided - 1, total, min(everyone[places].sum() / everyone.sum(), 1))
    if chance > UNLIKELY:
        return None
    least = binomtest(inside, total).proportion_ci().low
    is_sure = chance < ALL_BUT_IMPOSSIBLE and least >= _NEARLY_ALWAYS
    return Usual(natsorted(places), inside, total, bool(is_sure))


def is_avoided(seen: float, expected: float, chance: float = UNLIKELY) -> bool:
    """Whether something all but never happened that would have, so many times, with no rule."""
    return bool(seen <= _SLIPS * expected and poisson.cdf(seen, expected) < chance)
