"""The engine's tape: on each side of the head a stack of runs of blocks, the nearest last."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Final

from ..machines.runs import Run, Runs, written_out

Stack = list[Run]
#: Shorter runs are written out when the tape is read, which is quicker than keeping them apart.
SHORT_RUN: Final = 64


class _Endless(int):
    """The number of blocks beyond the live cells. It is more than one, and never changes."""

    def __add__(self, other: int) -> int:
        return self

    __sub__ = __add__


ENDLESS: Final[int] = _Endless(2)


def stack_of(runs: Iterable[Run], size: int, outside: str, backwards: bool) -> Stack:
    """Some runs as blocks. They end at the head, or with `backwards` they begin there."""
    side = Runs(runs)
    padding = (outside, -side.end % size)
    padded = Runs([*side.runs, padding] if backwards else [padding, *side.runs])
    blocks = list(_blocks(padded.grouped(size), size))
    stack: Stack = [(outside * size, ENDLESS)]
    for run in reversed(blocks) if backwards else blocks:
        if run[0] == stack[-1][0]:
            push(stack, *run)
        else:
            stack.append(run)
    return stack


def _blocks(runs: Iterable[Run], size: int) -> Iterator[Run]:
    equal = re.compile(rf"(.{{{size}}})\1*+", re.DOTALL)
    # Equal runs are one object, which spares the memory and the garbage collector.
    shared = cache(lambda cells: (cells[:size], len(cells) // size))
    for cells, times in runs:
        blocks = [shared(run[0]) for run in equal.finditer(cells)]
        if len(blocks) == 1:
            yield blocks[0][0], blocks[0][1] * times
        else:
            yield from blocks * times


def push(stack: Stack, block: str, count: int) -> None:
    if stack[-1][0] == block:
        stack[-1] = block, stack[-1][1] + count
    else:
        stack.append((block, count))


def take(stack: Stack, count: int) -> None:
    block, there = stack.pop()
    if there is ENDLESS or there > count:
        stack.append((block, there - count))


def live_runs(left: Stack, middle: str, right: Stack, outside: str) -> Iterator[Run]:
    """The live cells, from left to right."""
    runs = [*left[1:], (middle, 1), *right[:0:-1]]
    done = 0
    for at in [at for at, run in enumerate(runs) if run[1] > SHORT_RUN]:
        yield written_out(runs[done:at]).strip(outside), 1
        yield runs[at]
        done = at + 1
    yield written_out(runs[done:]).strip(outside), 1
