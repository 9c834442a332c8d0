"""What a text describes, whatever its format: a machine and the tape that it starts on."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from .ends import TWO_WAY, Ends
from .multitape import MultitapeMachine
from .nondeterministic import NondeterministicMachine
from .three_tape import Device
from .turing import TuringMachine
from .wang import WangProgram


@dataclass(frozen=True)
class Program:
    """`tape` holds symbols by number from cell 0 on, and 0 <= head <= len(tape)."""

    machine: TuringMachine | MultitapeMachine | NondeterministicMachine | WangProgram | Device
    tape: Sequence[int] = ()
    head: int = 0
    #: Of a Turing machine's tapes.
    ends: Ends = TWO_WAY
    #: A nondeterministic machine's branch, or None if that is to be searched for.
    choices: tuple[int, ...] | None = None
