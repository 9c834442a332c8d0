"""Copies of a run to seek from, within a fixed memory budget."""

from __future__ import annotations

from bisect import bisect_left
from collections import deque
from typing import Final, NamedTuple

from .moves import Configuration
from .tally import Limits, Tally

BUDGET: Final = 32_000_000
#: A tape of fewer runs is quicker to copy than a slice is to make.
FEW_RUNS: Final = 2048


class Checkpoint(NamedTuple):
    now: Configuration
    tally: Tally

    def copy(self) -> Checkpoint:
        return Checkpoint(self.now.copy(), self.tally)

    @property
    def size(self) -> int:
        """In bytes, roughly. Most runs are shared with other checkpoints."""
        return 800 + 32 * self.now.runs + sum(map(int.bit_length, self.tally.counts)) // 5


class Checkpoints:
    """Evenly spaced in work. When they pass the budget, every other one goes."""

    def __init__(self, start: Checkpoint, budget: int = BUDGET) -> None:
        self.kept = [start.copy()]
        self._budget = budget
        self._size = start.size
        self._spacing = 1
        self._offers = 0
        # Where seeks have lately been, so that stepping is quick however far apart the others are.
        self._recent: deque[Checkpoint] = deque(maxlen=4)
        # The ends of the last slices, so that a run that is paused can be shown at once.
        self._newest: deque[Checkpoint] = deque(maxlen=32)

    def offer(self, point: Checkpoint) -> None:
        """Call this after each slice of the run that goes furthest."""
        self._offers += 1
        if point.now.runs < FEW_RUNS:
            self._newest.append(point.copy())
        if self._offers % self._spacing and point.now.macro is self.kept[-1].now.macro:
            return
        self.kept.append(point.copy())
        self._size += point.size
        if self._size > self._budget:
            # With the old block size, what follows a change might take for ever. So those stay.
            self.kept = [
                each
                for at, each in enumerate(self.kept)
                if at % 2 == 0 or each.now.macro is not self.kept[at - 1].now.macro
            ]
            self._spacing *= 2
            self._size = sum(each.size for each in self.kept)

    def passed(self, point: Checkpoint) -> None:
        self._recent.append(point.copy())

    def latest(self, limits: Limits) -> Checkpoint:
        """A copy of the latest checkpoint within some limits. The start always is."""
        after = bisect_left(self.kept, True, 1, key=lambda point: not point.tally.within(limits))
        best = self.kept[after - 1]
        for point in (*self._recent, *self._newest):
            if point.now.macro is best.now.macro and point.tally.within(limits):
                best = max(best, point, key=lambda each: each.tally.counts)
        return best.copy()
