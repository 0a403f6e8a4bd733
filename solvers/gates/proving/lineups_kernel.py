"""The cheapest line-up of one instant, by dynamic programming. `lineups` has the idea.

A *tally* says how many turns of each team have a stand so far, as one number with a digit for each
team. Going along the stands, `least[stand, camp, tally]` is the least cost of so filling the stands
before this one that it may take a turn of that camp. The last camp is for a turn that may be next
to anyone, and so for a stand left empty.
"""

import math
from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Floats, Ints
from solvers.runtime.compiled import inlined, kernel

NOBODY = -1


class Teams(NamedTuple):
    """A *visit* is one turn at one instant. Each team's visits follow one another."""

    team_from: Ints  # for each instant, and then the end
    visit_from: Ints  # for each team, and then the end
    camp: Ints  # of each team
    unit: Ints  # what one more of the team adds to a tally
    tallies: Ints  # how many there are at each instant
    linked: Flags  # whether each stand, and then the end, is linked to the stand before it


class Tables(NamedTuple):
    least: Floats
    barred: Floats  # by team and tally: infinite where all of the team have a stand, else zero
    cheapest: Ints  # by team and stand: its visit that costs least there


@kernel
def line_up(teams: Teams, tables: Tables, prices: Floats, taken: Floats) -> float:
    """Mark each instant's cheapest line-up in `taken`, by visit and stand. Returns their cost."""
    total = 0.0
    for instant in range(len(teams.tallies)):
        _prepare(teams, tables, prices, instant)
        for stand in range(prices.shape[1]):
            _advance(teams, tables, prices, instant, stand)
        total += tables.least[-1, -1, teams.tallies[instant] - 1]
        _trace_back(teams, tables, prices, instant, taken)
    return total


@inlined
def _prepare(teams: Teams, tables: Tables, prices: Floats, instant: int) -> None:
    first, tallies = teams.team_from[instant], teams.tallies[instant]
    for team in range(first, teams.team_from[instant + 1]):
        lo, hi, unit = teams.visit_from[team], teams.visit_from[team + 1], teams.unit[team]
        for stand in range(prices.shape[1]):
            best = lo
            for visit in range(lo + 1, hi):
                if prices[visit, stand] < prices[best, stand]:
                    best = visit
            tables.cheapest[team - first, stand] = best
        full, digit = (hi - lo) * unit, 0  # `digit` is the tally without its higher digits
        for tally in range(tallies):
            tables.barred[team - first, tally] = math.inf if digit >= full else 0.0
            digit = digit + 1 if digit + 1 < full + unit else 0
    for camp in range(tables.least.shape[1]):
        for tally in range(tallies):
            tables.least[0, camp, tally] = math.inf if tally else 0.0


@inlined
def _advance(teams: Teams, tables: Tables, prices: Floats, instant: int, stand: int) -> None:
    """Unsigned indices and `barred` leave the loops without a branch, so that they vectorise."""
    before, after, first = tables.least[stand], tables.least[stand + 1], teams.team_from[instant]
    anyone, tallies = len(before) - 1, np.uint64(teams.tallies[instant])
    # First, the least cost with a turn of each camp on this stand.
    for camp in range(anyone):
        for tally in range(tallies):
            after[camp, tally] = math.inf
    for tally in range(tallies):
        after[anyone, tally] = before[anyone, tally]
    for team in range(first, teams.team_from[instant + 1]):
        price = prices[tables.cheapest[team - first, stand], stand]
        source, target = before[teams.camp[team]], after[teams.camp[team]]
        barred, unit = tables.barred[team - first], np.uint64(teams.unit[team])
        for tally in range(tallies - unit):
            target[tally + unit] = min(target[tally + unit], source[tally] + barred[tally] + price)
    # Then what the next stand may follow: its own camp or none, and anyone if it is not linked.
    for camp in range(anyone):
        _lower(after[camp], after[anyone], tallies)
    for camp in range(anyone):
        _lower(after[anyone], after[camp], tallies)
    for camp in range(0 if teams.linked[stand + 1] else anyone):
        _lower(after[camp], after[anyone], tallies)


@inlined
def _lower(costs: Floats, others: Floats, tallies: np.uint64) -> None:
    for tally in range(tallies):
        costs[tally] = min(costs[tally], others[tally])


@inlined
def _trace_back(teams: Teams, tables: Tables, prices: Floats, instant: int, taken: Floats) -> None:
    first, anyone = teams.team_from[instant], tables.least.shape[1] - 1
    tally, following = teams.tallies[instant] - 1, anyone
    for stand in range(prices.shape[1] - 1, -1, -1):
        chosen, lowest = NOBODY, tables.least[stand, anyone, tally]
        for team in range(first, teams.team_from[instant + 1]):
            camp, rest = teams.camp[team], tally - teams.unit[team]
            clash = teams.linked[stand + 1] and following not in (anyone, camp) and camp != anyone
            if rest >= 0 and not clash:
                price = prices[tables.cheapest[team - first, stand], stand]
                cost = tables.least[stand, camp, rest] + tables.barred[team - first, rest] + price
                if cost < lowest:
                    chosen, lowest = team, cost
        following = anyone
        if chosen != NOBODY:
            taken[tables.cheapest[chosen - first, stand], stand] = 1
            tally, following = tally - teams.unit[chosen], teams.camp[chosen]
