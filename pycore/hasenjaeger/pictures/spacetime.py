"""Space-time diagrams. A long run is sampled, but each sample is one exact cell at one step."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any, Final

from ..levels.level import Level
from ..levels.moment import Moment
from ..machines.runs import Runs, runs_of
from ..machines.tape import Tape
from ..tasks import Task
from ..timeline.timeline import Timeline
from .sampling import visit

#: The steps at which the head is looked for, to find the cells that it works on.
PROBES: Final = 12
#: A close-up has so many rows, or, where the tape is copied, so many copies.
CLOSE_STEPS: Final = 40
CLOSE_COPIES: Final = 4
#: A head turns back within this many of the spent cells.
_TURNING: Final = 8


def work_tapes(level: Level[Any], moment: Moment) -> dict[str, Tape]:
    return {name: tape for name, tape in moment.tapes(level.name).items() if name[0] == "W"}


def symbols_at(runs: Runs, cells: Sequence[int]) -> list[int]:
    """`cells` are in rising order."""
    done = bisect_left(cells, runs.first)
    symbols = [0] * done
    for (block, _), first, end in zip(runs.runs, runs.starts, runs.starts[1:], strict=False):
        start, done = done, bisect_left(cells, end, done)
        symbols += [ord(block[(cell - first) % len(block)]) for cell in cells[start:done]]
    return symbols + [0] * (len(cells) - done)


def worked_cells(
    timeline: Timeline, level: Level[Any], first: int, last: int
) -> Task[dict[str, tuple[int, int]]]:
    """For each work tape, the first cell and the end of those used between two steps."""
    # Between two probes a head can stray by half the steps that lie between them.
    stray = (last - first) // PROBES // 2 + 1
    found: dict[str, tuple[int, int]] = {}
    for step in sorted({first + (last - first) * probe // PROBES for probe in range(PROBES + 1)}):
        moment = yield from visit(timeline, level.name, step)
        spent = level.telling.spent(moment)
        for name, tape in work_tapes(level, moment).items():
            runs = runs_of(tape)
            low, high = found.get(name, (tape.head, tape.head))
            left = max(tape.head - stray, spent - _TURNING if spent else runs.first - 1)
            found[name] = min(low, left), max(high, min(tape.head + stray, runs.end) + 1)
    return found


def close_up(
    timeline: Timeline, level: Level[Any], now: Moment, total: int
) -> Task[tuple[int, int]]:
    """The first and last step of a stretch round `now` that is short enough to follow."""
    end = yield from visit(timeline, level.name, total)
    if not level.telling.spent(end):
        return _round(now.counts[level.name], CLOSE_STEPS, total)
    *_, copied = (
        name for name, each in timeline.chain.levels.items() if not each.telling.spent(end)
    )
    first, last = _round(now.counts[copied], CLOSE_COPIES, end.counts[copied])
    start = (yield from visit(timeline, copied, first)).counts[level.name]
    if last == end.counts[copied]:
        return start, total
    return start, (yield from visit(timeline, copied, last)).counts[level.name]


def _round(step: int, length: int, total: int) -> tuple[int, int]:
    first = max(0, min(step - length // 2, total - length))
    return first, min(first + length, total)
