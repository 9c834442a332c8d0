"""A Wang program as words on the circular tape P, closed by the halting jump J(n).

P can have 10^12 cells, so it is never an array. Every word is zeros and then a single 1, so the
running sums of their lengths say all that there is to know.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from array import array
from bisect import bisect_right
from collections.abc import Container, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, islice
from typing import ClassVar, NamedTuple

from ..machines import one_state, three_tape
from ..machines.tape import Tape
from ..machines.turing import LEFT, Configuration
from ..machines.wang import Instruction, WangProgram
from ..work import Work
from .sequences import Sequences, pattern

Bottom = three_tape.Configuration | one_state.Configuration


class Word(NamedTuple):
    place: int
    instruction: Instruction
    first: int
    length: int


class Words(ABC):
    """What the two bottom machines share. `measure` must be finished before anything is read."""

    LENGTHS: ClassVar[dict[str, int]]
    #: The way that P's head moves to reach a jump's target.
    TRAVELS: ClassVar[int]

    def __init__(self, program: WangProgram, sequences: Sequences | None = None) -> None:
        self.program = program
        self.n = len(program.instructions)
        self.length = 0
        self._sequences = sequences
        # One sum is kept for each group of words, and the sums inside a group are made as needed.
        self._size = sequences.size if sequences else 16
        self._sums = array("q", [0])
        self._group = lru_cache(maxsize=1024)(self._words)

    @abstractmethod
    def jump_length(self, place: int, target: int) -> int:
        """The length of the word for J(target) at a place."""

    @abstractmethod
    def travel(self, jump: Word, target: int) -> int:
        """The steps that a taken jump needs once its word is read."""

    @abstractmethod
    def encode(self, now: Configuration, steps: int = 0) -> Bottom:
        """The bottom machine when it is `steps` into the instruction that comes next."""

    @abstractmethod
    def rule_number(self, now: Bottom) -> int | None:
        """The rule about to fire."""

    def measure(self) -> Work[None]:
        sums = accumulate(self._group_lengths())
        while batch := list(islice(sums, 4096 if self._sequences else 256)):
            self._sums.extend(batch)
            yield
        self.length = self._sums[-1]

    def _group_lengths(self) -> Iterator[int]:
        states = 0
        if self._sequences:
            states = self._sequences.machine.halt
            yield from self._state_lengths(self._sequences)
        for group in range(states, self.n // self._size + 1):
            yield sum(self._length(*each) for each in self._instructions(group))

    def _state_lengths(self, sequences: Sequences) -> Iterator[int]:
        """States with one pattern differ only in the words of their two exits."""
        size, jump_length, codes = self._size, self.jump_length, iter(sequences.machine.table)
        known: dict[int, tuple[int, int, int]] = {}
        for state, (on_0, on_1) in enumerate(zip(codes, codes, strict=True)):
            shape = (on_0 & 3) << 2 | on_1 & 3
            if shape not in known:
                instructions, exits = pattern(*sequences.shape(state))
                rest = [each for each in enumerate(instructions) if each[0] not in exits]
                known[shape] = (sum(self._length(*each) for each in rest), *exits)
            fixed, exit_0, exit_1 = known[shape]
            yield (
                fixed
                + jump_length(size * state + exit_0, size * (on_0 >> 2))
                + jump_length(size * state + exit_1, size * (on_1 >> 2))
            )

    def _length(self, place: int, instruction: Instruction) -> int:
        if isinstance(instruction, int):
            return self.jump_length(place, instruction)
        return self.LENGTHS[instruction]

    def _instructions(self, group: int) -> Iterator[tuple[int, Instruction]]:
        first, end = group * self._size, (group + 1) * self._size
        closing = [self.n] if self.n < end else []
        sequences = self._sequences
        own = sequences.of_state(group) if sequences else self.program.instructions[first:end]
        return enumerate([*own, *closing], first)

    def _words(self, group: int) -> list[Word]:
        words, cell = [], self._sums[group]
        for place, instruction in self._instructions(group):
            length = self._length(place, instruction)
            words.append(Word(place, instruction, cell, length))
            cell += length
        return words

    def word(self, place: int) -> Word:
        return self._group(place // self._size)[place % self._size]

    def first(self, place: int) -> int:
        """The first cell of a word."""
        group, offset = divmod(place, self._size)
        return self._group(group)[offset].first if offset else self._sums[group]

    def word_at(self, cell: int) -> Word:
        cell %= self.length
        words = self._group(bisect_right(self._sums, cell) - 1)
        return words[bisect_right(words, cell, key=lambda word: word.first) - 1]

    def ones_before(self, cell: int) -> int:
        """The ones from cell 0 up to a cell, which may be any number of turns round the ring."""
        return cell // self.length * (self.n + 1) + self.word_at(cell).place

    def between(self, first: int, count: int) -> Iterator[tuple[int, Word]]:
        """The words that some cells touch, each after its first cell counted without wrapping."""
        word = self.word_at(first)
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

    def cost(self, place: int, marked: int) -> int:
        """The bottom machine's steps for an instruction, given the bit under W's head."""
        word = self.word(place)
        if marked and isinstance(word.instruction, int):
            return word.length + self.travel(word, word.instruction)
        return word.length

    def route_cost(self, state: int, places: Iterable[tuple[int, int]]) -> int:
        """The cost of some instructions of a non-erasing state, each with the bit that it reads."""
        words, total = self._group(state), 0
        for place, marked in places:
            _, instruction, _, length = word = words[place]
            taken = marked and isinstance(instruction, int)
            total += length + self.travel(word, int(instruction)) if taken else length
        return total

    def next_use(self, place: int, marked: int, start: int, rows: Container[int]) -> int | None:
        """The first step into an instruction, from `start` on, that fires a rule in some rows."""
        now, cost = Configuration(place, Tape.of([marked])), self.cost(place, marked)
        word = self.word(place)
        turns = {start, 1, 2, 3, word.length - 1, cost - 2, cost - 1}
        if cost > word.length:
            # On its way to the target, the machine has one rule for a 0 on P and one for a 1.
            turn = max(start, word.length)
            cell = self.encode(now, turn).p.head
            passing = self.word_at(cell)
            to_one = passing.first + passing.length - 1 - cell
            if to_one and self.TRAVELS == LEFT:
                to_one = cell - passing.first + 1
            to_zero = 0
            while self.read(cell + to_zero * self.TRAVELS, 1)[0]:
                to_zero += 1
            turns |= {turn + to_one, turn + to_zero}
        for turn in sorted(turn for turn in turns if start <= turn < cost):
            if (self.rule_number(self.encode(now, turn)) or 0) - 1 in rows:
                return turn
        return None

    def decode(self, p: Tape, w: Tape) -> Configuration:
        """The Wang configuration, from the bottom machine between two instructions."""
        return Configuration(self.word_at(p.head).place, w)


class Ones:
    """Ones from cell `first` up to `end` among zeros. A counter can have millions."""

    def __init__(self, first: int, end: int, circle: int | None = None) -> None:
        self.ones = range(first, end)
        self.circle = circle

    def read(self, first: int, count: int) -> Sequence[int]:
        cells = range(first, first + count)
        return [int((cell % self.circle if self.circle else cell) in self.ones) for cell in cells]
