"""Noticing that a run repeats for ever, in one place or moving off over blank tape.

This is Brent's method: the run is compared with a snapshot that is renewed ever more rarely.
"""

from __future__ import annotations

from .run import Run


class Lookout:
    """Cells `low` to `high` are all that the run has seen since the snapshot."""

    def __init__(self, run: Run) -> None:
        self.snapshot = run.copy()
        self.low = self.high = run.cell
        #: Once a repeat is found, how far it moves the head.
        self.shift: int | None = None

    def sought(self, run: Run) -> tuple[int, int, int]:
        """The snapshot's state, its head as an index into a run's tape, and its live cells."""
        then = self.snapshot
        return then.state, then.cell + run.origin, then.census.z + then.census.o

    def cover(self, run: Run, low: int, high: int) -> None:
        self.low, self.high = min(self.low, low - run.origin), max(self.high, high - run.origin)

    def compare(self, run: Run, head: int, low: int, high: int) -> bool:
        """Whether all that the run has seen, and all that lies ahead, is as it was, but shifted.

        The caller has checked the state, and that the tape has grown by just the shift.
        """
        then = self.snapshot
        shift = head - run.origin - then.cell
        # Most comparisons fail close to the head.
        if run.tape[head - 1 : head + 2] != then.tape[then.head - 1 : then.head + 2]:
            return False
        self.cover(run, low, high)
        first = then.cell - then.census.l0 - then.census.l1
        end = first + then.census.z + then.census.o
        if (shift > 0 and self.low < first) or (shift < 0 and self.high >= end):
            return False
        first = first - 1 if shift < 0 else max(self.low, first - 1)
        end = end + 1 if shift > 0 else min(self.high, end) + 1
        now = run.origin + shift
        if run.tape[first + now : end + now] != then.tape[first + then.origin : end + then.origin]:
            return False
        self.shift = shift
        return True
