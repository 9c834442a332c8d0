"""What a text describes, whatever its format: a machine and the tape that it starts on."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from .multitape import MultitapeMachine
from .three_tape import Device
from .turing import TuringMachine
from .wang import WangProgram


@dataclass(frozen=True)
class Program:
    """`tape` holds symbols by number from cell 0 on, and 0 <= head <= len(tape)."""

    machine: TuringMachine | MultitapeMachine | WangProgram | Device
    tape: Sequence[int] = ()
    head: int = 0
