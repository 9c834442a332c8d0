"""A tape's contents in run-length form, so that it can have any number of cells.

Cells are held in a `str`, a character for each symbol: it takes any alphabet, and Python slices,
counts, compares and hashes it quickly.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate, groupby, starmap
from math import lcm
from operator import mul
from typing import Final

from .tape import Cells, Tape

BLANK: Final = "\0"

#: Some cells, and how many times in a row they stand.
Run = tuple[str, int]


def as_cells(symbols: Iterable[int]) -> str:
    return "".join(map(chr, symbols))


def written_out(runs: Iterable[Run]) -> str:
    return "".join(starmap(mul, runs))


def period(cells: str) -> int:
    """The length of the shortest block that some cells are a repetition of."""
    return (cells + cells).find(cells, 1)


def marks_in(cells: str) -> int:
    return len(cells) - cells.count(BLANK)


def _spelt(cells: str, spellings: Sequence[str]) -> str:
    """Python translates quickly only from one character to one, so many cells go place by place."""
    if len(cells) < 1024 or not (cells.isascii() and "".join(spellings).isascii()):
        return cells.translate(spellings)
    size, symbols = len(spellings[0]), cells.encode()
    spelt = bytearray(size * len(cells))
    for place, column in enumerate(zip(*spellings[:256], strict=True)):
        spelt[place::size] = symbols.translate("".join(column).encode().ljust(256))
    return spelt.decode()


class Runs:
    """The live cells, `first` up to `end`: those of the input, or visited. All others are blank."""

    def __init__(self, runs: Iterable[Run], first: int = 0) -> None:
        self.runs = [run for run in runs if run[0] and run[1]]
        lengths = (len(cells) * times for cells, times in self.runs)
        self.starts = list(accumulate(lengths, initial=first))
        self.first, self.end = first, self.starts[-1]

    @classmethod
    def of(cls, symbols: Iterable[int], first: int = 0) -> Runs:
        return cls([(as_cells(symbols), 1)], first)

    def cut(self, first: int, end: int) -> Iterator[Run]:
        """The runs from cell `first` up to `end`, which may lie outside the live cells."""
        if first < self.first:
            yield BLANK, max(min(end, self.first) - first, 0)
            first = self.first
        at = bisect_right(self.starts, first) - 1
        while first < end and at < len(self.runs):
            cells, length = self.runs[at][0], min(end, self.starts[at + 1]) - first
            offset = (first - self.starts[at]) % len(cells)
            if offset + length <= len(cells):
                yield cells[offset : offset + length], 1
            else:
                cells = cells[offset:] + cells[:offset]
                yield cells, length // len(cells)
                yield cells[: length % len(cells)], 1
            first, at = first + length, at + 1
        if first < end:
            yield BLANK, end - first

    def cells(self, first: int, end: int) -> str:
        return written_out(self.cut(first, end))

    def read(self, first: int, count: int) -> Sequence[int]:
        if count == 1:
            return [self.symbol(first)]
        return list(map(ord, self.cells(first, first + count)))

    def symbol(self, cell: int) -> int:
        if not self.first <= cell < self.end:
            return 0
        at = bisect_right(self.starts, cell) - 1
        cells = self.runs[at][0]
        return ord(cells[(cell - self.starts[at]) % len(cells)])

    @cached_property
    def _marks(self) -> list[int]:
        return list(accumulate((marks_in(cells) * times for cells, times in self.runs), initial=0))

    def marks(self, before: int | None = None) -> int:
        """How many cells are not blank: all, or those left of cell `before`."""
        if before is None or before >= self.end:
            return self._marks[-1]
        if before <= self.first:
            return 0
        at = bisect_right(self.starts, before) - 1
        cells = self.runs[at][0]
        times, rest = divmod(before - self.starts[at], len(cells))
        whole = times and times * marks_in(cells)
        return self._marks[at] + whole + rest - cells.count(BLANK, 0, rest)

    def trimmed(self) -> Runs:
        """Without the outer blanks."""
        marked = [at for at, (cells, _) in enumerate(self.runs) if marks_in(cells)]
        if not marked:
            return Runs([])
        left, right = self.runs[marked[0]][0], self.runs[marked[-1]][0]
        first = self.starts[marked[0]] + len(left) - len(left.lstrip(BLANK))
        end = self.starts[marked[-1] + 1] - len(right) + len(right.rstrip(BLANK))
        return Runs(self.cut(first, end), first)

    def patched(self, symbols: Mapping[int, int]) -> Runs:
        """With some cells changed. They become live."""
        at = first = min([self.first, *symbols])
        runs: list[Run] = []
        for _, neighbours in groupby(enumerate(sorted(symbols)), lambda pair: pair[1] - pair[0]):
            cells = [cell for _, cell in neighbours]
            runs += [*self.cut(at, cells[0]), (as_cells(map(symbols.__getitem__, cells)), 1)]
            at = cells[-1] + 1
        return Runs([*runs, *self.cut(at, self.end)], first)

    def spelt(self, spellings: Sequence[str]) -> Runs:
        """With each symbol replaced by its spelling. These all have one length."""
        runs = ((_spelt(cells, spellings), times) for cells, times in self.runs)
        return Runs(runs, self.first * len(spellings[0]))

    def unspelt(self, size: int, symbols: Callable[[str], str]) -> Runs:
        """With every `size` cells made one. `symbols` does that to a multiple of them."""
        runs = ((symbols(cells), times) for cells, times in self.grouped(size))
        return Runs(runs, self.first // size)

    def grouped(self, size: int) -> Iterator[Run]:
        """Runs that begin and end at multiples of `size`, from the one at or before `first`."""
        at = self.first - self.first % size
        for (cells, _), start, end in zip(self.runs, self.starts, self.starts[1:], strict=False):
            length = lcm(len(cells), size)
            start += -start % size
            if (times := (end - start) // length) > 1:
                yield self.cells(at, start), 1
                yield self.cells(start, start + length), times
                at = start + length * times
        yield self.cells(at, self.end + -self.end % size), 1


def as_runs(cells: Cells) -> Runs:
    if not isinstance(cells, Runs):
        raise TypeError("this tape is not held as runs")
    return cells


def runs_of(tape: Tape) -> Runs:
    """All that a work tape holds. The cell under the head is live."""
    runs = as_runs(tape.cells)
    if not tape.written and runs.first <= tape.head < runs.end:
        return runs
    return runs.patched({**tape.written, tape.head: tape.symbol})
