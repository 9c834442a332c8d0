"""Choosing the block size. A sweep becomes one chain step only if its shift divides the size."""

from __future__ import annotations

from collections import Counter
from math import lcm
from typing import Final

from ..machines.runs import Runs, period
from .machine import Machine
from .periods import periods

TRIAL_STEPS = 1536
SAMPLES: Final = 48
MOST_SIZE: Final = 4096
#: A size is only made larger than this to fit a period that is known to be needed.
LARGE_SIZE: Final = 48
#: A run with more cells than this is never written out, so its period must divide the size.
LONG_RUN: Final = 1 << 16


class BlockSizes:
    """Remembers the shifts seen in all trials, since each sees only a short part of the run."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self._seen: Counter[int] = Counter()
        #: How far the head goes back in a sweep with each shift.
        self._reach: dict[int, int] = {}
        self._size = 1
        self._trials = 0

    def choose(self, state: int, live: Runs, head: int, wanted: int = 1) -> tuple[int, int] | None:
        """A size and an overlap after a trial from here, unless the tape's runs allow none."""
        in_sweeps = self._trial(state, live, head)
        self._trials += 1
        long_runs = (cells for cells, times in live.runs if len(cells) * (times - 1) > LONG_RUN)
        needed = lcm(wanted, *map(period, long_runs))
        if needed > MOST_SIZE:
            return None

        def served(size: int) -> int:
            return sum(seen for shift, seen in self._seen.items() if size % shift == 0)

        candidates = [*range(needed, LARGE_SIZE + 1, needed)] or [needed]
        best = max(map(served, candidates))
        # On a disorderly tape a few samples look like sweeps by chance, and are worth no size.
        enough = best - max(0.04 * best, 0.005 * SAMPLES * self._trials)
        size = next(size for size in candidates if served(size) >= enough)
        # Long sweeps crowd short ones out of a trial, so a shift that was worth a size stays so.
        last = self._size
        if last % size == 0 and last in candidates and served(last) > served(size):
            size = last
        self._size = size
        reach = max((far for shift, far in self._reach.items() if size % shift == 0), default=0)
        with_runs, without_runs, overlap = self.machine.LEAST_BLOCKS
        if in_sweeps < SAMPLES // 3:
            return size * max(round(without_runs / size), 1), max(overlap, reach + 2, 4)
        return size * -(-with_runs // size), max(overlap, reach + 2)

    def _trial(self, state: int, live: Runs, head: int) -> int:
        """Take some plain steps. Returns how many of the samples lay in a sweep."""
        cells, at = list(live.read(head - TRIAL_STEPS, 2 * TRIAL_STEPS + 1)), TRIAL_STEPS
        known: dict[tuple[int, int], tuple[int, int, int, str]] = {}
        letters, heads = [], []
        for _ in range(TRIAL_STEPS):
            if not (step := known.get((state, cells[at]))):
                if not (rule := self.machine.rule(state, cells[at])):
                    break
                step = known[state, cells[at]] = (*rule, chr(len(known)))
            heads.append(at)
            cells[at], move, state, letter = step
            letters.append(letter)
            at += move
        history, in_sweeps = "".join(letters), 0
        for start in range(0, len(history), len(history) // SAMPLES + 1):
            found = [steps for steps, length in periods(history, start) if 2 * steps <= length]
            if found and (shift := heads[start + found[-1]] - heads[start]):
                in_sweeps += 1
                self._seen[abs(shift)] += 1
                reach = _reach(heads[start : start + 2 * found[-1]], shift)
                self._reach[abs(shift)] = max(reach, self._reach.get(abs(shift), 0))
        return in_sweeps


def _reach(heads: list[int], shift: int) -> int:
    """How far the head falls behind the furthest cell that it has been on."""
    way = 1 if shift > 0 else -1
    furthest, reach = way * heads[0], 0
    for head in heads:
        furthest = max(furthest, way * head)
        reach = max(reach, furthest - way * head)
    return reach
