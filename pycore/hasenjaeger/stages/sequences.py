"""From `nonerasing` to `wang`, by Theorem 7: equations 1 to 3, or Theorem 9's restricted form.

Every state becomes the same number of instructions, so the program is computed on demand.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Final, NamedTuple

from ..engine.machine import OUTSIDE, Beside, StepCost
from ..levels.level import Section
from ..levels.telling import Annotations, Stretch, cut
from ..levels.turing import BinaryLevel
from ..levels.wang import WANG, WangLevel
from ..machines.lazy import Lazy
from ..machines.runs import runs_of
from ..machines.tape import Tape
from ..machines.turing import LEFT, RIGHT, Configuration
from ..machines.wang import Instruction, WangProgram, step
from ..tasks import Task
from .costs import Costs, Meter
from .stage import Below
from .words.one_state import ONE_STATE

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


def _pairs(tape: Tape) -> Tape:
    """10 or 11 for each cell that is live, and 00 for the others."""
    return Tape(runs_of(tape).spelt(("\1\0", "\1\1")), 2 * tape.head)


def _stretches(tape: Tape, first: int, count: int) -> Iterator[Stretch]:
    for cell, (visited, bit) in cut(tape, first, count, 2):
        yield Stretch(cell, 2, *((str(bit), "pair") if visited else ("", "unvisited")))


class Sequences(Below):
    upper: BinaryLevel
    lower: WangLevel

    def __init__(self, upper: BinaryLevel, target: str) -> None:
        super().__init__(upper, target)
        self.machine, self.restricted = upper.machine, target == ONE_STATE.name
        #: Where a state's sequences for reading 0 and 1 start, and where it ends.
        self.edges = (4 if self.restricted else 2, *LAYOUTS[self.restricted])
        self.size = self.edges[-1]
        # The jump to the halt state must land on a move if the program is to be restricted.
        self.ending: list[Instruction] = ["R", "L"] if self.restricted else ["M"]

    def compile(self) -> Task[WangLevel]:
        yield None
        size, sequence = self.size, lru_cache(maxsize=16)(self._sequence)
        length = self.machine.halt * size + len(self.ending)
        instructions = Lazy(length, lambda place: sequence(place // size)[place % size])
        start = Configuration(0, _pairs(self.upper.start.tape))
        program, told = WangProgram(instructions, ends_marked=self.restricted), self.upper.telling
        annotations = Annotations(self._note, _stretches, lambda at: 2 * told.spent(at), told.part)
        return WangLevel(WANG, start, program, self._sections, annotations=annotations)

    def _sections(self) -> Iterator[Section]:
        size = self.size
        return ((shape, first * size, far * size) for shape, first, far in self.upper.sections())

    def _sequence(self, state: int) -> list[Instruction]:
        """A state's instructions: its pattern, moved to its place and given its exits."""
        if state == self.machine.halt:
            return self.ending
        codes = self.machine.table[2 * state : 2 * state + 2]
        instructions, exits = pattern(codes[0] & 3, codes[1] & 3, self.restricted)
        first = state * self.size
        placed = [each + first if isinstance(each, int) else each for each in instructions]
        for offset, code in zip(exits, codes, strict=True):
            placed[offset] = self.size * (code >> 2)
        return placed

    def _note(self, row: int) -> str:
        state, offset = divmod(row, self.size)
        if not offset:
            return f"state {self.upper.states[state]}"
        return {self.edges[0]: "on a 0", self.edges[1]: "on a 1"}.get(offset, "")

    def rows(self, row: int) -> range:
        first, read = row // 2 * self.size, row % 2
        return range(first + self.edges[read], first + self.edges[read + 1])

    def owner(self, row: int) -> int:
        return row // self.size

    def weight(self, costs: Costs, state: int, read: int, beside: Beside) -> StepCost:
        shape, first = self.machine.shape(state), state * self.size
        fresh = beside[shape[read] & 1] == OUTSIDE
        *places, (leaving, _) = route(*shape, self.restricted, read, fresh)
        # Only the jump to the next state depends on where this state stands.
        if not (weight := costs.known.get(key := (shape, read, fresh))):
            weight = sum(costs.weight(self.lower, first + at, bit, beside)[0] for at, bit in places)
            if costs.apart == set():
                costs.known[key] = weight
        return weight + costs.weight(self.lower, first + leaving, 1, beside)[0], None

    def potential(self, costs: Costs, state: int) -> int:
        return costs.potential(self.lower, state * self.size)

    def enter(self, now: Configuration, meter: Meter, inside: bool) -> Configuration:
        now, lower = Configuration(now.state * self.size, _pairs(now.tape)), self.lower
        while inside and now.state < lower.rows:
            if not meter.spend(meter.costs.plain(lower, now.state, now.tape.symbol)):
                break
            step(lower.machine, now)
        return now
