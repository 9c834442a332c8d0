"""Cells as powers of symbols and blocks, such as 1^12 0 (01)^500.

The powers depend only on the cells, and not on how the engine happens to hold them, so that two
configurations that are alike look alike.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import Final

from ..machines.runs import Run, period

#: A longer block is only found in a run that is held as one.
LONGEST_BLOCK: Final = 48
LEAST_TIMES: Final = 3
LEAST_CELLS: Final = 6
#: Matches where a power begins.
_POWER: Final = re.compile(rf"(.)\1{{5}}|(.{{2,{LONGEST_BLOCK}}}?)\2\2", re.DOTALL)


def powers(runs: Iterable[Run], most: int) -> tuple[list[Run], bool]:
    """The first powers that take about `most` symbols to write, and whether any cells are left.

    Each is the longest that starts where the last one ends. Cells that are in none stand once.
    """
    cells, dropped, blocks = _shortened(runs)
    places = list(dropped)
    before = list(accumulate(dropped.values(), initial=0))
    found: list[Run] = []
    at = plain = 0
    while at < len(cells) and most > at - plain:
        size, end = _longest(cells, at, blocks)
        if not size:
            # Only a block that the pattern does not know calls for a look at every cell.
            stop = min(plain + most, len(cells))
            ahead = _POWER.search(cells, at + 1, stop + LEAST_TIMES * LONGEST_BLOCK)
            at = at + 1 if blocks else min(ahead.start() if ahead else stop, stop)
            continue
        length = end - at + before[bisect_left(places, end)] - before[bisect_left(places, at)]
        found += [(cells[plain:at], 1), (cells[at : at + size], length // size)]
        most -= at - plain + size + 2
        at = plain = end - length % size
    return [run for run in [*found, (cells[plain:at], 1)] if run[0]], at < len(cells)


def _shortened(runs: Iterable[Run]) -> tuple[str, dict[int, int], list[int]]:
    """The cells with each long run cut short, how many went at each place, and the long blocks.

    What is kept on both sides of a cut is too long for a power of another block to reach it.
    """
    shortest = [
        (cells[:size], times * (len(cells) // size))
        for cells, times in runs
        if cells
        for size in [period(cells) if times > 1 else len(cells)]
    ]
    blocks = {len(cells) for cells, times in shortest if times >= LEAST_TIMES}
    margin = 4 * max([LONGEST_BLOCK, *blocks])
    parts, dropped, length = [], {}, 0
    for cells, times in shortest:
        half = margin // len(cells) + 2
        if times > 2 * half:
            dropped[length + half * len(cells)] = (times - 2 * half) * len(cells)
        parts.append(cells * min(times, 2 * half))
        length += len(parts[-1])
    return "".join(parts), dropped, sorted(size for size in blocks if size > LONGEST_BLOCK)


def _longest(cells: str, at: int, long_blocks: Iterable[int]) -> tuple[int, int]:
    """The size of the block that repeats furthest from a place, and where it stops; or else 0."""
    best, furthest = 0, at + LEAST_CELLS - 1
    for size in (*_near_repeats(cells, at), *long_blocks):
        # One that gets further must still repeat where the best so far does not.
        last = max(furthest, at + LEAST_TIMES * size - 1)
        if last >= len(cells) or cells[last] != cells[last - size]:
            continue
        if (end := _repeats_until(cells, at, size)) > last:
            best, furthest = size, end
    return best, furthest


def _near_repeats(cells: str, at: int) -> Iterator[int]:
    """The short distances at which the cells from a place on begin to come again."""
    start, again = cells[at : at + 2], at
    while (again := cells.find(start, again + 1, at + LONGEST_BLOCK + 2)) > 0:
        yield again - at


def _repeats_until(cells: str, at: int, size: int) -> int:
    """The end of the cells that equal those `size` before them. It gallops, and then bisects."""
    end, stride, galloping = at + size, size, True
    while stride:
        if cells.startswith(cells[end - size : end - size + stride], end) and end < len(cells):
            end += stride
            stride = 2 * stride if galloping else stride
        else:
            stride, galloping = stride // 2, False
    return min(end, len(cells))
