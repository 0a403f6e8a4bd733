"""What is placed on a stand: a stay, which is a whole turn or some parts of a towed one.

A turn that may be towed offers a stay for each set of its three parts. A plan uses stays that
hold each part exactly once, and leaves the others UNUSED. So towing needs no rule of its own:
stays fit, clash and cost as whole turns do.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Ints

UNUSED = -2  # in an assignment. An unassigned turn has UNASSIGNED on its whole stay
MISSING = -1  # in place of a stay

ARRIVAL, PARKING, DEPARTURE = PARTS = 1, 2, 4  # a set of parts is the sum of these bits
WHOLE = ARRIVAL | PARKING | DEPARTURE
# Back on its first stand within the buffer, an aircraft never frees that stand. That is one stay.
ROUND_TRIP = ARRIVAL | DEPARTURE

# Every way to hold each part once, fewest tows first. Zeros fill the rows.
SPLITS = np.array(
    [
        [WHOLE, 0, 0],
        [ARRIVAL, PARKING | DEPARTURE, 0],
        [ARRIVAL | PARKING, DEPARTURE, 0],
        [ARRIVAL, PARKING, DEPARTURE],
        [ROUND_TRIP, PARKING, 0],
    ]
)


@dataclass(frozen=True, eq=False)
class Stays:
    """The whole turns come first, in order, so that a turn's number is that of its whole stay."""

    turn: Ints
    parts: Ints
    max_tows: int = 0

    @classmethod
    def of_whole_turns(cls, count: int) -> "Stays":
        return cls(np.arange(count), np.full(count, WHOLE))

    @cached_property
    def whole(self) -> Flags:
        return np.asarray(self.parts == WHOLE)

    @cached_property
    def towable(self) -> Flags:
        """For each turn."""
        return np.bincount(self.turn) > 1

    @cached_property
    def tows(self) -> Ints:
        """For each stay: 1 if a tug brings the aircraft there."""
        return np.asarray((self.parts & ARRIVAL == 0) | (self.parts == ROUND_TRIP), np.int64)

    @cached_property
    def of(self) -> Ints:
        """The stay of each turn and set of parts, or MISSING."""
        table = np.full((len(self.towable), WHOLE + 1), MISSING)
        table[self.turn, self.parts] = np.arange(len(self.turn))
        return table

    @cached_property
    def following(self) -> Ints:
        """For each stay that ends in a tow: the stay of the one part after it. Else MISSING."""
        parks, departs = np.isin(self.parts, [ARRIVAL, ROUND_TRIP]), self.parts & DEPARTURE == 0
        return np.asarray(self.of[self.turn, np.select([parks, departs], [PARKING, DEPARTURE])])

    @cached_property
    def needs(self) -> Ints:
        """For each stay and part: the need that it meets, or MISSING. A plan meets each need once.

        A turn's own number is the need for its arrival. Only a towable turn has two more.
        """
        turn_count, towable = len(self.towable), self.towable[self.turn]
        second = turn_count + 2 * (self.towable.cumsum() - 1)[self.turn]
        needs = np.column_stack([self.turn, second, second + 1])
        held = self.parts[:, np.newaxis] & PARTS > 0
        held[~towable, 1:] = False
        return np.where(held, needs, MISSING)

    @property
    def need_count(self) -> int:
        return len(self.towable) + 2 * int(self.towable.sum())

    def of_turn(self, turn: int) -> list[int]:
        return [stay for stay in self.of[turn].tolist() if stay != MISSING]

    def splits(self, turn: int) -> list[Ints]:
        """The sets of stays that a turn may have, fewest tows first."""
        splits = (self.of[turn, split[split > 0]] for split in SPLITS)
        return [stays for stays in splits if MISSING not in stays]

    def tow_count(self, assignment: Ints) -> int:
        return int(self.tows @ (assignment >= 0))

    def nobody_placed(self) -> Ints:
        return np.where(self.whole, UNASSIGNED, UNUSED)

    def part_stands(self, assignment: Ints) -> Ints:
        """The stand of each turn's arrival, parking and departure."""
        stands = np.empty((len(self.towable), len(PARTS)), np.int64)
        for column, part in zip(stands.T, PARTS, strict=True):
            holding = (assignment != UNUSED) & (self.parts & part > 0)
            column[self.turn[holding]] = assignment[holding]
        return stands

    def assignment(self, part_stands: Ints) -> Ints:
        """The reverse of `part_stands`. Successive parts on one stand become one stay."""
        assignment, turns = np.full(len(self.turn), UNUSED), np.arange(len(part_stands))
        for stands, part in zip(part_stands.T, PARTS, strict=True):
            stay = self.of[turns, (part_stands == stands[:, np.newaxis]) @ PARTS]
            assignment[np.where(stay == MISSING, self.of[:, part], stay)] = stands
        return assignment
