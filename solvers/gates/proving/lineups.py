"""A bound for days on which handlers are kept apart, from the best line-up of each instant.

A linear programme hardly sees that rule, as it can give every stand half to each of two handlers.
At one instant, though, the best way to line the aircraft up along the stands can be found exactly.
So each turn's cost is shared out among its instants, and each instant lines up its own turns at
those prices. However the costs are shared, a real plan pays them all, so the sum is a bound. The
shares are then moved until the instants agree (Lagrangian decomposition; Guignard and Kim, 1987).

The work doubles with each turn on the ground. At a busy instant, similar turns of one handler
therefore form a *team*. A line-up has as many of each team as it has turns, but may use one turn
twice. That only lowers the bound, and a charge for each turn wins most of it back.
"""

import math
from functools import cache
from itertools import combinations

import numpy as np
from scipy.sparse import csr_array

from solvers.arrays import UNASSIGNED, Flags, Floats, Ints, simultaneous
from solvers.ascent import ascend
from solvers.gates.problem import GateProblem
from solvers.gates.proving.lineups_kernel import Tables, Teams, line_up
from solvers.gates.separations import EXEMPT, Separation
from solvers.gates.tuning import TUNING
from solvers.runtime.search import Search

Team = tuple[int, ...]

TUNED = TUNING.lineups


def prove(problem: GateProblem, search: Search, level: int, seconds: float) -> None:
    """It does nothing on a day that is too large, or for a level that it cannot bound."""
    handlers = next((rule for rule in problem.separations if not rule.exclusive), None)
    cost, given = problem.costs[level], search.given_unassigned(level)
    # Only the count of the unassigned can be held, so that must be the one earlier level.
    if not handlers or problem.towing or not cost.linear or level != 1 or not given:
        return
    present = simultaneous(*problem.instants)
    if max(map(len, present)) > TUNED.most_present:
        return
    lineups = _in_teams(present, handlers.near, cost.placement)
    camps = int(handlers.near.max()) + 1
    rows = sum(_tallies(teams) * (len(teams) + camps) for teams in lineups)
    if rows * (problem.stand_count + given[0]) < TUNED.entries_per_second * seconds:
        shares = _Shares(problem, handlers, lineups, cost.placement, left_out=given[0])
        ascend(shares.bound, shares.start, shares.floor, search, level, given, seconds)


class _Shares:
    """The multipliers: each visit's extra share on each stand, each turn's charge, and a fine.

    The turns that are left out stand on so many places after the stands, where they pay the fine.
    """

    def __init__(
        self,
        problem: GateProblem,
        rule: Separation,
        lineups: list[list[Team]],
        cost: Ints,
        left_out: int,
    ) -> None:
        lone = [stand for stand in range(problem.stand_count) if stand not in rule.links]
        paths = [*rule.paths(), *([place] for place in lone + [UNASSIGNED] * left_out)]
        places = np.concatenate(paths)
        linked = np.array([*(rank > 0 for path in paths for rank in range(len(path))), False])
        self._left_out, self._apron = left_out, places == UNASSIGNED

        # Only differences between stands matter, and without the rest a team's turns start alike.
        usual = cost[:, places].mean(axis=1, keepdims=True)
        self._constant, differences = float(usual.sum()), cost[:, places] - usual
        self._turn = np.array([turn for teams in lineups for team in teams for turn in team])
        self._teams, self._tables = _arrays(lineups, rule.near, linked)

        share = 1 / np.bincount(self._turn)[self._turn]
        self._share = share[:, np.newaxis]
        self._mean = csr_array((share, (self._turn, np.arange(len(share)))))  # visits to turns
        allowed = np.where(problem.allowed[:, places], differences, np.inf)
        self._even_shares = allowed[self._turn] * self._share
        self.start = np.zeros(self._even_shares.size + problem.turn_count + 1)
        self.floor = np.append(np.full(len(self.start) - 1, -np.inf), 0)

    def bound(self, multipliers: Floats) -> tuple[float, Floats]:
        """And its slope. Along that, a turn's extra shares on each stand still add up to zero."""
        extra, charge, (fine,) = np.split(multipliers, [self._even_shares.size, -1])
        prices = self._even_shares + extra.reshape(self._even_shares.shape)
        prices += (charge[self._turn, np.newaxis] + fine * self._apron) * self._share
        taken = np.zeros_like(prices)
        total = line_up(self._teams, self._tables, prices, taken)
        placed = self._mean @ taken
        slopes = (
            (taken - placed[self._turn]).ravel(),
            placed.sum(axis=1) - 1,
            [placed[:, self._apron].sum() - self._left_out],
        )
        return self._constant + total - charge.sum() - fine * self._left_out, np.concatenate(slopes)


def _tallies(teams: list[Team]) -> int:
    return math.prod(len(team) + 1 for team in teams)


def _in_teams(present: list[Ints], camp: Ints, cost: Ints) -> list[list[Team]]:
    """Join the two most alike teams of one camp, while they are the same or the tallies many."""
    differences = cost[:, :-1] - cost[:, :-1].min(axis=1, keepdims=True)

    @cache
    def spread(pair: tuple[Team, Team]) -> int:
        turns = [*pair[0], *pair[1]]
        return int(np.ptp(differences[turns], axis=0).sum()) * len(turns)

    def joined(teams: list[Team]) -> list[Team]:
        while pairs := [(a, b) for a, b in combinations(teams, 2) if camp[a[0]] == camp[b[0]]]:
            pair = min(pairs, key=spread)
            if spread(pair) and _tallies(teams) <= TUNED.most_tallies:
                break
            teams = [*(team for team in teams if team not in pair), pair[0] + pair[1]]
        return teams

    return [joined([(turn,) for turn in turns.tolist()]) for turns in present]


def _arrays(lineups: list[list[Team]], camp: Ints, linked: Flags) -> tuple[Teams, Tables]:
    every_team = [team for teams in lineups for team in teams]
    units = [np.cumprod([1, *(len(team) + 1 for team in teams)]) for teams in lineups]
    anyone = camp.max() + 1
    teams = Teams(
        team_from=np.cumsum([0, *map(len, lineups)]),
        visit_from=np.cumsum([0, *map(len, every_team)]),
        camp=np.where(camp == EXEMPT, anyone, camp)[[team[0] for team in every_team]],
        unit=np.concatenate([own[:-1] for own in units]),
        tallies=np.array([own[-1] for own in units]),
        linked=linked,
    )
    most_teams, most_tallies = max(map(len, lineups)), teams.tallies.max()
    return teams, Tables(
        least=np.zeros((len(linked), anyone + 1, most_tallies)),
        barred=np.zeros((most_teams, most_tallies)),
        cheapest=np.zeros((most_teams, len(linked)), np.int64),
    )
