"""Copies of a run to seek from, within a fixed memory budget."""

from __future__ import annotations

from bisect import bisect_left
from collections import deque
from collections.abc import Callable
from typing import Final

from .run import Run

BUDGET: Final = 24_000_000
_OVERHEAD: Final = 600


def _size(run: Run) -> int:
    return len(run.tape) * run.tape.itemsize + _OVERHEAD


class Checkpoints:
    """Evenly spaced in work. When they pass the budget, every other one goes."""

    def __init__(self, start: Run, budget: int = BUDGET) -> None:
        self._kept = [start.copy()]
        self._budget = budget
        self._size = _size(start)
        self._spacing = 1
        self._offers = 0
        # Where seeks have lately been, so that stepping is quick however far apart the others are.
        self._recent: deque[Run] = deque(maxlen=4)

    def offer(self, run: Run) -> None:
        """Call this after each slice of the run that goes furthest."""
        self._offers += 1
        if self._offers % self._spacing:
            return
        self._kept.append(run.copy())
        self._size += _size(run)
        while self._size > self._budget and len(self._kept) > 1:
            self._kept = self._kept[::2]
            self._spacing *= 2
            self._size = sum(map(_size, self._kept))

    def passed(self, run: Run) -> None:
        self._recent.append(run.copy())

    def latest(self, fits: Callable[[Run], bool]) -> Run:
        """A copy of the latest checkpoint that fits. The start always does."""
        kept = self._kept[bisect_left(self._kept, True, 1, key=lambda run: not fits(run)) - 1]
        return max([kept, *filter(fits, self._recent)], key=lambda run: run.total).copy()
