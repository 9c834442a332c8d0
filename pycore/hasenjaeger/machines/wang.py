"""Wang B machines (the paper's Definition 6)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from .turing import LEFT, RIGHT, Configuration

# A number x stands for the jump J(x).
Instruction = Literal["L", "R", "M"] | int


@dataclass(frozen=True)
class WangProgram:
    """Instructions, numbered from 0. The program halts at the place after the last.

    `ends_marked` says that it is known to halt on a marked cell, so it needs no final M.
    """

    instructions: Sequence[Instruction]
    ends_marked: bool = False

    @property
    def needs_final_mark(self) -> bool:
        """Whether it might halt on a blank, where a closing jump would not loop."""
        return not self.ends_marked and list(self.instructions[-1:]) != ["M"]


def spell(instruction: Instruction) -> str:
    """An instruction in the paper's notation."""
    return f"J({instruction})" if isinstance(instruction, int) else instruction


def step(program: WangProgram, now: Configuration) -> bool:
    """Execute one instruction, or return False if the program has halted."""
    if now.state == len(program.instructions):
        return False
    instruction = program.instructions[now.state]
    now.state += 1
    if instruction == "L":
        now.tape.move(LEFT)
    elif instruction == "R":
        now.tape.move(RIGHT)
    elif instruction == "M":
        now.tape.write(1)
    elif now.tape.symbol == 1:
        now.state = instruction
    return True
