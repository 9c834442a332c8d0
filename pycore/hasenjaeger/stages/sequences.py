"""From `nonerasing` to `wang`: the paper's equations 1 to 3, and section 5's restricted form.

Every state becomes the same number of instructions, so the program is computed on demand.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Final, NamedTuple

from ..machines.lazy import Lazy
from ..machines.tape import Cells, Tape
from ..machines.turing import LEFT, RIGHT, BinaryMachine, Configuration
from ..machines.wang import Instruction, WangProgram, step

#: Equations 2 and 3 without their closing jump, by what a rule reads, writes and how it moves.
EQUATIONS: Final[dict[tuple[int, int, int], tuple[Instruction, ...]]] = {
    (0, 0, RIGHT): ("R", "M", "M", "M", "M"),
    (0, 0, LEFT): ("L", "L", "L", "M", "M"),
    (0, 1, RIGHT): ("M", "R", "M", "M", "M"),
    (0, 1, LEFT): ("M", "L", "L", "L", "M"),
    (1, 1, RIGHT): ("R", "M", "M", "M"),
    (1, 1, LEFT): ("L", "L", "L", "M"),
}
#: Where the sequence for reading 1 starts, and where the state ends, by `restricted`.
LAYOUTS: Final = {False: (8, 13), True: (32, 54)}


class Pattern(NamedTuple):
    """A state's instructions as if it stood at place 0. `exits` are the jumps to next states."""

    instructions: tuple[Instruction, ...]
    exits: tuple[int, int]


@cache
def pattern(on_0: int, on_1: int, restricted: bool) -> Pattern:
    """The pattern for a state, given the write and move bits of its two packed rules."""
    on_1_place, size = LAYOUTS[restricted]
    after_jump: list[Instruction] = ["L", "R"] if restricted else []
    instructions: list[Instruction] = ["R", on_1_place, *after_jump]
    exits = []
    for read, code, end in ((0, on_0, on_1_place), (1, on_1, size)):
        for instruction in EQUATIONS[read, code >> 1, RIGHT if code & 1 else LEFT]:
            if restricted and instruction == "M":
                instructions += [len(instructions) + 4, "R", "L", "M", "R", "L"]
            else:
                instructions.append(instruction)
        exits.append(len(instructions))
        instructions.append(0)
        instructions += after_jump * ((end - len(instructions)) // 2)
    return Pattern(tuple(instructions), (exits[0], exits[1]))


@cache
def route(on_0: int, on_1: int, restricted: bool, read: int, fresh: bool) -> list[tuple[int, int]]:
    """Each place that a rule executes in its pattern, with the bit then under the head.

    `fresh` says that the rule moves to a cell that has not been visited.
    """
    instructions, exits = pattern(on_0, on_1, restricted)
    now = Configuration(0, Tape.of([not fresh, 0, 1, read, not fresh, 0], head=2))
    places = [(0, 1)]
    while now.state not in exits:
        step(WangProgram(instructions), now)
        places.append((now.state, now.tape.symbol))
    return places


class Pairs:
    """The Wang tape: 10 or 11 for each cell from `first` up to `end`, and 00 for the others."""

    def __init__(self, bits: Cells, first: int, end: int) -> None:
        self.bits = bits
        self.first = first
        self.end = end

    def read(self, first: int, count: int) -> Sequence[int]:
        low, high = first // 2, (first + count + 1) // 2
        pairs = [0] * (2 * (high - low))
        pairs[::2] = [int(self.first <= cell < self.end) for cell in range(low, high)]
        pairs[1::2] = self.bits.read(low, high - low)
        return pairs[first % 2 : first % 2 + count]


class _Unpaired:
    def __init__(self, pairs: Cells) -> None:
        self.pairs = pairs

    def read(self, first: int, count: int) -> Sequence[int]:
        return self.pairs.read(2 * first, 2 * count)[1::2]


class Sequences:
    def __init__(self, machine: BinaryMachine, restricted: bool) -> None:
        self.machine = machine
        self.restricted = restricted
        self.on_0_place = 4 if restricted else 2
        self.on_1_place, self.size = LAYOUTS[restricted]
        # The jump to the halt state must land on a move if the program is to be restricted.
        self.ending: list[Instruction] = ["R", "L"] if restricted else ["M"]
        length = machine.halt * self.size + len(self.ending)
        self.of_state = lru_cache(maxsize=16)(self._sequence)
        self.program = WangProgram(Lazy(length, self._instruction), ends_marked=restricted)

    def shape(self, state: int) -> tuple[int, int, bool]:
        """What a state's pattern depends on."""
        table = self.machine.table
        return table[2 * state] & 3, table[2 * state + 1] & 3, self.restricted

    def _sequence(self, state: int) -> list[Instruction]:
        """A state's instructions: its pattern, moved to its place and given its exits."""
        if state == self.machine.halt:
            return self.ending
        instructions, exits = pattern(*self.shape(state))
        first = state * self.size
        placed = [each + first if isinstance(each, int) else each for each in instructions]
        for read, offset in enumerate(exits):
            placed[offset] = self.size * (self.machine.table[2 * state + read] >> 2)
        return placed

    def _instruction(self, place: int) -> Instruction:
        return self.of_state(place // self.size)[place % self.size]

    def encode(self, now: Configuration, first: int, end: int) -> Configuration:
        """Cells `first` up to `end` are those in the input or visited, the head's included."""
        tape = Tape(Pairs(now.tape, first, end), 2 * now.tape.head)
        return Configuration(self.size * now.state, tape)

    def decode(self, now: Configuration) -> Configuration | None:
        """The non-erasing configuration, or None in the middle of a rule."""
        state, offset = divmod(now.state, self.size)
        if offset and now.state < len(self.program.instructions):
            return None
        return Configuration(state, Tape(_Unpaired(now.tape), now.tape.head // 2))
