"""The schedule of an annealing run."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass

from solvers.runtime.search import Search

# Temperatures, as shares of what a typical move costs.
FIRST_GUESS = 0.05
HOTTEST_AT_START, HOTTEST_AT_END = 0.1, 0.05
COLDEST = 1e-7  # above zero, from which no factor could raise it again
MOLTEN, SETTING = 1.5, 0.2  # at the start and the end of melting

# The temperature changes by the factor exp(gain * error), the error being a logarithm.
LARGEST_ERROR = 2  # one odd reading must not throw it far
FIRST_GAIN, LEAST_GAIN = 0.5, 0.05


@dataclass(frozen=True)
class Budget:
    """A run ends at whichever comes first. Only a run that ends on `moves` is repeatable."""

    moves: float = math.inf
    seconds: float = math.inf

    def steps(self, search: Search, level: int, stride: int) -> Iterator[float]:
        """The share of the run that is spent, before each `stride` moves."""
        started, moves = time.monotonic(), 0
        while not search.settled(level):
            spent = max(moves / self.moves, (time.monotonic() - started) / max(self.seconds, 1e-9))
            if spent >= 1:
                return
            yield spent
            moves += stride


class Thermostat:
    """Steers the temperature so that the share of uphill steps falls from `hot` to `cold`.

    Costs differ by orders of magnitude between objectives and airports, but shares do not. Where
    every step is as large as the typical `step`, as in counting bridges, it must be colder still.

    Where most steps are tiny and a few are huge, the share says nothing of the huge ones. They are
    settled first, at set temperatures, in the share of the run that is given to `melting`.
    """

    def __init__(self, step: float, hot: float, cold: float, melting: float = 0) -> None:
        self.temperature = (MOLTEN if melting else FIRST_GUESS) * step
        self._step, self._hot, self._cold, self._melting = step, hot, cold, melting
        self._gain, self._rising = FIRST_GAIN, True

    def adjust(self, uphill: int, moves: int, spent: float) -> None:
        """Take a reading: `uphill` of the last `moves` went uphill, with this share `spent`."""
        if spent < self._melting:
            self.temperature = self._step * MOLTEN * (SETTING / MOLTEN) ** (spent / self._melting)
            return
        spent = (spent - self._melting) / (1 - self._melting)
        wanted = moves * self._hot * (self._cold / self._hot) ** spent
        error = math.log((wanted + 1) / (uphill + 1))
        error = min(max(error, -LARGEST_ERROR), LARGEST_ERROR)
        if (error > 0) != self._rising:  # large steps only until the right range is found
            self._gain = max(self._gain / 2, LEAST_GAIN)
            self._rising = error > 0
        steered = self.temperature * math.exp(self._gain * error)
        hottest = HOTTEST_AT_START + (HOTTEST_AT_END - HOTTEST_AT_START) * spent
        self.temperature = self._step * min(max(steered / self._step, COLDEST), hottest)
