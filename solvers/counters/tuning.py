"""The tuning numbers of the counter solvers, stage by stage. None bears on validity or proofs."""

from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Auto:
    """The shares of time."""

    serving: float = 0.25
    bounding: float = 0.5  # at most: a linear programme that is solved sooner gives the rest back
    limits: float = 0.6  # it proves far sooner than the whole model, unless the bound is far off
    proving: float = 0.95
    head_start: float = 0.15  # seconds for a repair to end without CP-SAT
    moment: float = 0.01  # seconds, in which no search is worth starting


@dataclass(frozen=True)
class Compacting:
    """The search on limits."""

    # Restarts for one question. Quick rounds give a fair plan at once, and patient ones the best.
    first_patience: int = 4
    patience_growth: int = 4
    most_patience: int = 1000
    # A round starts up to so far above the best plan, to come down by a new way.
    headroom: float = 0.03
    # A share of what the reaches have been widened by already, so that a tight hall is quick.
    widening: float = 0.1
    # An exchange gains nothing by itself, so it gets only this part of the patience.
    exchange_haste: int = 4
    # Failures in a row, for each limit that could be lower, after which a round has stalled.
    failures: int = 2


@dataclass(frozen=True)
class Placing:
    """The search for a plan within limits."""

    dead_ends: int = 100  # between restarts
    proof_dead_ends: int = 2000  # before giving up on proving that an airline needs more reach
    # Restarts times flights, between looks at the clock: some milliseconds.
    work_per_call: int = 3000
    # Watching a peak is slow, and pays only if it takes nearly all of the height.
    full: float = 0.96
    most_peaks: int = 4
    # Words of memory for going back, which only a huge hall can exhaust.
    most_saved: int = 4_000_000


@dataclass(frozen=True)
class Repacking:
    """Ruin and recreate."""

    rounds: int = 1000  # between looks at the clock: some milliseconds
    # Temperatures, in typical steps.
    molten: int = 20
    hot: int = 10
    warm: int = 2
    cold: float = 0.3
    longest: int = 3000  # rounds for each flight in one cooling, beyond which a new one gains more
    mirrors: int = 3  # to try for each round of a cooling; they take far less time than it does
    polishing: float = 0.25  # the share of the time for the last, gentle cooling
    omission: int = 80  # typical steps, on top of twice the dearest block
    urgency: float = 1.02  # a flight that stays out grows dearer, until it pushes others aside
    relief: float = 0.99  # and cheaper again once all is well
    shortest: int = 60  # rounds for each flight, in a run that only seeks to serve more
    # One such run in eight starts from the best, and is this longer.
    long_run_every: int = 8
    long_run: int = 4
    repair_heat: float = 0.25  # in moves: one more is tried now and then, and three hardly ever


@dataclass(frozen=True)
class Tolls:
    """The Lagrangian bound."""

    columns_per_second: int = 3500  # what the interior-point method gets through on a slow machine
    ascent_share: float = 0.15  # of the time. After that the thread is better spent improving


class Tuning(NamedTuple):
    auto: Auto = Auto()
    compacting: Compacting = Compacting()
    placing: Placing = Placing()
    repacking: Repacking = Repacking()
    tolls: Tolls = Tolls()


TUNING = Tuning()
