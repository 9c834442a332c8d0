"""A Wang program, as a level. Its state is the place of the next instruction."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Final

from ..digits import counted
from ..machines.lazy import Lazy
from ..machines.program import Program
from ..machines.turing import LEFT, RIGHT, STAY, Configuration, Rule
from ..machines.wang import Instruction, WangProgram, spell, step
from .level import Heading, OneTape, Section
from .moment import Moment
from .output import Output
from .saving import Saving, json_ending, json_list, written
from .telling import Arrow, Telling

WANG: Final = Heading(
    "wang", "Wang B program", "Wang", "Four instructions: left, right, mark, and jump if marked."
)


@dataclass(frozen=True, eq=False)
class WangLevel(OneTape):
    kind = "wang"

    machine: WangProgram
    #: Its sections, if the stage that made it knows of patterns that it repeats.
    patterns: Callable[[], Iterable[Section]] | None = None

    @cached_property
    def instructions(self) -> Sequence[Instruction]:
        return self.machine.instructions

    @cached_property
    def rows(self) -> int:
        return len(self.instructions)

    @cached_property
    def states(self) -> Sequence[str]:
        def name(row: int) -> str:
            return f"{row}: {spell(self.instructions[row])}" if row < self.rows else "end"

        return Lazy(self.rows + 1, name)

    def sections(self) -> Iterable[Section]:
        if self.patterns:
            return self.patterns()
        return ((None, place, 0) for place in range(0, self.rows + 1, 16))

    def rule(self, state: int, read: int) -> Rule | None:
        if state == self.rows:
            return None
        instruction = self.instructions[state]
        if isinstance(instruction, int):
            return Rule(read, STAY, instruction if read else state + 1)
        if instruction == "M":
            return Rule(1, STAY, state + 1)
        return Rule(read, LEFT if instruction == "L" else RIGHT, state + 1)

    def row(self, state: int, read: int) -> int:
        return state

    def step(self, now: Configuration) -> bool:
        return step(self.machine, now)

    def state(self, moment: Moment) -> str:
        return str(self.now(moment).state)

    @cached_property
    def telling(self) -> WangTelling:
        return WangTelling(self)

    @cached_property
    def saving(self) -> WangSaving:
        return WangSaving(self)


class WangTelling(Telling[WangLevel]):
    ARROWS = "Each state is an instruction."

    @property
    def size(self) -> str:
        return counted(self.level.rows, "instruction")

    def arrows(self, state: int) -> Iterator[Arrow]:
        for instruction in self.level.instructions[state : state + 1]:
            if isinstance(instruction, int):
                yield Arrow(state + 1, state, "on 0", 0)
                yield Arrow(instruction, state, "on 1", 1)
            else:
                yield Arrow(state + 1, state, "")

    def label(self, row: int) -> str:
        return str(row)

    def text(self, row: int) -> str:
        return spell(self.level.instructions[row])

    def sentence(self, moment: Moment) -> str:
        now = self.level.now(moment)
        if now.state == self.level.rows:
            return "Halted: there is no instruction left."
        instruction, marked = self.level.instructions[now.state], now.tape.symbol
        if isinstance(instruction, int):
            does = f"a marked cell, so it jumps to {instruction}"
            does = f"finds {does if marked else 'a blank cell, so it does not jump'}"
        elif instruction == "M":
            does = "finds its cell marked already" if marked else "marks the blank cell"
        else:
            does = f"moves the head {'left' if instruction == 'L' else 'right'}"
        return f"Instruction {now.state}, {spell(instruction)}, {does}."


class WangSaving(Saving[WangLevel]):
    @cached_property
    def formats(self) -> list[str]:
        return ["wang"]

    def program(self) -> Program:
        return Program(self.level.machine, *written(self.level.start.tape))

    def least(self) -> int:
        return self.sampled(lambda row: len(spell(self.level.instructions[row])) + 1)

    def as_json(self) -> Output:
        if self.level.name != WANG.name:
            return super().as_json()
        ending, instructions = json_ending(self.level.start.tape), self.level.instructions
        return Output(
            lambda: chain(['{"program": '], json_list(instructions), [ending]), least=self.least
        )
