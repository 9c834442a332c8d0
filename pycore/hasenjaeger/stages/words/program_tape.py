"""A Wang program as words on the circular tape P, closed by the halting jump J(n).

P can have 10^16 cells, so it is never an array. Every word is zeros and then a single 1, so the
running sums of their lengths say all that there is to know.
"""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain, count, pairwise
from typing import NamedTuple

from ...levels.level import Section
from ...machines.tape import Tape
from ...machines.wang import Instruction
from ...tasks import Task


class Word(NamedTuple):
    place: int
    instruction: Instruction
    first: int
    length: int


class ProgramTape:
    """`measure` must be finished before anything is read."""

    def __init__(
        self, instructions: Sequence[Instruction], word_length: Callable[[int, Instruction], int]
    ) -> None:
        self.instructions, self.word_length = instructions, word_length
        self.n = len(instructions)
        self.length = 0
        # One sum is kept for each section, and the sums inside it are made as they are needed.
        self._places, self._cells = array("q", [0]), array("q", [0])
        self._firsts = lru_cache(maxsize=256)(self._sums)

    def measure(self, sections: Iterable[Section], slope: int) -> Task[None]:
        """A jump's word is `slope` cells longer for each place that its target lies further on."""
        known: dict[int | None, int] = {}
        work = 0
        for (pattern, first, reach), (_, end, _) in pairwise(chain(sections, [(0, self.n + 1, 0)])):
            if pattern is None or pattern not in known:
                known[pattern] = sum(self._lengths(first, end)) - slope * reach
                work += end - first
            self.length += known[pattern] + slope * reach
            self._places.append(end)
            self._cells.append(self.length)
            if (work := work + 1) > 4096:
                work = 0
                yield end / (self.n + 1)

    def instruction(self, place: int) -> Instruction:
        return self.instructions[place] if place < self.n else self.n

    def _lengths(self, first: int, end: int) -> Iterator[int]:
        closing = [self.n] * (end > self.n)
        return map(self.word_length, count(first), [*self.instructions[first:end], *closing])

    def _sums(self, section: int) -> list[int]:
        lengths = self._lengths(*self._places[section : section + 2])
        return list(accumulate(lengths, initial=self._cells[section]))

    def first(self, place: int) -> int:
        """The first cell of a word."""
        section = bisect_right(self._places, place) - 1
        offset = place - self._places[section]
        return self._firsts(section)[offset] if offset else self._cells[section]

    def word(self, place: int) -> Word:
        instruction = self.instruction(place)
        return Word(place, instruction, self.first(place), self.word_length(place, instruction))

    def ones_before(self, cell: int) -> int:
        """The ones from cell 0 up to a cell, which may be any number of turns round the ring."""
        turns, cell = divmod(cell, self.length)
        section = bisect_right(self._cells, cell) - 1
        place = self._places[section] + bisect_right(self._firsts(section), cell) - 1
        return turns * (self.n + 1) + place

    def between(self, first: int, count: int) -> Iterator[tuple[int, Word]]:
        """The words that some cells touch, each after its first cell counted without wrapping."""
        word = self.word(self.ones_before(first % self.length))
        cell = first - first % self.length + word.first
        while cell < first + count:
            yield cell, word
            cell += word.length
            word = self.word((word.place + 1) % (self.n + 1))

    def read(self, first: int, count: int) -> Sequence[int]:
        cells = bytearray(count)
        for cell, word in self.between(first, count):
            if cell + word.length <= first + count:
                cells[cell + word.length - 1 - first] = 1
        return cells

    def tape(self, head: int) -> Tape:
        return Tape(self, head % self.length, self.length)

    def spelt(self) -> Iterator[str]:
        return ("1".rjust(word.length, "0") for _, word in self.between(0, self.length))


class Ones:
    """Ones from cell `first` up to `end` among zeros. A counter can have millions."""

    def __init__(self, first: int, end: int, circle: int | None = None) -> None:
        self.ones = range(first, end)
        self.circle = circle

    def read(self, first: int, count: int) -> Sequence[int]:
        cells = range(first, first + count)
        return [int((cell % self.circle if self.circle else cell) in self.ones) for cell in cells]
