"""Leaps: crossing a run of equal blocks at once, when the machine treats each block alike.

The block is not chosen in advance. A few strides are tried from where the run stands, and if the
same state comes back further along, with the same cells ahead of it, that shift is the block.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable
from typing import Final, NamedTuple

from .quadratic import Census, Quadratic, series
from .run import Run
from .tops import Stride

MOST_STRIDES: Final = 24


class Leap(NamedTuple):
    """One block's worth of strides, which turn `before` into `after` and move the head by `shift`.

    Both start `low` cells from the head. `block` is what each further repeat needs to find, and
    `trail` what each leaves behind.
    """

    low: int
    shift: int
    before: array[int]
    after: array[int]
    block: array[int]
    trail: array[int]
    change: Census
    cost: Quadratic

    def repeats(self, tape: array[int], head: int) -> int:
        """How many times in a row it can be made from here."""
        first = head + self.low
        end = first + len(self.before)
        if first < 0 or tape[first:end] != self.before:
            return 0
        # Gallop, then halve: each comparison is one memcmp.
        size, found, count, growing = len(self.block), 0, 1, True
        while count:
            start = end + found * size if self.shift > 0 else max(first - (found + count) * size, 0)
            if tape[start : start + count * size] == self.block * count:
                found += count
            else:
                growing = False
            count = count * 2 if growing else count // 2
        return found + 1

    def costs(self, census: Census) -> Callable[[int], int]:
        """The cost of any number of repeats. The census changes by the same amount in each."""
        at, second = self.cost.at, census.plus(self.change)
        terms = at(census), at(second), at(second.plus(self.change))
        return lambda repeats: series(*terms, repeats)

    def write(self, tape: array[int], head: int, repeats: int) -> tuple[int, int]:
        """Change the tape, and return the range of it that was read."""
        trail, first = self.trail * (repeats - 1), head + self.low
        if self.shift > 0:
            cells = trail + self.after
        else:
            cells, first = self.after + trail, first - len(trail)
        tape[first : first + len(cells)] = cells
        return first, first + len(cells)


def learn(
    run: Run, radius: int, stride_at: Callable[[int, array[int]], Stride | None]
) -> Leap | None:
    """Find a leap that can be made a few times from where a run stands."""
    reach = radius * (MOST_STRIDES + 1)
    before = run.tape[run.head - reach : run.head + reach + 1]
    after, head, state = before[:], reach, run.state
    low, high, strides = head, head, []
    for _ in range(MOST_STRIDES):
        low, high = min(low, head - radius), max(high, head + radius + 1)
        stride = stride_at(state, after[head - radius : head + radius + 1])
        if not stride or not stride.steps or run.outside in stride.after:
            return None
        after[head - radius : head + radius + 1] = stride.after
        head, state = head + stride.move, stride.state
        strides.append(stride)
        shift = head - reach
        if state == run.state and shift and run.outside not in before[low:high]:
            leap = _leap(low - reach, shift, before[low:high], after[low:high], strides)
            if leap and leap.repeats(run.tape, run.head) >= 3:
                return leap
    return None


def _leap(
    low: int, shift: int, before: array[int], after: array[int], strides: list[Stride]
) -> Leap | None:
    if shift > 0:
        again, block, trail = after[shift:] == before[:-shift], before[-shift:], after[:shift]
    else:
        again, block, trail = after[:shift] == before[-shift:], before[:-shift], after[shift:]
    if not again:
        return None
    change, cost = Census(0, 0, 0, 0), Quadratic()
    for stride in strides:
        change, cost = change.plus(stride.change), cost.then(change, stride.cost)
    return Leap(low, shift, before, after, block, trail, change, cost)
