"""A Wang program, as a level. Its state is the place of the next instruction."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Final

from ..digits import counted
from ..machines.lazy import Lazy
from ..machines.program import Program
from ..machines.turing import LEFT, RIGHT, STAY, Configuration, Rule
from ..machines.wang import WangProgram, spell, step
from .level import Arrow, Heading, OneTape, Section
from .moment import Moment
from .output import Output, json_ending, json_list, written

WANG: Final = Heading(
    "wang", "Wang B program", "Wang", "Four instructions: left, right, mark, and jump if marked."
)


class WangLevel(OneTape):
    kind = "wang"
    FORMATS = ("wang",)
    ARROWS = "Each state is an instruction."

    def __init__(self, heading: Heading, machine: WangProgram, start: Configuration) -> None:
        super().__init__(heading, start)
        self.machine = machine
        self.instructions = machine.instructions
        self.rows = len(self.instructions)
        self.size = counted(self.rows, "instruction")
        self.states = Lazy(
            self.rows + 1, lambda row: f"{row}: {self.text(row)}" if row < self.rows else "end"
        )
        #: The stage that made this level may know of patterns that it repeats.
        self.sections: Callable[[], Iterable[Section]] = lambda: (
            (None, place, 0) for place in range(0, self.rows + 1, 16)
        )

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

    def arrows(self, state: int) -> Iterator[Arrow]:
        for instruction in self.instructions[state : state + 1]:
            if isinstance(instruction, int):
                yield Arrow(state + 1, state, "on 0", 0)
                yield Arrow(instruction, state, "on 1", 1)
            else:
                yield Arrow(state + 1, state, "")

    def label(self, row: int) -> str:
        return str(row)

    def text(self, row: int) -> str:
        return spell(self.instructions[row])

    def sentence(self, moment: Moment) -> str:
        now = self.now(moment)
        if now.state == self.rows:
            return "Halted: there is no instruction left."
        instruction, marked = self.instructions[now.state], now.tape.symbol
        if isinstance(instruction, int):
            does = f"a marked cell, so it jumps to {instruction}"
            does = f"finds {does if marked else 'a blank cell, so it does not jump'}"
        elif instruction == "M":
            does = "finds its cell marked already" if marked else "marks the blank cell"
        else:
            does = f"moves the head {'left' if instruction == 'L' else 'right'}"
        return f"Instruction {now.state}, {spell(instruction)}, {does}."

    def program(self) -> Program:
        return Program(self.machine, written(self.start.tape), self.start.tape.head)

    def as_json(self) -> Output:
        if self.name != WANG.name:
            return super().as_json()
        ending = json_ending(self.start.tape)
        return Output(lambda: chain(['{"program": '], json_list(self.instructions), [ending]))
